namespace QuoteCert.Engine.Tests;

public sealed class MatchingAlgorithmTests
{
    [Theory]
    [InlineData('F', 200, "MM1 150, MM2 8, MM3 42")]
    [InlineData('T', 200, "MM1 120, MM3 80")]
    [InlineData('S', 200, "MM1 150, MM2 8, MM3 42")]
    [InlineData('C', 200, "MM1 95, MM2 5, MM3 100")]
    [InlineData('A', 200, "MM1 150, MM2 3, MM3 47")]
    [InlineData('O', 200, "MM1 124, MM2 3, MM3 73")]
    [InlineData('Q', 200, "MM1 118, MM2 2, MM3 80")]
    [InlineData('S', 160, "MM1 150, MM2 6, MM3 4")]
    [InlineData('A', 175, "MM1 150, MM2 2, MM3 23")]
    [InlineData('Q', 400, "MM1 150, MM2 8, MM3 160")]
    public void ThreeOffersShareABuyAsInTheWorkedExample(char algorithm, int lots, string fills) =>
        Under(algorithm).Quote("MM1", "CALL - 150@100").Quote("MM2", "CALL - 8@100").Quote("MM3", "CALL - 160@100")
            .Order($"TK1 buy CALL {lots}@100").Filled(fills);

    [Fact]
    public void BetterPricesTradeFirst() =>
        Under('C').Quote("MM1", "CALL 5@98 -").Quote("MM2", "CALL 5@100 -").Quote("MM3", "CALL 5@99 -")
            .Shows("CALL", "5@100 5@99 5@98 | -").Order("TK1 sell CALL 12@99").Filled("MM2 5, MM3 5")
            .Shows("CALL", "5@98 | 2@99");

    [Fact]
    public void ProRataShareBelowTheMinimumGoesByTime() =>
        Under('A').Order("HOUSE sell CALL 1@99").Quote("MM1", "CALL - 90@100").Quote("MM2", "CALL - 10@100")
            .Order("TK1 buy CALL 11@100").Filled("HOUSE 1, MM1 10");

    [Fact]
    public void TopIsLostToABetterPriceAndNotRegained() =>
        Under('A').Quote("MM1", "CALL - 50@100").Quote("MM2", "CALL - 50@100")
            .Quote("MM3", "CALL - 5@99").Quote("MM3", "CALL - -")
            .Order("TK1 buy CALL 20@100").Filled("MM1 10, MM2 10");

    [Fact]
    public void TopNeedsTheMinimumSize() =>
        Under('O').Quote("MM1", "CALL - 9@100").Quote("MM2", "CALL - 81@100")
            .Order("TK1 buy CALL 10@100").Filled("MM1 1, MM2 9");

    [Fact]
    public void TopCapCoversAllAggressorsTogether() =>
        Under('O').Quote("MM1", "CALL - 200@100").Quote("MM2", "CALL - 100@100")
            .Order("TK1 buy CALL 90@100").Filled("MM1 90")
            .Order("TK1 buy CALL 30@100").Filled("MM1 20, MM2 10");

    [Fact]
    public void LeadMarketMakersOrdersArePooled() =>
        Under('T').Quote("MM1", "CALL - 100@100").Quote("MM3", "CALL - 5@100").Order("MM3 sell CALL 50@100")
            .Order("TK1 buy CALL 52@100").Filled("MM1 32, MM3 5, MM3 15");

    private static Script Under(char algorithm)
    {
        var rule = new MatchingRule((MatchingAlgorithm)algorithm)
        {
            LeadMarketMakers = new Dictionary<string, int> { ["MM3"] = 40 },
        };
        return new(new() { Matching = algorithm is 'O' or 'Q' ? rule with { TopMinimum = 10, TopCap = 100 } : rule });
    }
}
