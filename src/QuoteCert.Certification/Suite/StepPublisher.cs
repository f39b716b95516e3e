using QuoteCert.Certification.Api;

namespace QuoteCert.Certification.Suite;

/// <summary>A run's current step, for any thread to read and to wait on.</summary>
internal sealed class StepPublisher
{
    private readonly Lock _lock = new();
    private CurrentStep _step = new(Test: null, Number: 0, Sequence: 0, StepKind.Done, "No test has been started.");
    private TaskCompletionSource _changed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private CurrentStep? _lastShown;

    public CurrentStep Current
    {
        get
        {
            lock (_lock)
            {
                return _step;
            }
        }
    }

    public void Publish(CurrentStep step)
    {
        lock (_lock)
        {
            _step = step with { Sequence = _step.Sequence + 1 };
            _changed.SetResult();
            _changed = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        }
    }

    /// <summary>Whoever starts a test is shown its first step, so its number stops meaning an older one.</summary>
    public void NoteStarted()
    {
        lock (_lock)
        {
            _lastShown = _lastShown?.Number == _step.Number ? _step : _lastShown;
        }
    }

    /// <summary>Completes once a step is no longer the current one.</summary>
    public Task Past(CurrentStep step)
    {
        lock (_lock)
        {
            return _step.Sequence == step.Sequence ? _changed.Task : Task.CompletedTask;
        }
    }

    /// <summary>Waits for a step beyond the cursor, but gives the current one once it has waited long enough.</summary>
    public async Task<CurrentStep> ShowAsync(StepCursor cursor, TimeSpan timeout, CancellationToken cancellation)
    {
        var isLater = Interpret(cursor);
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(timeout);
        while (true)
        {
            Task changed;
            lock (_lock)
            {
                cancellation.ThrowIfCancellationRequested();
                if (isLater(_step) || limit.IsCancellationRequested)
                {
                    return _lastShown = _step;
                }

                changed = _changed.Task;
            }

            await changed.WaitAsync(limit.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    /// <summary>
    /// Step numbers start again with each test, and one step may first prompt and then ask. So a number that is the
    /// last one shown stands for that very showing, and anything since is later.
    /// </summary>
    private Func<CurrentStep, bool> Interpret(StepCursor cursor)
    {
        lock (_lock)
        {
            var (shown, now) = (_lastShown, _step);
            return cursor switch
            {
                { Since: { } sequence } => step => step.Sequence != sequence,
                { After: { } number } when shown?.Number == number => step => step.Sequence > shown.Sequence,
                { After: { } number } =>
                    step => step.Number > number || step.Kind == StepKind.Done || step.Test != now.Test,
                _ => _ => true,
            };
        }
    }
}
