using Microsoft.Extensions.Logging;
using QuoteCert.Journal.Messages;
using QuoteCert.Journal.Sessions;
using QuoteCert.Venue.Network;
using QuoteCert.Venue.Trading;

namespace QuoteCert.Venue.Sessions;

/// <summary>
/// A named, numbered stream of messages over one protocol. It outlives connections, so what happens while the client is
/// away is numbered and stored for a resend. A gateway derives from it, and this is its one way to the journal.
/// </summary>
public abstract class Session : EngineListener
{
    private readonly SessionRecord _record;
    private readonly SessionCounters _counters;
    private readonly Action _save;
    private bool _isSaveDue;
    private bool _hasNewState;

    protected Session(Exchange exchange, string name, Protocol protocol, SessionCounters counters)
    {
        (Exchange, Name, Protocol, _counters, _save) = (exchange, name, protocol, counters, Save);
        _record = exchange.Journal.RecordOf(name, protocol);
    }

    public Exchange Exchange { get; }

    public string Name { get; }

    public Protocol Protocol { get; }

    /// <summary>The connection that is logged on, if one is.</summary>
    public Connection? Connection
    {
        get;
        protected set => (field, Logon) = (value, value is null ? Logon : null);
    }

    public bool IsLoggedOn => Connection is not null;

    public abstract SequenceNumbers Numbers { get; }

    /// <summary>Of the last message that was numbered.</summary>
    public MessageNumber LatestNumber => new(Numbers.Uuid, Numbers.NextOutbound - 1);

    /// <summary>The latest Logon or Establish that was accepted, with its credentials masked.</summary>
    public WireMessage? Logon { get; private set; }

    /// <summary>The interval that the client chose at logon.</summary>
    public abstract TimeSpan HeartbeatInterval { get; }

    /// <summary>What must survive a restart besides <see cref="Numbers"/>, as JSON.</summary>
    public abstract string State { get; }

    /// <summary>While set, application messages are numbered and stored but not transmitted, as if lost.</summary>
    public abstract bool Withholding { get; set; }

    /// <summary>While set, the venue sends no heartbeat, answers no probe and lets no silence end the link.</summary>
    public abstract bool Silent { get; set; }

    /// <summary>While set, a replay stops after this many messages, and live ones overtake the rest.</summary>
    public abstract int? PauseReplayAfter { get; set; }

    public abstract ISessionObserver? Observer { get; }

    /// <summary>What the journal had for the session at its last commit. Null if it has never been used.</summary>
    internal SavedSession? Saved => _record.Saved;

    /// <summary>The latest message sent while the session was observed.</summary>
    internal WireMessage? LastSent { get; set; }

    /// <summary>The request being acted on. Null between two.</summary>
    protected Request? Request { get; private set; }

    /// <summary>Takes up where a stopped venue left off.</summary>
    public abstract void Restore(SequenceNumbers numbers, string? state);

    /// <summary>Drops the link without a word. The session knows of it by the time this returns.</summary>
    public abstract void Disconnect(string reason);

    /// <summary>Sends a Logout or Terminate and ends the link. The session knows of it on return.</summary>
    public abstract void LogOut(string reason);

    /// <summary>Asks the client for a sign of life: a Test Request, or a Sequence marked as lapsed.</summary>
    public abstract void SendProbe();

    /// <summary>Sends a Heartbeat or Sequence, which shows the client the next number.</summary>
    public abstract void SendKeepAlive();

    /// <summary>Sends an application message a second time, unasked, and flagged as a possible duplicate.</summary>
    /// <param name="mayRenumber">It takes the next number, if the protocol has a flag for that, as FIX has.</param>
    public abstract void SendDuplicate(ReadOnlySpan<byte> sent, bool mayRenumber);

    /// <summary>Acts as if the client's latest numbered messages were lost, so that its next reveals a gap.</summary>
    public abstract void ForgetReceived(int count);

    /// <summary>Journals a message before it is acted on. Its credentials must be masked already.</summary>
    public void RecordReceived(ReadOnlySpan<byte> message)
    {
        _counters.MessagesIn++;
        if (IsLoggedOn)
        {
            Logon ??= new WireMessage(Exchange.Now, Name, Protocol, Direction.Inbound, message.ToArray());
        }

        Record(Direction.Inbound, message, number: null);
    }

