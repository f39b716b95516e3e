namespace QuoteCert.Web.Tests;

public sealed class OperationsTests
{
    [Fact]
    public async Task HealthFollowsTheVenue()
    {
        await using var rig = await WebRig.StartAsync();
        JsonAssert.Has("""{ "status": "ok" }""", await rig.CallAsync("GET /healthz"));

        await rig.Venue.DisposeAsync();

        Assert.Equal((503, "The venue has stopped."), await rig.ProblemAsync("GET /healthz"));
    }

    [Fact]
    public async Task MetricsCountBySession()
    {
        await using var rig = await WebRig.StartAsync();
        await rig.QuoteAsync(options: 3);
        await rig.OrderAsync("buy", rig.Reference + 1, 1);

        var lines = (await rig.TextAsync("GET /metrics")).Split('\n');

        Assert.Contains("""quotecert_quote_entries_total{session="MM1"} 3""", lines);
        Assert.Contains("""quotecert_fills_total{session="MM1"} 1""", lines);
        Assert.Contains("""quotecert_resting_quotes{session="MM2"} 0""", lines);
    }

    [Fact]
    public async Task TheOpenApiDocumentDescribesEveryRoute()
    {
        await using var rig = await WebRig.StartAsync();

        var document = await rig.CallAsync("GET /openapi/v1.json");

        var paths = document["paths"]!.AsObject();
        Assert.Contains("/api/runs/{id}/step", paths.Select(path => path.Key));
        Assert.All(paths.SelectMany(path => path.Value!.AsObject()), route => Assert.NotNull(route.Value!["summary"]));
        JsonAssert.Has(
            """
            { "Side": { "enum": ["buy", "sell"] },
              "CurrentStep": { "required": ["number", "sequence", "kind", "text"] },
              "HouseOrder": { "required": ["securityId", "side", "price", "size"],
                              "properties": { "price": { "type": "number" } } } }
            """,
            document["components"]!["schemas"]);
    }
}
