using QuoteCert.Certification;
using QuoteCert.Certification.Api;
using QuoteCert.Certification.Reports;
using QuoteCert.Cli.Terminal;

namespace QuoteCert.Cli.Hosting;

internal sealed class SuiteCliRun(Server server, RunView run, string reportFolder) : CliRun(server)
{
    /// <summary>How long a client has to start and connect, unless the user says otherwise.</summary>
    public static readonly TimeSpan StartUp = TimeSpan.FromSeconds(60);

    private readonly Certifier _certifier = server.Certifier;
    private readonly HashSet<string> _chosen = [];
    private RunView _run = run;
    private TimeSpan? _startedAt;
    private TimeSpan _patience;
    private Progress? _progress;
    private CurrentStep? _step;
    private Guide? _guide;

    public async Task<RunView> ViewAsync() => _run = await _certifier.GetRunAsync(_run.Id);

    /// <summary>The chosen tests that failed or were not reached.</summary>
    public async Task<List<string>> OutstandingAsync() =>
    [
        .. from test in (await ViewAsync()).Tests
           where _chosen.Contains(test.Id) && test.Status != Status.Complete
           select test.Id,
    ];

    /// <summary>Returns once the first of the tests is ready for the client.</summary>
    /// <param name="startUp">How long a client that is about to be started has to connect.</param>
    public async Task StartAsync(IReadOnlyList<string> tests, int? securityId = null, TimeSpan? startUp = null)
    {
        _startedAt ??= await Server.Venue.InvokeAsync(exchange => exchange.Elapsed);
        _patience = startUp ?? TimeSpan.FromSeconds(_run.TimeoutSeconds);
        _chosen.UnionWith(tests);
        _progress = new Progress(tests, await ViewAsync());
        await _certifier.StartTestsAsync(_run.Id, tests, securityId, startUp: startUp);
    }

    /// <summary>Talks a person through the tests.</summary>
    public Task GuideAsync(CancellationToken interrupt)
    {
        _guide = new Guide(_certifier, _run.Id);
        return FollowAsync(exitReport: null, interrupt);
    }

    /// <summary>Writes the report, and returns the exit code: passed only if every test that was chosen did.</summary>
    public async Task<int> FinishAsync()
    {
        var ended = await ViewAsync();
        var chosen = ended.Tests.Where(test => _chosen.Contains(test.Id)).ToList();
        var passed = chosen.All(test => test.Status == Status.Complete);

        Screen.Line();
        foreach (var warning in ended.Warnings)
        {
            var tests = ended.Tests.Where(test => test.Warnings.Contains(warning)).Select(test => test.Id).ToList();
            var where = tests is [] ? "" : $" (in {string.Join(", ", tests)})";
            Screen.Line($"Warning: {warning}{where}", Screen.Warning);
        }

        if (chosen.Where(test => test.Status == Status.NotTested).Select(test => test.Id).ToList() is [_, ..] unreached)
        {
            Screen.Line($"Not reached: {string.Join(", ", unreached)}.");
        }

        return Conclude(Report.Verdict(ended), passed, await ElapsedAsync(), ended.Seed, ended.Caveats, chosen);
    }

    protected override async Task<bool> ShowProgressAsync()
    {
        _step = await _certifier.PeekStepAsync(_run.Id);
        await ViewAsync();
        _progress?.Show(_run);
        return _step.Kind != StepKind.Done;
    }

    protected override async Task WaitForChangeAsync(CancellationToken cancellation)
    {
        using var movedOn = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var presenting = _guide?.PresentAsync(_step!, _run, movedOn.Token) ?? GiveUpOnAbsentClientAsync();
        await _certifier.WaitPastAsync(_run.Id, _step!, cancellation)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await movedOn.CancelAsync();
        await presenting;
    }

    protected override Task StopAsync(string? exitReport) =>
        _certifier.StopTestsAsync(_run.Id, exitReport ?? "The run was stopped.");

    protected override string SaveReport() => Report.Save(_run, reportFolder);

    /// <summary>By the venue's clock, which the steps' timeouts use too.</summary>
    private Task<TimeSpan> ElapsedAsync() =>
        Server.Venue.InvokeAsync(exchange => exchange.Elapsed - _startedAt ?? default);

    /// <summary>Otherwise a client with the wrong address would cost a timeout for every test.</summary>
    private async Task GiveUpOnAbsentClientAsync()
    {
        // A test that cannot be set up fails at once, before any client could have logged on.
        var venue = Server.Venue;
        if (_run.Tests.Any(test => test.Status == Status.Failed)
            && await ElapsedAsync() >= _patience
            && await venue.InvokeAsync(_ => venue.Participants.Find(_run.Session)?.Counters.MessagesIn == 0))
        {
            await StopAsync("The client has never logged on. It must connect to QUOTECERT_HOST and QUOTECERT_PORT.");
        }
    }
}
