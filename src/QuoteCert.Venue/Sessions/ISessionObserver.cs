using QuoteCert.Engine;

namespace QuoteCert.Venue;

/// <summary>A test's view of one session. Every call is on the venue's thread.</summary>
public interface ISessionObserver
{
    /// <summary>An inbound message is reported before anything that it causes.</summary>
    void OnMessage(WireMessage message);

    void OnSessionEvent(SessionEvent happened);

    /// <summary>
    /// The engine has not seen the command yet. This is the one call in which an observer may act: it may alter the
    /// command, or apply others first.
    /// </summary>
    void OnArriving(ClientCommand command);

    void OnEngineEvent(IParticipantEvent happened);
}
