using QuoteCert.Fix;

namespace QuoteCert.Venue.Gateways.Fix;

/// <summary>Joins one of the venue's sockets to the FIX session layer, and journals what crosses it.</summary>
internal sealed class FixHandler(
    Connection connection, Exchange exchange, FixAdapter adapter, Dictionary<FixSession, FixGateway> gateways)
    : FixConnection(adapter.DialectFor(exchange.Settings.Limits), gateways.Keys), IConnectionHandler
{
    private TradingSession? _owner;

    public override bool HasRoom => connection.IsOpen && connection.HasRoom;

    public int Receive(ReadOnlySpan<byte> input) => Receive(input, exchange.Now.ToUtc());

    public void Poll()
    {
        var timeout = exchange.Settings.Limits.LogonTimeoutSeconds;
        if (IsLive)
        {
            Session?.Poll(exchange.Now.ToUtc());
        }
        else if (exchange.Now - connection.OpenedAt >= TimeSpan.FromSeconds(timeout))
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
            _owner?.RecordSent(adapter.Protocol, message, number: null, transmitted: true);
        }

        connection.Send(message);
    }

    protected override void OnReceived(FixSession session, in FixMessage message)
    {
        _owner ??= gateways[session].Session;
        _owner.RecordReceived(adapter.Protocol, message.Bytes, Credentials.MayBeIn(message));
    }

    protected override void OnGarbled(FixSession session, ReadOnlySpan<byte> frame, string reason)
    {
        var owner = gateways[session].Session;
        owner.RecordReceived(adapter.Protocol, frame, hasCredentials: true);
        owner.Report(new MessageRefused(reason));
    }

    protected override void OnRefused(
        FixSession? claimed, ReadOnlySpan<byte> frame, ReadOnlySpan<byte> answer, string reason)
    {
        var session = claimed is null ? null : gateways[claimed].Session;
        exchange.RecordStranger(adapter.Protocol, Direction.Inbound, frame, session);
        if (!answer.IsEmpty)
        {
            exchange.RecordStranger(adapter.Protocol, Direction.Outbound, answer, session);
            connection.Send(answer);
        }

        if (session is null)
        {
            exchange.Log.Write($"Refused {connection.Peer} on {adapter.Protocol.Title()}. {reason}");
        }
        else
        {
            session.Report(new LogonRefused(reason));
        }
    }

    protected override void OnClosing(string reason) => connection.Close(reason);
}
