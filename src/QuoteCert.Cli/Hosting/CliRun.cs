using System.Diagnostics;
using QuoteCert.Certification;
using QuoteCert.Certification.Contract;
using QuoteCert.Certification.Reports;
using QuoteCert.Cli.Terminal;

namespace QuoteCert.Cli.Hosting;

/// <summary>A run that the command line sees through, from the first test to the report.</summary>
internal sealed class CliRun(Server server, RunView run, string reportFolder)
{
    private readonly Certifier _certifier = server.Certifier;
    private readonly HashSet<string> _chosen = [];
    private readonly long _startedAt = Stopwatch.GetTimestamp();
    private Progress? _progress;
    private RunView? _lastSeen;

    private delegate Task Presenter(CurrentStep step, RunView view, CancellationToken movedOn);

    public async Task<RunView> ViewAsync() => _lastSeen = await _certifier.GetRunAsync(run.Id);

    /// <summary>The chosen tests that failed or were not reached.</summary>
    public async Task<List<string>> OutstandingAsync() =>
    [
        .. from test in (await ViewAsync()).Tests
           where _chosen.Contains(test.Id) && test.Status != Status.Complete
           select test.Id,
    ];

    /// <summary>Returns once the first of the tests is ready for the client.</summary>
    public async Task StartAsync(IReadOnlyList<string> tests, int? securityId = null)
    {
        _chosen.UnionWith(tests);
        _progress = new Progress(tests, await ViewAsync());
        await _certifier.StartTestsAsync(run.Id, tests, securityId);
    }

    /// <summary>Follows a client that drives itself, until the tests are over.</summary>
    /// <param name="exitReport">Completes if the client ends, with what there is to say about that.</param>
    public Task FollowAsync(Task<string> exitReport, CancellationToken interrupt) =>
        WatchAsync(exitReport, (_, view, _) => GiveUpOnAbsentClientAsync(view), interrupt);

    /// <summary>Talks a person through the tests.</summary>
    public Task GuideAsync(CancellationToken interrupt) =>
        WatchAsync(new TaskCompletionSource<string>().Task, new Guide(_certifier, run.Id).PresentAsync, interrupt);

    /// <summary>Writes the report, and returns the exit code: passed only if every test that was chosen did.</summary>
    public async Task<int> FinishAsync()
    {
        var ended = await ViewAsync();
        var page = Report.Save(ended, reportFolder);
        var chosen = ended.Tests.Where(test => _chosen.Contains(test.Id)).ToList();
        var passed = chosen.All(test => test.Status == Status.Complete);

        Screen.Line();
        foreach (var warning in ended.Warnings)
        {
            Screen.Line($"Warning: {warning}", Screen.Warning);
        }

        if (chosen.Where(test => test.Status == Status.NotTested).Select(test => test.Id).ToList() is [_, ..] unreached)
        {
            Screen.Line($"Not reached: {string.Join(", ", unreached)}.");
        }

        Progress.Conclude(Report.Verdict(ended), passed, Stopwatch.GetElapsedTime(_startedAt), ended.Seed, page);
        return passed ? ExitCode.Passed : ExitCode.Failed;
    }

    /// <summary>Otherwise a client with the wrong address would cost a timeout for every test.</summary>
    private async Task GiveUpOnAbsentClientAsync(RunView view)
    {
        // A test that the market cannot stage fails at once, before any client could have logged on.
        if (view.Tests.Any(test => test.Status == Status.Failed)
            && Stopwatch.GetElapsedTime(_startedAt).TotalSeconds >= view.TimeoutSeconds
            && await server.Venue.InvokeAsync(_ => server.Venue.Participants.Find(run.Session)?.Counters.MessagesIn == 0))
        {
            await _certifier.StopTestsAsync(
                run.Id, "The client has never logged on. It must connect to QUOTECERT_HOST and QUOTECERT_PORT.");
        }
    }

    private async Task WatchAsync(Task<string> exitReport, Presenter present, CancellationToken interrupt)
    {
        try
        {
            await WatchStepsAsync(exitReport, present, interrupt);
        }
        catch
        {
            // A venue that has stopped by itself, as on a full disk, can be asked nothing more.
            Screen.Line($"Report, as far as the run got: {Report.Save(_lastSeen ?? run, reportFolder)}");
            throw;
        }
    }

    private async Task WatchStepsAsync(Task<string> exitReport, Presenter present, CancellationToken interrupt)
    {
        var interrupted = Task.Delay(Timeout.Infinite, interrupt);
        while (true)
        {
            var step = await _certifier.PeekStepAsync(run.Id);
            var view = await ViewAsync();
            _progress?.Show(view);
            if (step.Kind == StepKind.Done)
            {
                return;
            }

            using var movedOn = new CancellationTokenSource();
            var presenting = present(step, view, movedOn.Token);
            var next = _certifier.WaitPastAsync(run.Id, step, movedOn.Token);
            await await Task.WhenAny(Task.WhenAny(next, exitReport, interrupted), server.Venue.Stopped);
            await movedOn.CancelAsync();
            await presenting;
            if (interrupted.IsCompleted || exitReport.IsCompleted)
            {
                await _certifier.StopTestsAsync(
                    run.Id, interrupted.IsCompleted ? "The run was stopped." : await exitReport);
            }
        }
    }
}
