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

    /// <summary>Every request that <see cref="NextRequest"/> has not taken.</summary>
    public event Action<Request>? OtherRequest;

    public Protocol Protocol => protocol;

    /// <summary>Sees each request before the engine, until it takes one. Unlike a handler, it may act.</summary>
    public Func<Request, ClientCommand, bool>? NextRequest { get; set; }

    public void OnMessage(WireMessage message) => Message?.Invoke(message);

    public void OnSessionEvent(SessionEvent happened, WireMessage? cause) => Happened?.Invoke(new(happened, cause));

    public void OnRequest(Request request, ClientCommand toApply)
    {
        (var intercept, NextRequest) = (NextRequest, null);
        if (intercept?.Invoke(request, toApply) is not true)
        {
            NextRequest = intercept;
            OtherRequest?.Invoke(request);
        }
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
