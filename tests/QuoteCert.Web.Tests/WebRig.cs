using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using QuoteCert.Certification;
using QuoteCert.Configuration.Instruments;
using QuoteCert.Engine.Commands;
using QuoteCert.Engine.Markets;
using QuoteCert.Engine.Values;
using QuoteCert.Gateways;
using QuoteCert.Gateways.Mdp3;
using QuoteCert.ReferenceClient;
using QuoteCert.ReferenceClient.Faults;
using QuoteCert.ReferenceClient.Setup;
using QuoteCert.Venue;
using QuoteCert.Venue.Sessions;
using QuoteCert.Venue.Settings;
using QuoteCert.Web.Services;
using QuoteCert.Web.Settings;

namespace QuoteCert.Web.Tests;

/// <summary>The built-in venue with its web server, on free loopback ports.</summary>
internal sealed class WebRig(VenueHost venue, Certifier suite, WebServer server) : IAsyncDisposable
{
    /// <summary>IAZ9 C9600, at the money.</summary>
    public const int Option = 1051;

    public const string RunBody = """
        { "session": "MM1", "protocol": "ilink2",
          "interview": { "products": ["interest-rate"], "protections": [], "cancelLevels": [], "orderEntry": "ats" } }
        """;

    /// <summary>As <c>quotecert serve</c> has them.</summary>
    public static WebOptions Served { get; } = new()
    {
        Console = true,
        Faults = [.. Fault.All.Select(f => new ClientFault(f.Name, f.Test, f.Protocols, f.Description))],
        RunReferenceClient = (environment, fault, stop) =>
            Quoter.CertifyAsync(ClientOptions.FromEnvironment(environment) with { Fault = fault }, stop),
        StreamReferenceClient = (environment, stop) =>
            Quoter.StreamAsync(ClientOptions.FromEnvironment(environment), stop),
    };

    public static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public VenueHost Venue => venue;

    public Certifier Suite => suite;

    public WebServer Server => server;

    public HttpClient Http { get; } =
        new(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false }) { BaseAddress = server.Address };

    public decimal Reference => venue.Market.FindInstrument(Option)!.ReferencePrice.ToDecimal();

    public static async Task<WebRig> StartAsync(
        WebOptions? options = null, Func<VenueSettings, VenueSettings>? adjust = null)
    {
        var settings = BuiltInMarket.Create() with { Ports = PortSettings.Auto, Feeds = FeedSettings.Parse("off") };
        var venue = VenueHost.Start(adjust?.Invoke(settings) ?? settings, AllGateways.Create);
        var suite = await Certifier.StartAsync(venue);
        options = (options ?? new WebOptions()) with { Feeds = await MarketDataFeeds.StartAsync(venue) };
        return new WebRig(venue, suite, await WebServer.StartAsync(venue, suite, options));
    }

    public static VenueSettings WithFeeds(VenueSettings settings) =>
        settings with { Feeds = settings.Feeds.With("auto") };

    /// <param name="request">Such as <c>GET /api/groups</c>.</param>
    public Task<HttpResponseMessage> SendAsync(string request, string? body = null, params (string, string)[] headers)
    {
        var parts = request.Split(' ');
        var message = new HttpRequestMessage(new HttpMethod(parts[0]), parts[1])
        {
            Content = body is null ? null : new StringContent(body, Encoding.UTF8, "application/json"),
        };
        foreach (var (name, value) in headers)
        {
            message.Headers.TryAddWithoutValidation(name, value);
        }

        return Http.SendAsync(message, Cancellation);
    }

    public async Task<string> TextAsync(string request, string? body = null)
    {
        using var response = await SendAsync(request, body);
        var text = await response.Content.ReadAsStringAsync(Cancellation);
        Assert.True(response.StatusCode == HttpStatusCode.OK, $"{request}: {response.StatusCode} {text}");
        return text;
    }

    public async Task<JsonNode> CallAsync(string request, string? body = null) =>
        JsonNode.Parse(await TextAsync(request, body))!;

    /// <summary>The status and detail of a request that must fail with problem details.</summary>
    public async Task<(int Status, string Detail)> ProblemAsync(
        string request, string? body = null, params (string, string)[] headers)
    {
        using var response = await SendAsync(request, body, headers);
        Assert.Equal("application/problem+json", response.Content.Headers.ContentType?.MediaType);
        var problem = JsonNode.Parse(await response.Content.ReadAsStringAsync(Cancellation))!;
        Assert.Equal((int)response.StatusCode, (int)problem["status"]!);
        return ((int)response.StatusCode, (string)problem["detail"]!);
    }

    public async Task<string> NewRunAsync() => (string)(await CallAsync("POST /api/runs", RunBody))["id"]!;

    public Task<JsonNode> OrderAsync(string side, decimal price, int size) => CallAsync(
        "POST /api/orders",
        $$"""{ "securityId": {{Option}}, "side": "{{side}}", "price": {{price}}, "size": {{size}} }""");

    /// <summary>Rests a session's quotes, some ticks either side of the reference price, on a run of options.</summary>
    public Task QuoteAsync(string session = "MM1", int size = 50, int options = 1, int first = Option, int ticks = 1) =>
        venue.InvokeAsync(exchange =>
        {
            var quoter = venue.Session(session);
            var chain = Enumerable.Range(first, options).Select(venue.Market.Instrument);
            var entries = chain.Select(option => new QuoteEntry
            {
                Instrument = option,
                EntryId = ShortText.From((ulong)option.SecurityId),
                SetId = ShortText.From(1),
                Bid = new QuoteSide(option.Ticks.Step(option.ReferencePrice, -ticks), size),
                Offer = new QuoteSide(option.Ticks.Step(option.ReferencePrice, ticks), size),
            });
            quoter.Submit(
                new Request<int>(), new MassQuote { Participant = quoter.Participant, Entries = [.. entries] });
        });

    public async ValueTask DisposeAsync()
    {
        Http.Dispose();
        await server.DisposeAsync();
        await suite.DisposeAsync();
        await venue.DisposeAsync();
    }
}
