using System.Globalization;

namespace QuoteCert.Engine.Tests;

public sealed class ProtectionTests
{
    // Tallies after each fill: New Quote Fill, Execution, Traded Quantity, Buy/Sell, Delta, Vega, Fill %.
    private static readonly (int Ms, string? Requote, string Order, string Tallies)[] SixFills =
    [
        (0, null, "sell CALL 20@99", "1 1 20 20 10 25 20"),
        (200, null, "sell CALL 30@99", "1 2 50 50 25 62.5 50"),
        (400, null, "buy CALL 10@101", "2 3 60 40 20 50 60"),
        (600, null, "sell PUT 25@99", "3 4 85 65 12.5 68.75 110"),
        (800, "CALL 40@99 -", "sell CALL 10@99", "4 5 95 75 17.5 81.25 135"),
        (1_300, null, "buy PUT 10@101", "1 1 10 -10 3 -7.5 20"),
    ];

    [Fact]
    public void EveryCounterFollowsTheWorkedExample() =>
        Assert.Equal(SixFills.Select(row => row.Tallies), PlaySixFills(ProtectionLimits.None).Select(Tallies));

    [Theory]
    [InlineData(ProtectionCounter.NewQuoteFill, 3, 4)]
    [InlineData(ProtectionCounter.Execution, 3, 3)]
    [InlineData(ProtectionCounter.TradedQuantity, 50, 2)]
    [InlineData(ProtectionCounter.TradedQuantity, 100, 0)]
    [InlineData(ProtectionCounter.FillPercent, 100, 4)]
    [InlineData(ProtectionCounter.BuySell, 60, 4)]
    [InlineData(ProtectionCounter.Delta, 25, 2)]
    [InlineData(ProtectionCounter.Vega, 70, 5)]
    public void EachThresholdTripsAtItsRowOfTheWorkedExample(ProtectionCounter counter, int threshold, int row)
    {
        var trips = PlaySixFills(ProtectionLimits.None.With(counter, threshold))
            .SelectMany((script, index) =>
                script.Events.OfType<ProtectionTripped>().Select(t => (index + 1, t.Counter)));
        Assert.Equal(row == 0 ? [] : [(row, counter)], trips);
    }

    [Theory]
    [InlineData(999, true)]
    [InlineData(1_000, false)]
    public void WindowIsFixedFromItsFirstFill(int lastFillMs, bool trips)
    {
        var script =
            Protected(new() { TradedQuantity = 1_000 }).Quote("MM1", "CALL 1000@99 -").Order("TK1 sell CALL 500@99");
        script.NowMs = 900;
        script.Order("TK1 sell CALL 499@99").NowMs = lastFillMs;
        Assert.Equal(trips, script.Order("TK1 sell CALL 1@99").Events.OfType<ProtectionTripped>().Any());
    }

    [Theory]
    [InlineData("B1 20@99 -", "sell B1 20@99", "B", "3")]
    [InlineData("CALL - 20@101", "buy CALL 20@101", "A", "-10")]
    [InlineData("PUT 20@99 -", "sell PUT 20@99", "A", "-6")]
    [InlineData("PUT - 20@101", "buy PUT 20@101", "A", "6")]
    public void LongCallsAndShortPutsAddDelta(string quote, string order, string group, string delta)
    {
        var script = new Script().Quote("MM1", quote).Order($"TK1 {order}");
        var tallies = script.Engine.ProtectionOf(script.Who("MM1"), script.Group(group), script.Now).Tallies;
        Assert.Equal(delta, tallies[ProtectionCounter.Delta].ToString(CultureInfo.InvariantCulture));
    }

    [Fact]
    public void TalliesReadZeroOnceTheWindowHasRunOut()
    {
        var script = new Script().Quote("MM1", "CALL 10@99 -").Order("TK1 sell CALL 5@99");
        script.NowMs = 1_000;
        Assert.Equal("0 0 0 0 0 0 0", Tallies(script));
    }

