using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using QuoteCert.Cli.Hosting;
using QuoteCert.Cli.Terminal;
using QuoteCert.Venue.Simulation;

namespace QuoteCert.Cli.Commands;

internal sealed class ServeCommand : Command
{
    private static readonly Option<string> ReadyPath = new("--ready-file")
    {
        Description = "Write the ports here, as JSON, once all of them are listening.",
        HelpName = "FILE",
        CustomParser = CommonOptions.ParsePath,
    };

    private static readonly Option<bool> Flow = new("--flow")
    {
        Description = "Add simulated takers, who trade with whatever is quoted. --seed repeats them.",
    };

    public ServeCommand()
        : base("serve", "Run the venue, the HTTP API and the web console until stopped.")
    {
        VenueOptions.AddTo(this);
        Add(ReadyPath);
        Add(Flow);
        Add(CommonOptions.Seed);
        SetAction(RunAsync);
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken interrupt)
    {
        var readyPath = parsed.GetValue(ReadyPath);
        ReadyFile.RemoveStale(readyPath);
        var plan = VenueOptions.Read(parsed) with { Console = true, Log = true };
        var flowSeed = ReadFlowSeed(parsed);
        var server = await Server.StartAsync(plan);
        await using (server)
        {
            if (flowSeed is { } seed)
            {
                await SimulatedFlow.StartAsync(server.Venue, seed);
            }

            using var readyFile = readyPath is null ? null : new ReadyFile(readyPath, PortsOf(server));
            Announce(server, flowSeed);
            await server.Venue.Stopped.WaitAsync(interrupt).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        // This throws the cause if the venue stopped by itself, or could not write its last checkpoint.
        await server.Venue.Stopped;
        return ExitCode.Passed;
    }

    /// <summary>Null if there is to be no flow.</summary>
    private static int? ReadFlowSeed(ParseResult parsed) =>
        (parsed.GetValue(Flow), parsed.GetValue(CommonOptions.Seed)) switch
        {
            (true, var seed) => seed ?? Random.Shared.Next(),
            (false, null) => null,
            _ => throw new UserException("--seed is for the simulated takers. Add --flow, or leave it out."),
        };

    private static void Announce(Server server, int? flowSeed)
    {
        var settings = server.Venue.Settings;
        Screen.Write(("Open ", null), ($"{server.Web.Address}\n\n", Screen.Strong));
        foreach (var protocol in Protocols.All)
        {
            Directions.Row(protocol.Title(), $"port {server.Venue.PortOf(protocol)}");
        }

        Directions.Show(server.Feeds);
        Directions.Row("Market", $"{settings.Market.Instruments.Count:N0} options, {settings.Sessions.Count} sessions");
        Directions.Row("Simulated flow", flowSeed is null ? null : $"seed {flowSeed}");
        Directions.Row(
            "Data", settings.DataFolder is { } folder ? Path.GetFullPath(folder) : "not kept without --data DIR");
        Screen.Line("\nCtrl-C stops the venue.", Screen.Quiet);
    }

    private static JsonObject PortsOf(Server server)
    {
        var ready = new JsonObject();
        foreach (var protocol in Protocols.All)
        {
            ready[protocol.Id()] = server.Venue.PortOf(protocol);
        }

        ready["http"] = server.Web.Address.GetLeftPart(UriPartial.Authority);
        if (server.Feeds.Enabled)
        {
            ready["feeds"] = new JsonObject(server.Feeds.Addresses.Select(feed =>
                KeyValuePair.Create(JsonNamingPolicy.CamelCase.ConvertName($"{feed.Feed}"), (JsonNode?)feed.Port)));
        }

        return ready;
    }
}
