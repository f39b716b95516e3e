using QuoteCert.Certification.Api;
using QuoteCert.Certification.State;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Certification.Harness;

/// <summary>
/// Holds a system's state against the venue's, for the length of one job. Positions are compared as changes since the
/// first reading, and a wrong one is reported once, by the test that it went wrong in.
/// </summary>
/// <param name="stop">Ends the job, with the reason, if the state cannot be read.</param>
internal sealed class Reconciler(VenueParticipant owner, StateSource source, Action<string> stop)
{
    private const int MostReported = 5;

    private static readonly TimeSpan BetweenReadings = TimeSpan.FromMilliseconds(100);

    /// <summary>A system may still be starting, or be caught in the middle of writing its state.</summary>
    private static readonly TimeSpan RetryFailuresFor = TimeSpan.FromSeconds(3);

    private readonly Dictionary<InstrumentKey, long> _reportedErrors = [];
    private (IReadOnlyDictionary<InstrumentKey, long> System, Dictionary<InstrumentKey, long> Venue)? _start;
    private long _startedAfter;
    private long _agreedUpTo;

    /// <summary>Must be shown each event of the job.</summary>
    public QuoteLosses Losses { get; } = new();

    public bool HasStarted => _start is not null;

    /// <summary>Why the state could not be read. That says nothing of the system's books.</summary>
    public string? Error { get; private set; }

    public static Finding Describe(string id, string actual) => id == Difference.WrongPosition
        ? new("Positions", "the venue's", actual, "Book each fill once, by its ExecID, and reverse a busted one.")
        : new("Resting quotes", "the venue's", actual, "Follow every acknowledgment, fill, cancel and lost link.");

    /// <summary>The first few differences of each kind, as one text for each finding.</summary>
    public IEnumerable<(string Id, string Actual)> Findings(Reconciliation result) =>
        from difference in result.Differences
        group difference.Text by difference.Finding into texts
        let more = texts.Count() > MostReported ? $" And {texts.Count() - MostReported} more." : ""
        select (texts.Key, $"a difference. {string.Join(' ', texts.Take(MostReported))}{more} It was still so after "
            + $"{TestContext.Seconds(source.Grace)}: if your state can lag longer, raise --grace");

    /// <summary>Takes the first reading, at a moment when no fill is on its way to the system.</summary>
    public async Task StartAsync(TestContext context)
    {
        var deadline = context.Elapsed + context.Timeout;
        long changes;
        SystemState state;
        do
        {
            changes = owner.Fills.Changes;
            await (changes > 0 ? context.RoundTripAsync() : Task.CompletedTask);
            await context.PauseAsync(changes > 0 || source.MayBeLeftOver ? source.Grace : TimeSpan.Zero);
            state = await ReadAsync(context);
        }
        while (owner.Fills.Changes != changes && context.Elapsed < deadline);

        _start = (state.Positions ?? new Dictionary<InstrumentKey, long>(), owner.Positions());
        _startedAfter = _agreedUpTo = owner.Fills.LastExecId;
        _reportedErrors.Clear();
    }

    public void Restart() => _start = null;

    /// <summary>Waits until the state must show all that the system has been sent so far.</summary>
    public async Task CatchUpAsync(TestContext context)
    {
        await context.RoundTripAsync();
        await context.PauseAsync(source.Grace);
    }

    /// <summary>Null if nothing can be said, as when the system is away and has yet to hear of its fills.</summary>
    public async Task<Reconciliation?> ReconcileAsync(TestContext context)
    {
        if (_start is not var (systemAtStart, venueAtStart))
        {
            return null;
        }

        await context.RoundTripAsync();
        using var watch = VenueWatch.Start(owner, context.Observer);
        var (latest, began) = (context.Elapsed + source.Grace + context.Timeout, context.Elapsed);
        while (true)
        {
            var isLast = context.Elapsed >= latest || context.Elapsed - watch.QuietSince(began) >= source.Grace;
            var state = await ReadAsync(context);
            if (state.Positions is { } positions)
            {
                watch.Positions.SystemHas(
                    Sum((positions, 1), (systemAtStart, -1), (venueAtStart, 1), (_reportedErrors, -1)));
            }

            if (state.Quotes is { } quotes)
            {
                watch.Quotes.SystemHas(quotes);
            }

            if (!watch.Differs)
            {
                _agreedUpTo = owner.Fills.LastExecId;
                return new Reconciliation(state.Lists, []);
            }

            if (isLast)
            {
                return watch.WasLoggedOn
                    ? new Reconciliation(state.Lists, Report(watch, systemAtStart, venueAtStart))
                    : null;
            }

            await context.PauseAsync(BetweenReadings);
        }
    }

    private static Dictionary<InstrumentKey, long> Sum(
        params (IReadOnlyDictionary<InstrumentKey, long> Lots, int Sign)[] terms) =>
        terms.SelectMany(term => term.Lots, (term, lots) => (lots.Key, Lots: term.Sign * lots.Value))
            .AggregateBy(each => each.Key, 0L, (sum, each) => sum + each.Lots)
            .ToDictionary();

    private List<Difference> Report(
        VenueWatch watch,
        IReadOnlyDictionary<InstrumentKey, long> systemAtStart,
        Dictionary<InstrumentKey, long> venueAtStart)
    {
        var fills = owner.Fills.All.Where(fill => fill.ExecId > _startedAfter).ToList();
        var differences = new List<Difference>();
        foreach (var (instrument, system, venue) in watch.Positions.Differences)
        {
            var error = _reportedErrors[instrument] = _reportedErrors.GetValueOrDefault(instrument) + system - venue;

            // The venue's trades are added to the system's first reading, so that it finds its own figure in the text.
            var due = systemAtStart.GetValueOrDefault(instrument) + venue - venueAtStart.GetValueOrDefault(instrument);
            differences.Add(Diagnosis.OfPosition(
                instrument,
                (due + error, due),
                system - venue,
                fills,
                _agreedUpTo,
                owner.Current?.Protocol,
                systemAtStart.GetValueOrDefault(instrument)));
        }

        _agreedUpTo = owner.Fills.LastExecId;
        differences.AddRange(watch.Quotes.Differences.Select(each => Diagnosis.OfQuote(
            each.Key.Instrument, each.Key.Side, (each.System, each.Venue), Losses.Of(each.Key))));
        return differences;
    }

    private async Task<SystemState> ReadAsync(TestContext context)
    {
        using var abandon = new CancellationTokenSource();
        for (var began = context.Elapsed; ; await context.PauseAsync(BetweenReadings))
        {
            try
            {
                var reading = source.ReadAsync(abandon.Token);
                await context.UntilAsync(() => reading.IsCompleted, TimeSpan.MaxValue);
                return await reading;
            }
            catch (UserException e) when (context.Elapsed - began >= RetryFailuresFor)
            {
                Error = $"The state could not be read, so the books were not judged. {e.Message}";
                stop(Error);
            }
            catch (UserException)
            {
                // It is tried again.
            }
            catch (OperationCanceledException)
            {
                await abandon.CancelAsync();
                throw;
            }
        }
    }
}
