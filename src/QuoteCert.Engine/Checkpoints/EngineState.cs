namespace QuoteCert.Engine.Checkpoints;

/// <summary>
/// All that an engine needs to carry on exactly where another left off. Groups, participants and instruments appear by
/// code, name and security ID, and the whole of it can be stored with System.Text.Json's defaults.
/// </summary>
/// <param name="Trades">Oldest first.</param>
public sealed record EngineState(
    SavedIds LastIds,
    IReadOnlyList<SavedGroup> Groups,
    IReadOnlyList<SavedParticipant> Participants,
    IReadOnlyList<SavedTrade> Trades);

public sealed record SavedIds(long Order, long Exec, long Trade, long QuoteRequest);

public sealed record SavedGroup(string Code, MarketState State, string? LockHolder);

/// <param name="LineCounters">By product line. Their thresholds cannot change, so the market supplies them.</param>
/// <param name="Positions">Null in a state that was saved before the engine kept them.</param>
/// <param name="Requests">Likewise.</param>
public sealed record SavedParticipant(
    string Name,
    IReadOnlyList<SavedGroupQuotes> Groups,
    IReadOnlyDictionary<string, SavedCounters> LineCounters,
    IReadOnlyList<SavedOrder> Orders,
    IReadOnlyList<SavedPosition>? Positions,
    SavedRequests? Requests = null)
{
    /// <summary>Its quotes' sides and its orders.</summary>
    public IEnumerable<(int SecurityId, SavedBookOrder Order)> Resting() => Groups
        .SelectMany(quotes => quotes.Quotes)
        .SelectMany(quote => quote.Sides().Select(side => (quote.SecurityId, side)))
        .Concat(Orders.Select(order => (order.SecurityId, order.Resting)));
}

/// <summary>Fingerprints of a participant's latest requests, oldest first.</summary>
public sealed record SavedRequests(IReadOnlyList<ulong> Orders, IReadOnlyList<ulong> Quotes);

public readonly record struct SavedPosition(int SecurityId, long Net);

/// <summary>A participant's quotes and protection in one group.</summary>
public sealed record SavedGroupQuotes(
    string Group,
    ProtectionLimits Limits,
    SavedCounters Counters,
    bool Blocked,
    ShortText LastQuoteId,
    PartyInfo LastParty,
    IReadOnlyList<SavedQuote> Quotes);

/// <param name="WindowStart">In <see cref="EngineTime.Monotonic"/> time.</param>
/// <param name="Billionths">Each count, in the order of <see cref="ProtectionCounter"/>.</param>
public sealed record SavedCounters(TimeSpan? WindowStart, IReadOnlyList<Int128> Billionths);

/// <summary>A value, as its sides are, because a large market has hundreds of thousands.</summary>
public readonly record struct SavedQuote(
    int SecurityId,
    ShortText EntryId,
    ShortText SetId,
    PartyInfo Party,
    SavedBookOrder? Bid,
    SavedBookOrder? Offer,
    Timestamp? ValidUntil = null)
{
    public IEnumerable<SavedBookOrder> Sides() => new[] { Bid, Offer }.OfType<SavedBookOrder>();
}

public sealed record SavedOrder(
    int SecurityId,
    ShortText ClientOrderId,
    PartyInfo Party,
    bool SelfMatchCancelsThis,
    SavedBookOrder Resting,
    Timestamp? ValidUntil = null);

/// <param name="FilledNanos">Price times size, summed over its fills.</param>
/// <param name="TimePriority">Of two at one price, the lower came first.</param>
/// <param name="TopAllowance">What it may still receive as TOP; zero if it is not TOP.</param>
public readonly record struct SavedBookOrder(
    long OrderId,
    Side Side,
    Price Price,
    int Size,
    int Filled,
    int Leaves,
    Int128 FilledNanos,
    long TimePriority,
    int TopAllowance);

public readonly record struct SavedTrade(
    long TradeId,
    long SummaryId,
    int SecurityId,
    Price Price,
    int Size,
    Timestamp Time,
    bool Busted,
    SavedFill Aggressor,
    SavedFill Resting);

public readonly record struct SavedFill(string Participant, long ExecId, OrderState Order, Allocation Allocation);
