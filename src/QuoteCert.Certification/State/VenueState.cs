using QuoteCert.Certification.Api;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Certification.State;

/// <summary>What the venue holds for a participant, in the terms of a <see cref="SystemState"/>.</summary>
public static class VenueState
{
    internal static Dictionary<InstrumentKey, long> Positions(this VenueParticipant owner) =>
        owner.Exchange.View.PositionsOf(owner.Participant)
            .ToDictionary(position => InstrumentKey.Of(position.Key), position => position.Value);

    internal static Dictionary<(InstrumentKey Instrument, Side Side), long> Quotes(this VenueParticipant owner) =>
        (from quoted in owner.Participant.QuotableGroups.Distinct()
         from quote in owner.Exchange.View.QuotesOf(owner.Participant, quoted)
         from side in Enum.GetValues<Side>()
         select (Key: (InstrumentKey.Of(quote.Instrument!), side), Size: (long)(quote[side]?.Size ?? 0)))
        .ToDictionary();

    /// <summary>Compares one reading, as it stands, with the venue at this moment.</summary>
    public static Reconciliation Reconcile(this VenueParticipant owner, SystemState state)
    {
        var protocol = owner.Current?.Protocol;
        return new Reconciliation(
            state.Lists,
            [
                .. Compare(owner.Positions(), state.Positions).Select(each => Diagnosis.OfPosition(
                    each.Key, (each.System, each.Venue), each.System - each.Venue, owner.Fills.All, 0, protocol)),
                .. Compare(owner.Quotes(), state.Quotes).Select(each => Diagnosis.OfQuote(
                    each.Key.Instrument, each.Key.Side, (each.System, each.Venue), cause: null)),
            ]);
    }

    private static IEnumerable<(TKey Key, long System, long Venue)> Compare<TKey>(
        Dictionary<TKey, long> venue, IReadOnlyDictionary<TKey, long>? system)
        where TKey : notnull
    {
        var comparison = new RunningComparison<TKey>(venue);
        if (system is not null)
        {
            comparison.SystemHas(system);
        }

        return comparison.Differences;
    }
}
