namespace QuoteCert.Engine.Tests;

public sealed class AggressorFillTests
{
    private static Script ThreeOffers(TradingRules? rules = null) => new Script(new() { Rules = rules ?? new() })
        .Quote("MM1", "CALL - 3@100").Quote("MM2", "CALL - 4@100").Quote("MM3", "CALL - 5@100");

    [Fact]
    public void AnAggressorGetsOneFillForEachPrice() =>
        ThreeOffers().Order("MM1 sell CALL 2@101").Order("TK1 buy CALL 15@101").Gives(
            "TK1 Accepted leaves 15",
            "trade 1 CALL", "TK1 bought 12@100 leaves 3", "MM1 sold 3@100 leaves 0",
            "trade 2 CALL", "MM2 sold 4@100 leaves 0",
            "trade 3 CALL", "MM3 sold 5@100 leaves 0",
            "trade 4 CALL", "TK1 bought 2@101 leaves 1", "MM1 sold 2@101 leaves 0");

    [Fact]
    public void ABustReversesTheWholeFillAndNoOtherPrice()
    {
        var script = ThreeOffers().Order("MM1 sell CALL 2@101").Order("TK1 buy CALL 14@101");
        var fill = script.Events.OfType<Fill>().First();

        script.Do(new BustTrade(2)).Gives(
            "bust 1", "bust 2", "bust 3", "bust TK1 bought 12@100 leaves 2",
            "bust MM1 sold 3@100 leaves 0", "bust MM2 sold 4@100 leaves 0", "bust MM3 sold 5@100 leaves 0");

        Assert.Equal(fill, script.Events.OfType<FillBusted>().First().Fill);
        Assert.Equal([2], script.Engine.PositionsOf(script.Who("TK1")).Values);
        script.Do(new BustTrade(3)).Gives();
    }

    [Fact]
    public void TheHousesTradesAreBustedOneByOne() => ThreeOffers().Order("HOUSE buy CALL 12@100")
        .Do(new BustTrade(2)).Gives("bust 2", "bust HOUSE bought 4@100 leaves 5", "bust MM2 sold 4@100 leaves 0");

    [Fact]
    public void AFillThatIsPartlyForgottenCannotBeBusted()
    {
        var script = ThreeOffers(new() { BustableTrades = 2 }).Order("TK1 buy CALL 12@100");

        Assert.Null(script.Do(new BustTrade(3)).Gives().Engine.FindTrade(3));
    }

    [Fact]
    public void AProtectionStopsAnArrivingQuoteBetweenTwoTradesAtAPrice()
    {
        var script = new Script()
            .Order("TK1 sell CALL 3@100").Order("TK1 sell CALL 4@100").Order("TK1 sell CALL 5@100");
        script.Do(new SetProtections(script.Who("MM1"), script.Group("A"), new() { TradedQuantity = 6 }));

        script.Quote("MM1", "CALL 12@100 -").Shows("CALL", "- | 5@100");

        Assert.Equal(
            ["MM1 bought 7@100 leaves 5", "MM1 tripped A TradedQuantity 7/6"],
            script.Events.Select(EventText.Of).Where(text => text.StartsWith("MM1", StringComparison.Ordinal)).Take(2));
    }

    [Fact]
    public void TheFirstEditionFillsAndBustsTradeByTrade()
    {
        var script = ThreeOffers(new() { Edition = RulesEdition.First }).Order("TK1 buy CALL 12@100");

        Assert.Equal([3, 4, 5], script.Events.OfType<Fill>().Where(fill => fill.IsAggressor).Select(fill => fill.Size));
        script.Do(new BustTrade(2)).Gives("bust 2", "bust TK1 bought 4@100 leaves 5", "bust MM2 sold 4@100 leaves 0");
    }
}
