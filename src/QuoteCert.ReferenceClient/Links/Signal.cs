namespace QuoteCert.ReferenceClient.Links;

/// <summary>Lets a task wait for a condition on state that a lock guards.</summary>
internal sealed class Signal(Lock gate, TimeProvider clock)
{
    // Far longer than a working venue takes over anything, even on a busy machine.
    private const int PatienceSeconds = 30;

    private static readonly TimeSpan Second = TimeSpan.FromSeconds(1);

    private TaskCompletionSource? _changed;

    /// <summary>Call it with the lock held, after any change to the state.</summary>
    public void Raise()
    {
        _changed?.SetResult();
        _changed = null;
    }

    /// <summary>False if patience ran out first.</summary>
    public async Task<bool> UntilAsync(Func<bool> condition, CancellationToken cancellation)
    {
        // Patience is used up a second at a time, so that a machine that sleeps loses only one.
        var (seconds, looked) = (0, 0);
        using var ticks = clock.CreateTimer(_ => Wake(tick: true), null, Second, Second);
        using var onCancel = cancellation.Register(() => Wake(tick: false));
        while (true)
        {
            Task changed;
            lock (gate)
            {
                cancellation.ThrowIfCancellationRequested();
                var isMet = condition();
                if (isMet || seconds >= PatienceSeconds)
                {
                    return isMet;
                }

                looked = seconds;
                _changed ??= new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
                changed = _changed.Task;
            }

            await changed;
        }

        void Wake(bool tick)
        {
            lock (gate)
            {
                seconds = tick ? looked + 1 : seconds;
                Raise();
            }
        }
    }
}
