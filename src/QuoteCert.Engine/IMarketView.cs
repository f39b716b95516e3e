namespace QuoteCert.Engine;

/// <summary>What may be asked of the engine between commands. Asking changes nothing.</summary>
public interface IMarketView
{
    MarketState StateOf(InstrumentGroup group);

    Participant? LockHolder(InstrumentGroup group);

    /// <summary>Copies the best levels of one side, best first, and returns how many there were room for.</summary>
    int CopyLevels(Instrument instrument, Side side, Span<BookLevel> levels);

    /// <summary>Every level of one side, best first.</summary>
    IReadOnlyList<BookLevel> Levels(Instrument instrument, Side side);

    /// <summary>The participant's resting quote, with the sizes still open.</summary>
    QuoteEntry? QuoteOf(Participant participant, Instrument instrument);

    IReadOnlyList<QuoteEntry> QuotesOf(Participant participant, InstrumentGroup group);

    /// <summary>How many instruments of the group the participant has a quote on.</summary>
    int QuoteCount(Participant participant, InstrumentGroup group);

    /// <summary>The resting order that a cancel or replace names, whatever its instrument.</summary>
    OrderState? OrderNamedBy(OrderChange change);

    /// <summary>Whether an order with this ID rests, whoever entered it.</summary>
    bool HasOrder(long orderId);

    Recall RecallOf(ClientCommand request);

    /// <summary>Net lots in each instrument that is not flat. A purchase is positive.</summary>
    IReadOnlyDictionary<Instrument, long> PositionsOf(Participant participant);

    bool IsBlocked(Participant participant, InstrumentGroup group);

    ProtectionStatus ProtectionOf(Participant participant, InstrumentGroup group, EngineTime now);

    /// <summary>A trade that is still remembered.</summary>
    TradeRecord? FindTrade(long tradeId);

    /// <summary>The latest trades, newest first.</summary>
    IReadOnlyList<TradeRecord> RecentTrades(int count);
}

/// <param name="Tallies">Every counter's tally, signed where it nets; all zero once the window has run out.</param>
public sealed record ProtectionStatus(
    ProtectionLimits Limits,
    bool Blocked,
    IReadOnlyDictionary<ProtectionCounter, decimal> Tallies);
