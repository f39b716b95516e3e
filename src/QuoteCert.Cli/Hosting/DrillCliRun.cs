using QuoteCert.Certification.Api;
using QuoteCert.Certification.Reports;
using QuoteCert.Cli.Terminal;

namespace QuoteCert.Cli.Hosting;

internal sealed class DrillCliRun(Server server, DrillView started, string reportFolder) : CliRun(server)
{
    private const int RefreshMs = 100;

    private DrillView _drill = started;
    private int _shown;

    public int Finish()
    {
        Screen.Line();
        if (_drill.SaveError is { } error)
        {
            Screen.Line($"Warning: {error}", Screen.Warning);
        }

        // The last test, habits, runs from the start of the drill to its end.
        var took = _drill.Tests[^1].Duration() ?? default;
        var passed = _drill.Status == Status.Complete;
        return Conclude(DrillReport.Verdict(_drill), passed, took, _drill.Seed, _drill.Caveats, _drill.Tests);
    }

    protected override async Task<bool> ShowProgressAsync()
    {
        _drill = await Server.Certifier.Drills.GetDrillAsync(_drill.Id);
        foreach (var test in _drill.Tests.Skip(_shown).TakeWhile(test => (test.EndedAt ?? _drill.EndedAt) is not null))
        {
            Show(_drill, test, ++_shown);
        }

        return _drill.Status == Status.Pending;
    }

    protected override Task WaitForChangeAsync(CancellationToken cancellation) =>
        Task.Delay(RefreshMs, CancellationToken.None);

    protected override Task StopAsync(string? exitReport) =>
        Server.Certifier.Drills.StopDrillAsync(_drill.Id, exitReport ?? "The drill was stopped.");

    protected override string SaveReport() => DrillReport.Save(_drill, reportFolder);

    private static void Show(DrillView drill, TestView test, int number)
    {
        Screen.Write(
            ($"{number,3}/{drill.Tests.Count}  ", Screen.Quiet),
            test.Status == Status.Failed ? ("FAIL", Screen.Bad)
                : test.Status == Status.NotTested ? ("skip", Screen.Warning)
                : test.Warnings.Count > 0 ? ("warn", Screen.Warning)
                : ("pass", Screen.Good),
            ($"  {test.Id.PadRight(drill.Tests.Max(other => other.Id.Length))}", null),
            ($"  {DrillReport.Reactions(drill, test)}".TrimEnd(), Screen.Quiet),
            ("\n", null));
        foreach (var line in (test.Reason?.Split('\n') ?? []).Concat(test.Warnings))
        {
            Screen.Line($"              {line}");
        }
    }
}
