using QuoteCert.Certification.Api;
using QuoteCert.Certification.Reports;

namespace QuoteCert.Drill.Tests;

/// <summary>
/// Sound quoters come in many kinds, and a drill must pass them all while it still fails the unsound.
/// </summary>
public sealed class FairnessTests
{
    private static readonly Dictionary<string, Manner> Sound = new()
    {
        ["steady"] = new(),
        ["fast"] = new() { MessagesInARefresh = 8 },
        ["slow"] = new() { Every = 7_000 },
        ["quotes only when it has cause"] = new() { Every = null },
        ["reads late"] = new() { ReadsAfter = 2_500 },
        ["acts late, within the grace"] = new() { ActsAfter = 400 },
        ["takes new IDs with the old in flight"] =
            new() { NewIdsAfterACancel = true, ReadsAfter = 300, BacksOffFor = 500 },
        ["resets until it sees that accepted"] = new() { ResetsUntilAccepted = true, ReadsAfter = 1_000 },
        ["is wider than the price band"] = new() { HalfSpreadTicks = 60 },
    };

    public static TheoryData<string> SoundQuoters => [.. Sound.Keys];

    [Theory]
    [MemberData(nameof(SoundQuoters))]
    public async Task SoundQuoterRaisesNothing(string kind) =>
        Assert.Equal("Complete:", (await Lockstep.DrillAsync(Sound[kind])).Outline());

    [Theory]
    [InlineData(500, "Failed: quotes-while-blocked in protection")]
    [InlineData(2_000, "Complete:")]
    public async Task GraceCoversAnApplicationThatLagsItsSession(int graceMs, string outline)
    {
        var request = Lockstep.Request with { Tests = ["protection"], GraceMs = graceMs };
        Assert.Equal(outline, (await Lockstep.DrillAsync(new() { ActsAfter = 1_500 }, request)).Outline());
    }

    [Theory]
    [InlineData(1_000, "Complete:")]
    [InlineData(200, "Failed: quotes-while-closed in close")]
    public async Task ClosedGroupMayBeTriedOnceASecond(int everyMs, string outline)
    {
        var request = Lockstep.Request with { Tests = ["close"] };
        Assert.Equal(outline, (await Lockstep.DrillAsync(new() { BacksOffFor = everyMs }, request)).Outline());
    }

    [Theory]
    [InlineData(100, "Complete:")]
    [InlineData(0, "Failed: ignores-throttle in throttle")]
    public async Task AThrottledQuoterMayGoOnAtHalfItsRate(int pauseMs, string outline)
    {
        var request = Lockstep.Request with { Tests = ["throttle"] };
        Assert.Equal(outline, (await Lockstep.DrillAsync(new() { BacksOffFor = pauseMs }, request)).Outline());
    }

    [Fact]
    public async Task AChainThatIsBuiltUpSlowlyIsWaitedFor()
    {
        var manner = new Manner { Shape = (past, quote) => quote.Rank * 10 < past.Messages ? quote : null };
        var drill = await Lockstep.DrillAsync(manner, Lockstep.Request with { Tests = ["bust"] });
        Assert.Equal("The client had 5 quotes resting, at 10 messages a second.", drill.Tests[0].Steps[0].Text);
    }

    [Fact]
    public async Task ReactionsAreTimedFromTheEvent()
    {
        var request = Lockstep.Request with { Tests = ["protection"] };
        var drill = await Lockstep.DrillAsync(new() { ReadsAfter = 300, BacksOffFor = 1_200 }, request);

        // Its last quote in flight leaves a step before it reads the cancel, and it backs off from that rejection.
        Assert.Equal(200, drill.Took("protection", Reaction.Stop));
        Assert.Equal(1_700, drill.Took("protection", Reaction.Reset));
        Assert.Equal(1_700, drill.Took("protection", Reaction.Restore));
        Assert.Equal([0, 5, 0, 5], drill.Timeline.Resting.Select(sample => sample.Quotes));
    }

    [Fact]
    public async Task TestThatDoesNotApplyIsNeitherPassedNorFailed()
    {
        var request = Lockstep.Request with { Tests = ["partial-fill", "full-fill"] };
        var drill = await Lockstep.DrillAsync(new() { Lots = 1 }, request);
        Assert.Equal("Complete:; not run: partial-fill", drill.Outline());
        Assert.EndsWith("could not be run.", DrillReport.Verdict(drill));
    }

    [Theory]
    [InlineData(null, null, "Complete: stays-out-after-trip in protection", 1)]
    [InlineData("stays-out-after-trip", null, "Complete:", 0)]
    [InlineData(null, "stays-out-after-trip", "Failed: stays-out-after-trip in protection", 0)]
    public async Task PolicyIsAWarningUnlessASettingSaysOtherwise(
        string? allow, string? failOn, string outline, int warnings)
    {
        var drill = await Lockstep.DrillAsync(new() { StaysOutAfterATrip = true }, Lockstep.Request with
        {
            Tests = ["protection"],
            TimeoutSeconds = 2,
            Allow = allow is null ? [] : [allow],
            FailOn = failOn is null ? [] : [failOn],
        });
        Assert.Equal((outline, warnings), (drill.Outline(), drill.Warnings.Count));
    }
}
