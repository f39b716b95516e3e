using System.Collections.Concurrent;
using QuoteCert.Engine;

namespace QuoteCert.Venue.Tests.Fix;

/// <summary>What a certification test would be shown of a session.</summary>
public sealed class SessionRecord : ISessionObserver
{
    public ConcurrentQueue<WireMessage> Messages { get; } = [];

    public ConcurrentQueue<SessionEvent> Events { get; } = [];

    /// <summary>Everything of the client's that reached the engine.</summary>
    public ConcurrentQueue<ClientCommand> Commands { get; } = [];

    public void OnMessage(WireMessage message) => Messages.Enqueue(message);

    public void OnSessionEvent(SessionEvent happened) => Events.Enqueue(happened);

    public void OnArriving(ClientCommand command) => Commands.Enqueue(command.Copy());

    public void OnEngineEvent(IParticipantEvent happened)
    {
    }
}
