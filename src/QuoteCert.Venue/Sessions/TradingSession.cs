using QuoteCert.Engine;

namespace QuoteCert.Venue;

/// <summary>A participant's access to the venue, over any one protocol at a time.</summary>
public sealed class TradingSession
{
    private readonly SessionGateway[] _gateways;
    private EventRecorder? _recorder;

    internal TradingSession(Exchange exchange, SessionSettings settings)
    {
        Exchange = exchange;
        Settings = settings;
        Throttle = new QuoteThrottle(settings.QuotesPerSecond);
        _gateways = [.. ProtocolAdapters.All.Select(adapter => adapter.CreateGateway(this))];
        Listeners = _gateways;
    }

    public Exchange Exchange { get; }

    public SessionSettings Settings { get; }

    public Participant Participant => Settings.Participant;

    public string Name => Participant.Name;

    public QuoteThrottle Throttle { get; }

    public SessionCounters Counters { get; } = new();

    public RecentTrips Trips { get; } = new();

    public IReadOnlyList<SessionGateway> Gateways => _gateways;

    /// <summary>The gateway that last logged on. Until one has this week, each stores the session's events.</summary>
    public SessionGateway? Current
    {
        get;
        internal set
        {
            field = value;
            ChooseListeners();
        }
    }

    public bool IsLoggedOn { get; private set; }

    /// <summary>The test or drill that is watching, if any.</summary>
    public ISessionObserver? Observer
    {
        get;
        set
        {
            field = value;
            _recorder = value is null ? null : new EventRecorder(e => value.OnEngineEvent((IParticipantEvent)e));
            ChooseListeners();
        }
    }

    /// <summary>Whoever hears this session's engine events.</summary>
    internal EngineListener[] Listeners { get; private set; }

    public SessionGateway Gateway(Protocol protocol) => _gateways.Single(gateway => gateway.Protocol == protocol);

    /// <summary>A gateway claims the session for a logon that it has checked. Fails if the session is live.</summary>
    public bool TryBeginLink(SessionGateway gateway)
    {
        if (IsLoggedOn)
        {
            return false;
        }

        Current = gateway;
        IsLoggedOn = true;
        Exchange.Journal.NoteChange(gateway);
        return true;
    }

    /// <summary>A gateway has let go of its connection, so the cancels that follow wait for the next logon.</summary>
    public void EndLink(bool loggedOut, string reason)
    {
        IsLoggedOn = false;
        Exchange.Journal.NoteChange(Current!);
        Counters.Disconnects++;
        Report(new LinkEnded(loggedOut, reason));
        Exchange.Apply(new PullQuotes(Participant, loggedOut ? CancelCause.Logout : CancelCause.Disconnect));
    }

    /// <summary>Passes a client's command to the engine, unless it is over the rate limit.</summary>
    public Admission Submit(ClientCommand command)
    {
        var admission = command is MassQuote or QuoteCancel ? Throttle.Admit(Exchange.Now) : Admission.Admitted;
        if (admission != Admission.Admitted)
        {
            Exchange.Apply(new PullQuotes(Participant, CancelCause.Throttle));
            return admission;
        }

        Counters.QuoteEntries += command is MassQuote quote ? quote.Entries.Count : 0;
        Observer?.OnArriving(command);
        Exchange.Apply(command);
        return admission;
    }

    public void Report(SessionEvent happened)
    {
        Counters.Rejects += happened is MessageRefused ? 1 : 0;
        Exchange.Log.Write(this, happened);
        Observer?.OnSessionEvent(happened);
    }

    /// <summary>Journals a message before it is acted on.</summary>
    public void RecordReceived(Protocol protocol, ReadOnlySpan<byte> message, bool hasCredentials = false)
    {
        Counters.MessagesIn++;
        Record(protocol, Direction.Inbound, hasCredentials ? Exchange.Masked(protocol, message) : message, null);
    }

    /// <summary>Journals a message on its way out.</summary>
    /// <param name="number">Given for the first sending of a message that may be asked for again.</param>
    public void RecordSent(Protocol protocol, ReadOnlySpan<byte> message, MessageNumber? number, bool transmitted)
    {
        Counters.MessagesOut++;
        Record(protocol, transmitted ? Direction.Outbound : Direction.Withheld, message, number);
    }

    public void Disconnect(string reason)
    {
        if (IsLoggedOn)
        {
            Current?.Disconnect(reason);
        }
    }

    /// <summary>Drops the link, and forgets every number and everything that waited to be resent.</summary>
    /// <param name="expected">The protocol that the next logon will use, if that is known.</param>
    public void StartNewWeek(Protocol? expected = null)
    {
        Disconnect("The operator started a new week.");
        foreach (var gateway in _gateways)
        {
            gateway.Reset();
            Exchange.Journal.ForgetSent(gateway);
            Exchange.Journal.NoteChange(gateway);
        }

        Current = expected is { } protocol ? Gateway(protocol) : null;
    }

    private void Record(Protocol protocol, Direction direction, ReadOnlySpan<byte> message, MessageNumber? number)
    {
        Exchange.Journal.AppendMessage(Exchange.Now, this, protocol, direction, number, message);
        Observer?.OnMessage(new WireMessage(Exchange.Now, Name, protocol, direction, message.ToArray()));
    }

    private void ChooseListeners()
    {
        EngineListener[] gateways = Current is null ? [.. _gateways] : [Current];
        Listeners = _recorder is null ? gateways : [.. gateways, _recorder];
    }
}
