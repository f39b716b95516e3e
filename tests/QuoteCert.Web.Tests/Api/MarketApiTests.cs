namespace QuoteCert.Web.Tests;

public sealed class MarketApiTests
{
    [Fact]
    public async Task InstrumentsHaveTheDocumentedFields()
    {
        await using var rig = await WebRig.StartAsync();

        var all = (await rig.CallAsync("GET /api/instruments")).AsArray();

        Assert.Equal(1100, all.Count);
        JsonAssert.Has(
            $$"""
            { "securityId": 1051, "description": "IAZ9 C9600", "group": "IA", "product": "interest-rate",
            "quotable": true,
              "putCall": "call", "strike": 9600, "tick": 0.25, "referencePrice": {{rig.Reference}},
              "underlying": "IAZ9" }
            """,
            all[50]);
        Assert.InRange((decimal)all[50]!["delta"]!, 0.45m, 0.55m);
        JsonAssert.Has("""{ "group": "XX", "quotable": false, "putCall": "put" }""", all[^1]);
        Assert.Equal(100, (await rig.CallAsync("GET /api/instruments?group=NB")).AsArray().Count);
    }

    [Fact]
    public async Task ABookListsLevelsBestFirst()
    {
        await using var rig = await WebRig.StartAsync();
        var price = rig.Reference;
        await rig.OrderAsync("buy", price - 1, 5);
        await rig.OrderAsync("buy", price, 3);
        await rig.OrderAsync("buy", price, 4);
        await rig.OrderAsync("sell", price + 2, 9);

        JsonAssert.Has(
            $$"""
            { "bids": [{ "price": {{price}}, "size": 7 }, { "price": {{price - 1}}, "size": 5 }],
              "offers": [{ "price": {{price + 2}}, "size": 9 }] }
            """,
            await rig.CallAsync("GET /api/books/1051"));
    }

    [Fact]
    public async Task AHouseOrderTradesWithAQuoteAndTheTradeIsBustedOnce()
    {
        await using var rig = await WebRig.StartAsync();
        await rig.QuoteAsync();

        var result = await rig.OrderAsync("buy", rig.Reference + 1, 20);

        JsonAssert.Has(
            $$"""{ "trades": [{ "price": {{rig.Reference + 0.25m}}, "size": 20, "seller": "MM1" }] }""", result);
        Assert.True((long)result["orderId"]! > 0);
        var bust = $"POST /api/trades/{result["trades"]![0]!["tradeId"]}/bust";
        await rig.CallAsync(bust);
        JsonAssert.Has("""[{ "busted": true }]""", await rig.CallAsync("GET /api/trades?group=IA"));
        JsonAssert.Has("[]", await rig.CallAsync("GET /api/trades?group=IB"));
        Assert.Equal(409, (await rig.ProblemAsync(bust)).Status);
    }

    [Fact]
    public async Task ClosingAGroupEmptiesItAndRefusesOrders()
    {
        await using var rig = await WebRig.StartAsync();
        await rig.QuoteAsync();

        JsonAssert.Has(
            """{ "state": "closed" }""", await rig.CallAsync("PUT /api/groups/IA/state", """{ "state": "closed" }"""));

        JsonAssert.Has("""{ "bids": [], "offers": [] }""", await rig.CallAsync("GET /api/books/1051"));
        var order = $$"""{ "securityId": 1051, "side": "buy", "price": {{rig.Reference}}, "size": 1 }""";
        Assert.Equal(409, (await rig.ProblemAsync("POST /api/orders", order)).Status);
    }

    [Fact]
    public async Task AChainPairsCallsWithPutsAndShowsTheSessionsQuotes()
    {
        await using var rig = await WebRig.StartAsync();
        await rig.QuoteAsync();
        await rig.OrderAsync("buy", rig.Reference, 7);

        JsonAssert.Has(
            $$"""
            { "strikes": 50, "rows": [{ "strike": 9600, "put": { "securityId": 1052, "bid": null },
              "call": { "bid": { "price": {{rig.Reference}}, "size": 7 },
                        "sessionBid": { "price": {{rig.Reference - 0.25m}}, "size": 50 } } }] }
            """,
            await rig.CallAsync("GET /api/groups/IA/chain?session=MM1&skip=25&take=1"));

        await rig.CallAsync("POST /api/groups/IA/clear");
        JsonAssert.Has("""{ "bids": [], "offers": [] }""", await rig.CallAsync("GET /api/books/1051"));
    }
}
