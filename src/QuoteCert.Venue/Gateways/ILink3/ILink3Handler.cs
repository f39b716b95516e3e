using QuoteCert.Sbe.ILink3;

namespace QuoteCert.Venue.Gateways.ILink3;

/// <summary>Joins one of the venue's sockets to the FIXP session layer.</summary>
internal sealed class ILink3Handler : IConnectionHandler, IFixpTransport
{
    private readonly Connection _connection;
    private readonly Exchange _exchange;
    private readonly FixpConnection _fixp;

    public ILink3Handler(Connection connection, Exchange exchange)
    {
        (_connection, _exchange) = (connection, exchange);
        var limits = exchange.Settings.Limits;
        _fixp = new FixpConnection(
            this,
            new FixpLimits(
                TimeSpan.FromSeconds(limits.LogonTimeoutSeconds), TimeSpan.FromSeconds(limits.MinHeartbeatSeconds)),
            connection.OpenedAt.OnWire());
    }

    public bool HasRoom => _connection.IsOpen && _connection.HasRoom;

    public int Receive(ReadOnlySpan<byte> input) => _fixp.Receive(input, _exchange.Now.OnWire());

    public void Poll() => _fixp.Poll(_exchange.Now.OnWire());

    public void OnClosed(string reason) => _fixp.OnClosed(reason);

    public void Send(ReadOnlySpan<byte> frame) => _connection.Send(frame);

    public void Close(string reason) => _connection.Close(reason);

    public FixpSession? FindSession(string session, string firm) =>
        _exchange.FindSession(session) is { } found && found.Participant.Firm == firm
            ? ILink3Gateway.Of(found).Fixp
            : null;

    public void OnTurnedAway(FixpSession? claimed, ReadOnlySpan<byte> request, ReadOnlySpan<byte> reply, string reason)
    {
        var session = _exchange.Sessions.FirstOrDefault(candidate => ILink3Gateway.Of(candidate).Fixp == claimed);
        if (!request.IsEmpty)
        {
            _exchange.RecordStranger(Protocol.ILink3, Direction.Inbound, request, session);
        }

        _exchange.RecordStranger(Protocol.ILink3, Direction.Outbound, reply, session);
        if (session is null)
        {
            _exchange.Log.Write($"Refused {_connection.Peer} on {Protocol.ILink3.Title()}. {reason}");
        }
        else
        {
            session.Report(new LogonRefused(reason));
        }
    }
}
