using System.CommandLine;
using System.Globalization;
using QuoteCert.Certification.Contract;
using QuoteCert.Certification.Drills;
using QuoteCert.Certification.Reports;
using QuoteCert.Cli.Hosting;
using QuoteCert.Cli.Terminal;
using QuoteCert.Venue;

namespace QuoteCert.Cli.Commands;

internal sealed class DrillCommand : Command
{
    private const double UnattendedConnectSeconds = 30;
    private const int RefreshMs = 100;

    private static readonly Option<string[]> Tests = CommonOptions.List(
        "--tests", $"The tests to run. The default is all: {string.Join(", ", Driller.Tests)}.");

    private static readonly Option<string[]> Allow = CommonOptions.List(
        "--allow", "Findings that are your firm's policy, such as stays-out-after-trip. They are not raised.");

    private static readonly Option<string[]> FailOn = CommonOptions.List(
        "--fail-on", "Warnings that are to fail the drill.");

    private static readonly Option<double?> ReactionTimeout = CommonOptions.Seconds(
        "--timeout",
        $"How long your system has for each reaction: {DrillRequest.DefaultTimeoutSeconds} seconds, "
        + "and twice that to reconnect.");

    private static readonly Option<double?> ConnectTimeout = CommonOptions.Seconds(
        "--connect-timeout",
        $"How long it has to log on and start quoting: {UnattendedConnectSeconds} seconds with --client, "
        + $"otherwise {RunRequest.DefaultTimeoutSeconds}.");

    private static readonly Option<int?> Grace = new("--grace")
    {
        Description = $"How long it may take to act on a message that it has read: {DrillRequest.DefaultGraceMs} ms.",
        HelpName = "MS",
        CustomParser = result => CommonOptions.Parse<int?>(
            result,
            text => int.TryParse(text, CultureInfo.InvariantCulture, out var ms) ? ms : null,
            "a whole number of milliseconds"),
    };

    public DrillCommand()
        : base("drill", "Put an unmodified quoter through fills, halts and lost links, and judge what it does next.")
    {
        Option[] options =
        [
            CommonOptions.Protocol, CommonOptions.Session, CommonOptions.Client, CommonOptions.Seed,
            CommonOptions.Report, Tests, Allow, FailOn, ReactionTimeout, ConnectTimeout, Grace, CommonOptions.Verbose,
        ];
        Array.ForEach(options, Add);
        VenueOptions.AddTo(this);
        SetAction(RunAsync);
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken interrupt)
    {
        var (client, verbose) = (parsed.GetValue(CommonOptions.Client), parsed.GetValue(CommonOptions.Verbose));
        var plan = VenueOptions.Read(parsed, startsClient: client is not null);
        var session = CommonOptions.ChosenSession(parsed, plan.Settings);
        var request = ReadRequest(parsed, session.Participant.Name);
        var folder = parsed.GetRequiredValue(CommonOptions.Report);
        request.Validate();
        Report.Prepare(folder);

        await using var server = await Server.StartAsync(plan with { Console = client is null, Log = verbose });
        var drill = await server.Web.Driller.StartDrillAsync(request);
        if (client is null)
        {
            Directions.Show(ConnectionDetails.For(server.Venue, session, request.Protocol));
            Directions.Show(server.Feeds);
            Directions.Row("Console", server.Web.Address.ToString());
            Screen.Line("\nThe drill begins when your system starts quoting.\n");
            drill = await FollowAsync(server, drill.Id, new TaskCompletionSource<string>().Task, interrupt);
        }
        else
        {
            var port = server.Venue.PortOf(request.Protocol);
            Screen.Line($"Drilling {drill.Session} over {request.Protocol.Title()}, on port {port}.\n");
            await using var child = new ChildProcess(client, server.Web.ClientEnvironment(drill), echo: verbose);
            drill = await FollowAsync(server, drill.Id, child.ExitReportAsync(), interrupt);
        }

        var passed = drill.Status == Status.Complete;
        var took = (drill.EndedAt - drill.CreatedAt) ?? default;
        Progress.Conclude(DrillReport.Verdict(drill), passed, took, drill.Seed, DrillReport.Save(drill, folder));
        return passed ? ExitCode.Passed : ExitCode.Failed;
    }

    private static DrillRequest ReadRequest(ParseResult parsed, string session) =>
        new(session, parsed.GetRequiredValue(CommonOptions.Protocol).Value)
        {
            Seed = parsed.GetValue(CommonOptions.Seed),
            Tests = parsed.GetResult(Tests)?.GetValue(Tests) is not ["all"] and var tests ? tests : null,
            Allow = parsed.GetValue(Allow) ?? [],
            FailOn = parsed.GetValue(FailOn) ?? [],
            TimeoutSeconds = parsed.GetValue(ReactionTimeout) ?? DrillRequest.DefaultTimeoutSeconds,
            GraceMs = parsed.GetValue(Grace) ?? DrillRequest.DefaultGraceMs,
            ConnectSeconds = parsed.GetValue(ConnectTimeout) ?? (parsed.GetValue(CommonOptions.Client) is null
                ? RunRequest.DefaultTimeoutSeconds
                : UnattendedConnectSeconds),
        };

    /// <summary>Prints each test as it ends, and returns the drill once they all have.</summary>
    /// <param name="exitReport">Completes if the client ends, with what there is to say about that.</param>
    private static async Task<DrillView> FollowAsync(
        Server server, string id, Task<string> exitReport, CancellationToken interrupt)
    {
        var (driller, shown) = (server.Web.Driller, 0);
        while (true)
        {
            var drill = interrupt.IsCancellationRequested ? await driller.StopDrillAsync(id, "The drill was stopped.")
                : exitReport.IsCompleted ? await driller.StopDrillAsync(id, await exitReport)
                : await driller.GetDrillAsync(id);
            foreach (var test in drill.Tests.Skip(shown).TakeWhile(test => (test.EndedAt ?? drill.EndedAt) is not null))
            {
                Show(drill, test, ++shown);
            }

            if (drill.Status != Status.Pending)
            {
                Screen.Line();
                return drill;
            }

            // A venue that has stopped by itself says why through its task.
            await await Task.WhenAny(Task.Delay(RefreshMs, CancellationToken.None), server.Venue.Stopped);
        }
    }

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
