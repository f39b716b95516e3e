using System.Globalization;
using System.Text.RegularExpressions;
using QuoteCert.Certification.State;

namespace QuoteCert.Drill.Tests;

/// <summary>The option that a failure advises cures it, and one that would not is not advised.</summary>
public sealed class RemedyTests
{
    [Theory]
    [InlineData("throttle", "ignores-throttle")]
    [InlineData("close", "quotes-while-closed")]
    [InlineData("protection", "quotes-while-blocked")]
    public async Task AdvisedGraceCuresALag(string test, string finding)
    {
        var (manner, request) = (new Manner { ActsAfter = 3_000 }, Lockstep.Request with { Tests = [test] });
        var found = Assert.Single((await Lockstep.DrillAsync(manner, request)).Findings);
        Assert.Equal(finding, found.Id);

        var grace = Advised("--grace", found.Text);
        Assert.InRange(grace, 3_000, 4_000);
        Assert.Equal("Complete:", (await Lockstep.DrillAsync(manner, request with { GraceMs = grace })).Outline());
    }

    [Fact]
    public async Task AdvisedGraceCuresAResetFlagThatIsClearedLate()
    {
        var manner = new Manner { ResetsUntilAccepted = true, ActsAfter = 1_000 };
        var request = Lockstep.Request with { Tests = ["partial-fill"] };
        var found = Assert.Single((await Lockstep.DrillAsync(manner, request)).Findings);
        Assert.Equal("needless-reset", found.Id);

        var cured = await Lockstep.DrillAsync(manner, request with { GraceMs = Advised("--grace", found.Text) });
        Assert.Equal("Complete:", cured.Outline());
    }

    [Fact]
    public async Task GraceIsNotAdvisedForAQuoterThatNeverStops()
    {
        var request = Lockstep.Request with { Tests = ["protection"] };
        var found = Assert.Single((await Lockstep.DrillAsync(new() { IgnoresTrips = true }, request)).Findings);
        Assert.Equal("quotes-while-blocked", found.Id);
        Assert.DoesNotContain("--grace", found.Text);
    }

    [Fact]
    public async Task GraceIsNotAdvisedForAResetFlagThatIsNeverCleared()
    {
        var request = Lockstep.Request with { Tests = ["partial-fill", "full-fill", "protection"] };
        var drill = await Lockstep.DrillAsync(new() { AlwaysResets = true, Every = null }, request);
        Assert.DoesNotContain("--grace", drill.Findings.Single(found => found.Id == "needless-reset").Text);
    }

    [Fact]
    public async Task AdvisedTimeoutCuresALateReturn()
    {
        var manner = new Manner { BacksOffFor = 8_000 };
        var request = Lockstep.Request with
        {
            Tests = ["operator-cancel"],
            TimeoutSeconds = 5,
            FailOn = ["stays-out-after-cancel"],
        };
        var timeout = Advised("--timeout", Assert.Single((await Lockstep.DrillAsync(manner, request)).Findings).Text);
        Assert.InRange(timeout, 8, 9);
        Assert.Empty((await Lockstep.DrillAsync(manner, request with { TimeoutSeconds = timeout })).Findings);
    }

    [Theory]
    [InlineData(false, "probe-unanswered")]
    [InlineData(true, "probe-unanswered quotes-while-blocked")]
    public async Task QuoterThatAnswersNoProbeIsStillJudgedForTheRest(bool ignoresTrips, string findings)
    {
        var request = Lockstep.Request with { Tests = ["protection"], TimeoutSeconds = 3 };
        var drill = await Lockstep.DrillAsync(new() { AnswersProbes = false, IgnoresTrips = ignoresTrips }, request);
        Assert.Equal(findings, string.Join(' ', drill.Findings.Select(found => found.Id).Distinct().Order()));
    }

    [Fact]
    public async Task GapLeftOpenIsNamedAndTheLaterTestsAreNotBlamed()
    {
        await using var rig = await Lockstep.StartAsync(manner: null);
        var peer = await rig.LogOnAsync();
        var flat = StateDocument.Read("securityId,net", rig.Venue.Market);
        await rig.Certifier.ReadStateFromAsync("MM1", new StateSource(_ => Task.FromResult(flat), TimeSpan.Zero));
        var request = Lockstep.Request with { Tests = ["client-gap", "close"], TimeoutSeconds = 1 };
        var id = (await rig.Drills.StartDrillAsync(request with { Allow = ["probe-unanswered"] })).Id;
        await peer.ExchangeAsync(Lockstep.Quote("1", rig.Group));
        await rig.RunAsync(id, until: drill => drill.Timeline.Events.Any(happened => happened.Test == "client-gap"));
        await peer.SendAsync("35=0");

        var drill = await rig.RunAsync(id);
        Assert.Equal("Failed: gap-not-recovered in client-gap; not run: close", drill.Outline());
        Assert.Equal(["stream"], drill.Tests.SkipLast(1).Where(test => test.Checked is not []).Select(test => test.Id));
    }

    private static int Advised(string option, string text) =>
        int.Parse(Regex.Match(text, $@"{option} (\d+) would").Groups[1].Value, CultureInfo.InvariantCulture);
}
