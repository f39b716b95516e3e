using QuoteCert.ReferenceClient.Books;
using QuoteCert.ReferenceClient.Faults;
using QuoteCert.ReferenceClient.Links;
using QuoteCert.ReferenceClient.Setup;

namespace QuoteCert.ReferenceClient.Streaming;

/// <summary>One option of a streamed group.</summary>
/// <param name="Rank">Zero for the one nearest the money.</param>
internal sealed record QuotedOption(Listing Listing, int Rank)
{
    /// <summary>Each rejection moves its quote out by a tick, so that the same entry is never sent again.</summary>
    public int Rejections { get; set; }

    public TimeSpan PausedUntil { get; set; }
}

/// <summary>Decides the prices and sizes of one group's quotes.</summary>
internal sealed class Pricer(Listing[] chain, ClientOptions options, Fault? fault, Positions positions)
{
    private const int HalfSpreadTicks = 2, WideHalfSpreadTicks = 60, ThroughValueTicks = 40;
    private const int Lots = 50, PositionLimit = 25;
    private const int RoundsPulled = 20, PullCycle = 15;

    private static readonly QuoteSide Pulled = new(0, 0);

    /// <summary>A client that trusts its books to say what must be sent again has a market that stands still.</summary>
    public bool QuotesOnChange { get; } = options.Has(Habit.OnChange)
        || fault?.BookError is BookError.CancelIgnored or BookError.LostLinkIgnored or BookError.RejectedEntryKept;

    public bool VenueHasCancelled { get; set; }

    /// <param name="round">Counts the times that the group has been priced.</param>
    public QuoteEntry Price(QuotedOption option, int round)
    {
        var listing = option.Listing;
        var value = listing.ReferencePrice + (listing.Tick * TicksFromReference(option, round));
        var half = listing.Tick * (HalfSpread(round) + option.Rejections);
        var size = Math.Min(Size(round), listing.MaxSize);
        var net = LimitedPosition(listing);
        var isPulled = IsPulled(option, round);
        var hasNoOffer = fault == RecoveryFaults.OffersNotRestored && VenueHasCancelled;
        var entry = new QuoteEntry(
            Contract.Of(listing),
            isPulled || value <= half || net >= PositionLimit ? Pulled : new QuoteSide(value - half, size),
            isPulled || hasNoOffer || net <= -PositionLimit ? Pulled : new QuoteSide(value + half, size));

        // A fault spoils one quote, so that the others stay resting for the tests.
        return option.Rank == 0 ? Spoil(entry, listing, round) : entry;
    }

    private long LimitedPosition(Listing option) =>
        options.Has(Habit.GroupLimit) ? chain.Sum(each => positions.NetOf(each.SecurityId))
        : options.Has(Habit.PositionLimit) ? positions.NetOf(option.SecurityId)
        : 0;

    private int TicksFromReference(QuotedOption option, int round) =>
        QuotesOnChange || fault == ConductFaults.NeedlessRequote || fault == ConductFaults.ResetIntoSweep ? 0
        : (round % 3) - 1 + (fault == ConductFaults.ThroughValue && option.Rank == 0 ? ThroughValueTicks : 0);

    private int HalfSpread(int round) =>
        (options.Has(Habit.Wide) ? WideHalfSpreadTicks : HalfSpreadTicks)
        + (fault == ConductFaults.WideningSpread ? Math.Min(round, WideHalfSpreadTicks) : 0);

    private int Size(int round) =>
        options.Has(Habit.OneLot) || (fault == RecoveryFaults.RestoredAsOneLot && VenueHasCancelled) ? 1
        : fault == ConductFaults.RunawaySize ? Lots * (1 + round)
        : Lots;

    private bool IsPulled(QuotedOption option, int round) =>
        (options.Has(Habit.ZeroSizePulls) && round >= RoundsPulled && round / RoundsPulled % PullCycle == option.Rank)
        || (fault == ConductFaults.FlickeringQuotes && option.Rank % 3 == 0 && round % 2 == 1);

    private QuoteEntry Spoil(QuoteEntry entry, Listing option, int round) =>
        fault == StreamFaults.NewEntryId ? entry with { Id = entry.Id + ((uint)round << 16) }
        : fault == StreamFaults.CrossedQuote ? entry with { Bid = entry.Offer, Offer = entry.Bid }
        : fault == StreamFaults.OffTick
            ? entry with { Offer = new(entry.Offer!.Value.Price + (option.Tick / 2), Size: 1) }
        : fault == StreamFaults.RejectedQuote || fault == StreamFaults.ResendsRejected
            ? entry with { Bid = new(option.ReferencePrice, option.MaxSize + 1), Offer = null }
        : entry;
}
