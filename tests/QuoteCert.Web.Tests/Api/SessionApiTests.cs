namespace QuoteCert.Web.Tests;

public sealed class SessionApiTests
{
    private const string Protections = "/api/sessions/MM1/protections/IA";

    [Theory]
    [InlineData(null, 0)]
    [InlineData("{}", 0)]
    [InlineData("""{ "group": "IA" }""", 0)]
    [InlineData("""{ "group": "IB" }""", 3)]
    public async Task AnOperatorCancelsQuotesInOneGroupOrAll(string? body, int left)
    {
        await using var rig = await WebRig.StartAsync();
        await rig.QuoteAsync(options: 3);

        JsonAssert.Has(
            $$"""{ "restingQuotes": {{left}} }""", await rig.CallAsync("POST /api/sessions/MM1/cancel-quotes", body));
    }

    [Fact]
    public async Task AThresholdTripsAndBlocksUntilLifted()
    {
        await using var rig = await WebRig.StartAsync();
        await rig.CallAsync($"PUT {Protections}", """{ "tradedQuantity": 30, "windowMs": 3600000 }""");
        await rig.QuoteAsync();

        await rig.OrderAsync("buy", rig.Reference + 1, 20);
        JsonAssert.Has(
            """
            { "blocked": false, "limits": { "tradedQuantity": 30 },
              "tallies": { "tradedQuantity": 20, "buySell": -20 } }
            """,
            await rig.CallAsync($"GET {Protections}"));

        await rig.OrderAsync("buy", rig.Reference + 1, 10);
        JsonAssert.Has(
            """{ "blockedGroups": ["IA"], "restingQuotes": 0, "fills": 2 }""",
            await rig.CallAsync("GET /api/sessions/MM1"));
        JsonAssert.Has(
            """
            { "trips": [{ "counter": "tradedQuantity", "tally": 30, "threshold": 30 }],
              "samples": [{ "tallies": { "execution": 0 } }, { "tallies": { "execution": 1 } },
                          { "tallies": { "execution": 2 } }] }
            """,
            await rig.CallAsync($"GET {Protections}"));
        JsonAssert.Has("""{ "blocked": false }""", await rig.CallAsync($"POST {Protections}/unblock"));
    }

    [Fact]
    public async Task ThresholdsLeftOutAreTurnedOff()
    {
        await using var rig = await WebRig.StartAsync();
        await rig.CallAsync($"PUT {Protections}", """{ "delta": 5, "windowMs": 50 }""");

        JsonAssert.Has(
            """{ "limits": { "delta": 0, "execution": 2, "windowMs": 1000 } }""",
            await rig.CallAsync($"PUT {Protections}", """{ "execution": 2 }"""));
    }
}
