using System.Net;
using QuoteCert.Web.Settings;

namespace QuoteCert.Web.Tests;

public sealed class AccessTests
{
    private const string Token = "a-token-for-this-test";
    private const string Close = "PUT /api/groups/IA/state";
    private const string Closed = """{ "state": "closed" }""";

    [Theory]
    [InlineData("Host", "other.example")]
    [InlineData("Host", "localhost.other.example:9080")]
    [InlineData("Host", "127.0.0.1.other.example")]
    [InlineData("Origin", "https://other.example")]
    [InlineData("Origin", "http://127.0.0.1:1")]
    [InlineData("Origin", "null")]
    public async Task AForeignHostOrOriginIsRefusedByTheApiAndTheConsole(string header, string value)
    {
        await using var rig = await WebRig.StartAsync(WebRig.Served);

        Assert.Equal(403, (await rig.ProblemAsync(Close, Closed, (header, value))).Status);
        Assert.Equal(403, (await rig.ProblemAsync("POST /_blazor/negotiate", null, (header, value))).Status);
        Assert.Equal(403, (await rig.ProblemAsync("GET /_blazor", null, (header, value))).Status);

        JsonAssert.Has("""{ "state": "open" }""", (await rig.CallAsync("GET /api/groups"))[0]);
    }

    [Theory]
    [InlineData("localhost")]
    [InlineData("127.0.0.1")]
    [InlineData("[::1]")]
    public async Task EachNameOfLoopbackIsItsOwnOrigin(string name)
    {
        await using var rig = await WebRig.StartAsync();
        var host = $"{name}:{rig.Server.Address.Port}";

        using var response = await rig.SendAsync(Close, Closed, ("Host", host), ("Origin", $"http://{host}"));

        Assert.Equal(HttpStatusCode.OK, response.StatusCode);
    }

    [Theory]
    [InlineData("GET /api/sessions/MM1/connections/ilink2")]
    [InlineData("GET /metrics")]
    [InlineData("GET /openapi/v1.json")]
    [InlineData("GET /market")]
    [InlineData("POST /_blazor/negotiate")]
    public async Task ATokenIsAskedOfEveryRequest(string request)
    {
        await using var rig = await WebRig.StartAsync(WebRig.Served with { AccessToken = Token });

        Assert.Equal(401, (await rig.ProblemAsync(request)).Status);
        Assert.Equal(401, (await rig.ProblemAsync(request, null, ("Authorization", $"Bearer {Token}x"))).Status);
        using var response = await rig.SendAsync(request, null, ("Authorization", $"Bearer {Token}"));
        Assert.Equal(HttpStatusCode.OK, response.StatusCode);
    }

    [Fact]
    public async Task HealthNeedsNoToken()
    {
        await using var rig = await WebRig.StartAsync(new WebOptions { AccessToken = Token });

        JsonAssert.Has("""{ "status": "ok" }""", await rig.CallAsync("GET /healthz"));
    }

    [Theory]
    [InlineData("0.0.0.0", null, "need an access token")]
    [InlineData("::", null, "need an access token")]
    [InlineData("0.0.0.0", "", "at least 16")]
    [InlineData("127.0.0.1", "sixteen and spaces", "no spaces")]
    public void AnAddressBeyondLoopbackNeedsASoundToken(string host, string? token, string refusal)
    {
        var options = new WebOptions { AccessToken = token };

        Assert.Contains(refusal, Assert.Throws<UserException>(() => options.Validate(IPAddress.Parse(host))).Message);
    }

    [Fact]
    public async Task WithoutTheConsoleOnlyTheApiIsServed()
    {
        await using var rig = await WebRig.StartAsync();

        Assert.Equal(404, (await rig.ProblemAsync("GET /market")).Status);
    }

    [Fact]
    public async Task TheConsolesScriptIsEmbedded()
    {
        await using var rig = await WebRig.StartAsync(WebRig.Served);

        Assert.Contains("assets/blazor.web.js", await rig.TextAsync("GET /"));
        Assert.Contains("_blazor", await rig.TextAsync("GET /assets/blazor.web.js"));
    }
}
