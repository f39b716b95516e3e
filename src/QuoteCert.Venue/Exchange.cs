using Microsoft.Extensions.Logging;
using QuoteCert.Engine;

namespace QuoteCert.Venue;

/// <summary>
/// The engine, its sessions and their journal. It belongs to the venue's one thread, which is what puts commands in
/// one order; other threads reach it through <see cref="VenueHost.InvokeAsync{T}"/>.
/// </summary>
public sealed class Exchange : IDisposable
{
    private readonly TimeProvider _clock;
    private readonly EventRouter _router;
    private readonly MatchingEngine _engine;
    private readonly TradingSession?[] _sessionByParticipant;

    internal Exchange(VenueSettings settings, TimeProvider clock, ILogger logger)
    {
        _clock = clock;
        Settings = settings;
        Log = new VenueLog(logger, clock);
        ReadClock();

        _router = new EventRouter(this);
        Journal = new Journal(this);
        try
        {
            Subscribe(Journal.Listener);
            _engine = Journal.Recover() is { } state
                ? new MatchingEngine(Market, _router, state)
                : new MatchingEngine(Market, _router);
            Sessions = [.. settings.Sessions.Select(session => new TradingSession(this, session))];
            _sessionByParticipant = [.. Market.Participants.Select(participant => FindSession(participant.Name))];
        }
        catch
        {
            Journal.Dispose();
            throw;
        }
    }

    public VenueSettings Settings { get; }

    public Market Market => Settings.Market;

    public IMarketView View => _engine;

    public IReadOnlyList<TradingSession> Sessions { get; }

    public Journal Journal { get; }

    public VenueLog Log { get; }

    /// <summary>Read once for each turn of the loop. It never goes back.</summary>
    public Timestamp Now { get; private set; }

    /// <summary>Still set after a fault in the middle of a command, when the books can no longer be trusted.</summary>
    internal bool IsApplying { get; private set; }

    /// <summary>Null for the house.</summary>
    public TradingSession? SessionOf(Participant participant) => _sessionByParticipant[participant.Index];

    public TradingSession? FindSession(string name) => Sessions.FirstOrDefault(session => session.Name == name);

    /// <summary>The one way into the engine.</summary>
    public void Apply(Command command)
    {
        if (IsApplying)
        {
            throw new InvalidOperationException($"{command.GetType().Name} was applied from inside another command.");
        }

        IsApplying = true;
        Journal.AppendCommand(Now, command);
        _engine.Apply(command, Now);
        Journal.AppendEvents(Now);
        IsApplying = false;
    }

    /// <summary>Applies a command and returns everything that came of it.</summary>
    public IReadOnlyList<IEngineEvent> ApplyAndRecord(Command command)
    {
        var events = new List<IEngineEvent>();
        var recorder = new EventRecorder(events.Add);
        Subscribe(recorder);
        Apply(command);
        Unsubscribe(recorder);
        return events;
    }

    /// <summary>A subscriber hears every event, on the quote path, so it must be quick.</summary>
    public void Subscribe(EngineListener listener) => _router.Subscribers = [.. _router.Subscribers, listener];

    public void Unsubscribe(EngineListener listener) =>
        _router.Subscribers = [.. _router.Subscribers.Where(subscriber => subscriber != listener)];

    /// <summary>Journals traffic on a connection that has not been admitted to a session.</summary>
    /// <param name="claimed">The session it named, whose test is shown the message.</param>
    public void RecordStranger(
        Protocol protocol, Direction direction, ReadOnlySpan<byte> message, TradingSession? claimed)
    {
        var masked = Masked(protocol, message);
        Journal.AppendMessage(Now, session: null, protocol, direction, number: null, masked);
        claimed?.Observer?.OnMessage(new WireMessage(Now, Session: null, protocol, direction, masked));
    }

    public void Dispose() => Journal.Dispose();

    /// <summary>Credentials are masked before they are stored, so that no file or export can leak them.</summary>
    internal static byte[] Masked(Protocol protocol, ReadOnlySpan<byte> message)
    {
        var copy = message.ToArray();
        protocol.Adapter().Mask(copy);
        return copy;
    }

    /// <summary>The first write to the data folder. Links that a crash cut now end as any lost link does.</summary>
    internal void Begin()
    {
        foreach (var session in Journal.Begin())
        {
            Apply(new PullQuotes(session.Participant, CancelCause.Disconnect));
        }

        Journal.Commit();
    }

    internal EngineState Capture() => _engine.Capture();

    internal void ReadClock() =>
        Now = new Timestamp(Math.Max(Now.UnixNanos, Timestamp.From(_clock.GetUtcNow()).UnixNanos));
}
