namespace QuoteCert.Engine.Events;

/// <summary>Hands on each event as an object that may be kept. It allocates, so it is not for the quote path.</summary>
public sealed class EventRecorder(Action<IEngineEvent> record) : EngineListener
{
    public override void OnQuoteAck(in QuoteAck ack) => record(ack with { Rejected = ack.Rejected.ToArray() });

    public override void OnCancelAck(in CancelAck ack) => record(ack with { Rejected = ack.Rejected.ToArray() });

    public override void OnProtectionTripped(in ProtectionTripped trip) => record(trip);

    public override void OnFill(in Fill fill) => record(fill);

    public override void OnFillBusted(in FillBusted bust) => record(bust);

    public override void OnOrderReport(in OrderReport report) => record(report);

    public override void OnQuoteRequestAck(in QuoteRequestAck ack) => record(ack);

    public override void OnTrade(in Trade trade) => record(trade);

    public override void OnTradeBusted(in TradeBusted bust) => record(bust);

    public override void OnMarketStateChanged(in MarketStateChanged change) => record(change);

    public override void OnInstrumentAdded(in InstrumentAdded added) => record(added);
}
