using QuoteCert.Journal.Messages;
using QuoteCert.Journal.Sessions;
using QuoteCert.Venue.Sessions;
using QuoteCert.Venue.Trading;

namespace QuoteCert.Certification.Harness;

/// <summary>What every kind of test uses to observe the client, wait for it and act as the venue.</summary>
internal abstract class TestContext
{
    // Only a test that is not reading, as while a question is open, lets this many pile up.
    private const int MaxUnread = 10_000;

    private readonly Job _job;
    private readonly Queue<Inbound<object>> _unread = [];
    private Action<Inbound<object>>? _listeners;
    private bool _wakesOnMessage;
    private int _applied;

    /// <param name="grace">How long the client may take to act on a message that it has read.</param>
    protected TestContext(Job job, Protocol protocol, TimeSpan timeout, TimeSpan grace)
    {
        (_job, Timeout) = (job, timeout);
        Session = Participant.SessionOn(protocol);
        Terms = new ProtocolVocabulary(protocol);
        InFlight = new InFlightTracker(Session, grace, timeout);
        Observer = new SessionObserver(protocol);
        Observer.Happened += Dispatch;
    }

    public SessionObserver Observer { get; }

    public InFlightTracker InFlight { get; }

    public ProtocolVocabulary Terms { get; }

    /// <summary>The participant's session on the protocol under test.</summary>
    public TradingSession Session { get; }

    public VenueParticipant Participant => _job.Participant;

    /// <summary>The participant as the engine knows it.</summary>
    public Participant Quoter => Participant.Participant;

    /// <inheritdoc cref="Job.Reconciler"/>
    public Reconciler? Reconciler => _job.Reconciler;

    public Exchange Exchange => Participant.Exchange;

    /// <summary>The monotonic clock, for every deadline and duration.</summary>
    public TimeSpan Elapsed => Exchange.Elapsed;

    /// <summary>How long the client has for each step or reaction.</summary>
    public TimeSpan Timeout { get; }

    /// <summary>Seeded for each test, so that its choices do not depend on which others ran.</summary>
    public Random Random { get; private set; } = new(0);

    /// <summary>How long a probe's answer is worth waiting for.</summary>
    public virtual TimeSpan LongestRoundTrip => Timeout;

    public static string Seconds(TimeSpan time) => $"{time.TotalSeconds:0.###} s";

    public void Attach()
    {
        Participant.Observer = Observer;
        _job.Polled += Poll;
    }

    /// <summary>Runs a test, and returns why it was interrupted, or null if it was not.</summary>
    public Task<string?> RunAsync(int seed, Func<Task> test)
    {
        (_listeners, Random) = (null, new Random(seed));
        _unread.Clear();
        return Job.TryAsync(test);
    }

    /// <summary>Calls a listener for each such event until the next test. It must not apply a command.</summary>
    public void Listen<T>(Action<T, WireMessage?> listener) => _listeners += inbound =>
    {
        if (inbound.What is T what)
        {
            listener(what, inbound.Message);
        }
    };

    /// <summary>Makes the client's next <see cref="Request"/> one of the things that a wait can return.</summary>
    /// <param name="before">Runs before the engine does. It may alter the command, or apply others.</param>
    /// <param name="matches">Other requests are passed over.</param>
    public void ListenForRequest(Action<ClientCommand>? before = null, Func<ClientCommand, bool>? matches = null) =>
        Observer.NextRequest = (request, command) =>
        {
            var isAwaited = matches?.Invoke(command) ?? true;
            if (isAwaited)
            {
                Enqueue(new Inbound<object>(request, request.Message));
                PrepareFor(command, before);
            }

            return isAwaited;
        };

    /// <summary>Waits for the next session event or request that the test has not read. Null at the deadline.</summary>
    public async Task<Inbound<object>?> NextAsync(TimeSpan deadline)
    {
        _wakesOnMessage = true;
        await UntilAsync(() => _unread.Count > 0, deadline - Elapsed);
        _wakesOnMessage = false;
        return _unread.TryDequeue(out var next) ? next : null;
    }

    public void DiscardUnread() => _unread.Clear();

