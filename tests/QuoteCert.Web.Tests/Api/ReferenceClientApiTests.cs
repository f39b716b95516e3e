using QuoteCert.Web.Settings;

namespace QuoteCert.Web.Tests;

public sealed class ReferenceClientApiTests
{
    private const string Modify = """{ "tests": ["modify"] }""";

    [Theory]
    [InlineData("ilink2")]
    [InlineData("ilink3")]
    [InlineData("fix42")]
    public async Task ItPassesTwiceAndLeavesAnUnusedSessionUnused(string protocol)
    {
        await using var rig = await WebRig.StartAsync(WebRig.Served);
        var id = (await rig.CallAsync("POST /api/runs", WebRig.RunBody.Replace("ilink2", protocol)))["id"];

        await TakeAsync(rig, $"{id}");
        await TakeAsync(rig, $"{id}");

        JsonAssert.Has("""[{ "complete": 1, "failed": 0, "attempts": 2 }]""", await rig.CallAsync("GET /api/runs"));
        JsonAssert.Has("""{ "loggedOn": false, "protocol": null }""", await rig.CallAsync("GET /api/sessions/MM1"));
    }

    [Fact]
    public async Task ItWaitsItsTurnAndThenJoinsInTheMiddleOfTheWeek()
    {
        await using var rig = await WebRig.StartAsync(WebRig.Served);
        var id = await rig.NewRunAsync();
        using var own = await ManualClient.LogOnAsync(rig);

        var refusal = await rig.ProblemAsync($"POST /api/runs/{id}/reference-client", Modify);
        Assert.Contains("Another client is logged on as MM1", refusal.Detail);
        await rig.CallAsync("POST /api/sessions/MM1/disconnect");
        await TakeAsync(rig, id);

        JsonAssert.Has("""[{ "complete": 1, "attempts": 1 }]""", await rig.CallAsync("GET /api/runs"));
        JsonAssert.Has("""{ "protocol": "ilink2" }""", await rig.CallAsync("GET /api/sessions/MM1"));
    }

    [Fact]
    public async Task IfItDiesItsTestIsInterruptedWithTheCause()
    {
        var options = new WebOptions { RunReferenceClient = (_, _, _) => throw new IOException("No route.") };
        await using var rig = await WebRig.StartAsync(options);
        var id = await rig.NewRunAsync();

        await TakeAsync(rig, id);

        JsonAssert.Has("""{ "error": "No route." }""", await rig.CallAsync($"GET /api/runs/{id}/reference-client"));
        Assert.Contains("No route.", (string?)(await rig.CallAsync($"GET /api/runs/{id}/step"))["text"]);
    }

    private static async Task TakeAsync(WebRig rig, string id)
    {
        var state = await rig.CallAsync($"POST /api/runs/{id}/reference-client", Modify);
        var deadline = Task.Delay(TimeSpan.FromMinutes(1), WebRig.Cancellation);
        while ((bool)state["running"]!)
        {
            Assert.NotSame(deadline, await Task.WhenAny(deadline, Task.Delay(20, WebRig.Cancellation)));
            state = await rig.CallAsync($"GET /api/runs/{id}/reference-client");
        }
    }
}
