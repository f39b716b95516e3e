using QuoteCert.Certification.Api;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Certification.Suite;

/// <summary>Which instruments a run may be tested on.</summary>
public static class TestInstruments
{
    /// <summary>The contracts to offer a tester: those of the interview's product that the session may quote.</summary>
    public static IEnumerable<Instrument> Offered(Participant participant, Interview interview) =>
        participant.QuotableGroups
            .Where(group => group.Product == interview.PreferredProduct())
            .SelectMany(group => group.Instruments);

    internal static ContractView View(Instrument contract) =>
        new(contract.SecurityId, contract.Description, contract.Group.Code);

    /// <summary>The middle of a chain, where prices are of ordinary size, in a group that is free if one is.</summary>
    internal static Instrument Default(VenueParticipant participant, Interview interview)
    {
        var groups = Offered(participant.Participant, interview).Select(contract => contract.Group).Distinct().ToList();
        if (groups.Count == 0)
        {
            var products = participant.Participant.QuotableGroups.Select(group => group.Product).Distinct().ToList();
            throw new UserException(products.Count == 0
                ? $"Session {participant.Name} may not quote. Choose one that may, or give it groups in quotecert.yaml."
                : $"Session {participant.Name} may quote no {interview.PreferredProduct()} group. "
                    + $"Answer the interview with a product that it may quote: {string.Join(", ", products)}.");
        }

        var free = groups.Find(group => participant.Exchange.View.LockHolder(group) is null);
        var chain = (free ?? groups[0]).Instruments;
        return chain[chain.Count / 2];
    }

    /// <summary>The run's contract or, if the session can no longer quote that, one of its group or product.</summary>
    internal static Instrument? Nearest(Participant participant, RunView run)
    {
        var groups = participant.QuotableGroups.Where(group => group.Instruments.Count > 0)
            .OrderBy(group => group.Code != run.Contract.Group)
            .ThenBy(group => group.Product != run.Interview.PreferredProduct())
            .ToList();
        return groups.SelectMany(group => group.Instruments)
                .FirstOrDefault(contract => contract.Description == run.Contract.Description)
            ?? groups.Select(group => group.Instruments[group.Instruments.Count / 2]).FirstOrDefault();
    }

    internal static Instrument Find(VenueParticipant participant, int securityId)
    {
        var contract = participant.Exchange.Market.FindInstrument(securityId)
            ?? throw new NotFoundException($"There is no instrument {securityId}. GET /api/instruments lists them.");
        return participant.Participant.QuotableGroups.Contains(contract.Group)
            ? contract
            : throw new UserException(
                $"Session {participant.Name} may not quote {contract}. Select a contract that it may.");
    }

    internal static void MustBeFree(VenueParticipant participant, InstrumentGroup group)
    {
        if (!IsFree(participant, group))
        {
            throw new ConflictException(
                $"Group {group} is locked to a run of {participant.Exchange.View.LockHolder(group)}. "
                + "Select a contract of another group.");
        }
    }

    /// <summary>A second group for a test that needs two: if possible unquoted, and of the same product.</summary>
    internal static InstrumentGroup? SecondGroup(VenueParticipant participant, InstrumentGroup first) =>
        participant.Participant.QuotableGroups
            .Where(group => group != first && group.Instruments.Count > 0 && IsFree(participant, group))
            .OrderBy(group => participant.Exchange.View.QuoteCount(participant.Participant, group) > 0)
            .ThenBy(group => group.Product != first.Product)
            .FirstOrDefault();

    internal static bool IsFree(VenueParticipant participant, InstrumentGroup group) =>
        (participant.Exchange.View.LockHolder(group) ?? participant.Participant) == participant.Participant;
}
