using QuoteCert.Engine;

namespace QuoteCert.Venue;

/// <summary>Gives each engine event to the session that it concerns, and to every subscriber.</summary>
internal sealed class EventRouter(Exchange exchange) : EngineListener
{
    /// <summary>Replaced, never changed in place, so that a subscriber may leave while it is being called.</summary>
    public EngineListener[] Subscribers { get; set; } = [];

    public override void OnQuoteAck(in QuoteAck ack)
    {
        NoteRefusals(ack.Participant, ack.Reason, ack.Refused.Span, static entry => entry.Reason);
        Route(ack.Participant, ack, static (listener, in ack) => listener.OnQuoteAck(ack));
    }

    public override void OnCancelAck(in CancelAck ack)
    {
        NoteRefusals(ack.Participant, ack.Reason, ack.Refused.Span, static target => target.Reason);
        Route(ack.Participant, ack, static (listener, in ack) => listener.OnCancelAck(ack));
    }

    public override void OnOrderReport(in OrderReport report)
    {
        NoteRefusal(report.Participant, report.Reason);
        Route(report.Participant, report, static (listener, in report) => listener.OnOrderReport(report));
    }

    public override void OnQuoteRequestAck(in QuoteRequestAck ack)
    {
        NoteRefusal(ack.Participant, ack.Reason);
        Route(ack.Participant, ack, static (listener, in ack) => listener.OnQuoteRequestAck(ack));
    }

    public override void OnFill(in Fill fill)
    {
        exchange.SessionOf(fill.Participant)?.Counters.Fills += 1;
        Route(fill.Participant, fill, static (listener, in fill) => listener.OnFill(fill));
    }

    public override void OnFillBusted(in FillBusted bust) =>
        Route(bust.Participant, bust, static (listener, in bust) => listener.OnFillBusted(bust));

    public override void OnProtectionTripped(in ProtectionTripped trip)
    {
        exchange.SessionOf(trip.Participant)?.Trips.Add(exchange.Now, trip);
        Route(trip.Participant, trip, static (listener, in trip) => listener.OnProtectionTripped(trip));
    }

    public override void OnTrade(in Trade trade) =>
        Deliver(Subscribers, trade, static (listener, in trade) => listener.OnTrade(trade));

    public override void OnTradeBusted(in TradeBusted bust) =>
        Deliver(Subscribers, bust, static (listener, in bust) => listener.OnTradeBusted(bust));

    public override void OnMarketStateChanged(in MarketStateChanged change) =>
        Deliver(Subscribers, change, static (listener, in change) => listener.OnMarketStateChanged(change));

    public override void OnCommandDone(ReadOnlySpan<Instrument> changedBooks)
    {
        foreach (var subscriber in Subscribers)
        {
            subscriber.OnCommandDone(changedBooks);
        }
    }

    private void Route<TEvent>(Participant owner, in TEvent happened, Call<TEvent> call)
    {
        Deliver(exchange.SessionOf(owner)?.Listeners, happened, call);
        Deliver(Subscribers, happened, call);
    }

    private static void Deliver<TEvent>(ReadOnlySpan<EngineListener> listeners, in TEvent happened, Call<TEvent> call)
    {
        foreach (var listener in listeners)
        {
            call(listener, happened);
        }
    }

    /// <summary>A message counts as one reject, but each different reason in it is logged.</summary>
    private void NoteRefusals<T>(
        Participant participant, RejectReason? whole, ReadOnlySpan<T> parts, Func<T, RejectReason> reasonOf)
    {
        var latest = whole ?? (parts.IsEmpty ? null : reasonOf(parts[0]));
        NoteRefusal(participant, latest);
        foreach (var part in parts)
        {
            if (reasonOf(part) != latest && exchange.SessionOf(participant) is { } session)
            {
                latest = reasonOf(part);
                exchange.Log.Write(session, latest.Value);
            }
        }
    }

    private void NoteRefusal(Participant participant, RejectReason? reason)
    {
        if (reason is { } refusal && exchange.SessionOf(participant) is { } session)
        {
            session.Counters.Rejects++;
            exchange.Log.Write(session, refusal);
        }
    }

    private delegate void Call<TEvent>(EngineListener listener, in TEvent happened);
}
