using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Logging.Console;
using QuoteCert.Certification;
using QuoteCert.Cli.Terminal;
using QuoteCert.Gateways;
using QuoteCert.Gateways.Mdp3;
using QuoteCert.ReferenceClient;
using QuoteCert.ReferenceClient.Faults;
using QuoteCert.ReferenceClient.Setup;
using QuoteCert.Venue;
using QuoteCert.Venue.Settings;
using QuoteCert.Web;
using QuoteCert.Web.Settings;

namespace QuoteCert.Cli.Hosting;

internal sealed record ServerPlan(VenueSettings Settings)
{
    public string? AccessToken { get; init; }

    /// <summary>Whether to serve the web console as well as the API.</summary>
    public bool Console { get; init; }

    /// <summary>Whether to write the venue's log to standard error.</summary>
    public bool Log { get; init; }
}

/// <summary>A venue with everything that stands around it, started in order and stopped in reverse.</summary>
internal sealed class Server(
    VenueHost venue, MarketDataFeeds feeds, Certifier certifier, WebServer web, ILoggerFactory logging)
    : IAsyncDisposable
{
    public VenueHost Venue => venue;

    public MarketDataFeeds Feeds => feeds;

    public Certifier Certifier => certifier;

    public WebServer Web => web;

    public static async Task<Server> StartAsync(ServerPlan plan)
    {
        var logging = plan.Log ? LogToStandardError() : NullLoggerFactory.Instance;
        VenueHost? venue = null;
        try
        {
            venue = VenueHost.Start(plan.Settings, AllGateways.Create, logger: logging.CreateLogger("venue"));
            foreach (var notice in plan.Log ? [] : venue.Notices)
            {
                Screen.Notice(notice);
            }

            var feeds = await MarketDataFeeds.StartAsync(venue);
            var certifier = await Certifier.StartAsync(venue);
            if (venue.HasResumed && certifier.HasNewHistory)
            {
                Screen.Notice("The data folder has a journal, but no runs or drills: history.db was missing or empty. "
                    + "If the folder is a copy, copy it again with history.db and history.db-wal.");
            }

            var web = await WebServer.StartAsync(venue, certifier, new WebOptions
            {
                Console = plan.Console,
                AccessToken = plan.AccessToken,
                Logging = logging,
                Feeds = feeds,
                Faults =
                    [.. FaultCatalog.Adapter.Select(f => new ClientFault(f.Name, f.Test, f.Protocols, f.Description))],
                RunReferenceClient = (environment, fault, cancellation) =>
                    Quoter.CertifyAsync(
                        ClientOptions.FromEnvironment(environment) with { Fault = fault }, cancellation),
                StreamReferenceClient = (environment, cancellation) =>
                    Quoter.StreamAsync(ClientOptions.FromEnvironment(environment), cancellation),
            });
            return new Server(venue, feeds, certifier, web, logging);
        }
        catch
        {
            await (venue?.DisposeAsync() ?? ValueTask.CompletedTask);
            logging.Dispose();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await certifier.DisposeAsync();
        await web.DisposeAsync();
        await venue.DisposeAsync();
        logging.Dispose();
    }

    private static ILoggerFactory LogToStandardError() => LoggerFactory.Create(logging => logging
        .AddFilter("Microsoft", LogLevel.Error)
        .AddConsoleFormatter<LogLine, ConsoleFormatterOptions>()
        .AddConsole(console =>
        {
            console.FormatterName = nameof(LogLine);
            console.LogToStandardErrorThreshold = LogLevel.Trace;

            // A terminal that nobody reads must not stall the venue.
            console.QueueFullMode = ConsoleLoggerQueueFullMode.DropWrite;
        }));
}
