using QuoteCert.Certification.Api;

namespace QuoteCert.Drill.Tests;

/// <summary>A quoter must come back with what it began with, unless a limit or a declared policy says not.</summary>
public sealed class AbsenceTests
{
    private static readonly DrillRequest Request = Lockstep.Request with { TimeoutSeconds = 3 };

    private static readonly Dictionary<string, Func<Experience, ScriptedQuote, ScriptedQuote?>> Shapes = new()
    {
        ["no offers"] = (past, quote) => past.Cancels > 0 ? quote with { OfferSize = 0 } : quote,
        ["no bids"] = (past, quote) => past.Cancels > 0 ? quote with { BidSize = 0 } : quote,
        ["no offers after a fill"] = (past, quote) => past.Fills > 0 ? quote with { OfferSize = 0 } : quote,
        ["no bids after a fill"] = (past, quote) => past.Fills > 0 ? quote with { BidSize = 0 } : quote,
        ["one-lot offers after a fill"] = (past, quote) => past.Fills > 0 ? quote with { OfferSize = 1 } : quote,
        ["one-lot offers"] = (past, quote) => past.Cancels > 0 ? quote with { OfferSize = 1 } : quote,
        ["size halved each time"] = (past, quote) => quote with { BidSize = Math.Max(1, 20 >> past.Cancels) },
        ["a fifth lost each time"] = (past, quote) => quote.Rank < past.Cancels ? null : quote,
        ["half size"] = (past, quote) => past.Cancels > 0 ? quote with { BidSize = 10, OfferSize = 10 } : quote,
        ["jittering size"] = (past, quote) => quote with { BidSize = 1 + ((past.Messages * (7 + quote.Rank)) % 40) },
        ["one side at a limit"] = (past, quote) =>
            quote with { BidSize = past.Position > 0 ? 0 : 20, OfferSize = past.Position < 0 ? 0 : 20 },
        ["limits on lots and on delta"] = (past, quote) => quote with
        {
            BidSize = past.Position > 0 || past.Delta * quote.Delta > 0 ? 0 : 20,
            OfferSize = past.Position < 0 || past.Delta * quote.Delta < 0 ? 0 : 20,
        },
        ["a limit, and no bids in the wings"] = (past, quote) => quote with
        {
            BidSize = past.Position > 0 || quote.Rank > 1 ? 0 : 20,
            OfferSize = past.Position < 0 ? 0 : 20,
        },
        ["one lot near a limit"] = (past, quote) =>
            quote with { BidSize = past.Position > 0 ? 1 : 20, OfferSize = past.Position < 0 ? 1 : 20 },
    };

    public static TheoryData<string, int> Faulty => WithSeeds(Shapes.Keys.Take(8));

    public static TheoryData<string, int> Sound => WithSeeds(Shapes.Keys.Skip(8));

    [Theory]
    [MemberData(nameof(Faulty))]
    public async Task ComingBackInPartFails(string shape, int seed)
    {
        var drill = await Lockstep.DrillAsync(new() { Shape = Shapes[shape] }, Request with { Seed = seed });
        Assert.Equal(["quotes-not-restored"], Failures(drill));
    }

    [Theory]
    [MemberData(nameof(Sound))]
    public async Task LimitsAndChangesOfSizePass(string shape, int seed)
    {
        foreach (var every in (int?[])[100, null])
        {
            var manner = new Manner { Shape = Shapes[shape], Every = every };
            var drill = await Lockstep.DrillAsync(manner, Request with { Seed = seed });
            Assert.True(drill.Tests.All(test => test.Status == Status.Complete), drill.Outline());
            Assert.True(shape.Contains("wings") || !drill.Outline().Contains("stays-out"), drill.Outline());
        }
    }

    [Theory]
    [InlineData("no offers")]
    [InlineData("no bids")]
    public async Task ATripGivesNoExcuseForALostSide(string shape) => Assert.Equal(
        "Failed: quotes-not-restored in protection",
        (await Lockstep.DrillAsync(new() { Shape = Shapes[shape] }, Request with { Tests = ["protection"] }))
            .Outline());

    [Fact]
    public async Task LosingASideAfterAFillMayBeDeclared()
    {
        var manner = new Manner { Shape = Shapes["no offers after a fill"] };
        var undeclared = await Lockstep.DrillAsync(manner, Request);
        var declared = await Lockstep.DrillAsync(manner, Request with { Allow = ["stays-out-after-fill"] });

        Assert.Contains(undeclared.Findings, found => found.Text.Contains("add --allow stays-out-after-fill. If"));
        Assert.Empty(Failures(declared));
    }

