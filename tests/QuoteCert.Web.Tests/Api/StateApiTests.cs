namespace QuoteCert.Web.Tests;

public sealed class StateApiTests
{
    private const string Reconcile = "POST /api/sessions/MM1/reconcile";

    [Fact]
    public async Task PositionsFollowFillsAndBusts()
    {
        await using var rig = await SoldSevenAsync();
        Assert.Equal("""[{"securityId":1051,"net":-7}]""", await rig.TextAsync("GET /api/sessions/MM1/positions"));

        await rig.CallAsync("POST /api/trades/1/bust");

        Assert.Equal("[]", await rig.TextAsync("GET /api/sessions/MM1/positions"));
        Assert.Equal(404, (await rig.ProblemAsync("GET /api/sessions/MM9/positions")).Status);
    }

    [Theory]
    [InlineData("""{ "positions": [{ "securityId": 1051, "net": -7 }] }""", """["positions"]""")]
    [InlineData("""{ "quotes": [{ "securityId": 1051, "bidSize": 50, "offerSize": 43 }] }""", """["quotes"]""")]
    [InlineData("securityId,net,bidSize,offerSize\n1051,-7,50,43", """["positions", "quotes"]""")]
    public async Task ARightStateMatches(string state, string lists)
    {
        await using var rig = await SoldSevenAsync();

        JsonAssert.Has(
            $$"""{ "matches": true, "checked": {{lists}}, "differences": [] }""",
            await rig.CallAsync(Reconcile, state));
    }

    [Fact]
    public async Task AWrongStateIsDiagnosed()
    {
        await using var rig = await SoldSevenAsync();

        JsonAssert.Has(
            """
            { "matches": false, "differences": [
              { "finding": "wrong-position", "securityId": 1051, "system": 7, "venue": -7,
                "text": "IAZ9 C9600: you have +7, the venue -7. That is fill 3: it was booked on the wrong side." },
              { "finding": "wrong-quotes", "securityId": 1051, "side": "sell", "system": 50, "venue": 43,
                "text": "IAZ9 C9600: you believe that your offer has 50 open, but the venue has 43." }] }
            """,
            await rig.CallAsync(Reconcile, "1051,7,50,50"));
    }

    [Fact]
    public async Task AStateThatCannotBeReadIsAnErrorAndNoVerdict()
    {
        await using var rig = await WebRig.StartAsync();

        var (status, detail) = await rig.ProblemAsync(Reconcile, """{ "position": [] }""");

        Assert.Equal(400, status);
        Assert.Contains("neither 'positions' nor 'quotes'", detail);
    }

    private static async Task<WebRig> SoldSevenAsync()
    {
        var rig = await WebRig.StartAsync();
        await rig.QuoteAsync();
        await rig.OrderAsync("buy", rig.Reference + 1, 7);
        return rig;
    }
}
