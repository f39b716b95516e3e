using QuoteCert.Venue.Network;
using QuoteCert.Venue.Sessions;
using QuoteCert.Venue.Trading;

namespace QuoteCert.Gateways.ILink3;

/// <summary>iLink 3: SBE messages over a FIXP session.</summary>
internal sealed class ILink3Gateway : IGateway
{
    private readonly Exchange _exchange;
    private readonly ILink3Session[] _sessions;

    public ILink3Gateway(Exchange exchange, Participants participants)
    {
        var firms = participants.DistinctBy(each => each.Participant.Firm)
            .ToDictionary(each => each.Participant.Firm, _ => new FirmPartyDetails());
        _exchange = exchange;
        _sessions = [.. participants.Select(each => new ILink3Session(each, firms[each.Participant.Firm]))];
    }

    public Protocol Protocol => Protocol.ILink3;

    public IReadOnlyList<Session> Sessions => _sessions;

    public IConnectionHandler Accept(Connection connection) => new ILink3Handler(connection, _exchange, _sessions);
}
