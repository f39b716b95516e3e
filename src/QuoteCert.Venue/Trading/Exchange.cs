using Microsoft.Extensions.Logging;
using QuoteCert.Engine;
using QuoteCert.Engine.Checkpoints;
using QuoteCert.Journal;
using QuoteCert.Venue.Settings;

namespace QuoteCert.Venue.Trading;

/// <summary>
/// The engine and its journal. It belongs to the venue's one thread, which is what puts commands in one order.
/// </summary>
public sealed class Exchange : IDisposable
{
    private readonly VenueClock _clock;
    private readonly EventRouter _router;
    private readonly MatchingEngine _engine;
    private readonly Func<EngineState> _capture;
    private readonly List<Action> _beforeCommit = [];

    /// <summary>The engine's monotonic time when <see cref="Elapsed"/> was zero.</summary>
    private readonly TimeSpan _engineStart;

    /// <summary>Resumes from the journal, if there is one. Nothing is written before <see cref="Begin"/>.</summary>
    internal Exchange(VenueSettings settings, TimeProvider clock, ILogger logger)
    {
        Settings = settings;
        Log = new VenueLog(logger, clock);
        _clock = new VenueClock(clock);
        _router = new EventRouter(Market);
        Journal = new JournalWriter(settings.DataFolder, settings.Journal, Market, Log.Inform);
        try
        {
            var notices = new List<string>();
            var recovered = Journal.Recover(Market, notices.Add);
            var state = recovered?.State;
            _engineStart = recovered?.Time.ResumeAt(Now).Monotonic - Elapsed ?? TimeSpan.Zero;
            _engine = state is null ? new MatchingEngine(Market, _router) : new MatchingEngine(Market, _router, state);
            _capture = _engine.Capture;
            (Notices, HasResumed, Changes) = (notices, recovered is not null, recovered?.Changes ?? []);
            notices.ForEach(Log.Write);
            if (state is not null)
            {
                Log.Inform($"Resumed from the journal in {Journal.Location}.");
            }

            Subscribe(Journal.Listener);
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

    public VenueLog Log { get; }

    /// <inheritdoc cref="VenueClock.Now"/>
    public Timestamp Now => _clock.Now;

    /// <inheritdoc cref="VenueClock.Elapsed"/>
    public TimeSpan Elapsed => _clock.Elapsed;

    /// <inheritdoc cref="VenueClock.Jump"/>
    public TimeSpan ClockJump => _clock.Jump;

    /// <summary>The engine's two times. Unlike <see cref="Elapsed"/>, they carry on over a restart.</summary>
    public EngineTime EngineTime => new(Now, _engineStart + Elapsed);

    internal JournalWriter Journal { get; }

    /// <summary>What could not be resumed from the data folder.</summary>
    internal IReadOnlyList<string> Notices { get; }

    internal bool HasResumed { get; }

    /// <summary>What a configuration that was edited since the last run calls for.</summary>
    internal IReadOnlyList<Command> Changes { get; }

    /// <summary>Still set after a fault in the middle of a command, when the books can no longer be trusted.</summary>
    internal bool IsApplying { get; private set; }

    public ProtectionStatus ProtectionOf(Participant participant, InstrumentGroup group) =>
        _engine.ProtectionOf(participant, group, EngineTime);

    /// <summary>The one way into the engine.</summary>
    /// <exception cref="UserException">The command adds an instrument that the market cannot take.</exception>
    public void Apply(Command command)
    {
        if (IsApplying)
        {
            throw new InvalidOperationException($"{command.GetType().Name} was applied from inside another command.");
        }

        if (command is AddInstrument { Instrument: var instrument } && Market.WhyNotAdd(instrument) is { } fault)
        {
            throw new UserException($"'{instrument}' cannot be added. {fault}");
        }

        var time = EngineTime;
        IsApplying = true;
        Journal.AppendCommand(time, command);
        _engine.Apply(command, time);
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

    /// <summary>
    /// Writes the journal. Nothing is sent to a client before this. Call it only between messages, so that a crash
    /// never keeps a message without all that came of it.
    /// </summary>
    public void Commit()
    {
        foreach (var append in _beforeCommit)
        {
            append();
        }

        _beforeCommit.Clear();
        Journal.Commit(EngineTime, _capture);
    }

    public void Dispose() => Journal.Dispose();

    /// <summary>Chooses who hears one participant's events, ahead of the subscribers.</summary>
    internal void Route(Participant participant, EngineListener[] listeners) => _router.Route(participant, listeners);

    /// <summary>Lets something that changes with every message append its state just once for a whole batch.</summary>
    internal void BeforeCommit(Action append) => _beforeCommit.Add(append);

    internal void Begin() => Journal.Begin(EngineTime, _engine.Capture());

    internal void End()
    {
        Commit();
        Journal.End(EngineTime, _capture);
    }

    /// <summary>The time moves only here, so nothing can trade after its validity time.</summary>
    internal void ReadClock()
    {
        _clock.Read();
        if (Now.HasReached(_engine.NextExpiry))
        {
            Apply(new ExpireDue());
        }
    }
}
