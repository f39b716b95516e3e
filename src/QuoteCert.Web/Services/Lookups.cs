using QuoteCert.Venue;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Web.Services;

/// <summary>Finds what a request names, or says where the right names are.</summary>
internal static class Lookups
{
    public static Instrument Instrument(this Market market, int securityId) => market.FindInstrument(securityId)
        ?? throw new NotFoundException($"There is no instrument {securityId}. GET /api/instruments lists them.");

    public static InstrumentGroup Group(this Market market, string code) => market.FindGroup(code)
        ?? throw new NotFoundException($"There is no group '{code}'. GET /api/groups lists them.");

    public static VenueParticipant Session(this VenueHost venue, string name) =>
        venue.Participants.Find(name) ?? throw NoSession(name);

    public static NotFoundException NoSession(string name) =>
        new($"There is no session '{name}'. GET /api/sessions lists them.");

    public static InstrumentGroup QuotableGroup(this VenueParticipant session, string code)
    {
        var group = session.Exchange.Market.Group(code);
        return session.Participant.QuotableGroups.Contains(group)
            ? group
            : throw new UserException($"Session {session.Name} may not quote group {code}. Choose one that it may.");
    }
}

internal static class Paging
{
    public static int Skip(int skip) =>
        skip >= 0 ? skip : throw new UserException($"skip cannot be {skip}. Give 0 or more.");

    public static int Take(int take, int most) =>
        take >= 1 && take <= most ? take : throw new UserException($"take cannot be {take}. Give 1 to {most}.");
}
