namespace QuoteCert.Engine;

/// <summary>A match between an aggressor and one resting order.</summary>
public readonly record struct Trade(
    long TradeId,
    Instrument Instrument,
    Price Price,
    int Size,
    Side AggressorSide,
    long AggressorOrderId,
    long RestingOrderId) : IEngineEvent;

public readonly record struct TradeBusted(Trade Trade) : IEngineEvent;

public readonly record struct MarketStateChanged(InstrumentGroup Group, MarketState State) : IEngineEvent;
