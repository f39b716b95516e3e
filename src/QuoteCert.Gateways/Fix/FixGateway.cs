using QuoteCert.Fix.Sessions;
using QuoteCert.Venue.Network;
using QuoteCert.Venue.Sessions;
using QuoteCert.Venue.Trading;

namespace QuoteCert.Gateways.Fix;

/// <summary>iLink 2 or plain FIX 4.2: the same gateway, given that protocol's parts.</summary>
internal sealed class FixGateway(FixProtocol protocol, Exchange exchange, Participants participants) : IGateway
{
    private readonly Dictionary<FixSession, FixTradingSession> _sessions = participants
        .Select(participant => new FixTradingSession(participant, protocol))
        .ToDictionary(session => session.Fix);

    public Protocol Protocol => protocol.Protocol;

    public IReadOnlyList<Session> Sessions => [.. _sessions.Values];

    public IConnectionHandler Accept(Connection connection) =>
        new FixHandler(connection, exchange, protocol, _sessions);
}
