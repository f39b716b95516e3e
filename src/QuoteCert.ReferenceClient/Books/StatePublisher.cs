using QuoteCert.ReferenceClient.Faults;
using QuoteCert.ReferenceClient.Setup;

namespace QuoteCert.ReferenceClient.Books;

/// <summary>Keeps the client's state where <c>--state</c> can read it.</summary>
internal sealed class StatePublisher(ClientOptions options)
{
    private const int BusyAttempts = 100;

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(25);
    private static readonly TimeSpan LaggingInterval = TimeSpan.FromMilliseconds(200);

    private string? _written;

    /// <summary>Replaces whatever an earlier client left in the file.</summary>
    /// <exception cref="ClientException">The file cannot be written.</exception>
    public void Begin()
    {
        // On Windows the earlier file cannot be replaced while --state is reading it.
        var error = TryWrite();
        for (var attempt = 0; error is not null && OperatingSystem.IsWindows() && attempt < BusyAttempts; attempt++)
        {
            Thread.Sleep(Interval);
            error = TryWrite();
        }

        if (error is not null)
        {
            throw new ClientException(
                $"Cannot write {options.StateFile}: {error.Message} Give --state-file a path in a writable folder.",
                error);
        }
    }

    /// <summary>Publishes until it is cancelled.</summary>
    public async Task RunAsync(Func<string> read, CancellationToken cancellation)
    {
        var lags = options.Has(Habit.LaggingState);
        options.State.ReadFrom(lags ? Frozen(read()) : read);
        if (!lags && options.StateFile is null)
        {
            return;
        }

        using var timer = new PeriodicTimer(lags ? LaggingInterval : Interval, options.Clock);
        try
        {
            while (await timer.WaitForNextTickAsync(cancellation))
            {
                options.State.ReadFrom(lags ? Frozen(read()) : read);

                // Windows cannot replace a file that is being read. The next tick tries again.
                TryWrite();
            }
        }
        finally
        {
            options.State.ReadFrom(read);
            TryWrite();
        }
    }

    private static Func<string> Frozen(string state) => () => state;

    /// <summary>A rename replaces the file in one step, so that a reader never sees half of it.</summary>
    private Exception? TryWrite()
    {
        try
        {
            if (options.StateFile is { } path && options.State.Read() is var state && state != _written)
            {
                File.WriteAllText($"{path}.tmp", state + "\n");
                File.Move($"{path}.tmp", path, overwrite: true);
                _written = state;
            }

            return null;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return e;
        }
    }
}
