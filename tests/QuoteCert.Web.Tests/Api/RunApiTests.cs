using System.Xml.Linq;

namespace QuoteCert.Web.Tests;

public sealed class RunApiTests
{
    [Fact]
    public async Task ARunListsItsTestsAndAStartedOneSaysWhatToSend()
    {
        await using var rig = await WebRig.StartAsync();
        var id = await rig.NewRunAsync();
        JsonAssert.Has(
            """{ "id": "submission", "mandatory": true, "status": "notTested" }""",
            (await rig.CallAsync($"GET /api/runs/{id}"))["tests"]![0]);

        await rig.CallAsync($"POST /api/runs/{id}/tests/submission/start");

        JsonAssert.Has(
            """
            { "test": "submission", "number": 1, "kind": "act", "action": { "type": "massQuote", "minEntries": 3 } }
            """,
            await rig.CallAsync($"GET /api/runs/{id}/step"));
        Assert.Equal(409, (await rig.ProblemAsync($"POST /api/runs/{id}/answer", """{ "processed": true }""")).Status);
    }

    [Fact]
    public async Task AWaitingCallerIsWokenByTheNextStep()
    {
        await using var rig = await WebRig.StartAsync();
        var id = await rig.NewRunAsync();
        var first = await rig.CallAsync($"POST /api/runs/{id}/start", """{ "tests": ["modify", "cancel-all"] }""");
        var waiting = rig.CallAsync($"GET /api/runs/{id}/step?since={first["sequence"]}");

        await rig.CallAsync($"POST /api/runs/{id}/stop");

        JsonAssert.Has("""{ "test": "modify", "kind": "done" }""", await waiting);
        JsonAssert.Has($$"""[{ "id": "{{id}}", "failed": 1, "attempts": 1 }]""", await rig.CallAsync("GET /api/runs"));
    }

    [Fact]
    public async Task ALockHoldsTheGroupUntilItIsDeleted()
    {
        await using var rig = await WebRig.StartAsync();
        var id = await rig.NewRunAsync();

        await rig.CallAsync($"PUT /api/runs/{id}/lock", """{ "securityId": 2001 }""");
        JsonAssert.Has("""{ "code": "IB", "lockedBy": "MM1" }""", (await rig.CallAsync("GET /api/groups"))[1]);

        await rig.CallAsync($"DELETE /api/runs/{id}/lock");
        JsonAssert.Has("""{ "code": "IB", "lockedBy": null }""", (await rig.CallAsync("GET /api/groups"))[1]);
    }

    [Fact]
    public async Task ReportsAndDictionariesAreServed()
    {
        await using var rig = await WebRig.StartAsync();
        var id = await rig.NewRunAsync();

        Assert.Contains("not affiliated", await rig.TextAsync($"GET /api/runs/{id}/report.html"));
        JsonAssert.Has($$"""{ "id": "{{id}}" }""", await rig.CallAsync($"GET /api/runs/{id}/report.json"));
        Assert.NotEmpty(XDocument.Parse(await rig.TextAsync($"GET /api/runs/{id}/junit.xml")).Descendants("testcase"));
        Assert.Contains("9773", await rig.TextAsync("GET /api/dictionaries/ilink2.xml"));
        Assert.Contains("MassQuote", await rig.TextAsync("GET /api/dictionaries/fix42.xml"));
    }

    [Fact]
    public async Task TheHistorySurvivesARestart()
    {
        using var data = new TempFolder();
        string id;
        await using (var first = await WebRig.StartAsync(adjust: settings => settings with { DataFolder = data.Path }))
        {
            id = await first.NewRunAsync();
            await first.CallAsync($"POST /api/runs/{id}/tests/submission/start");
        }

        await using var rig = await WebRig.StartAsync(adjust: settings => settings with { DataFolder = data.Path });

        JsonAssert.Has($$"""[{ "id": "{{id}}", "attempts": 1 }]""", await rig.CallAsync("GET /api/runs"));
        JsonAssert.Has("""{ "interrupted": true }""", (await rig.CallAsync($"GET /api/runs/{id}"))["tests"]![0]);
    }

    [Fact]
    public async Task ADrillIsStartedListedStoppedAndReported()
    {
        await using var rig = await WebRig.StartAsync();
        var id = (await rig.CallAsync("POST /api/drills", """{ "session": "MM2", "protocol": "ilink3" }"""))["id"];
        JsonAssert.Has($$"""[{ "id": "{{id}}", "status": "pending" }]""", await rig.CallAsync("GET /api/drills"));

        await rig.CallAsync($"POST /api/drills/{id}/stop");

        JsonAssert.Has("""{ "status": "failed" }""", await rig.CallAsync($"GET /api/drills/{id}/report.json"));
    }

    [Fact]
    public async Task AClientIsToldHowToConnect()
    {
        await using var rig = await WebRig.StartAsync();
        var id = await rig.NewRunAsync();
        var port = rig.Venue.PortOf(QuoteCert.Protocol.ILink2);

        JsonAssert.Has(
            $$"""{ "host": "127.0.0.1", "port": {{port}}, "senderCompId": "MM1001N" }""",
            await rig.CallAsync($"GET /api/runs/{id}/connection"));
        var environment = rig.Server.ClientEnvironment(await rig.Suite.GetRunAsync(id));
        Assert.Equal($"http://127.0.0.1:{rig.Server.Address.Port}", environment["QUOTECERT_API"]);
        Assert.Equal(id, environment["QUOTECERT_RUN_ID"]);
    }
}
