namespace QuoteCert.Engine.Events;

/// <summary>Something the engine did.</summary>
public interface IEngineEvent;

/// <summary>An event that is one participant's business alone.</summary>
public interface IParticipantEvent : IEngineEvent
{
    Participant Participant { get; }
}

/// <summary>
/// Hears events in the order that clients must see them. They are passed by reference so that nothing is allocated.
/// A listener must not give the engine a command while it is being called.
/// </summary>
public abstract class EngineListener
{
    public virtual void OnQuoteAck(in QuoteAck ack) { }

    public virtual void OnCancelAck(in CancelAck ack) { }

    public virtual void OnProtectionTripped(in ProtectionTripped trip) { }

    public virtual void OnFill(in Fill fill) { }

    public virtual void OnFillBusted(in FillBusted bust) { }

    public virtual void OnOrderReport(in OrderReport report) { }

    public virtual void OnQuoteRequestAck(in QuoteRequestAck ack) { }

    public virtual void OnTrade(in Trade trade) { }

    public virtual void OnTradeBusted(in TradeBusted bust) { }

    public virtual void OnMarketStateChanged(in MarketStateChanged change) { }

    public virtual void OnInstrumentAdded(in InstrumentAdded added) { }

    /// <summary>The command is finished and the books are at rest. Each changed book is listed once.</summary>
    public virtual void OnCommandDone(ReadOnlySpan<Instrument> changedBooks) { }

    /// <summary>Hears an event that was recorded.</summary>
    public void Hear(IParticipantEvent happened)
    {
        Action call = happened switch
        {
            QuoteAck ack => () => OnQuoteAck(ack),
            CancelAck ack => () => OnCancelAck(ack),
            ProtectionTripped trip => () => OnProtectionTripped(trip),
            Fill fill => () => OnFill(fill),
            FillBusted bust => () => OnFillBusted(bust),
            OrderReport report => () => OnOrderReport(report),
            QuoteRequestAck ack => () => OnQuoteRequestAck(ack),
            _ => throw new ArgumentOutOfRangeException(nameof(happened), happened, null),
        };
        call();
    }
}
