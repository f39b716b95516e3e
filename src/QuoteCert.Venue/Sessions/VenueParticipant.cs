using QuoteCert.Journal.Messages;
using QuoteCert.Venue.Settings;
using QuoteCert.Venue.Trading;

namespace QuoteCert.Venue.Sessions;

/// <summary>
/// An owner of quotes and orders. It has a session on each protocol, and is logged on over at most one of them. The
/// configuration and the API call it a session, because all of its sessions bear its name.
/// </summary>
public sealed class VenueParticipant
{
    private readonly List<TradingSession> _sessions = [];
    private readonly EventCounter _counter;
    private Request? _applying;

    internal VenueParticipant(Exchange exchange, SessionSettings settings)
    {
        Exchange = exchange;
        Settings = settings;
        Throttle = new QuoteThrottle(settings.QuotesPerSecond);
        _counter = new EventCounter(exchange, Counters, Trips, Fills, LatestNumber);
    }

    public Exchange Exchange { get; }

    public SessionSettings Settings { get; }

    /// <summary>As the engine knows it.</summary>
    public Participant Participant => Settings.Participant;

    public string Name => Participant.Name;

    public QuoteThrottle Throttle { get; }

    public SessionCounters Counters { get; } = new();

    public RecentTrips Trips { get; } = new();

    public RecentFills Fills { get; } = new();

    public IReadOnlyList<TradingSession> Sessions => _sessions;

    /// <summary>The session that last logged on. Until one has this week, each stores every event.</summary>
    public TradingSession? Current
    {
        get;
        internal set
        {
            field = value;
            RouteEvents();
        }
    }

    public bool IsLoggedOn => Current is { IsLoggedOn: true };

    /// <summary>The test or drill that is watching, if any.</summary>
    public ISessionObserver? Observer
    {
        get;
        set
        {
            field = value;
            RouteEvents();
        }
    }

    private TradingSession[] Recipients => Current is null ? [.. _sessions] : [Current];

    public TradingSession SessionOn(Protocol protocol) => _sessions.Single(session => session.Protocol == protocol);

    /// <summary>Passes a request's command to the engine, unless it is over the rate limit.</summary>
    public Admission Submit(Request request, ClientCommand command)
    {
        var admission = command is MassQuote or QuoteCancel ? Throttle.Admit(Exchange.Elapsed) : Admission.Admitted;
        if (admission != Admission.Admitted)
        {
            Exchange.Apply(new PullQuotes(Participant, CancelCause.Throttle));
            return admission;
        }

        Counters.QuoteEntries += command is MassQuote quote ? quote.Entries.Count : 0;
        request.Command = Observer is null ? command : command.Copy();
        Observer?.OnRequest(request, command);
        _applying = request;
        Exchange.Apply(command);
        _applying = null;
        return admission;
    }

    public void Disconnect(string reason)
    {
        if (Current is { IsLoggedOn: true } session)
        {
            session.Disconnect(reason);
        }
    }

    /// <summary>Drops the link, and forgets every number and everything that waited to be resent.</summary>
    /// <param name="expected">The protocol that the next logon will use, if that is known.</param>
    public void StartNewWeek(Protocol? expected = null)
    {
        Disconnect("The operator started a new week.");
        foreach (var session in _sessions)
        {
            session.Reset();
            session.ForgetSent();
        }

        Fills.ForgetNumbers();
        Exchange.Apply(new ForgetRequests(Participant));
        Current = expected is { } protocol ? SessionOn(protocol) : null;
    }

    internal void Add(TradingSession session)
    {
        _sessions.Add(session);
        Current = session.Saved?.Current == session.Protocol ? session : Current;
    }

    private MessageNumber LatestNumber() => Current?.LatestNumber ?? default;

    private void RouteEvents() => Exchange.Route(
        Participant, Observer is null ? [.. Recipients, _counter] : [new EventRecorder(SendObserved), _counter]);

    private void SendObserved(IEngineEvent recorded)
    {
        var happened = (IParticipantEvent)recorded;
        var observer = Observer!;
        var observed = SessionOn(observer.Protocol);
        observed.LastSent = null;
        foreach (var session in Recipients)
        {
            session.Hear(happened);
        }

        var report = new Outbound<IParticipantEvent>(happened, observed.LastSent, observed.LatestNumber);
        _applying?.Add(report);
        observer.OnEngineEvent(report, _applying);
    }
}
