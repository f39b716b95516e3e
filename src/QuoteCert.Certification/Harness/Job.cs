using QuoteCert.Certification.History;
using QuoteCert.Certification.State;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Certification.Harness;

/// <summary>A series of tests, or a drill. It has its participant to itself until it ends.</summary>
/// <param name="id">Of the run or the drill.</param>
internal sealed class Job(string id, VenueParticipant participant, MarketChanges changes, HistoryStore history)
{
    private readonly HashSet<Setting> _settings = [];
    private readonly TaskCompletionSource _ready = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private Dictionary<Setting, object?> _stored = [];
    private TaskCompletionSource? _waiting;

    /// <summary>Raised every few milliseconds.</summary>
    public event Action? Polled;

    public string Id => id;

    /// <summary>Null unless the system's state can be read.</summary>
    public Reconciler? Reconciler { get; private set; }

    public VenueParticipant Participant => participant;

    /// <summary>Completes when the first test is ready for the client.</summary>
    public Task Ready => _ready.Task;

    public Task Running { get; private set; } = Task.CompletedTask;

    /// <summary>Null unless the job has been told to stop.</summary>
    public string? StopReason { get; private set; }

    /// <summary>Runs one test, and returns why it was interrupted, or null if it was not.</summary>
    public static async Task<string?> TryAsync(Func<Task> test)
    {
        try
        {
            await test();
            return null;
        }
        catch (OperationCanceledException interruption)
        {
            return interruption.Message;
        }
        catch (Exception fault) when (fault is InvalidOperationException or ArgumentException)
        {
            // A bug in a test must not stop the venue.
            return $"A fault in QuoteCert. Please report it: {fault.Message}";
        }
    }

    /// <summary>Adds to the settings that the job may change. Give them before it starts, where possible.</summary>
    public void MayChange(IEnumerable<Setting> settings) => _settings.UnionWith(settings);

    public void ReadStateFrom(StateSource source) =>
        Reconciler = new Reconciler(participant, source, reason => StopAsync(reason));

    public void Start(Func<Task> tests) => Running = RunAsync(tests);

    /// <summary>What changes from now until the returned action is called counts as the job's doing.</summary>
    public Action BeginChange() => changes.Begin(id, _settings);

    public void Apply(Command command)
    {
        var end = BeginChange();
        participant.Exchange.Apply(command);
        end();
    }

    public void Undo() => changes.Undo(id);

    /// <summary>Ends at the next poll or <see cref="Wake"/>. Throws once the job has been told to stop.</summary>
    public async Task WaitAsync()
    {
        if (StopReason is null)
        {
            // The test must resume after the current message has been handled, never in the middle of it.
            _waiting = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            await _waiting.Task;
        }

        if (StopReason is not null)
        {
            throw new OperationCanceledException(StopReason);
        }
    }

    public void Wake() => _waiting?.TrySetResult();

    public Task StopAsync(string reason)
    {
        StopReason ??= reason;
        Wake();
        return Running;
    }

    public void Poll()
    {
        StoreUndoRecord();
        Polled?.Invoke();
        Wake();
    }

    /// <summary>Stores the record again if it has changed, as when an operator has set one of its values.</summary>
    public void StoreUndoRecord()
    {
        var originals = changes.Originals(_settings);
        if (!originals.SequenceEqual(_stored))
        {
            _stored = originals;
            SaveUndo(database => database.SaveUndo(participant.Name, UndoRecord.Of(participant.Name, originals)));
        }
    }

    private async Task RunAsync(Func<Task> tests)
    {
        // The undo record is stored before the journal has any change, and deleted after the journal has the undoing.
        StoreUndoRecord();
        await history.FlushAsync();
        var running = tests();
        _ready.SetResult();
        await running;
        Undo();
        participant.Exchange.Commit();
        SaveUndo(database => database.DeleteUndo(participant.Name));
    }

    private void SaveUndo(Action<HistoryDatabase> write) =>
        history.Save(participant.Name, "undo", write, evenIfFull: true);
}
