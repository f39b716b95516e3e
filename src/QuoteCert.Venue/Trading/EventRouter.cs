namespace QuoteCert.Venue.Trading;

/// <summary>Gives each engine event to its participant's listeners, and to every subscriber.</summary>
internal sealed class EventRouter(Market market) : EngineListener
{
    private readonly EngineListener[]?[] _byParticipant = new EngineListener[market.Participants.Count][];

    /// <summary>Replaced, never changed in place, so that a subscriber may leave while it is being called.</summary>
    public EngineListener[] Subscribers { get; set; } = [];

    public void Route(Participant participant, EngineListener[] listeners) =>
        _byParticipant[participant.Index] = listeners;

    public override void OnQuoteAck(in QuoteAck ack) =>
        Route(ack.Participant, ack, static (listener, in ack) => listener.OnQuoteAck(ack));

    public override void OnCancelAck(in CancelAck ack) =>
        Route(ack.Participant, ack, static (listener, in ack) => listener.OnCancelAck(ack));

    public override void OnOrderReport(in OrderReport report) =>
        Route(report.Participant, report, static (listener, in report) => listener.OnOrderReport(report));

    public override void OnQuoteRequestAck(in QuoteRequestAck ack) =>
        Route(ack.Participant, ack, static (listener, in ack) => listener.OnQuoteRequestAck(ack));

    public override void OnFill(in Fill fill) =>
        Route(fill.Participant, fill, static (listener, in fill) => listener.OnFill(fill));

    public override void OnFillBusted(in FillBusted bust) =>
        Route(bust.Participant, bust, static (listener, in bust) => listener.OnFillBusted(bust));

    public override void OnProtectionTripped(in ProtectionTripped trip) =>
        Route(trip.Participant, trip, static (listener, in trip) => listener.OnProtectionTripped(trip));

    public override void OnTrade(in Trade trade) =>
        Deliver(Subscribers, trade, static (listener, in trade) => listener.OnTrade(trade));

    public override void OnTradeBusted(in TradeBusted bust) =>
        Deliver(Subscribers, bust, static (listener, in bust) => listener.OnTradeBusted(bust));

    public override void OnMarketStateChanged(in MarketStateChanged change) =>
        Deliver(Subscribers, change, static (listener, in change) => listener.OnMarketStateChanged(change));

    public override void OnInstrumentAdded(in InstrumentAdded added) =>
        Deliver(Subscribers, added, static (listener, in added) => listener.OnInstrumentAdded(added));

    public override void OnCommandDone(ReadOnlySpan<Instrument> changedBooks)
    {
        foreach (var subscriber in Subscribers)
        {
            subscriber.OnCommandDone(changedBooks);
        }
    }

    private void Route<TEvent>(Participant owner, in TEvent happened, Call<TEvent> call)
    {
        Deliver(_byParticipant[owner.Index], happened, call);
        Deliver(Subscribers, happened, call);
    }

    private static void Deliver<TEvent>(ReadOnlySpan<EngineListener> listeners, in TEvent happened, Call<TEvent> call)
    {
        foreach (var listener in listeners)
        {
            call(listener, happened);
        }
    }

    private delegate void Call<TEvent>(EngineListener listener, in TEvent happened);
}
