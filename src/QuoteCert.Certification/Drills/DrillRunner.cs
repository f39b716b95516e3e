using QuoteCert.Certification.Api;
using QuoteCert.Certification.Harness;
using QuoteCert.Venue;

namespace QuoteCert.Certification.Drills;

/// <summary>
/// The drills of one venue, for the command line, the API and the console. It is safe on any thread. What the caller
/// got wrong is thrown as a <see cref="UserException"/>.
/// </summary>
public sealed class DrillRunner
{
    private const int MaxListed = 32;
    private const double MaxSeconds = 24 * 3600;
    private const int MaxGraceMs = 60_000;

    private readonly VenueHost _venue;
    private readonly TestHarness _harness;

    // The latest drills since the venue started, and from before that. Newest first, and on the venue's thread only.
    private readonly List<Drill> _drills = [];
    private List<DrillView> _earlier = [];

    internal DrillRunner(VenueHost venue, TestHarness harness) => (_venue, _harness) = (venue, harness);

    /// <summary>The IDs of the tests, in order.</summary>
    public static IReadOnlyList<string> Tests { get; } =
        [.. DrillCatalog.All.Select(test => test.Test.Id), DrillCatalog.Habits.Id];

    public static IReadOnlyList<FindingKind> Findings => FindingKind.All;

    /// <exception cref="UserException">A name is unknown, or a time is out of range.</exception>
    public static void Validate(DrillRequest request)
    {
        MustBeAmong(Tests, request.Tests ?? [], "test");
        MustBeAmong([.. Findings.Select(kind => kind.Id)], request.Allow.Concat(request.FailOn), "finding");
        if (request.Tests is [])
        {
            throw new UserException($"The list of tests is empty. Choose from: {string.Join(", ", Tests)}.");
        }

        if (request.Allow.Intersect(request.FailOn).FirstOrDefault() is { } both)
        {
            throw new UserException($"'{both}' is set both to be allowed and to fail the drill. Choose one.");
        }

        double[] waits = [request.ConnectSeconds, request.TimeoutSeconds];
        foreach (var seconds in waits.Where(s => s is not (> 0 and <= MaxSeconds)))
        {
            throw new UserException($"A wait of {seconds} seconds is not possible. Give over 0, and a day at most.");
        }

        if (request.GraceMs is < 0 or > MaxGraceMs)
        {
            throw new UserException($"A grace of {request.GraceMs} ms is not possible. Give 0 to {MaxGraceMs}.");
        }
    }

    /// <summary>Returns once the drill is ready for the client, which may be connected already.</summary>
    public Task<DrillView> StartDrillAsync(DrillRequest request) => _venue.RunAsync(async _ =>
    {
        Validate(request);
        var quoters = _venue.Participants.Where(each => each.Participant.QuotableGroups.Count > 0).ToList();
        var quoter = quoters.Find(each => each.Name == request.Session) ?? throw new UserException(
            $"There is no session '{request.Session}' that may quote. "
            + $"Choose from: {string.Join(", ", quoters.Select(each => each.Name))}.");
        var drill = new Drill(_harness, quoter, request);
        _drills.Insert(0, drill);
        _drills.RemoveAll(_drills.Where(old => old.Job.Running.IsCompleted).Skip(MaxListed).ToList().Contains);
        await drill.Job.Ready;
        await _harness.History.FlushAsync();
        return ViewOf(drill);
    });

    public Task<DrillView> GetDrillAsync(string id) => After(id, work: null);

    /// <summary>The latest drills, newest first.</summary>
    public Task<IReadOnlyList<DrillView>> ListDrillsAsync() => _venue.InvokeAsync<IReadOnlyList<DrillView>>(
        _ => [.. _drills.Select(ViewOf), .. _earlier.Take(MaxListed - _drills.Count)]);

    /// <summary>Completes when the drill has ended.</summary>
    public Task<DrillView> WaitAsync(string id) => After(id, job => job.Running);

    /// <summary>Fails the running test as interrupted. A drill that has ended stays as it is.</summary>
    public Task<DrillView> StopDrillAsync(string id, string reason = "The tester stopped it.") =>
        After(id, job => job.StopAsync(reason));

    /// <summary>Marks the drills that a crash cut short as interrupted, and loads the latest.</summary>
    internal async Task RecoverAsync() => _earlier = await _harness.History.RunAsync(database =>
    {
        database.UnfinishedDrills().ForEach(drill => database.SaveDrill(Drill.CutShort(drill)));
        return database.LatestDrills(MaxListed);
    });

    private static void MustBeAmong(IReadOnlyList<string> offered, IEnumerable<string> names, string kind)
    {
        foreach (var name in names.Except(offered))
        {
            throw new UserException($"A drill has no {kind} '{name}'. Choose from: {string.Join(", ", offered)}.");
        }
    }

    private Task<DrillView> After(string id, Func<Job, Task>? work) => _venue.RunAsync(async _ =>
    {
        if (_drills.Find(each => each.Job.Id == id) is not { } drill)
        {
            return await _harness.History.RunAsync(database => database.FindDrill(id))
                ?? throw new NotFoundException($"There is no drill '{id}'. GET /api/drills lists the latest.");
        }

        await (work?.Invoke(drill.Job) ?? Task.CompletedTask);

        // A drill is not shown as ended before its result is stored, or known not to be.
        await (drill.Job.Running.IsCompleted ? _harness.History.FlushAsync() : Task.CompletedTask);
        return ViewOf(drill);
    });

    private DrillView ViewOf(Drill drill) =>
        _harness.History.ErrorOf(drill.Job.Id) is { } error ? drill.View with { SaveError = error } : drill.View;
}
