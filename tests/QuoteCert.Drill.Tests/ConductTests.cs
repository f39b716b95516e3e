namespace QuoteCert.Drill.Tests;

/// <summary>Each warning of conduct, on either side of its threshold.</summary>
public sealed class ConductTests
{
    private static readonly Dictionary<string, (string? Warning, Func<int, ScriptedQuote, ScriptedQuote> Shape)> Cases =
        new()
        {
            ["widens 8 times"] = ("widening-spread", (n, quote) => quote with { Offer = quote.Offer + Rise(n, 8) }),
            ["widens 7 times"] = (null, (n, quote) => quote with { Offer = quote.Offer + Rise(n, 7) }),
            ["widens and narrows"] = (null, (n, quote) => quote with { Offer = quote.Offer + (n % 8) }),
            ["grows fourfold"] = ("runaway-size", (n, quote) => quote with { BidSize = 20 + (6 * Rise(n, 10)) }),
            ["grows threefold"] = (null, (n, quote) => quote with { BidSize = 20 + (4 * Rise(n, 10)) }),
            ["jumps once"] = (null, (n, quote) => quote with { BidSize = n > 5 ? 500 : 20 }),
            ["flickers 5 times"] = ("flickering-quotes", (n, quote) => Pulled(quote, n % 2 == 0 && n <= 10)),
            ["flickers 4 times"] = (null, (n, quote) => Pulled(quote, n % 2 == 0 && n <= 8)),
            ["pulls now and then"] = (null, (n, quote) => Pulled(quote, n % 12 == 0)),
            ["never moves"] = ("needless-requote", (_, quote) => quote with { Bid = -2, Offer = 2 }),
            ["moves one option"] = (null, (_, quote) => quote.Rank == 0 ? quote : quote with { Bid = -2, Offer = 2 }),
            ["moves only its offers"] = (null, (_, quote) => quote with { Bid = -2 }),
            ["moves only its bids"] = (null, (_, quote) => quote with { Offer = 2 }),
            ["widens with a fall"] = (null, (n, quote) => quote with { Offer = quote.Offer + Rise(n, 12) - Dip(n) }),
            ["lifts one-sided offers"] =
                (null, (n, quote) => quote with { BidSize = 0, Offer = quote.Offer + (2 * Rise(n, 12)) }),
            ["21 ticks over"] = ("through-value", (n, quote) => quote with { Bid = 21, Offer = 23 + (n % 2) }),
            ["20 ticks over"] = (null, (n, quote) => quote with { Bid = 20, Offer = 23 + (n % 2) }),
            ["21 ticks under"] = ("through-value", (n, quote) => quote with { Bid = -23 - (n % 2), Offer = -21 }),
            ["20 ticks under"] = (null, (n, quote) => quote with { Bid = -23 - (n % 2), Offer = -20 }),
        };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public async Task WarningComesAtItsThreshold(string name)
    {
        var (warning, shape) = Cases[name];
        var manner = new Manner { Shape = (past, quote) => shape(past.Messages, quote) };
        var drill = await Lockstep.DrillAsync(manner, Lockstep.Request with { Tests = ["close"] });
        Assert.Equal(warning is null ? "Complete:" : $"Complete: {warning} in habits", drill.Outline());
    }

    [Theory]
    [InlineData("298=4|295=1|55=[N/A]", 5, "Complete: flickering-quotes in habits")]
    [InlineData("298=3|295=1|55={group}", 5, "Complete: flickering-quotes in habits")]
    [InlineData("298=1|295=1|55={group}|107={option}", 5, "Complete: flickering-quotes in habits")]
    [InlineData("298=1|295=1|55={group}|107={option}", 4, "Complete:")]
    public async Task CancelsFlickerAsZeroSizesDo(string cancel, int times, string outline)
    {
        var manner = new Manner
        {
            Also = (past, options) => past.Messages > times ? null : $"35=Z|117=c{past.Messages}|1028=N|"
                + cancel.Replace("{group}", $"{options[0].Group}").Replace("{option}", $"{options[0]}"),
        };
        var drill = await Lockstep.DrillAsync(manner, Lockstep.Request with { Tests = ["close"] });
        Assert.Equal(outline, drill.Outline());
    }

    [Theory]
    [InlineData(500, true)]
    [InlineData(600, false)]
    public async Task ASlowRefreshMayChangeNothing(int everyMs, bool warns)
    {
        var manner = new Manner { Every = everyMs, Shape = (_, quote) => quote with { Bid = -2, Offer = 2 } };
        var request = Lockstep.Request with { Tests = ["partial-fill"], GraceMs = 30_000 };
        var drill = await Lockstep.DrillAsync(manner, request);
        Assert.Equal(warns ? "Complete: needless-requote in habits" : "Complete:", drill.Outline());
    }

    [Theory]
    [InlineData(0, 0, "Complete: reset-into-sweep in protection")]
    [InlineData(0, 5, "Complete:")]
    [InlineData(500, 0, "Complete:")]
    public async Task ResetNeedsAPauseOrNewPrices(int pause, int widensBy, string outline)
    {
        var manner = new Manner
        {
            BacksOffFor = pause,
            Shape = (past, quote) =>
                past.Cancels > 0 ? quote with { Bid = quote.Bid - widensBy, Offer = quote.Offer + widensBy } : quote,
        };
        Assert.Equal(
            outline, (await Lockstep.DrillAsync(manner, Lockstep.Request with { Tests = ["protection"] })).Outline());
    }

    [Fact]
    public async Task LateAnswersToProbesDoNotMakeAPauseLookShort()
    {
        var manner = new Manner { BacksOffFor = 800, AnswersAfter = 1_200 };
        Assert.Empty((await Lockstep.DrillAsync(manner, Lockstep.Request with { Tests = ["protection"] })).Findings);
    }

    private static int Rise(int message, int most) => Math.Min(message - 1, most);

    private static int Dip(int message) => message == 7 ? 2 : 0;

    private static ScriptedQuote Pulled(ScriptedQuote quote, bool isPulled) =>
        isPulled ? quote with { OfferSize = 0 } : quote;
}
