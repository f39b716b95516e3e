namespace QuoteCert.ReferenceClient.Links;

/// <summary>Lets a task wait for a condition on state that a lock guards.</summary>
internal sealed class Signal(Lock gate)
{
    /// <summary>Far longer than a working venue takes over anything, even on a busy machine.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    // Patience is used up a second at a time, so that a machine that sleeps loses only one.
    private static readonly TimeSpan Slice = TimeSpan.FromSeconds(1);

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
        for (var waited = TimeSpan.Zero; waited < Patience; waited += Slice)
        {
            if (await WithinSliceAsync(condition, cancellation))
            {
                return true;
            }
        }

        return false;
    }

    private async Task<bool> WithinSliceAsync(Func<bool> condition, CancellationToken cancellation)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(Slice);
        while (!limit.IsCancellationRequested)
        {
            Task changed;
            lock (gate)
            {
                if (condition())
                {
                    return true;
                }

                _changed ??= new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
                changed = _changed.Task;
            }

            await changed.WaitAsync(limit.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        cancellation.ThrowIfCancellationRequested();
        return false;
    }
}
