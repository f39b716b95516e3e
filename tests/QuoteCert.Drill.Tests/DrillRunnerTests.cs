using System.Text.Json.Nodes;
using System.Xml.Linq;
using QuoteCert.Certification.Api;
using QuoteCert.Certification.Drills;
using QuoteCert.Certification.Reports;

namespace QuoteCert.Drill.Tests;

public sealed class DrillRunnerTests
{
    private static readonly Dictionary<string, DrillRequest> BadRequests = new()
    {
        ["no session 'TK1' that may quote"] = Lockstep.Request with { Session = "TK1" },
        ["no test 'fill'"] = Lockstep.Request with { Tests = ["fill"] },
        ["list of tests is empty"] = Lockstep.Request with { Tests = [] },
        ["no finding 'stays-out'"] = Lockstep.Request with { Allow = ["stays-out"] },
        ["'off-tick' is set both"] = Lockstep.Request with { Allow = ["off-tick"], FailOn = ["off-tick"] },
        ["NaN seconds"] = Lockstep.Request with { TimeoutSeconds = double.NaN },
        ["0 seconds"] = Lockstep.Request with { ConnectSeconds = 0 },
        ["-1 ms"] = Lockstep.Request with { GraceMs = -1 },
    };

    [Fact]
    public async Task BadRequestIsRejectedByNameAndStartsNothing()
    {
        await using var rig = await Lockstep.StartAsync(manner: null);
        foreach (var (complaint, request) in BadRequests)
        {
            var rejection = await Assert.ThrowsAsync<UserException>(() => rig.Drills.StartDrillAsync(request));
            Assert.Contains(complaint, rejection.Message);
        }

        Assert.Empty(await rig.Drills.ListDrillsAsync());
        await Assert.ThrowsAsync<NotFoundException>(() => rig.Drills.GetDrillAsync("nope"));
    }

    [Fact]
    public async Task ClientThatNeverComesFailsAndPassesNothing()
    {
        var drill = await Lockstep.DrillAsync(null, Lockstep.Request with { ConnectSeconds = 1, Tests = ["bust"] });
        Assert.Equal("Failed: no-quotes in stream; not run: bust habits", drill.Outline());
    }

    [Fact]
    public async Task ClientOnAnotherProtocolIsToldSo()
    {
        var drill = await Lockstep.DrillAsync(new(), Lockstep.Request with { Protocol = Protocol.ILink3 });
        Assert.Contains("a logon over iLink 2, in a drill of iLink 3", Assert.Single(drill.Findings).Text);
        Assert.All(drill.Tests.Skip(1).SkipLast(1), test => Assert.Equal(Status.NotTested, test.Status));
    }

    [Fact]
    public async Task SessionIsInOneDrillOrTestAtATime()
    {
        await using var rig = await Lockstep.StartAsync(manner: null);
        var certifier = rig.Certifier;
        var run = await certifier.CreateRunAsync(new RunRequest("MM1", Protocol.ILink2, Interview.Default));
        var drill = await rig.Drills.StartDrillAsync(Lockstep.Request);
        await Assert.ThrowsAsync<ConflictException>(() => rig.Drills.StartDrillAsync(Lockstep.Request));
        await Assert.ThrowsAsync<ConflictException>(() => certifier.StartTestsAsync(run.Id, ["submission"]));

        await rig.Drills.StopDrillAsync(drill.Id);
        await certifier.StartTestsAsync(run.Id, ["submission"]);
        await Assert.ThrowsAsync<ConflictException>(() => rig.Drills.StartDrillAsync(Lockstep.Request));
    }

    [Theory]
    [InlineData("throttle")]
    [InlineData("close")]
    [InlineData("protection")]
    public async Task StoppedDrillLeavesTheSettingsAsItFoundThem(string test)
    {
        await using var rig = await Lockstep.StartAsync(new Manner());
        var limits = new ProtectionLimits { Execution = 1 };
        await rig.Venue.InvokeAsync(exchange => exchange.Apply(new SetProtections(rig.Quoter, rig.Group, limits)));
        var id = (await rig.Drills.StartDrillAsync(Lockstep.Request with { Tests = ["full-fill", test] })).Id;
        await rig.RunAsync(id, until: drill => drill.Timeline.Events.Any(happened => happened.Test == test));

        var stopped = await rig.Drills.StopDrillAsync(id, "Enough.");
        Assert.Equal((Status.Failed, "Interrupted. Enough."), (stopped.Status, stopped.Tests[2].Reason));
        Assert.Empty(stopped.Findings);
        Assert.Equal((MarketState.Open, limits, 0, false, null), await rig.Venue.InvokeAsync(exchange => (
            exchange.View.StateOf(rig.Group),
            exchange.ProtectionOf(rig.Quoter, rig.Group).Limits,
            rig.Venue.Participants[0].Throttle.PerSecond,
            rig.Venue.Participants[0].Throttle.Rejecting,
            rig.Venue.Participants[0].Observer)));
    }

