namespace QuoteCert.ReferenceClient.Links;

/// <summary>Lets a task wait for a condition on state that a lock guards.</summary>
internal sealed class Signal(Lock gate)
{
    /// <summary>Far longer than a working venue takes over anything, even on a busy machine.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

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
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(Patience);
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
