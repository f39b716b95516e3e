using QuoteCert.Certification.Scripts;
using QuoteCert.Journal.Messages;
using QuoteCert.Venue.Sessions;
using QuoteCert.Venue.Trading;

namespace QuoteCert.Certification.Drills;

/// <summary>A test's means of upsetting the client, waiting for it and judging what it does next.</summary>
internal sealed class DrillStage
{
    /// <summary>For the last of the quotes to come back, before the next test counts them.</summary>
    private static readonly TimeSpan Breather = TimeSpan.FromMilliseconds(300);

    private readonly Waiter _waiter = new();
    private readonly Lookout _lookout;
    private readonly Awareness _awareness;
    private readonly Habits _habits;
    private Action<Heard<object>>? _listeners;
    private bool _isDroppingLink;

    public DrillStage(TradingSession gateway, DrillRequest request, DrillLog log)
    {
        (Gateway, Request, Log) = (gateway, request, log);
        Terms = new Terms(gateway.Protocol);
        _lookout = new Lookout(gateway.Protocol, Hear);
        _awareness = new Awareness(gateway, TimeSpan.FromMilliseconds(request.GraceMs), Timeout);
        _habits = new Habits(Session, Terms, _awareness, log);
    }

    public TradingSession Gateway { get; }

    public DrillRequest Request { get; }

    public DrillLog Log { get; }

    public Terms Terms { get; }

    public Pace Pace { get; } = new();

    /// <summary>Seeded afresh for each test, so that its choices do not depend on which others ran.</summary>
    public Random Random { get; private set; } = new(0);

    /// <summary>The client has failed to come back from a test, so there is no use in waiting for it again.</summary>
    public bool ClientStayedOut { get; set; }

    /// <summary>What it stayed out after was only a trade, which is no reason to leave the whole market.</summary>
    public bool StayedOutAfterATrade { get; private set; }

    public ISessionObserver Observer => _lookout;

    public VenueParticipant Session => Gateway.Owner;

    public Exchange Exchange => Session.Exchange;

    public Timestamp Now => Exchange.Now;

    public TimeSpan Timeout => TimeSpan.FromSeconds(Request.TimeoutSeconds);

    public bool IsLoggedOn => Session.IsLoggedOn && Session.Current == Gateway;

    public int Resting => Session.Participant.QuotableGroups.Sum(RestingIn);

    public static string Seconds(TimeSpan time) => $"{time.TotalSeconds:0.###} s";

    public int RestingIn(InstrumentGroup group) => Exchange.View.QuoteCount(Session.Participant, group);

    public void BeginTest(int seed) => (_listeners, Random) = (null, new Random(seed));

    /// <summary>Hears what the client does and is told, until the test ends. It must not apply a command.</summary>
    public void Listen<T>(Action<T, WireMessage?> listener) => _listeners += heard =>
    {
        if (heard.What is T what)
        {
            listener(what, heard.Message);
        }
    };

    /// <summary>Starts to follow the client's quotes in a group or, if that is null, in all.</summary>
    public Comeback Follow(InstrumentGroup? group = null) =>
        Follow("quotes", () => group is null ? Resting : RestingIn(group));

    public Comeback Follow(string what, Func<int> count)
    {
        var comeback = new Comeback(what, count);
        Listen<object>((_, _) => comeback.Look(Now));
        return comeback;
    }

    /// <summary>Stands for all that the client has been sent so far.</summary>
    public Notice Note() => _awareness.Note();

    /// <summary>Acts as the venue, and records that with the messages it caused.</summary>
    /// <param name="act">Returns a sentence that says what it did.</param>
    public void Act(Func<string> act)
    {
        var sent = _lookout.Sent = [];
        var text = act();
        _lookout.Sent = null;
        Log.VenueDid(text, sent);
    }

    public void Apply(Command command, string text) => Act(() =>
    {
        Exchange.Apply(command);
        return text;
    });

    public void DropLink()
    {
        _isDroppingLink = true;
        Session.Disconnect("A drill dropped the link.");
        _isDroppingLink = false;
    }

    public void Raise(Offence offence, string actual, WireMessage? message = null, int? tag = null) =>
        Log.Raise(Log.Current, offence, actual, message, tag);

    /// <summary>Returns whether the condition came to hold in time. It is looked at every few milliseconds.</summary>
    public async Task<bool> UntilAsync(Func<bool> holds, TimeSpan limit)
    {
        var start = Now;
        while (!holds())
        {
            if (Now - start >= limit)
            {
                return false;
            }

            await _waiter.WaitAsync(Now);
        }

        return true;
    }

    public Task PauseAsync(TimeSpan time) => UntilAsync(() => false, time);

    /// <summary>Waits until the client knows of a notice, and has known of it for a while.</summary>
    public Task SettleAsync(Notice notice, TimeSpan thenFor = default) =>
        UntilAsync(() => notice.KnownFor >= thenFor, TimeSpan.MaxValue);

    /// <summary>Waits for quotes to be back. Those that were only in flight do not count, if they are pulled.</summary>
    /// <param name="from">When the client was free to restore them.</param>
    public async Task ExpectAsync(Comeback comeback, Timestamp from, Offence otherwise)
    {
        await SettleAsync(Note());
        if (!await UntilAsync(() => comeback.IsBack, Timeout))
        {
            StayedOut(otherwise, $"{comeback} after {Seconds(Timeout)}");
        }
        else if (comeback.BackAt is { } back)
        {
            Log.ClientTook(Reaction.Restore, back - from, $"The client was back, with {comeback},");
            await PauseAsync(Breather);
        }
        else
        {
            Log.ClientDid($"The client carried on, with {comeback}.");
        }
    }

    public void StayedOut(Offence offence, string actual)
    {
        ClientStayedOut = true;
        StayedOutAfterATrade = offence == Offence.StaysOutAfterFill || offence == Offence.StaysOutAfterBust;
        Log.ClientDid($"The client stayed out: {actual}.");
        Raise(offence, actual);
    }

    public void Poll()
    {
        _awareness.Poll();
        Log.Sample(Resting);
        _waiter.Wake();
    }

    public void Interrupt(string reason) => _waiter.Interrupt(new OperationCanceledException(reason));

    private void Hear(Heard<object> heard)
    {
        _awareness.Follow(heard.What);
        _habits.Follow(heard);
        switch (heard.What)
        {
            case Answered answered:
                Pace.Count(answered.Quote, Now);
                break;

            // A quick client is back before the next poll, and the dip should still show.
            case CancelAck { Cause: not null }:
                Log.Sample(Resting);
                break;
            case MessageRejected rejection when !Session.Throttle.Rejecting:
                var actual = $"a reject. {rejection.Reason.TrimEnd('.')}";
                Log.Raise(Log.Habits, Offence.InvalidMessage, actual, heard.Message, rejection.Tag);
                break;
            case RejectReceived reject:
                Raise(Offence.RejectsMessage, $"a reject that says '{reject.Text}'", heard.Message);
                break;

            // Before its first quote a client may well connect more than once, such as to register party details.
            case LinkEnded { LoggedOut: false } ended when !_isDroppingLink && Pace.Messages > 0:
                Raise(Offence.DropsLink, $"its end. {ended.Reason.TrimEnd('.')}");
                break;
            case SessionWarning warning:
                Log.Warn(Log.Habits, warning.Text);
                break;
        }

        _listeners?.Invoke(heard);
    }
}
