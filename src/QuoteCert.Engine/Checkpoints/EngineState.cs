namespace QuoteCert.Engine;

/// <summary>
/// All that an engine needs to carry on exactly where another left off. Groups, participants and instruments appear by
/// code, name and security ID, and the whole of it can be stored with System.Text.Json's defaults.
/// </summary>
/// <param name="Books">The sides that have anything resting.</param>
/// <param name="Trades">Oldest first.</param>
public sealed record EngineState(
    SavedIds LastIds,
    IReadOnlyList<SavedGroup> Groups,
    IReadOnlyList<SavedParticipant> Participants,
    IReadOnlyList<SavedBookSide> Books,
    IReadOnlyList<SavedTrade> Trades);

public sealed record SavedIds(long Order, long Exec, long Trade, long QuoteRequest);

public sealed record SavedGroup(string Code, MarketState State, string? LockHolder);

/// <param name="LineTallies">By product line. Their thresholds cannot change, so the market supplies them.</param>
public sealed record SavedParticipant(
    string Name,
    IReadOnlyList<SavedSheet> Sheets,
    IReadOnlyDictionary<string, SavedTally> LineTallies,
    IReadOnlyList<SavedOrder> Orders);

/// <summary>A participant's quotes and protection in one group.</summary>
public sealed record SavedSheet(
    string Group,
    ProtectionLimits Limits,
    SavedTally Tally,
    bool Blocked,
    ShortText LastQuoteId,
    Origin LastOrigin,
    IReadOnlyList<SavedQuote> Quotes);

/// <param name="Billionths">Each count, in the order of <see cref="ProtectionCounter"/>.</param>
public sealed record SavedTally(Timestamp? WindowStart, IReadOnlyList<Int128> Billionths);

public sealed record SavedQuote(
    int SecurityId,
    ShortText EntryId,
    ShortText SetId,
    Origin Origin,
    IReadOnlyList<SavedResting> Sides);

public sealed record SavedOrder(
    int SecurityId,
    ShortText ClientOrderId,
    Origin Origin,
    bool SelfMatchCancelsThis,
    SavedResting Resting);

/// <param name="FilledNanos">Price times size, summed over its fills.</param>
public sealed record SavedResting(
    long OrderId,
    Side Side,
    Price Price,
    int Size,
    int Filled,
    int Leaves,
    Int128 FilledNanos);

/// <param name="Queue">Order IDs, best price first, and oldest first at each price.</param>
/// <param name="TopAllowance">What the first order may still receive as TOP; zero if it is not TOP.</param>
public sealed record SavedBookSide(int SecurityId, Side Side, IReadOnlyList<long> Queue, int TopAllowance);

public sealed record SavedTrade(
    long TradeId,
    long SummaryId,
    int SecurityId,
    Price Price,
    int Size,
    Timestamp Time,
    bool Busted,
    SavedFill Aggressor,
    SavedFill Resting);

public sealed record SavedFill(string Participant, long ExecId, OrderState Order);