    [Fact]
    public async Task RestartReopensTheGroupThatADrillClosedAndNoOther()
    {
        using var folder = new TempFolder();
        await using (var rig = await Lockstep.StartAsync(new Manner(), folder.Path))
        {
            await rig.Venue.InvokeAsync(exchange =>
                exchange.Apply(new SetMarketState(exchange.Market.Groups[1], MarketState.Closed)));
            var id = (await rig.Drills.StartDrillAsync(Lockstep.Request with { Tests = ["close"] })).Id;
            await rig.RunAsync(id, until: drill => drill.Timeline.Events.Any(happened => happened.Test == "close"));

            // The venue goes first, so the drill has no chance to tidy up.
            await rig.Venue.DisposeAsync();
        }

        await using var again = await Lockstep.StartAsync(manner: null, folder.Path);
        var drill = Assert.Single(await again.Drills.ListDrillsAsync());
        Assert.Equal((Status.Failed, Status.Complete), (drill.Status, drill.Tests[0].Status));
        Assert.Equal(("close", true), (drill.Tests[1].Id, drill.Tests[1].Interrupted));
        Assert.Equal((MarketState.Open, null, MarketState.Closed), await again.Venue.InvokeAsync(exchange => (
            exchange.View.StateOf(again.Group),
            exchange.View.LockHolder(again.Group),
            exchange.View.StateOf(exchange.Market.Groups[1]))));
    }

    [Fact]
    public async Task SeedRepeatsTheFills()
    {
        static async Task<string> FillAsync(int seed, params string[] tests) =>
            (await Lockstep.DrillAsync(new(), Lockstep.Request with { Seed = seed, Tests = tests })).Timeline.Events[^1]
                .Text.Split(" at ")[0];

        Assert.Equal(await FillAsync(7, "duplicate-fill"), await FillAsync(7, "bust", "duplicate-fill"));
        Assert.NotEqual(await FillAsync(7, "bust"), await FillAsync(8, "bust"));
    }

    [Fact]
    public async Task ReportsNameTheFindingAndKeepTheClientsTextAsText()
    {
        var drill = await Lockstep.DrillAsync(new() { QuoteId = "<b>&\"" }, Lockstep.Request with { Tests = ["bust"] });
        using var folder = new TempFolder();
        var page =
            await File.ReadAllTextAsync(DrillReport.Save(drill, folder.Path), TestContext.Current.CancellationToken);
        Assert.Contains("&lt;b&gt;&amp;&quot; again", page);
        Assert.DoesNotContain("<b>&\"", page);
        Assert.Contains(Report.Disclaimer, page);
        Assert.Contains("class=\"offending\"><td>117", page);
        Assert.Contains(DrillReport.Chart(drill), page);
        Assert.Equal(
            drill.Timeline.Events.Select(happened => happened.Text),
            XElement.Parse(DrillReport.Chart(drill)).Descendants("title").Select(title => title.Value));

        var failure = Assert.Single(XDocument.Load(Path.Combine(folder.Path, "junit.xml")).Descendants("failure"));
        Assert.Equal("habits", failure.Parent?.Attribute("name")?.Value);
        Assert.StartsWith("reused-quote-id. ", failure.Value);

        using var stored = File.OpenRead(Path.Combine(folder.Path, "report.json"));
        var json = JsonNode.Parse(stored)!;
        Assert.Equal(("failed", "failure"), ((string?)json["status"], (string?)json["findings"]![0]!["severity"]));
        Assert.InRange((int)json["findings"]![0]!["count"]!, 10, 100);
    }

    [Fact]
    public void LongHistoryIsThinnedButKeepsItsDips()
    {
        var history = new RestingHistory();
        for (var ms = 0; ms < 100_000; ms++)
        {
            history.Add(new RestingSample(ms, ms == 1_234 ? 0 : 100 + (ms % 2)));
        }

        Assert.InRange(history.Samples.Count, 100, RestingHistory.Capacity);
        Assert.Contains(new RestingSample(1_234, 0), history.Samples);
        Assert.Equal(history.Samples.OrderBy(sample => sample.AtMs), history.Samples);
    }
}
