using QuoteCert.Journal.Messages;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Certification.Harness;

/// <summary>Passes on what a participant sends and is sent. A handler must not apply a command.</summary>
internal sealed class SessionObserver(Protocol protocol) : ISessionObserver
{
    /// <summary>Every message, in either direction.</summary>
    public event Action<WireMessage>? Message;

    /// <summary>Every engine event, with the message that reports it and the request that caused it.</summary>
    public event Action<Outbound<IParticipantEvent>, Request?>? Reported;

    /// <summary>Every session event, engine event and <see cref="AnsweredQuote"/>, with its cause.</summary>
    public event Action<Inbound<object>>? Happened;

    public Protocol Protocol => protocol;

    /// <summary>Runs once, before the engine sees the next request. Unlike a handler, it may act.</summary>
    public Action<Request, ClientCommand>? NextRequest { get; set; }

    public void OnMessage(WireMessage message) => Message?.Invoke(message);

    public void OnSessionEvent(SessionEvent happened, WireMessage? cause) => Happened?.Invoke(new(happened, cause));

    public void OnRequest(Request request, ClientCommand toApply)
    {
        (var intercept, NextRequest) = (NextRequest, null);
        intercept?.Invoke(request, toApply);
    }

    public void OnEngineEvent(Outbound<IParticipantEvent> report, Request? cause)
    {
        Reported?.Invoke(report, cause);
        object what = (report.What, cause?.Command) is (QuoteAck ack, MassQuote quote)
            ? new AnsweredQuote(quote, ack)
            : report.What;
        Happened?.Invoke(new(what, cause?.Message));
    }
}
