using QuoteCert.Venue.Trading;

namespace QuoteCert.Certification.Drills;

/// <summary>
/// A drill's closing of a group. The house holds the group's lock meanwhile, so that after a crash the journal itself
/// tells this close from an operator's.
/// </summary>
internal static class Closure
{
    /// <summary>Returns whose lock the house has borrowed, if anybody's.</summary>
    public static Participant? Mark(Exchange exchange, InstrumentGroup group)
    {
        var holder = exchange.View.LockHolder(group);
        exchange.Apply(new LockGroup(group, exchange.Market.House));
        return holder;
    }

    public static void Unmark(Exchange exchange, InstrumentGroup group, Participant? holder)
    {
        if (IsMarked(exchange, group))
        {
            exchange.Apply(new LockGroup(group, holder));
        }
    }

    public static void ReopenWhatWasLeft(Exchange exchange)
    {
        foreach (var group in exchange.Market.Groups.Where(group => IsMarked(exchange, group)))
        {
            exchange.Apply(new SetMarketState(group, MarketState.Open));
        }
    }

    private static bool IsMarked(Exchange exchange, InstrumentGroup group) =>
        exchange.View.LockHolder(group) == exchange.Market.House;
}
