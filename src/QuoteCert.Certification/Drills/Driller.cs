using QuoteCert.Venue;

namespace QuoteCert.Certification.Drills;

/// <summary>
/// The drills of one venue, as the command line, the API and the console all use them. It is safe on any thread. What
/// the caller got wrong is thrown as a <see cref="UserException"/>.
/// </summary>
public sealed class Driller : IAsyncDisposable
{
    private const int MaxEndedDrills = 32;

    private readonly VenueHost _venue;

    // Newest first. Only the venue's thread touches it.
    private readonly List<Drill> _drills = [];

    private Driller(VenueHost venue) => _venue = venue;

    /// <summary>
    /// Gives a drill's ID when it has changed. It is raised on the venue's thread, so only signal from it.
    /// </summary>
    public event Action<string>? Changed;

    /// <summary>The IDs of the tests, in order.</summary>
    public static IReadOnlyList<string> Tests { get; } =
        [.. Exercises.All.Select(exercise => exercise.Test.Id), Exercises.Habits.Id];

    public static IReadOnlyList<Offence> Findings => Offence.All;

    public static async Task<Driller> StartAsync(VenueHost venue)
    {
        var driller = new Driller(venue);
        await venue.AddTaskAsync(_ => new Clockwork(driller._drills));
        return driller;
    }

    /// <summary>Returns once the drill is ready for the client, which may be connected already.</summary>
    /// <param name="caveat">A warning for the report to carry.</param>
    public Task<DrillView> StartDrillAsync(DrillRequest request, string? caveat = null) =>
        _venue.InvokeAsync(_ => Start(request, caveat));

    public Task<DrillView> GetDrillAsync(string id) => _venue.InvokeAsync(_ => Find(id).View);

    /// <summary>The latest drills since the venue started, newest first.</summary>
    public Task<IReadOnlyList<DrillView>> ListDrillsAsync() =>
        _venue.InvokeAsync<IReadOnlyList<DrillView>>(_ => [.. _drills.Select(drill => drill.View)]);

    /// <summary>Completes when the drill has ended.</summary>
    public Task<DrillView> WaitAsync(string id) => After(id, drill => drill.Playing);

    /// <summary>Fails the running test as interrupted. A drill that has ended stays as it is.</summary>
    public Task<DrillView> StopDrillAsync(string id, string reason = "The tester stopped it.") =>
        After(id, drill => drill.StopAsync(reason));

    /// <summary>Ends the running drills, so that no group is left closed.</summary>
    public async ValueTask DisposeAsync()
    {
        Task stopping = _venue.RunAsync(async _ =>
        {
            await Task.WhenAll(_drills.Select(drill => drill.StopAsync("The venue was stopped.")));
            return true;
        });
        await stopping.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private DrillView Start(DrillRequest request, string? caveat)
    {
        request.Validate();
        var quoters = _venue.Participants.Where(session => session.Participant.QuotableGroups.Count > 0).ToList();
        var session = quoters.Find(session => session.Name == request.Session) ?? throw new UserException(
            $"There is no session '{request.Session}' that may quote. "
            + $"Choose from: {string.Join(", ", quoters.Select(session => session.Name))}.");
        if (session.Observer is not null)
        {
            throw new ConflictException($"{session.Name} is in a test or a drill. Let that finish, or stop it.");
        }

        foreach (var old in _drills.Where(drill => drill.Playing.IsCompleted).Skip(MaxEndedDrills).ToList())
        {
            _drills.Remove(old);
        }

        _drills.Insert(0, new Drill(session, request, id => Changed?.Invoke(id)));
        if (caveat is not null)
        {
            _drills[0].Warn(caveat);
        }

        return _drills[0].View;
    }

    private Task<DrillView> After(string id, Func<Drill, Task> work) => _venue.RunAsync(async _ =>
    {
        var drill = Find(id);
        await work(drill);
        return drill.View;
    });

    private Drill Find(string id) => _drills.Find(drill => drill.Id == id)
        ?? throw new NotFoundException($"There is no drill '{id}'. Only the latest are kept, until the venue stops.");

    private sealed class Clockwork(List<Drill> drills) : IVenueTask
    {
        public void Poll() => drills.ForEach(drill => drill.Poll());

        public void Flush()
        {
        }
    }
}
