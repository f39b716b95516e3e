using System.Runtime.InteropServices;
using QuoteCert.Cli.Terminal;

namespace QuoteCert.Cli.Hosting;

/// <summary>Turns Ctrl-C, SIGTERM and the closing of the terminal into one request to stop.</summary>
internal sealed class StopSignals : IDisposable
{
    // There are still clients to log out, a child to stop and a report to write.
    private static readonly TimeSpan LongestStop = TimeSpan.FromSeconds(30);

    private readonly CancellationTokenSource _stop = new();
    private readonly TaskCompletionSource<int> _first = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource _ended = new();
    private readonly List<PosixSignalRegistration> _registrations = [];

    /// <remarks>A signal that was ignored when the program started, as SIGHUP is under nohup, stays ignored.</remarks>
    public StopSignals()
    {
        Listen(PosixSignal.SIGINT, 2, "Ctrl-C (SIGINT)");
        Listen(PosixSignal.SIGTERM, 15, "SIGTERM");
        Listen(PosixSignal.SIGHUP, 1, "the closing of its terminal (SIGHUP)");
        if (OperatingSystem.IsWindows())
        {
            Listen(PosixSignal.SIGQUIT, 3, "Ctrl-Break");
        }
    }

    public bool HasCome => _first.Task.IsCompleted;

    /// <summary>Gives the command's exit code, or the shell's code for the signal if it is too slow to stop.</summary>
    public async Task<int> RunAsync(Func<CancellationToken, Task<int>> command)
    {
        var running = Task.Run(() => command(_stop.Token));
        return await await Task.WhenAny(running, StopOnSignalAsync());
    }

    public void Dispose()
    {
        _ended.SetResult();
        _stop.Dispose();
        _registrations.ForEach(registration => registration.Dispose());
    }

    private async Task<int> StopOnSignalAsync()
    {
        var signal = await _first.Task;
        _ = _stop.CancelAsync();
        await Task.Delay(LongestStop);
        Screen.Notice($"It had not stopped after {LongestStop.TotalSeconds} s, and was ended.");
        return 128 + signal;
    }

    private void Listen(PosixSignal signal, int number, string cause) =>
        _registrations.Add(PosixSignalRegistration.Create(signal, context =>
        {
            context.Cancel = true;
            if (!HasCome)
            {
                Screen.Notice($"Stopped by {cause}.");
                _first.TrySetResult(number);
            }

            // For a closed console or a shutdown, Windows ends the process as soon as this returns.
            if (OperatingSystem.IsWindows() && signal is PosixSignal.SIGHUP or PosixSignal.SIGTERM)
            {
                _ended.Task.Wait(LongestStop);
            }
        }));
}
