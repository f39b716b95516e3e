using QuoteCert.Fix.Sessions;
using QuoteCert.Fix.Wire;
using QuoteCert.Venue.Network;
using QuoteCert.Venue.Sessions;
using QuoteCert.Venue.Trading;

namespace QuoteCert.Gateways.Fix;

/// <summary>Joins one of the venue's sockets to the FIX session layer, and journals what crosses it.</summary>
internal sealed class FixHandler(
    Connection connection, Exchange exchange, FixProtocol protocol, Dictionary<FixSession, FixTradingSession> sessions)
    : FixConnection(protocol.DialectFor(exchange.Settings), sessions.Keys), IConnectionHandler
{
    private FixTradingSession? _session;

    public Connection Connection => connection;

    public override bool HasRoom => connection.IsOpen && connection.HasRoom;

    /// <summary>Credentials are masked before they are stored, so that no file or export can leak them.</summary>
    public static ReadOnlySpan<byte> Masked(in FixMessage message) =>
        Credentials.MayBeIn(message) ? Masked(message.Bytes) : message.Bytes;

    public int Receive(ReadOnlySpan<byte> input)
    {
        var used = Receive(input, exchange.FixNow());
        _session?.EndRequest();
        return used;
    }

    public void Poll()
    {
        var timeout = exchange.Settings.Limits.LogonTimeoutSeconds;
        if (IsLive)
        {
            Session?.Poll(exchange.FixNow());
        }
        else if (exchange.Elapsed - connection.OpenedAt >= TimeSpan.FromSeconds(timeout))
        {
            var reason = $"{connection.Peer} sent no Logon in {timeout} s. Send one as soon as the connection opens.";
            exchange.Log.Write(reason);
            Close(reason);
        }
    }

    public void OnClosed(string reason)
    {
        if (IsLive)
        {
            Session?.Disconnect(reason);
        }
    }

    public override void Write(ReadOnlySpan<byte> message, bool stored)
    {
        if (!stored)
        {
            _session?.RecordSent(message, number: null, transmitted: true);
        }

        connection.Send(message);
    }

    protected override void OnReceived(FixSession session, in FixMessage message)
    {
        _session ??= sessions[session];
        _session.RecordReceived(Masked(message));
    }

    protected override void OnGarbled(FixSession session, ReadOnlySpan<byte> frame, string reason) =>
        sessions[session].RecordGarbled(Masked(frame), reason);

    protected override void OnRejected(
        FixSession? claimed, ReadOnlySpan<byte> frame, ReadOnlySpan<byte> answer, string reason)
    {
        var session = claimed is null ? null : sessions[claimed];
        exchange.RecordRejectedLogon(connection, protocol.Protocol, session, Masked(frame), answer.ToArray(), reason);
        connection.Send(answer);
    }

    protected override void OnClosing(string reason) => connection.Close(reason);

    private static byte[] Masked(ReadOnlySpan<byte> frame)
    {
        var copy = frame.ToArray();
        Credentials.Mask(copy);
        return copy;
    }
}
