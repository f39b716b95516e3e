using System.Text;

namespace QuoteCert.Cli.Hosting;

/// <summary>The user's client, started through the shell, and stopped with everything that it started.</summary>
internal sealed class ChildProcess : IAsyncDisposable
{
    private const int KeptCharacters = 4_000;
    private const int KeptLines = 20;

    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(3);

    private readonly IProcessGroup _group;
    private readonly TaskCompletionSource _exited = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly StringBuilder _tail = new();
    private readonly Task _outputEnded;

    /// <param name="echo">Whether to pass its output on to standard error.</param>
    public ChildProcess(string command, IReadOnlyDictionary<string, string> environment, bool echo)
        : this(
            OperatingSystem.IsWindows()
                ? new WindowsProcessGroup(command, environment)
                : new UnixProcessGroup(command, environment, UnixProcessGroup.Setsid),
            echo)
    {
    }

    public ChildProcess(IProcessGroup group, bool echo)
    {
        _group = group;
        group.Process.Exited += (_, _) => _exited.TrySetResult();
        group.Process.EnableRaisingEvents = true;
        if (group.Process.HasExited)
        {
            _exited.TrySetResult();
        }

        _outputEnded = Task.WhenAll(
            KeepTailAsync(group.Process.StandardOutput, echo), KeepTailAsync(group.Process.StandardError, echo));
    }

    /// <summary>Completes when the client exits, and says how, with its last output.</summary>
    public async Task<string> ExitReportAsync()
    {
        await _exited.Task;
        var exitCode = _group.Process.ExitCode;
        await Within(_outputEnded, TimeSpan.FromSeconds(1));
        var output = LastOutput();
        return $"The client exited with code {exitCode} before the run was over. "
            + (output.Length == 0 ? "It printed nothing." : $"Its last output:\n{output}");
    }

    /// <summary>Lets a client that has been told the run is done log out and leave by itself.</summary>
    public Task AllowToLeaveAsync() => Within(_exited.Task, TimeSpan.FromSeconds(1));

    public async ValueTask DisposeAsync()
    {
        var gone = Task.WhenAll(_exited.Task, _outputEnded);
        _group.AskToStop();
        await Within(gone, Grace);
        _group.Kill();
        await Within(gone, Grace);
        _group.Process.Dispose();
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
