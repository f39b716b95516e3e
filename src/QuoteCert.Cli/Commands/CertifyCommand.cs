using System.CommandLine;
using System.Threading.Channels;
using QuoteCert.Certification;
using QuoteCert.Certification.Api;
using QuoteCert.Certification.Reports;
using QuoteCert.Certification.State;
using QuoteCert.Cli.Hosting;
using QuoteCert.Cli.Terminal;
using QuoteCert.Venue;

namespace QuoteCert.Cli.Commands;

internal sealed class CertifyCommand : Command
{
    private const double UnattendedTimeoutSeconds = 30;
    private const double LongestStartUpSeconds = 86_400;

    private static readonly Option<string> InterviewPath = new("--interview")
    {
        Description = "The answers that decide which tests are mandatory. Without it you are asked, or else the "
            + "answers are those of an automated system that uses every protection and cancel level.",
        HelpName = "FILE",
    };

    private static readonly Option<string[]> Tests = CommonOptions.List(
        "--tests", "The tests to run, or 'all'. The default is the mandatory ones.");

    private static readonly Option<int?> Contract = new("--contract")
    {
        Description = "The security ID of the contract to test on. The default follows from the interview.",
        HelpName = "ID",
    };

    private static readonly Option<double?> StepTimeout = CommonOptions.Seconds(
        "--timeout",
        $"How long a step waits: {UnattendedTimeoutSeconds} seconds with --client, "
        + $"otherwise {RunRequest.DefaultTimeoutSeconds}.");

    private static readonly Option<double?> ConnectTimeout = CommonOptions.Seconds(
        "--connect-timeout",
        "How long your system has to start and log on before the first step is timed: "
        + $"{SuiteCliRun.StartUp.TotalSeconds} seconds with --client.");

    private static readonly Option<bool> NoEvidence = new("--no-evidence")
    {
        Description = "Ask only Yes or No, as the exchange does, and not for values from the messages.",
    };

    private static readonly Option<int?> Grace = StateOptions.Grace(
        $"How long the state may lag your system's messages: at least {StateSource.LeastGrace.TotalMilliseconds} ms.");

    public CertifyCommand()
        : base("certify", "Certify your own system: guided in the terminal, or unattended with --client.")
    {
        Add(CommonOptions.Protocol);
        Add(CommonOptions.Session);
        Add(InterviewPath);
        Add(Tests);
        Add(CommonOptions.Client);
        Add(StateOptions.Command);
        Add(Grace);
        Add(CommonOptions.Report);
        Add(Contract);
        Add(StepTimeout);
        Add(ConnectTimeout);
        Add(NoEvidence);
        Add(CommonOptions.Seed);
        Add(CommonOptions.Verbose);
        VenueOptions.AddTo(this);
        SetAction(RunAsync);
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken interrupt)
    {
        var client = parsed.GetValue(CommonOptions.Client);
        var plan = VenueOptions.Read(parsed, startsClient: client is not null);
        var session = CommonOptions.ChosenSession(parsed, plan.Settings);
        var protocol = parsed.GetRequiredValue(CommonOptions.Protocol).Value;
        var chosen = parsed.GetResult(Tests)?.GetValue(Tests) is { } tests ? ReadTests(tests, protocol) : null;
        var folder = parsed.GetRequiredValue(CommonOptions.Report);
        var verbose = parsed.GetValue(CommonOptions.Verbose);
        var startUp = parsed.GetValue(ConnectTimeout) switch
        {
            null => client is null ? (TimeSpan?)null : SuiteCliRun.StartUp,
            > 0 and <= LongestStartUpSeconds and var seconds => TimeSpan.FromSeconds(seconds),
            _ => throw new UserException($"Give --connect-timeout over 0 and up to {LongestStartUpSeconds} seconds."),
        };
        Report.Prepare(folder);
        var interview = parsed.GetValue(InterviewPath) is { } path ? InterviewFile.Load(path)
            : client is null && Screen.CanShowMenus ? await Questionnaire.InterviewAsync(interrupt)
            : Interview.Default;

        await using var server = await Server.StartAsync(plan with { Console = client is null, Log = verbose });
        var run = await server.Certifier.CreateRunAsync(new RunRequest(session.Participant.Name, protocol, interview)
        {
            Evidence = !parsed.GetValue(NoEvidence),
            Seed = parsed.GetValue(CommonOptions.Seed),
            TimeoutSeconds = parsed.GetValue(StepTimeout)
                ?? (client is null ? RunRequest.DefaultTimeoutSeconds : UnattendedTimeoutSeconds),
        });

        var environment = server.Web.ClientEnvironment(run);
        await StateOptions.ApplyAsync(parsed, server, run.Session, environment, parsed.GetValue(Grace) ?? 0);
        var cliRun = new SuiteCliRun(server, run, folder);
        await cliRun.StartAsync(
            chosen ?? [.. run.Tests.Where(test => test.Mandatory).Select(test => test.Id)],
            parsed.GetValue(Contract),
            startUp);
        if (client is null)
        {
            Directions.Show(ConnectionDetails.For(server.Venue, session, protocol));
            Directions.Show(server.Feeds);
            Directions.Row("Console", server.Web.Address.ToString());
            Directions.Row("Run", run.Id);
            await GuideAsync(cliRun, server.Certifier, interrupt);
        }
        else
        {
            var port = server.Venue.PortOf(protocol);
            Screen.Line($"Certifying {run.Session} over {protocol.Title()}, on port {port}.\n");
            await using var child = new ChildProcess(client, environment, echo: verbose);
            await cliRun.FollowAsync(child.ExitReportAsync(), interrupt);
            await child.AllowToLeaveAsync();
        }

        return await cliRun.FinishAsync();
    }

    private static IReadOnlyList<string> ReadTests(string[] tests, Protocol protocol)
    {
        var offered = Certifier.TestsOf(protocol);
        if (tests is ["all"])
        {
            return offered;
        }

        var unknown = tests is [] ? "" : Array.Find(tests, test => !offered.Contains(test));
        return unknown is null ? tests : throw new UserException(
            $"{protocol.Title()} has no test '{unknown}'. Give --tests all, or some of: {string.Join(", ", offered)}.");
    }

    private static async Task GuideAsync(SuiteCliRun cliRun, Certifier certifier, CancellationToken interrupt)
    {
        await cliRun.GuideAsync(interrupt);
        if (!Screen.IsInteractive)
        {
            return;
        }

        // However the closing questions end, the run still earns its report.
        try
        {
            while (await cliRun.OutstandingAsync() is [_, ..] outstanding
                && await Guide.AskYesOrNoAsync($"\nTry {string.Join(", ", outstanding)} again?", interrupt))
            {
                await cliRun.StartAsync(outstanding);
                await cliRun.GuideAsync(interrupt);
            }

            if (!interrupt.IsCancellationRequested
                && await cliRun.ViewAsync() is { MandatoryComplete: true, ClosedAt: null } run)
            {
                await certifier.CloseRunAsync(run.Id, await Questionnaire.PostCertificationAsync(interrupt));
            }
        }
        catch (Exception e) when (e is OperationCanceledException or ChannelClosedException or IOException)
        {
            Screen.Line();
        }
        catch (ConflictException overtaken)
        {
            // The console has closed the run, or started something else, while the question was open.
            Screen.Line(overtaken.Message, Screen.Warning);
        }
    }
}
