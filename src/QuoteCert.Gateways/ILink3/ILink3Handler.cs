using QuoteCert.Sbe.ILink3;
using QuoteCert.Sbe.ILink3.Sessions;
using QuoteCert.Venue.Network;
using QuoteCert.Venue.Sessions;
using QuoteCert.Venue.Settings;
using QuoteCert.Venue.Trading;

namespace QuoteCert.Gateways.ILink3;

/// <summary>Joins one of the venue's sockets to the FIXP session layer.</summary>
internal sealed class ILink3Handler(Connection connection, Exchange exchange, ILink3Session[] sessions)
    : IConnectionHandler, IFixpTransport
{
    /// <summary>The one that the connection last named.</summary>
    private ILink3Session? _session;

    public Connection Connection => connection;

    public bool HasRoom => connection.IsOpen && connection.HasRoom;

    private FixpConnection Fixp => field ??= new(this, LimitsOf(exchange.Settings.Limits), connection.OpenedAt);

    /// <summary>Signatures are masked before they are stored, so that no file or export can leak them.</summary>
    public static byte[] Masked(ReadOnlySpan<byte> frame)
    {
        var copy = frame.ToArray();
        Signature.Mask(copy);
        return copy;
    }

    public int Receive(ReadOnlySpan<byte> input)
    {
        var used = Fixp.Receive(input, exchange.FixpNow());
        _session?.EndRequest();
        return used;
    }

    public void Poll()
    {
        Fixp.Poll(exchange.FixpNow());
        _session?.EndRequest();
    }

    public void OnClosed(string reason) => Fixp.OnClosed(reason);

    public void Send(ReadOnlySpan<byte> frame) => connection.Send(frame);

    public void Close(string reason) => connection.Close(reason);

    public FixpSession? FindSession(string session, string firm)
    {
        _session = Array.Find(sessions, each => each.Name == session && each.Owner.Participant.Firm == firm);
        return _session?.Fixp;
    }

    public void OnLogonRejected(
        FixpSession? claimed, ReadOnlySpan<byte> request, ReadOnlySpan<byte> reply, string reason)
    {
        var session = Array.Find(sessions, each => each.Fixp == claimed);
        exchange.RecordRejectedLogon(connection, Protocol.ILink3, session, Masked(request), reply.ToArray(), reason);
    }

    private static FixpLimits LimitsOf(VenueLimits limits) =>
        new(TimeSpan.FromSeconds(limits.LogonTimeoutSeconds), TimeSpan.FromSeconds(limits.MinHeartbeatSeconds));
}
