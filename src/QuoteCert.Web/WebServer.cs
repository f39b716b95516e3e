using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using QuoteCert.Certification;
using QuoteCert.Certification.Api;
using QuoteCert.Certification.Drills;
using QuoteCert.Gateways.Mdp3;
using QuoteCert.Venue;
using QuoteCert.Venue.Network;
using QuoteCert.Web.Api;
using QuoteCert.Web.Hosting;
using QuoteCert.Web.Services;
using QuoteCert.Web.Settings;

namespace QuoteCert.Web;

/// <summary>The HTTP API and the console of one venue.</summary>
public sealed class WebServer : IAsyncDisposable
{
    private const int MaxConnections = 512;

    private readonly WebApplication _app;
    private readonly ClientService _clients;

    private WebServer(WebApplication app)
    {
        _app = app;
        _clients = app.Services.GetRequiredService<ClientService>();
    }

    public Uri Address => _clients.Api;

    public DrillRunner Drills => _app.Services.GetRequiredService<DrillRunner>();

    /// <summary>The port is listening by the time this returns.</summary>
    /// <exception cref="UserException">The port cannot be used, or the address needs an access token.</exception>
    public static async Task<WebServer> StartAsync(VenueHost venue, Certifier certifier, WebOptions options)
    {
        options.Validate(venue.Settings.Host);
        var endPoint = new IPEndPoint(venue.Settings.Host, venue.Settings.Ports.Http);
        var builder = CreateBuilder(endPoint, options.Logging);
        builder.Services
            .AddSingleton(venue)
            .AddSingleton(certifier)
            .AddSingleton(certifier.Drills)
            .AddSingleton(options)
            .AddSingleton(options.Feeds ?? MarketDataFeeds.Off(venue))
            .AddSingleton<Credentials>()
            .AddSingleton<MarketService>()
            .AddSingleton<SessionService>()
            .AddSingleton<StateService>()
            .AddSingleton<ProtectionService>()
            .AddSingleton<MessageService>()
            .AddSingleton<ExplainService>()
            .AddSingleton<ClientService>()
            .AddSingleton<ReferenceClientService>()
            .AddApi();
        if (options.Console)
        {
            builder.Services.AddWebConsole();
        }

        var app = builder.Build();
        app.UseMiddleware<Problems>();
        app.Use(ApiRoutes.AssumeJson);
        app.UseRouting();
        app.UseMiddleware<AccessGuard>();
        app.MapApi();
        if (options.Console)
        {
            app.MapWebConsole();
        }

        try
        {
            await app.StartAsync();
            return new WebServer(app);
        }
        catch (Exception e) when (e.GetBaseException() is SocketException cause)
        {
            await app.DisposeAsync();
            throw ListenFailure.For("HTTP", "http", endPoint, cause);
        }
    }

    /// <summary>The variables that tell a client how to reach the API, its run and its session.</summary>
    public IReadOnlyDictionary<string, string> ClientEnvironment(RunView run) =>
        _clients.EnvironmentOf(run.Session, run.Protocol, run.Id);

    public IReadOnlyDictionary<string, string> ClientEnvironment(DrillRequest drill) =>
        _clients.EnvironmentOf(drill.Session, drill.Protocol, runId: null);

    public async ValueTask DisposeAsync()
    {
        await _app.Services.GetRequiredService<ReferenceClientService>().StopAllAsync();
        await _app.StopAsync();
        await _app.DisposeAsync();
    }

    /// <summary>An empty builder reads no file and no environment variable, so only our settings count.</summary>
    private static WebApplicationBuilder CreateBuilder(IPEndPoint endPoint, ILoggerFactory? logging)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions
        {
            ApplicationName = typeof(WebServer).Assembly.GetName().Name,
            ContentRootPath = AppContext.BaseDirectory,
            EnvironmentName = Environments.Production,
        });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = WebOptions.MaxBodyBytes;
            kestrel.Limits.MaxConcurrentConnections = MaxConnections;
            kestrel.Limits.MaxConcurrentUpgradedConnections = MaxConnections;
            kestrel.Listen(endPoint);
        });
        builder.Services.AddSingleton<IHostLifetime, GuestLifetime>();
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(2));

        // A failure to start is thrown with its remedy, and a cookie from an earlier venue is simply replaced.
        builder.Logging
            .SetMinimumLevel(LogLevel.Warning)
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.None)
            .AddFilter("Microsoft.AspNetCore.Antiforgery", LogLevel.None);
        if (logging is not null)
        {
            builder.Logging.AddProvider(new BorrowedLogging(logging));
        }

        return builder;
    }

    /// <summary>Leaves Ctrl-C and SIGTERM to the program, which has a venue to stop as well.</summary>
    private sealed class GuestLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }

    private sealed class BorrowedLogging(ILoggerFactory factory) : ILoggerProvider
    {
        public ILogger CreateLogger(string categoryName) => factory.CreateLogger(categoryName);

        public void Dispose()
        {
        }
    }
}
