using QuoteCert.Certification.Api;
using QuoteCert.Certification.State;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Certification.Harness;

/// <summary>
/// Holds a system's state against the venue's, for the length of one job. Positions are compared as changes since the
/// first reading. A difference is reported once, by the test that it arose in.
/// </summary>
/// <param name="stop">Ends the job, with the reason, if the state cannot be read.</param>
internal sealed class Reconciler(VenueParticipant owner, StateSource source, Action<string> stop)
{
    private const int MostReported = 5;

    private static readonly TimeSpan BetweenReadings = TimeSpan.FromMilliseconds(100);

    /// <summary>A system may still be starting, or be caught in the middle of writing its state.</summary>
    private static readonly TimeSpan RetryFailuresFor = TimeSpan.FromSeconds(3);

    private HashSet<Difference> _reportedQuotes = [];
    private PositionChanges? _positions;
    private bool _hasStarted;

    /// <summary>Must be shown each event of the job.</summary>
    public QuoteLosses Losses { get; } = new();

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

    /// <summary>
    /// Takes the first reading, unless it has been taken. Call it before the venue trades. A reading counts only if no
    /// fill was on its way to the system.
    /// </summary>
    public async Task StartAsync(TestContext context)
    {
        var deadline = context.Elapsed + context.Timeout;
        while (!_hasStarted && owner.IsLoggedOn)
        {
            var changes = owner.Fills.Changes;
            await (changes > 0 ? context.RoundTripAsync() : Task.CompletedTask);
            await context.PauseAsync(changes > 0 || source.MayLag ? source.Grace : TimeSpan.Zero);
            var positions = (await ReadAsync(context)).Positions;
            var wasQuiet = owner.Fills.Changes == changes;
            _positions = wasQuiet && positions is not null ? new PositionChanges(owner, positions) : null;
            _hasStarted = wasQuiet || context.Elapsed >= deadline;
        }
    }

    public void Restart() => (_hasStarted, _positions) = (false, null);

    /// <summary>Null if nothing can be said, as when the system is away and has yet to hear of its fills.</summary>
    public async Task<Reconciliation?> ReconcileAsync(TestContext context, bool isLastTest)
    {
        await StartAsync(context);
        if (!_hasStarted)
        {
            return null;
        }

        await context.RoundTripAsync();
        using var watch = VenueWatch.Start(owner, context.Observer);
        var (began, latest) = (context.Elapsed, context.Elapsed + source.Grace + context.Timeout);

        // A state that lags may agree before it shows a mistake. After the last test, no later check would find that.
        var mayAgreeByLagging = source.MayLag && (isLastTest || _positions is { HidesATrade: true });
        while (true)
        {
            var isLast = context.Elapsed >= latest || context.Elapsed - watch.QuietSince(began) >= source.Grace;
            var state = await ReadAsync(context);
            var counts = isLast || !mayAgreeByLagging;
            if (counts && state.Positions is { } positions && _positions is not null)
            {
                watch.Positions.SystemHas(_positions.InVenueTerms(positions));
            }

            if (state.Quotes is { } quotes)
            {
                watch.Quotes.SystemHas(quotes.Where(quote => quote.Key.Instrument.Listed is not null).ToDictionary());
            }

            if (isLast || (counts && !watch.Differs))
            {
                return watch.WasLoggedOn || !watch.Differs ? Conclude(watch, state) : null;
            }

            await context.PauseAsync(BetweenReadings);
        }
    }

    private Reconciliation Conclude(VenueWatch watch, SystemState state)
    {
        var positions = _positions?.Settle(watch.Positions.Differences) ?? [];
        var quotes = watch.Quotes.Differences.Select(each => Diagnosis.OfQuote(
            each.Key.Instrument, each.Key.Side, (each.System, each.Venue), Losses.Of(each.Key))).ToList();
        var result = new Reconciliation(
            (_positions is null ? state with { Positions = null } : state).Lists,
            [.. positions, .. quotes.Except(_reportedQuotes)]);
        _reportedQuotes = [.. quotes];

        // A system that was still loading at the first reading has its positions now.
        _hasStarted = _positions is not null || state.Positions is null;
        return result;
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
