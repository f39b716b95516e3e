using System.Text.Json.Nodes;
using QuoteCert.Configuration.Instruments;

namespace QuoteCert.Durability.Tests;

/// <summary>The real <c>quotecert serve</c> on the built-in market, keeping its data under a scratch folder.</summary>
internal sealed record Served(CliProcess Process, JsonNode Ready) : IAsyncDisposable
{
    public const string Data = "data";

    private const string Run = """
        {"session": "MM1", "protocol": "ilink2", "interview":
            {"products": ["interest-rate"], "protections": [], "cancelLevels": ["group"], "orderEntry": "ats"}}
        """;

    public static Market Market { get; } = BuiltInMarket.Create().Market;

    public static string[] Arguments { get; } = ["--data", Data, "--feeds", "off"];

    public HttpClient Api { get; } = new() { BaseAddress = new Uri((string)Ready["http"]!) };

    public static async Task<Served> StartAsync(TempFolder folder, params string[] more)
    {
        var (process, ready) = await CliProcess.ServeAsync(folder.Path, [.. Arguments, .. more]);
        return new Served(process, ready);
    }

    /// <summary>As many options of one group as a quote takes.</summary>
    public static Instrument[] Chain(int group, int first = 0) =>
        [.. Market.Groups[group].Instruments.Skip(first).Take(Peer.EntriesPerQuote)];

    public Peer LogOn(Peer peer)
    {
        peer.LogOn((int)Ready[peer.Protocol.Id()]!);
        return peer;
    }

    public async Task<JsonNode> GetAsync(string route) => JsonNode.Parse(await Api.GetStringAsync(route))!;

    public async Task<JsonNode> SendAsync(HttpMethod method, string route, string json = "{}")
    {
        using var request = new HttpRequestMessage(method, route);
        request.Content = new StringContent(json, null, "application/json");
        using var response = await Api.SendAsync(request);
        var body = await response.Content.ReadAsStringAsync();
        Assert.True(response.IsSuccessStatusCode, body);
        return JsonNode.Parse(body)!;
    }

    /// <summary>Starts the first test of a new run on MM1, and returns the run's route.</summary>
    public async Task<string> StartTestAsync()
    {
        var created = await SendAsync(HttpMethod.Post, "/api/runs", Run);
        var run = $"/api/runs/{created["id"]}";
        await SendAsync(HttpMethod.Post, $"{run}/tests/{created["tests"]![0]!["id"]}/start");
        return run;
    }

    /// <summary>Kills it, as <c>kill -9</c> does.</summary>
    public ValueTask DisposeAsync()
    {
        Api.Dispose();
        return Process.DisposeAsync();
    }
}