    [Fact]
    public void MessageThatTripsKeepsItsFillsAndLosesEveryEntry()
    {
        const string everyEntry =
            "0:ProtectionBlock 1:ProtectionBlock 2:ProtectionBlock 3:ProtectionBlock 4:ProtectionBlock";
        Protected(new() { TradedQuantity = 100 })
            .Order("HOUSE sell PUT 60@99").Order("HOUSE sell A3 70@99").Order("HOUSE sell A3 5@99")
            .Order("HOUSE sell A4 5@99")
            .Quote("MM1", "CALL 100@99 -", "PUT 100@99 -", "A3 100@99 100@101", "A4 100@99 -", "A5 100@99 -")
            .Gives(
                "trade 1 PUT", "MM1 bought 60@99 leaves 40", "HOUSE sold 60@99 leaves 0",
                "trade 2 A3", "MM1 bought 70@99 leaves 30", "HOUSE sold 70@99 leaves 0",
                "MM1 tripped A TradedQuantity 130/100",
                "MM1 cancelled 3 Group A Protection Q1",
                $"MM1 accepted 0 ProtectionBlock {everyEntry}")
            .Shows("CALL", "- | -").Shows("PUT", "- | -").Shows("A3", "- | 5@99").Shows("A4", "- | 5@99")
            .Shows("A5", "- | -");
    }

    [Fact]
    public void AggressorCarriesOnAgainstOthersAfterTrippingARestingQuote() =>
        Protected(new() { Execution = 1 }).Quote("MM1", "CALL 5@99 5@101", "PUT 5@99 -").Quote("MM2", "CALL - 9@102")
            .Quote("MM3", "CALL 8@102 -", "PUT - 5@99")
            .Gives(
                "MM3 accepted 2",
                "trade 1 CALL", "MM3 bought 5@101 leaves 3", "MM1 sold 5@101 leaves 0",
                "MM1 tripped A Execution 1/1",
                "MM1 cancelled 2 Group A Protection Q1",
                "trade 2 CALL", "MM3 bought 3@102 leaves 0", "MM2 sold 3@102 leaves 6")
            .Shows("PUT", "- | 5@99");

    [Fact]
    public void TripIsAnnouncedEvenWithNothingLeftToCancel() =>
        Protected(new() { BuySell = 5 }).Quote("MM1", "CALL - 5@101").Order("TK1 buy CALL 5@101")
            .Gives(
                "TK1 Accepted leaves 5", "trade 1 CALL", "TK1 bought 5@101 leaves 0", "MM1 sold 5@101 leaves 0",
                "MM1 tripped A BuySell -5/5", "MM1 cancelled 0 Group A Protection Q1");

    [Fact]
    public void BlockOutlastsTheWindowAndADisconnectUntilAReset()
    {
        var script = Protected(new() { TradedQuantity = 5 }).Quote("MM1", "CALL 9@99 -").Order("TK1 sell CALL 5@99");
        script.NowMs = 60_000;
        script.Do(new PullQuotes(script.Who("MM1"), CancelCause.Disconnect)).Gives()
            .Quote("MM1 reset", "B1 9@99 -").Gives("MM1 accepted 1")
            .Quote("MM1", "CALL 9@99 -").Gives("MM1 accepted 0 ProtectionBlock 0:ProtectionBlock")
            .Order("MM1 buy CALL 1@90").Gives("MM1 Accepted leaves 1")
            .Quote("MM1 reset", "CALL 9@99 -").Gives("MM1 accepted 1 reset")
            .Quote("MM1", "PUT 9@99 -").Gives("MM1 accepted 1");
    }