    [Fact]
    public async Task LeavingSomeOptionsAfterAFillIsOneWarning()
    {
        var manner = new Manner
        {
            Shape = (past, quote) =>
                past.Fills > 0 && quote.Rank > 1 ? quote with { BidSize = 0, OfferSize = 0 } : quote,
        };
        var drill = await Lockstep.DrillAsync(manner, Request with { Tests = ["partial-fill", "operator-cancel"] });
        Assert.Equal("Complete: stays-out-after-fill in partial-fill", drill.Outline());
    }

    [Fact]
    public async Task UndeclaredAbsenceFailsTheTestsThatItCosts()
    {
        var request = Request with { Tests = ["partial-fill", "close"] };
        var drill = await Lockstep.DrillAsync(new() { LeavesAfterAFill = true }, request);
        Assert.Equal("Failed: stays-out-after-fill in partial-fill not-run in close", drill.Outline());
        Assert.EndsWith("add --allow stays-out-after-fill.", drill.Findings[^1].Text);
    }

    [Theory]
    [InlineData(100)]
    [InlineData(null)]
    public async Task DeclaredAbsenceCostsOnlyTheOtherTestsThatTrade(int? every)
    {
        var request = Request with { Allow = ["stays-out-after-fill"] };
        var drill = await Lockstep.DrillAsync(new() { LeavesAfterAFill = true, Every = every }, request);
        Assert.Equal("Complete:; not run: full-fill bust duplicate-fill protection", drill.Outline());
    }

    [Theory]
    [InlineData("bust")]
    [InlineData("duplicate-fill")]
    [InlineData("protection")]
    public async Task StayingOutAfterAFillCoversWhateverCameWithTheFill(string test)
    {
        var request = Request with { Tests = [test], Allow = ["stays-out-after-fill"] };
        Assert.Equal("Complete:", (await Lockstep.DrillAsync(new() { LeavesAfterAFill = true }, request)).Outline());
    }

    [Fact]
    public async Task QuoterThatComesBackLateStillTakesTheLaterTests()
    {
        var request = Request with { Tests = ["close", "operator-cancel"], TimeoutSeconds = 4 };
        Assert.Equal(
            "Complete: stays-out-after-close in close stays-out-after-cancel in operator-cancel",
            (await Lockstep.DrillAsync(new() { BacksOffFor = 8_000 }, request)).Outline());
    }

    [Fact]
    public async Task QuoterThatLeavesForNoReasonFails()
    {
        var manner = new Manner
        {
            Shape = (past, quote) => past.Messages < 15 ? quote : quote with { BidSize = 0, OfferSize = 0 },
        };
        var drill = await Lockstep.DrillAsync(manner, Request with { Tests = ["close"] });
        Assert.Equal(["no-quotes", "not-run"], Failures(drill));
    }

    [Fact]
    public async Task QuoterThatNothingProvokesHasNotTakenTheTest()
    {
        var manner = new Manner { Every = null, StopsAfter = 1 };
        var drill = await Lockstep.DrillAsync(manner, Request with { Tests = ["throttle"] });
        Assert.Equal("Failed: not-run in throttle", drill.Outline());
    }

    [Fact]
    public async Task ASideThatStaysOutOnTheOptionThatTradedIsWarnedOf()
    {
        var manner = new Manner
        {
            Shape = (past, quote) => past.FirstFill is var (rank, side) && rank == quote.Rank
                ? side == Side.Buy ? quote with { BidSize = 0 } : quote with { OfferSize = 0 }
                : quote,
        };
        var drill = await Lockstep.DrillAsync(manner, Request with { Tests = ["full-fill"] });
        Assert.Equal("Complete: stays-out-after-fill in full-fill", drill.Outline());
        Assert.Contains(drill.Timeline.Events, happened => happened.Text.Contains("trades back 20 of 20 lots"));
    }

    [Fact]
    public async Task HedgeOfAKindThatTheVenueLacksIsOnlyAWarning()
    {
        var drill = await Lockstep.DrillAsync(new() { HedgesAtMarket = true }, Request with { Tests = ["full-fill"] });
        Assert.Equal("Complete:", drill.Outline());
        Assert.StartsWith("A message was of a kind", Assert.Single(drill.Warnings));
    }

    private static TheoryData<string, int> WithSeeds(IEnumerable<string> shapes) =>
        [.. shapes.SelectMany(shape => Enumerable.Range(1, 2).Select(seed => (shape, seed)))];

    private static IEnumerable<string> Failures(DrillView drill) =>
        drill.Findings.Where(found => found.Severity == Severity.Failure).Select(found => found.Id).Distinct();
}