    /// <summary>Returns whether the condition came to hold in time. It is checked every few milliseconds.</summary>
    public async Task<bool> UntilAsync(Func<bool> holds, TimeSpan limit)
    {
        var start = Elapsed;
        while (!holds())
        {
            if (Elapsed - start >= limit)
            {
                return false;
            }

            await _job.WaitAsync();
        }

        return true;
    }

    public Task PauseAsync(TimeSpan time) => UntilAsync(() => false, time);

    /// <inheritdoc cref="InFlightTracker.Mark"/>
    public DeliveryMark Mark() => InFlight.Mark();

    /// <summary>Waits for a round trip that shows delivery, then for the grace period, then for a while more.</summary>
    public Task DeliveredAsync(DeliveryMark mark, TimeSpan thenFor = default) =>
        UntilAsync(() => mark.KnownFor >= thenFor, TimeSpan.MaxValue);

    /// <summary>Waits until each side has read all that the other has sent so far.</summary>
    public Task RoundTripAsync()
    {
        var mark = Mark();
        return UntilAsync(() => mark.KnownAt is not null, LongestRoundTrip);
    }

    /// <summary>Acts as the venue, and returns what the participant was sent as a result.</summary>
    public Outcome Record(Action act)
    {
        var (events, sent) = (new List<Outbound<IParticipantEvent>>(), new List<WireMessage>());
        void Add(Outbound<IParticipantEvent> report, Request? cause) => events.Add(report);

        Observer.Reported += Add;
        Observer.Message += sent.Add;
        try
        {
            act();
            return new Outcome(events) { Sent = sent };
        }
        finally
        {
            Observer.Reported -= Add;
            Observer.Message -= sent.Add;
        }
    }

    /// <summary>Tests apply commands only through this, so that what they change is undone.</summary>
    public Outcome Apply(Command command)
    {
        _applied++;
        return Record(() => _job.Apply(command));
    }

    /// <summary>Acts as the venue, but loses the messages that the client should have been sent.</summary>
    public (T Result, Gap Gap) Withhold<T>(Func<T> act)
    {
        var before = Session.Numbers;
        Session.Withholding = true;
        try
        {
            return (act(), GapSince(before));
        }
        finally
        {
            Session.Withholding = false;
        }
    }

    public Gap GapSince(SequenceNumbers before) =>
        new(before.Uuid, before.NextOutbound, Session.Numbers.NextOutbound - 1);

    /// <summary>Puts back what the test has changed, unless somebody else has changed it since.</summary>
    public void Undo()
    {
        var wasSilent = Session.Silent;
        (Session.Silent, Session.Withholding, Session.PauseReplayAfter) = (false, false, null);
        if (wasSilent && Participant.IsLoggedOn)
        {
            Session.SendKeepAlive();
        }

        _job.Undo();
    }

    public void Detach()
    {
        Participant.Observer = null;
        _job.Polled -= Poll;
    }

    /// <summary>The checks that apply throughout. They see each event before the test does.</summary>
    protected abstract void Check(Inbound<object> inbound);

    protected virtual void Poll() => InFlight.Poll();

    protected void Wake() => _job.Wake();

    private void PrepareFor(ClientCommand command, Action<ClientCommand>? prepare)
    {
        var applied = _applied;
        prepare?.Invoke(command);

        // If the test prepared the market for this request, a block that results is the test's to undo.
        if (_applied != applied)
        {
            var end = _job.BeginChange();
            Observer.Reported += EndChange;

            void EndChange(Outbound<IParticipantEvent> report, Request? cause)
            {
                Observer.Reported -= EndChange;
                end();
            }
        }
    }

    private void Dispatch(Inbound<object> inbound)
    {
        InFlight.Follow(inbound.What);
        Reconciler?.Losses.Follow(inbound.What is AnsweredQuote answered ? answered.Ack : inbound.What);
        Check(inbound);
        if (inbound.What is SessionEvent)
        {
            Enqueue(inbound);
        }

        _listeners?.Invoke(inbound);
    }

    private void Enqueue(Inbound<object> inbound)
    {
        if (_unread.Count == MaxUnread)
        {
            _unread.Dequeue();
        }

        _unread.Enqueue(inbound);
        if (_wakesOnMessage)
        {
            Wake();
        }
    }
}
