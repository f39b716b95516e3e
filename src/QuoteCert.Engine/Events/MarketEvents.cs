namespace QuoteCert.Engine.Events;

/// <summary>A match between an aggressor and one resting order.</summary>
/// <param name="SummaryId">The ID of its sweep's first trade at this price. Market data shows those as one.</param>
public readonly record struct Trade(
    long TradeId,
    long SummaryId,
    Instrument Instrument,
    Price Price,
    int Size,
    Side AggressorSide,
    long AggressorOrderId,
    long RestingOrderId) : IEngineEvent;

public readonly record struct TradeBusted(Trade Trade) : IEngineEvent;

public readonly record struct MarketStateChanged(InstrumentGroup Group, MarketState State) : IEngineEvent;

public readonly record struct InstrumentAdded(Instrument Instrument) : IEngineEvent;

/// <summary>A trade that the engine still remembers.</summary>
public readonly record struct TradeRecord(
    Trade Trade, Timestamp Time, Participant Buyer, Participant Seller, bool Busted);
