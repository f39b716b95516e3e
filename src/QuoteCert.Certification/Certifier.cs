using QuoteCert.Certification.Api;
using QuoteCert.Certification.Drills;
using QuoteCert.Certification.Harness;
using QuoteCert.Certification.History;
using QuoteCert.Certification.State;
using QuoteCert.Certification.Suite;
using QuoteCert.Certification.Suite.Cases;
using QuoteCert.Venue;

namespace QuoteCert.Certification;

/// <summary>
/// The suite and the drills of one venue, for the command line, the API and the console. It is safe on any thread. What
/// the caller got wrong is thrown as a <see cref="UserException"/>. A call that changes a run returns once the history
/// has the change, or else with <see cref="RunView.SaveError"/> set on the run.
/// </summary>
public sealed class Certifier : IAsyncDisposable
{
    private static readonly TimeSpan LongPoll = TimeSpan.FromSeconds(25);

    private readonly VenueHost _venue;
    private readonly TestHarness _harness;
    private readonly RunRegistry _runs;

    private Certifier(VenueHost venue, TestHarness harness)
    {
        (_venue, _harness) = (venue, harness);
        _runs = new RunRegistry(harness);
        Drills = new DrillRunner(venue, harness);
    }

    public DrillRunner Drills { get; }

    /// <summary>Whether the history was missing or empty at the start.</summary>
    public bool HasNewHistory { get; private init; }

    /// <summary>Opens the history, and undoes any test or drill that a crash cut short.</summary>
    public static async Task<Certifier> StartAsync(VenueHost venue)
    {
        var settings = venue.Settings;
        var database = await Task.Run(() => new HistoryDatabase(settings.DataFolder, settings.Journal.Sync));
        var history = new HistoryStore(database);
        var harness = await venue.AddTaskAsync(exchange => new TestHarness(exchange, venue.Participants, history));
        var certifier = new Certifier(venue, harness) { HasNewHistory = database.IsNew };
        return await venue.RunAsync(async _ =>
        {
            await harness.RecoverAsync();
            await certifier._runs.RecoverAsync();
            await certifier.Drills.RecoverAsync();
            await history.FlushAsync();
            return history.Error is { } error ? throw new UserException(error) : certifier;
        });
    }

    /// <summary>The IDs of the tests that a protocol offers, in order.</summary>
    public static IReadOnlyList<string> TestsOf(Protocol protocol) =>
        [.. Catalog.For(protocol).Select(test => test.Id)];

    /// <summary>Has every later test and drill of the session check its system's books.</summary>
    public Task ReadStateFromAsync(string session, StateSource source) =>
        _venue.InvokeAsync(_ => _harness.StateSources[session] = source);

    public Task<RunView> CreateRunAsync(RunRequest request) =>
        _venue.RunAsync(async _ => (await _runs.CreateAsync(request)).View());

    public Task<RunView> GetRunAsync(string id) => Read(id, run => run.View());

    /// <summary>Newest first.</summary>
    public Task<IReadOnlyList<RunSummary>> ListRunsAsync(int skip = 0, int take = 100) =>
        _harness.History.RunAsync<IReadOnlyList<RunSummary>>(database => database.ListRuns(skip, take));

    /// <summary>Selects a contract, and keeps its group for the run between tests as well as during them.</summary>
    public Task<RunView> LockAsync(string id, int securityId) => Change(id, async run =>
    {
        var (_, contract) = run.Choose([], securityId);
        await _runs.ClaimAsync(run);
        run.Lock(contract);
    });

    public Task<RunView> UnlockAsync(string id) => Change(id, run => run.Unlock());

    /// <summary>
    /// Starts tests that then follow one another, stopping any that the session is in. Returns the first step once the
    /// venue is ready for the client.
    /// </summary>
    /// <param name="startUp">How long a client that is about to be started has to connect.</param>
    public Task<CurrentStep> StartTestsAsync(
        string id,
        IReadOnlyList<string> tests,
        int? securityId = null,
        TimeSpan? startUp = null) =>
        Advance(id, async run =>
        {
            var (cases, contract) = run.Choose(tests, securityId);
            await _runs.ClaimAsync(run);
            await run.StartAsync(cases, contract, startUp);
        });

    /// <summary>Fails the running test as interrupted, and drops any that were to follow.</summary>
    public Task<RunView> StopTestsAsync(string id, string reason = "The tester stopped it.") =>
        Change(id, run => run.StopAsync(reason));

    /// <summary>The current step. Unlike <see cref="NextStepAsync"/>, this does not count as showing it.</summary>
    public Task<CurrentStep> PeekStepAsync(string id) => Read(id, run => run.Steps.Current);

    /// <summary>Waits until a step is no longer the current one.</summary>
    public async Task WaitPastAsync(string id, CurrentStep step, CancellationToken cancellation) =>
        await (await Read(id, run => run.Steps)).Past(step).WaitAsync(cancellation);

    /// <summary>Waits up to 25 seconds for a step beyond the cursor, then gives the current one regardless.</summary>
    public async Task<CurrentStep> NextStepAsync(
        string id, StepCursor cursor = default, CancellationToken cancellation = default) =>
        await (await Read(id, run => run.StepsForAdapter())).ShowAsync(cursor, LongPoll, cancellation);

    /// <summary>Answers the open confirmation, and returns the step that follows.</summary>
    public Task<CurrentStep> AnswerAsync(string id, Answer answer) => Advance(id, run => run.AnswerAsync(answer));

    /// <summary>Post-certification: closes a run whose mandatory tests are complete.</summary>
    public async Task<RunView> CloseRunAsync(string id, PostCertification details)
    {
        var closed = await Change(id, run => run.Close(details));
        return closed.SaveError is { } error ? throw new ConflictException($"The run is closed. {error}") : closed;
    }

    /// <summary>Ends the running tests and drills, so that the market is left as they found it.</summary>
    public async ValueTask DisposeAsync()
    {
        Task stopping = _venue.RunAsync(async _ =>
        {
            await _harness.StopAllAsync("The venue was stopped.");
            await _harness.History.FlushAsync();
            return true;
        });
        await stopping.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private Task<T> Read<T>(string id, Func<Run, T> read) =>
        _venue.RunAsync(async _ => read(await _runs.FindAsync(id)));

    private Task<RunView> Change(string id, Action<Run> change) => Change(id, run =>
    {
        change(run);
        return Task.CompletedTask;
    });

    private Task<RunView> Change(string id, Func<Run, Task> change) => Change(id, change, run => run.View());

    private Task<CurrentStep> Advance(string id, Func<Run, Task> change) =>
        Change(id, change, run => run.Steps.Current);

    private Task<T> Change<T>(string id, Func<Run, Task> change, Func<Run, T> read) => _venue.RunAsync(async _ =>
    {
        var run = await _runs.FindAsync(id);
        await change(run);
        await _harness.History.FlushAsync();
        return read(run);
    });
}
