using System.Diagnostics;
using System.Text;

namespace QuoteCert.Cli.Hosting;

/// <summary>The user's client, started through the shell, and stopped with everything that it started.</summary>
internal sealed class ChildProcess : IAsyncDisposable
{
    private const int KeptCharacters = 4_000;
    private const int KeptLines = 20;

    // The client runs in a process group of its own, beside a watchdog that waits on a pipe from us. However we end,
    // kill -9 included, the pipe closes and the watchdog ends the group.
    private const string Watchdog = """
        exec 3<&0 </dev/null
        (read -r _ <&3; trap '' TERM; kill -TERM 0; sleep 2; kill -KILL 0) >/dev/null 2>&1 &
        exec /bin/sh -c "$1" 3<&-
        """;

    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(3);

    private readonly Process _process;
    private readonly TaskCompletionSource _exited = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly StringBuilder _tail = new();
    private readonly Task _outputEnded;
    private readonly bool _hasWatchdog;

    /// <param name="echo">Whether to pass its output on to standard error.</param>
    public ChildProcess(string command, IReadOnlyDictionary<string, string> environment, bool echo)
    {
        var setsid = Array.Find(["/usr/bin/setsid", "/bin/setsid"], File.Exists);
        _hasWatchdog = setsid is not null;
        var start = setsid is null
            ? Shell.For(command)
            : new ProcessStartInfo(setsid, ["/bin/sh", "-c", Watchdog, "quotecert", command]);
        _process = new Process { StartInfo = start.Piped(environment), EnableRaisingEvents = true };
        _process.Exited += (_, _) => _exited.TrySetResult();
        _process.Start();
        _outputEnded = Task.WhenAll(
            KeepTailAsync(_process.StandardOutput, echo), KeepTailAsync(_process.StandardError, echo));
    }

    /// <summary>Completes when the client exits, and says how, with its last output.</summary>
    public async Task<string> ExitReportAsync()
    {
        await _exited.Task;
        var exitCode = _process.ExitCode;
        await Within(_outputEnded, TimeSpan.FromSeconds(1));
        var output = LastOutput();
        return $"The client exited with code {exitCode} before the run was over. "
            + (output.Length == 0 ? "It printed nothing." : $"Its last output:\n{output}");
    }

    /// <summary>Lets a client that has been told the run is done log out and leave by itself.</summary>
    public Task AllowToLeaveAsync() => Within(_exited.Task, TimeSpan.FromSeconds(1));

    public async ValueTask DisposeAsync()
    {
        _process.StandardInput.Close();
        var gone = Task.WhenAll(_exited.Task, _outputEnded);
        if (_hasWatchdog)
        {
            await Within(gone, Grace);
        }

        _process.Kill(entireProcessTree: true);
        await Within(gone, Grace);
        _process.Dispose();
    }

    private static async Task Within(Task task, TimeSpan limit) => await Task.WhenAny(task, Task.Delay(limit));

    private string LastOutput()
    {
        lock (_tail)
        {
            return string.Join('\n', _tail.ToString().TrimEnd().Split('\n').TakeLast(KeptLines));
        }
    }

    private async Task KeepTailAsync(StreamReader output, bool echo)
    {
        var buffer = new char[KeptCharacters];
        while (await output.ReadAsync(buffer) is > 0 and var count)
        {
            lock (_tail)
            {
                _tail.Append(buffer, 0, count).Remove(0, Math.Max(0, _tail.Length - KeptCharacters));
                if (echo)
                {
                    Console.Error.Write(buffer, 0, count);
                }
            }
        }
    }
}
