using QuoteCert.Certification.Contract;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Certification.Runs;

/// <summary>Which instruments a run may be tested on.</summary>
public static class Contracts
{
    /// <summary>The contracts to offer a tester: those of the interview's product that the session may quote.</summary>
    public static IEnumerable<Instrument> Offered(Participant participant, Interview interview) =>
        participant.QuotableGroups
            .Where(group => group.Product == interview.PreferredProduct())
            .SelectMany(group => group.Instruments);

    internal static ContractView View(Instrument contract) =>
        new(contract.SecurityId, contract.Description, contract.Group.Code);

    /// <summary>The middle of a chain, where prices are of ordinary size, in a group that is free if one is.</summary>
    internal static Instrument Default(VenueParticipant session, Interview interview)
    {
        var groups = Offered(session.Participant, interview).Select(contract => contract.Group).Distinct().ToList();
        if (groups.Count == 0)
        {
            var products = session.Participant.QuotableGroups.Select(group => group.Product).Distinct().ToList();
            throw new UserException(products.Count == 0
                ? $"Session {session.Name} may not quote. Choose one that may, or give it groups in quotecert.yaml."
                : $"Session {session.Name} may quote no {interview.PreferredProduct()} group. "
                    + $"Answer the interview with a product that it may quote: {string.Join(", ", products)}.");
        }

        var chain = (groups.Find(group => session.Exchange.View.LockHolder(group) is null) ?? groups[0]).Instruments;
        return chain[chain.Count / 2];
    }

    internal static Instrument Find(VenueParticipant session, int securityId)
    {
        var contract = session.Exchange.Market.FindInstrument(securityId)
            ?? throw new NotFoundException($"There is no instrument {securityId}. GET /api/instruments lists them.");
        return session.Participant.QuotableGroups.Contains(contract.Group)
            ? contract
            : throw new UserException(
                $"Session {session.Name} may not quote {contract}. Select a contract that it may.");
    }

    internal static void MustBeFree(VenueParticipant session, InstrumentGroup group)
    {
        if (!IsFree(session, group))
        {
            throw new ConflictException(
                $"Group {group} is locked to a run of {session.Exchange.View.LockHolder(group)}. "
                + "Select a contract of another group.");
        }
    }

    /// <summary>A second group for a test that needs two, of the same product where there is one.</summary>
    internal static InstrumentGroup? Beside(VenueParticipant session, InstrumentGroup first) =>
        session.Participant.QuotableGroups
            .Where(group => group != first && group.Instruments.Count > 0 && IsFree(session, group))
            .OrderBy(group => group.Product != first.Product)
            .FirstOrDefault();

    internal static bool IsFree(VenueParticipant session, InstrumentGroup group) =>
        (session.Exchange.View.LockHolder(group) ?? session.Participant) == session.Participant;
}
