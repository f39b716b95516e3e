using System.CommandLine;
using QuoteCert.Certification.Api;
using QuoteCert.Certification.Drills;
using QuoteCert.Certification.Reports;
using QuoteCert.Certification.State;
using QuoteCert.Cli.Hosting;
using QuoteCert.Cli.Terminal;
using QuoteCert.Venue;

namespace QuoteCert.Cli.Commands;

internal sealed class DrillCommand : Command
{
    private const double UnattendedConnectSeconds = 30;

    private static readonly Option<string[]> Tests = CommonOptions.List(
        "--tests",
        $"The tests to run. The default is all: {string.Join(", ", DrillRunner.Tests)}. "
        + "Unless it is named, silence needs a heartbeat interval of 10 seconds or less.");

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

    private static readonly Option<int?> Grace = StateOptions.Grace(
        $"How long it may take to act on a message that it has read: {DrillRequest.DefaultGraceMs} ms. "
        + $"Its state may lag by this or by {StateSource.LeastGrace.TotalMilliseconds} ms, whichever is longer.");

    public DrillCommand()
        : base("drill", "Put an unmodified quoter through fills, halts and lost links, and judge what it does next.")
    {
        Option[] options =
        [
            CommonOptions.Protocol, CommonOptions.Session, CommonOptions.Client, StateOptions.Command,
            CommonOptions.Seed, CommonOptions.Report, Tests, Allow, FailOn, ReactionTimeout, ConnectTimeout, Grace,
            CommonOptions.Verbose,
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
        DrillRunner.Validate(request);
        Report.Prepare(folder);

        await using var server = await Server.StartAsync(plan with { Console = client is null, Log = verbose });
        var environment = server.Web.ClientEnvironment(request);
        await StateOptions.ApplyAsync(parsed, server, request.Session, environment, request.GraceMs);
        var drill = await server.Certifier.Drills.StartDrillAsync(request);
        var cliRun = new DrillCliRun(server, drill, folder);
        if (client is null)
        {
            Directions.Show(ConnectionDetails.For(server.Venue, session, request.Protocol));
            Directions.Show(server.Feeds);
            Directions.Row("Console", server.Web.Address.ToString());
            Screen.Line("\nThe drill begins when your system starts quoting.\n");
            await cliRun.FollowAsync(exitReport: null, interrupt);
        }
        else
        {
            var port = server.Venue.PortOf(request.Protocol);
            Screen.Line($"Drilling {drill.Session} over {request.Protocol.Title()}, on port {port}.\n");
            await using var child = new ChildProcess(client, environment, echo: verbose);
            await cliRun.FollowAsync(child.ExitReportAsync(), interrupt);
        }

        return cliRun.Finish();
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
}
