using QuoteCert.Certification.Api;
using QuoteCert.Cli.Terminal;

namespace QuoteCert.Cli.Hosting;

/// <summary>Tests or a drill that the command line follows, from the start to the report.</summary>
internal abstract class CliRun(Server server)
{
    protected Server Server => server;

    /// <summary>Prints each test as it ends, until all have.</summary>
    /// <param name="exitReport">Completes if the client ends, with what there is to say about that.</param>
    public async Task FollowAsync(Task<string>? exitReport, CancellationToken interrupt)
    {
        exitReport ??= new TaskCompletionSource<string>().Task;
        var interrupted = Task.Delay(Timeout.Infinite, interrupt);
        try
        {
            while (await ShowProgressAsync())
            {
                using var movedOn = new CancellationTokenSource();
                var change = WaitForChangeAsync(movedOn.Token);
                await await Task.WhenAny(Task.WhenAny(change, exitReport, interrupted), server.Venue.Stopped);
                await movedOn.CancelAsync();
                await change;
                if (interrupted.IsCompleted || exitReport.IsCompleted)
                {
                    await StopAsync(interrupted.IsCompleted ? null : await exitReport);
                }
            }
        }
        catch
        {
            // A venue that has stopped by itself, as on a full disk, can be asked nothing more.
            try
            {
                Screen.Line($"Report, as far as the run got: {SaveReport()}");
            }
            catch (UserException alsoFailed)
            {
                Screen.Notice(alsoFailed.Message);
            }

            throw;
        }
    }

    /// <summary>Returns the exit code. The verdict comes before the report, which a full disk may prevent.</summary>
    protected int Conclude(
        string verdict, bool passed, TimeSpan took, int seed, IEnumerable<string> caveats, IEnumerable<TestView> tests)
    {
        Screen.Write(
            (verdict, passed ? Screen.Good : Screen.Bad),
            ($" ({took.TotalSeconds:0.0} s, seed {seed})\n", Screen.Quiet));
        foreach (var caveat in caveats)
        {
            Screen.Line(caveat, Screen.Warning);
        }

        Screen.Line($"Report: {SaveReport()}");
        return tests.Any(test => test.StateError is not null) ? ExitCode.BadInput
            : passed ? ExitCode.Passed
            : ExitCode.Failed;
    }

    /// <summary>Returns whether tests are still running.</summary>
    protected abstract Task<bool> ShowProgressAsync();

    /// <summary>Returns when there may be more to show. It does not throw for being cancelled.</summary>
    protected abstract Task WaitForChangeAsync(CancellationToken cancellation);

    /// <param name="exitReport">Null if the user stopped it.</param>
    protected abstract Task StopAsync(string? exitReport);

    /// <summary>Writes what was last seen, and returns the path of the page.</summary>
    protected abstract string SaveReport();
}
