using System.CommandLine;
using QuoteCert.Certification;
using QuoteCert.Certification.Api;
using QuoteCert.Certification.Reports;
using QuoteCert.Cli.Hosting;
using QuoteCert.Cli.Terminal;
using QuoteCert.Configuration.Instruments;
using QuoteCert.ReferenceClient;
using QuoteCert.ReferenceClient.Setup;
using QuoteCert.Venue.Settings;

namespace QuoteCert.Cli.Commands;

internal sealed class DemoCommand : Command
{
    // The session tests wait out heartbeat intervals, and the exchange's shortest, five seconds, makes a dull demo.
    private const int HeartbeatSeconds = 1;

    // A faulty client may well stay silent, and then the wait is the whole of the test.
    private const double FaultyTimeoutSeconds = 5;
    private const double TimeoutSeconds = 30;

    private static readonly Option<double?> StepTimeout = CommonOptions.Seconds(
        "--timeout", $"How long a step waits: {TimeoutSeconds} seconds, or {FaultyTimeoutSeconds} with --fault.");

    public DemoCommand()
        : base("demo", "Certify the built-in reference client, in a fresh venue on free ports.")
    {
        Add(CommonOptions.Protocol);
        Add(CommonOptions.Report);
        Add(ClientCommand.Fault);
        Add(ClientCommand.PartyDetails);
        Add(StepTimeout);
        Add(CommonOptions.Seed);
        Add(CommonOptions.Verbose);
        SetAction(RunAsync);
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken interrupt)
    {
        var protocol = parsed.GetRequiredValue(CommonOptions.Protocol).Value;
        var fault = ClientCommand.ChosenFault(parsed, protocol);
        var folder = parsed.GetRequiredValue(CommonOptions.Report);
        Report.Prepare(folder);

        var settings = BuiltInMarket.Create() with
        {
            Ports = PortSettings.Auto,
            Feeds = new FeedSettings { Enabled = false },
            ILink2 = new ILink2Rules { FullReports = true },
            Limits = new VenueLimits { MinHeartbeatSeconds = HeartbeatSeconds },
        };
        await using var server =
            await Server.StartAsync(new ServerPlan(settings) { Log = parsed.GetValue(CommonOptions.Verbose) });
        var run = await server.Certifier.CreateRunAsync(new RunRequest("MM1", protocol, Interview.Default)
        {
            Seed = parsed.GetValue(CommonOptions.Seed),
            TimeoutSeconds = parsed.GetValue(StepTimeout) ?? (fault is null ? TimeoutSeconds : FaultyTimeoutSeconds),
        });

        var port = server.Venue.PortOf(protocol);
        Screen.Line($"Certifying the reference client over {protocol.Title()}, on port {port}.");
        Screen.Line(fault is null ? "" : $"Its fault is {fault.Name}. {fault.Description}\n", Screen.Warning);
        var options = ClientCommand.Configure(ClientOptions.FromEnvironment(server.Web.ClientEnvironment(run)), parsed);
        await server.Certifier.ReadStateFromAsync(run.Session, ClientCommand.StateOf(options, server.Venue.Market));
        var cliRun = new SuiteCliRun(server, run, folder);
        await cliRun.StartAsync(Certifier.TestsOf(protocol), startUp: SuiteCliRun.StartUp);

        using var over = new CancellationTokenSource();
        var client = RunClientAsync(options, over.Token);
        await cliRun.FollowAsync(client, interrupt);
        await over.CancelAsync();
        await client;
        return await cliRun.FinishAsync();
    }

    private static async Task<string> RunClientAsync(ClientOptions options, CancellationToken cancellation)
    {
        try
        {
            await Task.Run(() => Quoter.CertifyAsync(options, cancellation), cancellation);
            return "The reference client left before the run was over.";
        }
        catch (Exception e)
        {
            return $"The reference client stopped: {e.Message}";
        }
    }
}