    [Fact]
    public void ResetZeroesTheTalliesOnlyWhenItLiftsABlock()
    {
        var script = Protected(new() { TradedQuantity = 5 }).Quote("MM1", "CALL 10@99 -").Order("TK1 sell CALL 4@99");
        Assert.Equal("1 1 4 4 2 5 40", Tallies(script.Quote("MM1 reset", "PUT 9@99 -")));
        Assert.Equal("0 0 0 0 0 0 0", Tallies(script.Order("TK1 sell CALL 1@99").Quote("MM1 reset", "PUT 9@99 -")));
    }

    [Fact]
    public void ArrivingQuoteIsOneExecutionAndOrdersAreNotCounted()
    {
        var script =
            new Script().Order("HOUSE sell CALL 3@99").Order("HOUSE sell CALL 3@100").Order("MM1 buy CALL 2@99");
        Assert.Equal("1 1 4 4 2 5 100", Tallies(script.Quote("MM1", "CALL 4@100 -")));
    }

    [Fact]
    public void ThreeThirdsMakeAHundredPercent()
    {
        var script = Protected(new() { FillPercent = 100 }).Quote("MM1", "CALL 3@99 -")
            .Order("TK1 sell CALL 1@99").Order("TK1 sell CALL 1@99").Order("TK1 sell CALL 1@99");
        Assert.Equal(
            ["MM1 tripped A FillPercent 100/100", "MM1 cancelled 0 Group A Protection Q1"], AfterTheFills(script));
    }

    [Fact]
    public void LargestSizesAndPricesDoNotOverflow()
    {
        var script =
            new Script(new() { MaxSize = int.MaxValue, Band = null, Matching = new(MatchingAlgorithm.ProRata) })
            .Quote("MM1", "CALL 2147483647@1000000000 -").Quote("MM2", "CALL 2147483647@1000000000 -")
            .Shows("CALL", "4294967294@1000000000 | -")
            .Order("TK1 sell CALL 2147483647@1").Filled("MM1 1073741824, MM2 1073741823");
        Assert.All(script.Events.OfType<Fill>(), fill => Assert.Equal(Price.Max, fill.Order.AveragePrice));
        Assert.Equal("1 1 1073741824 1073741824 536870912 1342177280 50", Tallies(script));
    }

    [Fact]
    public void TripPullsTheProductLineAndEachGroupNeedsItsOwnReset()
    {
        var script = new Script(new() { ProductLine = true, Limits = new() { Execution = 1 } })
            .Quote("MM1", "B1 5@99 -").Quote("MM1", "C1 5@99 -").Quote("MM1", "CALL 5@99 -")
            .Order("TK1 sell CALL 1@99");
        Assert.Equal(
            [
                "MM1 tripped A Execution 1/1", "MM1 cancelled 1 Group A Protection Q3",
                "MM1 cancelled 1 Group B Protection Q1",
            ],
            AfterTheFills(script));
        script.Shows("C1", "5@99 | -").Quote("MM1 reset", "CALL 5@99 -").Gives("MM1 accepted 1 reset")
            .Quote("MM1", "B1 5@99 -").Gives("MM1 accepted 0 ProtectionBlock 0:ProtectionBlock");
    }

    [Fact]
    public void ProductLineSumsItsGroups()
    {
        var script = new Script(new() { ProductLine = true, LineLimits = new() { TradedQuantity = 10 } })
            .Quote("MM1 plain", "CALL 9@99 -", "B1 9@99 -", "C1 9@99 -")
            .Order("TK1 sell CALL 6@99").Order("TK1 sell C1 6@99").Order("TK1 sell B1 4@99");
        Assert.Equal(
            [
                "MM1 tripped B TradedQuantity 10/10", "MM1 cancelled 1 Group B Protection Q1",
                "MM1 cancelled 1 Group A Protection Q1",
            ],
            AfterTheFills(script));
    }

    [Fact]
    public void ProductLineDoesNotCountAGroupThatATestRunHolds()
    {
        var script = new Script(new() { ProductLine = true, LineLimits = new() { Execution = 1 } });
        script.Do(new LockGroup(script.Group("A"), script.Who("MM1")))
            .Quote("MM1", "CALL 9@99 -").Order("HOUSE sell CALL 6@99").Shows("CALL", "3@99 | -");
    }

