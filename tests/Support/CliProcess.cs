using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;

namespace QuoteCert.Testing;

/// <summary>The real <c>quotecert</c>, as a process. The test project must reference QuoteCert.Cli.</summary>
internal sealed class CliProcess : IAsyncDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);
    private static readonly string Assembly = Path.Combine(AppContext.BaseDirectory, "quotecert.dll");
    private static readonly string Dotnet = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    private readonly Process _process;
    private readonly StringBuilder _output = new();
    private readonly Task _outputEnded;
    private TaskCompletionSource _printed = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <param name="folder">Its working directory.</param>
    public CliProcess(string folder, params IEnumerable<string> arguments)
        : this([Dotnet, Assembly, .. arguments], folder)
    {
    }

    private CliProcess(string[] command, string folder)
    {
        _process = Process.Start(new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        _outputEnded = Task.WhenAll(CollectAsync(_process.StandardOutput), CollectAsync(_process.StandardError));
    }

    /// <summary>The program as a shell command, for <c>--client</c>.</summary>
    public static string ShellCommand => $"\"{Dotnet}\" \"{Assembly}\"";

    public int Id => _process.Id;

    public StreamWriter Input => _process.StandardInput;

    /// <summary>Standard output and standard error so far.</summary>
    public string Output
    {
        get
        {
            lock (_output)
            {
                return _output.ToString().ReplaceLineEndings("\n");
            }
        }
    }

    /// <summary>A Unix shell command, for a test that sets up surroundings or uses another tool.</summary>
    public static CliProcess Shell(string folder, string command) => new(["/bin/sh", "-c", command], folder);

    public static async Task<(int ExitCode, string Output)> RunAsync(
        string folder, params IEnumerable<string> arguments)
    {
        await using var process = new CliProcess(folder, arguments);
        process.Input.Close();
        return (await process.ExitAsync(), process.Output);
    }

    /// <summary>Starts <c>serve</c> on free ports, and returns it with the content of its ready file.</summary>
    public static async Task<(CliProcess Venue, JsonNode Ready)> ServeAsync(
        string folder, params IEnumerable<string> more)
    {
        var readyFile = Path.Combine(folder, "ready.json");
        var venue = new CliProcess(folder, ["serve", "--ports", "auto", "--ready-file", readyFile, .. more]);
        try
        {
            await venue.WaitForAsync("Ctrl-C stops the venue.");
            return (venue, JsonNode.Parse(await File.ReadAllTextAsync(readyFile))!);
        }
        catch
        {
            await venue.DisposeAsync();
            throw;
        }
    }

    public async Task WaitForAsync(string text, int times = 1)
    {
        using var patience = new CancellationTokenSource(Patience);
        while (true)
        {
            var (printed, ended) = (Volatile.Read(ref _printed).Task, _outputEnded.IsCompleted);
            if (Output.AsSpan().Count(text) >= times)
            {
                return;
            }

            Assert.False(
                ended || patience.IsCancellationRequested, $"'{text}' was never printed. The output:\n{Output}");
            await ((Task)Task.WhenAny(printed, _outputEnded).WaitAsync(patience.Token))
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    public async Task<int> ExitAsync()
    {
        var ended = Task.WhenAll(_process.WaitForExitAsync(), _outputEnded);
        await ended.WaitAsync(Patience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        Assert.True(ended.IsCompleted, $"The program did not end. Its output:\n{Output}");
        return _process.ExitCode;
    }

    /// <param name="signal">Such as <c>TERM</c> or <c>KILL</c>. The calling test is skipped on Windows.</param>
    public async Task SignalAsync(string signal)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no signals.");
        using var kill =
            Process.Start("/bin/sh", ["-c", $"kill -{signal} {Id.ToString(CultureInfo.InvariantCulture)}"]);
        await kill.WaitForExitAsync();
    }

    /// <summary>Ends it with no warning, as <c>kill -9</c> does.</summary>
    public async ValueTask DisposeAsync()
    {
        _process.Kill(entireProcessTree: _process.StartInfo.FileName != Dotnet);
        await _process.WaitForExitAsync();
        _process.Dispose();
    }

    private async Task CollectAsync(StreamReader stream)
    {
        var buffer = new char[4096];
        while (await stream.ReadAsync(buffer) is > 0 and var count)
        {
            lock (_output)
            {
                _output.Append(buffer, 0, count);
            }

            Interlocked.Exchange(ref _printed, new(TaskCreationOptions.RunContinuationsAsynchronously)).SetResult();
        }
    }
}
