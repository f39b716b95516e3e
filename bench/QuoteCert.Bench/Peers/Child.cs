using System.Diagnostics;

namespace QuoteCert.Bench;

/// <summary>A process that is being measured.</summary>
internal sealed class Child : IDisposable
{
    private readonly Process _process;

    /// <summary>Returns once the process has printed a line that holds <paramref name="ready"/>.</summary>
    public Child(string ready, string program, params string[] arguments)
    {
        var start = Stopwatch.GetTimestamp();
        var printed = new List<string>();
        var listening = new TaskCompletionSource<bool>();
        _process = Process.Start(new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        _process.OutputDataReceived += Hear;
        _process.ErrorDataReceived += Hear;
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
        _ = _process.WaitForExitAsync().ContinueWith(_ => listening.TrySetResult(false), TaskScheduler.Default);
        if (!listening.Task.Wait(TimeSpan.FromMinutes(1)) || !listening.Task.Result)
        {
            Dispose();
            throw new InvalidOperationException($"{program} did not start:\n{string.Join('\n', printed)}");
        }

        StartTime = Stopwatch.GetElapsedTime(start);

        void Hear(object sender, DataReceivedEventArgs line)
        {
            lock (printed)
            {
                if (line.Data is { } text && !listening.Task.IsCompleted)
                {
                    printed.Add(text);
                    _ = text.Contains(ready, StringComparison.Ordinal) && listening.TrySetResult(true);
                }
            }
        }
    }

    public TimeSpan StartTime { get; }

    public TimeSpan ProcessorTime => Fresh().TotalProcessorTime;

    public double PeakMegabytes => Fresh().PeakWorkingSet64 / 1e6;

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
        _process.Dispose();
    }

    private Process Fresh()
    {
        _process.Refresh();
        return _process;
    }
}
