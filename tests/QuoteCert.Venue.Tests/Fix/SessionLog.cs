using System.Collections.Concurrent;
using QuoteCert.Journal.Messages;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Venue.Tests.Fix;

/// <summary>What a certification test would be shown of a session.</summary>
public sealed class SessionLog(Protocol protocol) : ISessionObserver
{
    public Protocol Protocol => protocol;

    public ConcurrentQueue<WireMessage> Messages { get; } = [];

    public ConcurrentQueue<SessionEvent> Events { get; } = [];

    /// <summary>Everything of the client's that reached the engine.</summary>
    public ConcurrentQueue<Request> Requests { get; } = [];

    public IEnumerable<ClientCommand> Commands => Requests.Select(request => request.Command!);

    /// <summary>The message that brought each of <see cref="Events"/> about.</summary>
    public ConcurrentQueue<WireMessage?> Causes { get; } = [];

    public void OnMessage(WireMessage message) => Messages.Enqueue(message);

    public void OnSessionEvent(SessionEvent happened, WireMessage? cause)
    {
        Causes.Enqueue(cause);
        Events.Enqueue(happened);
    }

    public void OnRequest(Request request, ClientCommand toApply) => Requests.Enqueue(request);

    public void OnEngineEvent(Outbound<IParticipantEvent> report, Request? cause)
    {
    }
}
