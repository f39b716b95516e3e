namespace QuoteCert.Certification.Scripts;

/// <summary>Suspends a script until something happens or the venue's clock passes a deadline.</summary>
internal sealed class Waiter
{
    private TaskCompletionSource? _waiting;
    private Timestamp _deadline;
    private Exception? _interruption;

    /// <summary>Ends at the next <see cref="Wake"/> or at the deadline, for the caller to look again.</summary>
    public async Task WaitAsync(Timestamp deadline)
    {
        if (_interruption is null)
        {
            // The script must resume after the message in hand has been dealt with, never in the middle of it.
            _waiting = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            _deadline = deadline;
            await _waiting.Task;
        }

        if (_interruption is not null)
        {
            throw _interruption;
        }
    }

    public void Wake() => _waiting?.TrySetResult();

    public void Poll(Timestamp now)
    {
        if (now - _deadline >= TimeSpan.Zero)
        {
            Wake();
        }
    }

    /// <summary>Makes this wait, and any later one, throw.</summary>
    public void Interrupt(Exception cause)
    {
        _interruption ??= cause;
        Wake();
    }
}
