using QuoteCert.Engine;
using QuoteCert.Venue;

namespace QuoteCert.Certification;

/// <summary>Takes down what the session under test does and is told, for the script to read when it runs.</summary>
internal sealed class Watcher(SessionGateway gateway, Transcript transcript, Waiter waiter) : ISessionObserver
{
    // A script reads these after every message, so only an open confirmation lets them pile up.
    private const int MaxUnread = 10_000;

    private readonly List<Told<IParticipantEvent>> _told = [];
    private WireMessage? _lastInbound;
    private WireMessage? _lastOutbound;

    /// <summary>Commands and session events, oldest first.</summary>
    public Queue<Heard<object>> Unread { get; } = [];

    /// <summary>Set while a step waits for a command. One that comes at any other time counts toward nothing.</summary>
    public Action<ClientCommand>? OnCommand { get; set; }

    /// <summary>The events since the last call.</summary>
    public Outcome TakeOutcome()
    {
        var outcome = new Outcome([.. _told]);
        _told.Clear();
        return outcome;
    }

    public void OnMessage(WireMessage message)
    {
        if (message.Direction == Direction.Inbound)
        {
            _lastInbound = message;
        }
        else if (message.Protocol == gateway.Protocol)
        {
            _lastOutbound = message;
        }
        else if (gateway.Session.Current is null)
        {
            return;
        }

        transcript.Add(message);
    }

    public void OnSessionEvent(SessionEvent happened)
    {
        _lastOutbound = null;
        switch (happened)
        {
            case SessionWarning warning:
                transcript.Warn(warning.Text);
                break;
            case RejectReceived reject:
                transcript.Warn($"The client rejected a message of the venue's: {reject.Text}");
                break;
            default:
                Hear(happened);
                break;
        }
    }

    public void OnArriving(ClientCommand command)
    {
        _lastOutbound = null;
        if (OnCommand is { } intercept)
        {
            OnCommand = null;
            _told.Clear();
            Hear(command.Copy());
            intercept(command);
        }
    }

    /// <summary>The gateway hears an event first, so whatever it has just sent is that event's message.</summary>
    public void OnEngineEvent(IParticipantEvent happened)
    {
        if (_told.Count == MaxUnread)
        {
            _told.Clear();
        }

        var numbers = gateway.Numbers;
        _told.Add(new(happened, _lastOutbound, new MessageNumber(numbers.Uuid, numbers.NextOutbound - 1)));
        _lastOutbound = null;
    }

    private void Hear(object what)
    {
        if (Unread.Count == MaxUnread)
        {
            Unread.Dequeue();
        }

        Unread.Enqueue(new Heard<object>(what, _lastInbound));
        waiter.Wake();
    }
}
