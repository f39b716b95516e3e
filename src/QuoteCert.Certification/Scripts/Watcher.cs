using QuoteCert.Journal.Messages;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Certification.Scripts;

/// <summary>Takes down what the session under test does and is told, for the script to read when it runs.</summary>
internal sealed class Watcher(TradingSession gateway, Transcript transcript, Waiter waiter) : ISessionObserver
{
    // A script reads these after every message, so only an open confirmation lets them pile up.
    private const int MaxUnread = 10_000;

    private readonly List<Outbound<IParticipantEvent>> _told = [];

    public Protocol Protocol => gateway.Protocol;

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
        if (message.Direction == Direction.Inbound || message.Protocol == Protocol || gateway.Owner.Current is not null)
        {
            transcript.Add(message);
        }
    }

    public void OnSessionEvent(SessionEvent happened, WireMessage? cause)
    {
        switch (happened)
        {
            case SessionWarning warning:
                transcript.Warn(warning.Text);
                break;
            case RejectReceived reject:
                transcript.Warn($"The client rejected a message of the venue's: {reject.Text}");
                break;
            default:
                Hear(happened, cause);
                break;
        }
    }

    public void OnRequest(Request request, ClientCommand toApply)
    {
        if (OnCommand is { } intercept)
        {
            OnCommand = null;
            _told.Clear();
            Hear(request.Command!, request.Message);
            intercept(toApply);
        }
    }

    public void OnEngineEvent(Outbound<IParticipantEvent> report, Request? cause)
    {
        if (_told.Count == MaxUnread)
        {
            _told.Clear();
        }

        _told.Add(report);
    }

    private void Hear(object what, WireMessage? cause)
    {
        if (Unread.Count == MaxUnread)
        {
            Unread.Dequeue();
        }

        Unread.Enqueue(new Heard<object>(what, cause));
        waiter.Wake();
    }
}