    /// <summary>Journals a message on its way out.</summary>
    /// <param name="number">Given for the first sending of a message that may be asked for again.</param>
    public void RecordSent(ReadOnlySpan<byte> message, MessageNumber? number, bool transmitted)
    {
        _counters.MessagesOut++;
        LastSent = Record(transmitted ? Direction.Outbound : Direction.Withheld, message, number);
    }

    /// <summary>A message as it was first sent, unless it has aged out. Good until the next search.</summary>
    public bool TryFindSent(MessageNumber number, out ReadOnlySpan<byte> message) =>
        Exchange.Journal.TryFindSent(_record, number, out message);

    /// <summary>The numbers are starting again, so nothing sent under the old ones may be resent.</summary>
    public void ForgetSent()
    {
        Exchange.Journal.ForgetSent(Exchange.Now, _record);
        NoteChange();
    }

    /// <summary>The session's <see cref="State"/> has changed, or its numbers with no message.</summary>
    public void NoteChange()
    {
        _hasNewState = true;
        SaveAtCommit();
    }

    /// <summary>The message in hand has been dealt with, so what happens next is not its doing.</summary>
    public void EndRequest() => Request = null;

    public void Report(SessionEvent happened) => Report(happened, Request?.Message);

    internal virtual void Report(SessionEvent happened, WireMessage? cause)
    {
        _counters.Rejects += happened is MessageRejected ? 1 : 0;
        var (level, heading, text) = happened switch
        {
            LoggedOn => (LogLevel.Information, "Logged on over ", $"{Protocol.Title()}."),
            LinkEnded { LoggedOut: true } e => (LogLevel.Information, "Logged out. ", e.Reason),
            LinkEnded e => (LogLevel.Warning, "Disconnected. ", e.Reason),
            LogonRejected e => (LogLevel.Warning, "Logon rejected. ", e.Reason),
            MessageRejected e => (LogLevel.Warning, "Message rejected. ", e.Reason),
            ResendRequested { Rejection: { } rejection } => (LogLevel.Warning, "Resend rejected. ", rejection),
            RejectReceived e => (LogLevel.Warning, "The client rejected a message: ", e.Text),
            SessionWarning e => (LogLevel.Warning, "", e.Text),
            _ => (LogLevel.None, "", ""),
        };
        Exchange.Log.Write(Name, level, heading, text);
        Observer?.OnSessionEvent(happened, cause);
    }

    /// <summary>Returns to the start of the week. There is no connection when this is called.</summary>
    protected internal abstract void Reset();

    /// <summary>Begins to act on a message, which may have waited behind a sequence gap.</summary>
    /// <param name="previous">Is refilled, unless an observer may have kept it.</param>
    protected Request<TEcho> BeginRequest<TEcho>(Request<TEcho> previous, ReadOnlySpan<byte> message, long? sequence)
        where TEcho : struct
    {
        var kept = Keep(Direction.Inbound, message);
        var request = kept is null && previous.Message is null ? previous : new Request<TEcho>();
        request.Refill(kept, sequence);
        Request = request;
        return request;
    }

    private protected virtual SavedSession Snapshot(string? state) => new(Numbers, state, Protocol, IsLoggedOn);

    private WireMessage? Record(Direction direction, ReadOnlySpan<byte> message, MessageNumber? number)
    {
        SaveAtCommit();
        Exchange.Journal.AppendMessage(Exchange.Now, _record, Protocol, direction, number, message);
        var kept = Keep(direction, message);
        if (kept is not null)
        {
            Observer?.OnMessage(kept);
        }

        return kept;
    }

    private WireMessage? Keep(Direction direction, ReadOnlySpan<byte> message) =>
        Observer is null ? null : new WireMessage(Exchange.Now, Name, Protocol, direction, message.ToArray());

    private void SaveAtCommit()
    {
        if (!_isSaveDue)
        {
            _isSaveDue = true;
            Exchange.BeforeCommit(_save);
        }
    }

    private void Save()
    {
        Exchange.Journal.AppendSession(Exchange.Now, _record, Snapshot(_hasNewState ? State : Saved?.State));
        (_isSaveDue, _hasNewState) = (false, false);
    }
}
