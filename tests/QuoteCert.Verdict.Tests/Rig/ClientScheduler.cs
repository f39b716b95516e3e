using System.Collections.Concurrent;

namespace QuoteCert.Verdict.Tests.Rig;

/// <summary>Holds all that the client is ready to do, so that an empty queue means an idle client.</summary>
internal sealed class ClientScheduler : SynchronizationContext
{
    private readonly ConcurrentQueue<(SendOrPostCallback Work, object? State)> _ready = [];
    private readonly int _thread = Environment.CurrentManagedThreadId;
    private volatile string? _strayWork;

    public override void Post(SendOrPostCallback d, object? state)
    {
        _strayWork ??= Environment.CurrentManagedThreadId == _thread ? null : Environment.StackTrace;
        _ready.Enqueue((d, state));
    }

    /// <summary>Runs code of the client's, whose awaits then return to this queue.</summary>
    public void Run(Action work)
    {
        var outer = Current;
        SetSynchronizationContext(this);
        try
        {
            work();
        }
        finally
        {
            SetSynchronizationContext(outer);
        }
    }

    /// <summary>False if the client had nothing to do.</summary>
    public bool RunReady()
    {
        // Work on another thread cannot be seen from here, so the clock might move while it runs.
        Assert.True(_strayWork is null, $"The client left its synchronization context:\n{_strayWork}");
        var hadWork = !_ready.IsEmpty;
        while (_ready.TryDequeue(out var next))
        {
            Run(() => next.Work(next.State));
        }

        return hadWork;
    }
}
