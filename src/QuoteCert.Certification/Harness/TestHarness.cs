using QuoteCert.Certification.History;
using QuoteCert.Certification.State;
using QuoteCert.Venue;
using QuoteCert.Venue.Sessions;
using QuoteCert.Venue.Trading;

namespace QuoteCert.Certification.Harness;

/// <summary>Runs the jobs of one venue, one for each participant at most. It belongs to the venue's thread.</summary>
internal sealed class TestHarness(Exchange exchange, Participants participants, HistoryStore history)
    : IVenueTask, IDisposable
{
    private readonly MarketChanges _changes = new(exchange);
    private readonly List<Job> _jobs = [];
    private string? _loggedError;

    public Exchange Exchange => exchange;

    public Participants Participants => participants;

    public HistoryStore History => history;

    /// <summary>By session, for those whose books are checked.</summary>
    public Dictionary<string, StateSource> StateSources { get; } = [];

    /// <summary>Undoes the jobs that a crash cut short, and frees every group: no lock outlives the venue.</summary>
    public async Task RecoverAsync()
    {
        foreach (var record in await history.RunAsync(database => database.UndoRecords<UndoRecord>()))
        {
            record.Restore(exchange);
            exchange.Commit();
            history.Save(record.Session, "undo", database => database.DeleteUndo(record.Session), evenIfFull: true);
        }

        foreach (var group in exchange.Market.Groups)
        {
            new LockSetting(group).Restore(exchange, null);
        }
    }

    public Job? JobOf(string session) =>
        _jobs.Find(job => job.Participant.Name == session && !job.Running.IsCompleted);

    /// <summary>The caller must start the job before it next awaits.</summary>
    public Job Claim(string id, VenueParticipant participant)
    {
        if (JobOf(participant.Name) is not null)
        {
            throw new ConflictException($"{participant.Name} is in a test or a drill. Let that finish, or stop it.");
        }

        _jobs.RemoveAll(job => job.Running.IsCompletedSuccessfully);
        _jobs.Add(new Job(id, participant, _changes, history));
        if (StateSources.GetValueOrDefault(participant.Name) is { } source)
        {
            _jobs[^1].ReadStateFrom(source);
        }

        return _jobs[^1];
    }

    /// <summary>Queues a row of a run or a drill. Returns a warning for it to carry if the row is lost.</summary>
    public string? Save(string id, string row, Action<HistoryDatabase> write)
    {
        if (history.Save(id, row, write))
        {
            return null;
        }

        var lost = $"Part of {id} will be missing after a restart: too many saves were waiting. {history.Error}";
        exchange.Log.Write(lost);
        return lost;
    }

    public Task StopAllAsync(string reason) => Task.WhenAll(_jobs.Select(job => job.StopAsync(reason)));

    public void Poll()
    {
        foreach (var job in _jobs)
        {
            if (job.Running.IsCompleted)
            {
                // An exception that escaped a job stops the venue.
                job.Running.GetAwaiter().GetResult();
            }
            else
            {
                job.Poll();
            }
        }
    }

    public void Flush()
    {
        if (history.Error is var error && error != _loggedError)
        {
            _loggedError = error;
            exchange.Log.Write(error is null ? "The history is saved again." : $"A save will be retried. {error}");
        }
    }

    public void Dispose()
    {
        history.Dispose();
        if (history.Error is { } error)
        {
            exchange.Log.Write($"The latest tests and drills were not saved. {error}");
        }
    }
}