    [Fact]
    public void TripPullsLinkedSessionsInMidAllocationAndEachResetsItself() =>
        new Script(new() { Linked = true, Limits = new() { Execution = 1 }, Matching = new(MatchingAlgorithm.ProRata) })
            .Quote("MM1", "CALL 10@99 -").Quote("MM2", "CALL 10@99 -").Quote("MM3", "CALL 10@99 -")
            .Order("TK1 sell CALL 9@99")
            .Gives(
                "TK1 Accepted leaves 9",
                "trade 1 CALL", "TK1 sold 9@99 leaves 0", "MM1 bought 3@99 leaves 7",
                "MM1 tripped A Execution 1/1", "MM1 cancelled 1 Group A Protection Q1",
                "MM2 cancelled 1 Group A Protection Q2",
                "trade 2 CALL", "MM3 bought 3@99 leaves 7",
                "trade 3 CALL", "MM3 bought 3@99 leaves 4")
            .Quote("MM1 reset", "PUT 5@99 -").Gives("MM1 accepted 1 reset")
            .Quote("MM2", "PUT 5@99 -").Gives("MM2 accepted 0 ProtectionBlock 0:ProtectionBlock");

    [Fact]
    public void PlainFixMessageKeepsItsEntriesInGroupsThatDidNotTrip()
    {
        var script = Protected(new() { Execution = 1 }).Order("HOUSE sell CALL 1@99")
            .Quote("MM1 plain", "B1 5@99 -", "CALL 5@99 -", "PUT 5@99 -", "C1 5@99 -")
            .Shows("B1", "5@99 | -").Shows("C1", "5@99 | -").Shows("PUT", "- | -");
        Assert.Equal("MM1 accepted 2 1:ProtectionBlock 2:ProtectionBlock", AfterTheFills(script).Last());
    }

    [Fact]
    public void NewLimitsStartAfreshAndAnImposedBlockClearsTheQuotes()
    {
        var script = new Script().Quote("MM1", "CALL 9@99 -").Order("TK1 sell CALL 4@99");
        var (quoter, group) = (script.Who("MM1"), script.Group("A"));
        script.Do(new SetProtections(quoter, group, new() { Delta = 7 })).Gives();
        Assert.Equal("0 0 0 0 0 0 0", Tallies(script));
        Assert.Equal(7, script.Engine.ProtectionOf(quoter, group, script.Now).Limits.Delta);
        script.Do(new SetBlock(quoter, group, true)).Gives("MM1 cancelled 1 Group A OperatorGroup Q1")
            .Do(new SetBlock(quoter, group, false)).Gives().Quote("MM1", "CALL 9@99 -").Gives("MM1 accepted 1");
    }

    private static Script Protected(ProtectionLimits limits) => new(new() { Limits = limits });

    private static IEnumerable<string> AfterTheFills(Script script) =>
        script.Events.SkipWhile(happened => happened is not ProtectionTripped).Select(EventText.Of);

    private static string Tallies(Script script) => string.Join(
        ' ',
        script.Engine.ProtectionOf(script.Who("MM1"), script.Group("A"), script.Now).Tallies
            .OrderBy(tally => tally.Key).Select(tally => tally.Value.ToString(CultureInfo.InvariantCulture)));

    private static IEnumerable<Script> PlaySixFills(ProtectionLimits limits)
    {
        var script = Protected(limits).Quote("MM1", "CALL 100@99 100@101", "PUT 50@99 50@101");
        foreach (var (ms, requote, order, _) in SixFills)
        {
            script.NowMs = ms;
            yield return (requote is null ? script : script.Quote("MM1", requote)).Order($"TK1 {order} fak");
        }
    }
}
