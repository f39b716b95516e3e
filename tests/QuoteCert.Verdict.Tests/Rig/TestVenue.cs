using System.Globalization;
using System.Net;
using System.Text.Json;
using QuoteCert.Certification;
using QuoteCert.Certification.Api;
using QuoteCert.Certification.Reports;
using QuoteCert.Certification.State;
using QuoteCert.Configuration.Instruments;
using QuoteCert.Gateways;
using QuoteCert.ReferenceClient.Setup;
using QuoteCert.Venue;
using QuoteCert.Venue.Network;
using QuoteCert.Venue.Sessions;
using QuoteCert.Venue.Settings;
using QuoteCert.Web;
using QuoteCert.Web.Settings;

namespace QuoteCert.Verdict.Tests.Rig;

/// <summary>A run or a drill that has started.</summary>
/// <param name="ReportAsync">Gives report.json as it stands, and a way to save the report in a folder.</param>
internal sealed record Started(
    string Id, Func<Task<bool>> HasEndedAsync, Func<Task<(string Json, Func<string, string> Save)>> ReportAsync)
{
    /// <summary>Starts the test that a further client is to take. False if there is none.</summary>
    public Func<Task<bool>> StartNextAsync { get; init; } = () => Task.FromResult(false);
}

/// <summary>
/// A new built-in venue on a virtual clock. This is the only class here that knows the certification code. A web server
/// costs more than a row, so the adapter's two routes are served here, by the calls that the real routes make.
/// </summary>
internal sealed class TestVenue : IAsyncDisposable
{
    public const string Session = "MM1";

    // Shorter than the slow start, which must count against no step.
    private const double StepSeconds = 10;
    private const double ConnectSeconds = 30;

    private static readonly VenueSettings Settings = BuiltInMarket.Create() with { Ports = PortSettings.Auto };
    private static readonly Lazy<Task<Dictionary<string, string>>> FixedPages = new(FetchFixedPagesAsync);

    private readonly Certifier _suite;
    private readonly Dictionary<string, string> _fixedPages;
    private (CurrentStep Step, Task<CurrentStep> Reply)? _answer;

    private TestVenue(VenueHost host, Certifier suite, Dictionary<string, string> fixedPages) =>
        (Host, _suite, _fixedPages) = (host, suite, fixedPages);

    public VenueHost Host { get; }

    public VirtualClock Clock => (VirtualClock)Host.Clock;

    /// <summary>The venue's end of each connection, by the address of the other end.</summary>
    public required Dictionary<string, Connection> Connections { get; init; }

    /// <inheritdoc cref="Outcome.Prompts"/>
    public List<string> Prompts { get; } = [];

    public static async Task<TestVenue> StartAsync()
    {
        var pages = await FixedPages.Value;
        Dictionary<string, Connection> connections = [];
        var host = VenueHost.Start(
            Settings,
            (exchange, participants) =>
                [.. AllGateways.Create(exchange, participants).Select(real => new WatchedGateway(real, connections))],
            new VirtualClock());
        return new(host, await Certifier.StartAsync(host), pages) { Connections = connections };
    }

    public ClientOptions OptionsFor(Protocol protocol) => ClientOptions.FromEnvironment(
        new Dictionary<string, string>(ConnectionDetails.For(Host, Settings.Sessions[0], protocol).ToEnvironment())
        {
            // No call goes there: the simulation hands each one to ServeAsync.
            ["QUOTECERT_API"] = "http://127.0.0.1",
        });

    public Task ReadStateFromAsync(Func<string> print) => _suite.ReadStateFromAsync(
        Session, new StateSource(_ => Task.FromResult(StateDocument.Read(print(), Host.Market)), TimeSpan.Zero));

    public async Task<Started> StartRunAsync(Scenario scenario)
    {
        var run = await _suite.CreateRunAsync(new RunRequest(Session, scenario.Protocol, Interview.Default)
        {
            Seed = scenario.Seed,
            TimeoutSeconds = StepSeconds,
        });
        var tests = scenario.Tests ?? Certifier.TestsOf(scenario.Protocol);
        var series = new Queue<string[]>(tests.Chunk(scenario.NewClientForEachTest ? 1 : tests.Count));
        await StartNextAsync();
        return new Started(
            run.Id,
            async () => (await _suite.PeekStepAsync(run.Id)).Kind == StepKind.Done,
            async () =>
            {
                var view = await _suite.GetRunAsync(run.Id);
                return (Report.Json(view.WithoutMessages()), folder => Report.Save(view, folder));
            })
        {
            StartNextAsync = StartNextAsync,
        };

        async Task<bool> StartNextAsync() => series.TryDequeue(out var next)
            && await _suite.StartTestsAsync(run.Id, next, startUp: TimeSpan.FromSeconds(ConnectSeconds)) is not null;
    }

