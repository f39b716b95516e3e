using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using QuoteCert.Cli.Hosting;
using QuoteCert.Cli.Terminal;
using QuoteCert.Venue.Simulation;

namespace QuoteCert.Cli.Commands;

internal sealed class ServeCommand : Command
{
    private static readonly Option<string> ReadyFile = new("--ready-file")
    {
        Description = "Write the ports here, as JSON, once all of them are listening.",
        HelpName = "FILE",
    };

    private static readonly Option<bool> Flow = new("--flow")
    {
        Description = "Add simulated takers, who trade with whatever is quoted. --seed repeats them.",
    };

    public ServeCommand()
        : base("serve", "Run the venue, the HTTP API and the web console until stopped.")
    {
        VenueOptions.AddTo(this);
        Add(ReadyFile);
        Add(Flow);
        Add(CommonOptions.Seed);
        SetAction(RunAsync);
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken interrupt)
    {
        var plan = VenueOptions.Read(parsed) with { Console = true, Log = true };
        var flowSeed = ReadFlowSeed(parsed);
        await using var server = await Server.StartAsync(plan);
        if (flowSeed is { } seed)
        {
            await SimulatedFlow.StartAsync(server.Venue, seed);
        }

        var readyFile = parsed.GetValue(ReadyFile);
        if (readyFile is not null)
        {
            WriteReadyFile(readyFile, server);
        }

        Announce(server, flowSeed);
        try
        {
            await server.Venue.Stopped.WaitAsync(interrupt);
            return ExitCode.Failed;
        }
        catch (OperationCanceledException)
        {
            return ExitCode.Passed;
        }
        finally
        {
            // A script that waits for the file must not be fooled by the last run's.
            if (File.Exists(readyFile))
            {
                BusyFile.Retry(() => File.Delete(readyFile));
            }
        }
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

    private static void WriteReadyFile(string path, Server server)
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

        // The rename is atomic, so a reader never sees half a file.
        var draft = $"{path}.{Environment.ProcessId}.tmp";
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(draft))!);
            File.WriteAllText(draft, $"{ready}\n");
            BusyFile.Retry(() => File.Move(draft, path, overwrite: true));
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }

            throw new UserException($"'{path}' cannot be written: {e.Message} Give --ready-file another path.", e);
        }
    }
}
