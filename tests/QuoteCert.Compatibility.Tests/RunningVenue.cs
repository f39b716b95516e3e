using System.Text.Json.Nodes;

namespace QuoteCert.Compatibility.Tests;

/// <summary>Today's <c>serve</c>, seen only from outside. Disposing of it kills it.</summary>
internal sealed class RunningVenue(CliProcess process, JsonNode ready) : IAsyncDisposable
{
    private readonly HttpClient _http = new() { BaseAddress = new Uri((string)ready["http"]!) };

    public JsonNode Ready => ready;

    public static async Task<RunningVenue> StartAsync(TempFolder folder, params string[] arguments)
    {
        var (process, ready) = await CliProcess.ServeAsync(folder.Path, arguments);
        return new RunningVenue(process, ready);
    }

    public async Task<string> TextAsync(string path) => await BodyOfAsync(_http.GetAsync(path));

    public async Task<JsonNode> GetAsync(string path) => JsonNode.Parse(await TextAsync(path))!;

    public async Task<JsonNode> PostAsync(string path, string body = "") =>
        JsonNode.Parse(await BodyOfAsync(_http.PostAsync(path, new StringContent(body))))!;

    public async Task<Option> GetOptionAsync(int securityId)
    {
        var option = (await GetAsync("/api/instruments")).AsArray()
            .Single(each => (int)each!["securityId"]! == securityId)!;
        var (middle, tick) = ((decimal)option["referencePrice"]!, (decimal)option["tick"]!);
        return new Option(
            securityId, (string)option["description"]!, (string)option["group"]!, middle - tick, middle + tick);
    }

    public Task<JsonNode> NewRunAsync(string protocol) => PostAsync("/api/runs", $$"""
        {
          "session": "MM1", "protocol": "{{protocol}}",
          "interview": { "products": ["interest-rate"], "protections": [], "cancelLevels": [], "orderEntry": "ats" }
        }
        """);

    /// <summary>The house sells one lot to the best bid. Returns the trade's ID.</summary>
    public async Task<long> HitBidAsync(int securityId)
    {
        var price = (await GetAsync($"/api/books/{securityId}"))["bids"]![0]!["price"];
        var order = await PostAsync(
            "/api/orders", $$"""{"securityId": {{securityId}}, "side": "sell", "price": {{price}}, "size": 1}""");
        return (long)Assert.Single(order["trades"]!.AsArray())!["tradeId"]!;
    }

    public async Task StopAsync(string signal)
    {
        await process.SignalAsync(signal);
        await process.ExitAsync();
    }

    public ValueTask DisposeAsync()
    {
        _http.Dispose();
        return process.DisposeAsync();
    }

    private static async Task<string> BodyOfAsync(Task<HttpResponseMessage> call)
    {
        using var response = await call;
        var body = await response.Content.ReadAsStringAsync();
        Assert.True(response.IsSuccessStatusCode, $"{response.RequestMessage!.RequestUri}: {body}");
        return body;
    }
}
