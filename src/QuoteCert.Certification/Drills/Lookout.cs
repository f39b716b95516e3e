using QuoteCert.Certification.Scripts;
using QuoteCert.Journal.Messages;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Certification.Drills;

/// <summary>A Mass Quote with the engine's answer. The gateway reuses the quote, so it must not be kept.</summary>
internal sealed record Answered(MassQuote Quote, QuoteAck Ack)
{
    public IEnumerable<InstrumentGroup> Groups =>
        Quote.Entries.Select(entry => entry.Instrument?.Group).OfType<InstrumentGroup>();

    /// <summary>It offers to trade in the group, which a message that only zeroes quotes out does not.</summary>
    public bool Quotes(InstrumentGroup group) => Quote.Entries.Exists(entry =>
        entry.Instrument?.Group == group && (entry.Bid?.Size > 0 || entry.Offer?.Size > 0));
}

/// <summary>
/// Passes on each session event, engine event and <see cref="Answered"/> quote as it happens, with the client's latest
/// message. A quoter may send millions, so nothing is queued.
/// </summary>
internal sealed class Lookout(Protocol protocol, Action<Heard<object>> hear) : ISessionObserver
{
    public Protocol Protocol => protocol;

    /// <summary>While set, it collects what the venue sends.</summary>
    public List<WireMessage>? Sent { get; set; }

    public void OnMessage(WireMessage message)
    {
        if (message.Direction != Direction.Inbound)
        {
            Sent?.Add(message);
        }
    }

    public void OnSessionEvent(SessionEvent happened, WireMessage? cause) => hear(new Heard<object>(happened, cause));

    public void OnRequest(Request request, ClientCommand toApply)
    {
    }

    public void OnEngineEvent(Outbound<IParticipantEvent> report, Request? cause) => hear(new Heard<object>(
        (report.What, cause?.Command) is (QuoteAck ack, MassQuote quote) ? new Answered(quote, ack) : report.What,
        cause?.Message));
}