    public async Task<Started> StartDrillAsync(Scenario scenario)
    {
        var drill = await _suite.Drills.StartDrillAsync(new DrillRequest(Session, scenario.Protocol)
        {
            Seed = scenario.Seed,
            Tests = scenario.Tests,
            Allow = scenario.Allow,
            ConnectSeconds = ConnectSeconds,
            TimeoutSeconds = StepSeconds,
        });
        return new Started(
            drill.Id,
            async () => (await _suite.Drills.GetDrillAsync(drill.Id)).EndedAt is not null,
            async () =>
            {
                var view = await _suite.Drills.GetDrillAsync(drill.Id);
                return (JsonOf(view), folder => DrillReport.Save(view, folder));
            });
    }

    /// <summary>Null for a long poll that has nothing to give yet.</summary>
    public async Task<ApiReply?> ServeAsync(string route, string? json)
    {
        try
        {
            var body = route.Split('/', '?', '=')[2..] switch
            {
                ["runs", var id, "step"] => Show(await _suite.NextStepAsync(id)),
                ["runs", var id, "step", "since", var since] =>
                    await _suite.NextStepAsync(id) is var step
                    && step.Sequence != long.Parse(since, CultureInfo.InvariantCulture) ? Show(step) : null,
                ["runs", var id, "answer"] => await AnswerAsync(id, json!),
                _ => _fixedPages[route],
            };
            return body is null ? null : new ApiReply(HttpStatusCode.OK, body);
        }
        catch (ConflictException e)
        {
            return new ApiReply(HttpStatusCode.Conflict, e.Message);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _suite.DisposeAsync();
        await Host.DisposeAsync();
    }

    /// <summary>The reply is the next step. That may be a round trip away, so this is asked like a long poll.</summary>
    private async Task<string?> AnswerAsync(string id, string json)
    {
        var (answered, reply) = _answer ??= (
            await _suite.PeekStepAsync(id),
            _suite.AnswerAsync(id, JsonSerializer.Deserialize<Answer>(json, ApiJson.Options)!));

        // The venue's queue is in order: the answer is taken before the first look, and acted on before the second.
        await _suite.PeekStepAsync(id);
        if (answered.Kind == StepKind.Confirm && (await _suite.PeekStepAsync(id)).Sequence == answered.Sequence)
        {
            return null;
        }

        _answer = null;
        return Show(await reply);
    }

    private string Show(CurrentStep step)
    {
        Prompts.AddRange([step.Text, .. step.Ask?.Select(question => question.Text) ?? []]);
        return JsonOf(step);
    }

    private static string JsonOf<T>(T value) => JsonSerializer.Serialize(value, ApiJson.Options);

    /// <summary>These are the same for every row, so a real web server is asked for them once.</summary>
    private static async Task<Dictionary<string, string>> FetchFixedPagesAsync()
    {
        await using var host = VenueHost.Start(Settings, AllGateways.Create);
        await using var suite = await Certifier.StartAsync(host);
        await using var web = await WebServer.StartAsync(host, suite, new WebOptions { Console = false });
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = web.Address };
        Dictionary<string, string> pages = [];
        string[] routes = ["/api/instruments", "/api/dictionaries/ilink2.xml", "/api/dictionaries/fix42.xml"];
        foreach (var route in routes)
        {
            pages[route] = await http.GetStringAsync(route);
        }

        return pages;
    }

    private sealed class WatchedGateway(IGateway real, Dictionary<string, Connection> connections) : IGateway
    {
        public Protocol Protocol => real.Protocol;

        public IReadOnlyList<Session> Sessions => real.Sessions;

        public IConnectionHandler Accept(Connection connection) =>
            real.Accept(connections[connection.Peer] = connection);
    }
}
