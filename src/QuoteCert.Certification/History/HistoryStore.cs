namespace QuoteCert.Certification.History;

/// <summary>
/// Does all of the history's I/O off the caller's thread, in the order in which it was asked for. Saves that fail are
/// kept and tried again. It is safe on any thread.
/// </summary>
internal sealed class HistoryStore(HistoryDatabase database) : IDisposable
{
    public const int MaxUnsavedRows = 1_000;

    private static readonly TimeSpan RetryInterval = TimeSpan.FromSeconds(1);

    private readonly TaskScheduler _worker = new ConcurrentExclusiveSchedulerPair().ExclusiveScheduler;
    private readonly Lock _lock = new();
    private readonly OrderedDictionary<(string Owner, string Row), Action<HistoryDatabase>> _unsaved = [];
    private Task _writing = Task.CompletedTask;
    private volatile string? _error;
    private bool _isClosed;

    /// <summary>Why the latest write failed. Null once one has succeeded.</summary>
    public string? Error => _error;

    /// <summary>Runs work after every earlier save has been tried. A failure is the caller's, with no retry.</summary>
    public Task<T> RunAsync<T>(Func<HistoryDatabase, T> work) => Task.Factory.StartNew(
        () => _isClosed ? throw new ConflictException("The venue has stopped.") : work(database),
        CancellationToken.None,
        TaskCreationOptions.RunContinuationsAsynchronously | TaskCreationOptions.HideScheduler,
        _worker);

    /// <summary>Queues a write, which replaces any unsaved one of the same row. False if the queue is full.</summary>
    /// <param name="owner">The run, drill or session that the row belongs to.</param>
    /// <param name="evenIfFull">For rows of which there can only be a few.</param>
    public bool Save(string owner, string row, Action<HistoryDatabase> write, bool evenIfFull = false)
    {
        lock (_lock)
        {
            if (!evenIfFull && _unsaved.Count >= MaxUnsavedRows && !_unsaved.ContainsKey((owner, row)))
            {
                return false;
            }

            _unsaved[(owner, row)] = write;
            _writing = _error is null ? RunAsync(_ => WriteUnlessFailing()) : _writing;
            return true;
        }
    }

    /// <summary>Completes when every save so far is stored, or at once while <see cref="Error"/> is set.</summary>
    public Task FlushAsync()
    {
        lock (_lock)
        {
            return _error is null ? _writing : Task.CompletedTask;
        }
    }

    /// <summary>Null unless one of the owner's saves is waiting for a retry.</summary>
    public string? ErrorOf(string owner)
    {
        lock (_lock)
        {
            return _error is not null && _unsaved.Keys.Any(key => key.Owner == owner)
                ? $"The latest changes are not saved yet, and QuoteCert keeps trying. {_error}"
                : null;
        }
    }

    /// <summary>Tries once more to store what is unsaved, and waits for that.</summary>
    public void Dispose() => RunAsync(_ =>
    {
        Write();
        database.Dispose();
        return _isClosed = true;
    }).Wait();

    private bool WriteUnlessFailing() => _error is null && Write();

    private bool Write()
    {
        KeyValuePair<(string Owner, string Row), Action<HistoryDatabase>>[] batch;
        lock (_lock)
        {
            batch = [.. _unsaved];
        }

        try
        {
            if (batch.Length > 0)
            {
                database.InTransaction(() => Array.ForEach(batch, row => row.Value(database)));
            }
        }
        catch (Exception failure)
        {
            _error = failure.Message;
            _ = RetryAsync();
            return false;
        }

        lock (_lock)
        {
            foreach (var (key, _) in batch.Where(row => ReferenceEquals(_unsaved[row.Key], row.Value)))
            {
                _unsaved.Remove(key);
            }

            // Saves that came during a retry have no write of their own queued.
            _writing = _error is not null && _unsaved.Count > 0 ? RunAsync(_ => WriteUnlessFailing()) : _writing;
            _error = null;
            return true;
        }
    }

    private async Task RetryAsync()
    {
        await Task.Delay(RetryInterval);
        Task retry = RunAsync(_ => Write());
        await retry.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}
