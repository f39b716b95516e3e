using QuoteCert.Journal.Messages;

namespace QuoteCert.Venue.Sessions;

/// <summary>A test's view of one participant's sessions. Every call is on the venue's thread.</summary>
public interface ISessionObserver
{
    /// <summary>Of the session under test, whose messages and numbers go with the engine's events.</summary>
    Protocol Protocol { get; }

    /// <summary>An inbound message is reported as it arrives, before anything that it causes.</summary>
    void OnMessage(WireMessage message);

    /// <param name="cause">The client's message that brought it about, if one did.</param>
    void OnSessionEvent(SessionEvent happened, WireMessage? cause);

    /// <summary>
    /// The engine has not seen the request yet. This is the one call in which an observer may act: it may alter the
    /// command that the engine will be given, or apply others first.
    /// </summary>
    void OnRequest(Request request, ClientCommand toApply);

    /// <param name="cause">Null unless it came of the participant's own request.</param>
    void OnEngineEvent(Outbound<IParticipantEvent> report, Request? cause);
}
