using QuoteCert.Certification.Contract;
using QuoteCert.Certification.Runs;
using QuoteCert.Certification.Suite;
using QuoteCert.Venue;

namespace QuoteCert.Certification;

/// <summary>
/// The certification suite of one venue, as the command line, the API and the console all use it. It is safe on any
/// thread. What the caller got wrong is thrown as a <see cref="UserException"/>.
/// </summary>
public sealed class Certifier : IAsyncDisposable
{
    private static readonly TimeSpan LongPoll = TimeSpan.FromSeconds(25);

    private readonly VenueHost _venue;
    private readonly Task<RunRegistry> _registry;

    private Certifier(VenueHost venue)
    {
        _venue = venue;
        _registry = venue.AddTaskAsync(exchange => new RunRegistry(exchange, venue.Participants, id => Changed?.Invoke(id)));
    }

    /// <summary>Gives a run's ID when it has changed. It comes on the venue's thread: only signal from it.</summary>
    public event Action<string>? Changed;

    public static async Task<Certifier> StartAsync(VenueHost venue)
    {
        var certifier = new Certifier(venue);
        await certifier._registry;
        return certifier;
    }

    /// <summary>The IDs of the tests that a protocol offers, in order.</summary>
    public static IReadOnlyList<string> TestsOf(Protocol protocol) =>
        [.. Catalog.For(protocol).Select(test => test.Id)];

    public Task<RunView> CreateRunAsync(RunRequest request) => With(runs => runs.Create(request).View());

    public Task<RunView> GetRunAsync(string id) => With(runs => runs.Find(id).View());

    /// <summary>Newest first.</summary>
    public Task<IReadOnlyList<RunSummary>> ListRunsAsync(int skip = 0, int take = 100) =>
        With<IReadOnlyList<RunSummary>>(runs => runs.History.List(skip, take));

    /// <summary>Selects a contract, and keeps its group for the run between tests as well as during them.</summary>
    public Task<RunView> LockAsync(string id, int securityId) => With(async runs =>
    {
        var run = runs.Find(id);
        var (_, contract) = run.Choose([], securityId);
        await runs.ClaimAsync(run);
        run.Lock(contract);
        return run.View();
    });

    public Task<RunView> UnlockAsync(string id) => Change(id, run => run.Unlock());

    /// <summary>
    /// Starts tests that then follow one another, stopping any that the session is in. Returns the first step once the
    /// venue is ready for the client.
    /// </summary>
    /// <param name="caveat">A warning for each of these attempts to carry.</param>
    public Task<CurrentStep> StartTestsAsync(
        string id, IReadOnlyList<string> tests, int? securityId = null, string? caveat = null) =>
        With(async runs =>
        {
            var run = runs.Find(id);
            var (cases, contract) = run.Choose(tests, securityId);
            await runs.ClaimAsync(run);
            await run.StartAsync(cases, contract);
            run.Warn(caveat);
            return run.Board.Current;
        });

    /// <summary>Fails the running test as interrupted, and drops any that were to follow.</summary>
    public Task<RunView> StopTestsAsync(string id, string reason = "The tester stopped it.") => With(async runs =>
    {
        var run = runs.Find(id);
        await run.StopAsync(reason);
        return run.View();
    });

    /// <summary>The current step, for an onlooker: unlike <see cref="NextStepAsync"/>, it leaves no trace.</summary>
    public Task<CurrentStep> PeekStepAsync(string id) => With(runs => runs.Find(id).Board.Current);

    /// <summary>Waits, as an onlooker, until a step is no longer the current one.</summary>
    public async Task WaitPastAsync(string id, CurrentStep step, CancellationToken cancellation)
    {
        var board = await With(runs => runs.Find(id).Board);
        await board.Past(step).WaitAsync(cancellation);
    }

    /// <summary>Waits up to 25 seconds for a step beyond the cursor, then gives the current one regardless.</summary>
    public async Task<CurrentStep> NextStepAsync(
        string id, StepCursor cursor = default, CancellationToken cancellation = default)
    {
        var board = await With(runs => runs.Find(id).Board);
        return await board.ShowAsync(cursor, LongPoll, cancellation);
    }

    /// <summary>Answers the open confirmation, and returns the step that follows.</summary>
    public Task<CurrentStep> AnswerAsync(string id, Answer answer) => With(async runs =>
    {
        var run = runs.Find(id);
        await run.AnswerAsync(answer);
        return run.Board.Current;
    });

    /// <summary>Post-certification: closes a run whose mandatory tests are complete.</summary>
    public Task<RunView> CloseRunAsync(string id, PostCertification details) => Change(id, run => run.Close(details));

    /// <summary>Ends the running tests, so that the market is left as they found it.</summary>
    public async ValueTask DisposeAsync()
    {
        Task stopping = With(async runs =>
        {
            await Task.WhenAll(runs.Runs.Select(run => run.StopAsync("The venue was stopped.")));
            return true;
        });
        await stopping.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private Task<RunView> Change(string id, Action<Run> change) => With(runs =>
    {
        var run = runs.Find(id);
        change(run);
        return run.View();
    });

    private Task<T> With<T>(Func<RunRegistry, T> work) => With(runs => Task.FromResult(work(runs)));

    private Task<T> With<T>(Func<RunRegistry, Task<T>> work) => _venue.RunAsync(async _ => await work(await _registry));
}
