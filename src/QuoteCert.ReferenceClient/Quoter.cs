using QuoteCert.ReferenceClient.Books;
using QuoteCert.ReferenceClient.Certifying;
using QuoteCert.ReferenceClient.Faults;
using QuoteCert.ReferenceClient.Fix;
using QuoteCert.ReferenceClient.Fixp;
using QuoteCert.ReferenceClient.Links;
using QuoteCert.ReferenceClient.Setup;
using QuoteCert.ReferenceClient.Streaming;

namespace QuoteCert.ReferenceClient;

/// <summary>A well-behaved quoting system, which sees the venue only through sockets and the HTTP API.</summary>
public static class Quoter
{
    private const int StreamedGroups = 2;

    private static readonly TimeSpan SlowStart = TimeSpan.FromSeconds(15);

    /// <summary>Does what each step of the run asks, until no test is running, and then logs out.</summary>
    /// <exception cref="ClientException">The options are wrong, or the venue cannot be reached.</exception>
    public static async Task CertifyAsync(ClientOptions options, CancellationToken cancellation)
    {
        var run = options.RunId ?? throw new ClientException("QUOTECERT_RUN_ID is not set. Name the run to follow.");
        var fault = FaultCatalog.Chosen(options, Modes.Adapter);
        await RunAsync(options, Modes.Adapter, FollowAsync, cancellation);

        async Task FollowAsync(VenueApi api, Application app, Listing[][] chains)
        {
            // Tests use the first groups of a product, so the last group is out of their way.
            var elsewhere = chains[^1];
            var driver = new CertificationDriver(api, run, app, fault, chains, BetweenSteps);
            var streamer = options.Has(Habit.StreamsElsewhere) ? new Streamer(app, [elsewhere], options, null) : null;
            await WhileAsync(driver.RunAsync, cancellation, stop => streamer?.QuoteAsync(stop) ?? Task.CompletedTask);

            void BetweenSteps()
            {
                if (options.Has(Habit.Hedges))
                {
                    new Hedger(app.Link, elsewhere[^1]).Hedge(buys: true);
                }

                if (options.Has(Habit.RequestsQuotes))
                {
                    app.Link.Send(new RequestForQuote(elsewhere[0].Group, Contract.Of(elsewhere[0])));
                }
            }
        }
    }

    /// <summary>Streams quotes unprompted, as a production system does, until it is cancelled.</summary>
    /// <exception cref="ClientException">The options are wrong, or the venue cannot be reached.</exception>
    public static async Task StreamAsync(ClientOptions options, CancellationToken cancellation)
    {
        var fault = FaultCatalog.Chosen(options, Modes.Streaming);
        try
        {
            await RunAsync(options, Modes.Streaming, QuoteAsync, cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // It was stopped before it had logged on, which is as good an end as any other.
        }

        Task QuoteAsync(VenueApi api, Application app, Listing[][] chains) =>
            new Streamer(app, chains.Take(StreamedGroups), options, fault).RunAsync(cancellation);
    }

    internal static async Task<Link> CreateLinkAsync(
        ClientOptions options, VenueApi api, CancellationToken cancellation) =>
        options.Protocol == ClientOptions.ILink3
            ? new ILink3Link(options)
            : new FixLink(options, await api.GetTextAsync($"/api/dictionaries/{options.Protocol}.xml", cancellation));

    /// <summary>Starts what both modes share, and keeps it running while the mode does its work.</summary>
    private static async Task RunAsync(
        ClientOptions options,
        Modes mode,
        Func<VenueApi, Application, Listing[][], Task> work,
        CancellationToken cancellation)
    {
        Habit.Validate(options, mode);
        var state = new StatePublisher(options);
        state.Begin();
        await Task.Delay(options.Has(Habit.SlowStart) ? SlowStart : TimeSpan.Zero, options.Clock, cancellation);

        using var api = new VenueApi(options);
        var chains = await Listing.ChainsAsync(api, cancellation);
        await using var link = await CreateLinkAsync(options, api, cancellation);
        var app = new Application(link, options);
        if (options.Has(Habit.Hedges))
        {
            app.Reported += new Hedger(link, chains[^1][^1]).OnReport;
        }

        // The application outlasts a cancellation, so that it hears the answer to the logout.
        await WhileAsync(
            _ => work(api, app, chains),
            CancellationToken.None,
            app.RunAsync,
            stop => state.RunAsync(app.ReadState, stop));
    }

    /// <summary>Runs background work until the main work ends, and throws what went wrong in either.</summary>
    private static async Task WhileAsync(
        Func<CancellationToken, Task> main,
        CancellationToken cancellation,
        params Func<CancellationToken, Task>[] background)
    {
        using var over = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var running = Array.ConvertAll(background, start => start(over.Token));
        try
        {
            await main(cancellation);
        }
        finally
        {
            over.Cancel();
            foreach (var task in running)
            {
                await task.EndedAsync();
            }
        }

        await (Array.Find(running, task => task.IsFaulted) ?? Task.CompletedTask);
    }
}
