namespace QuoteCert.Engine.Tests;

public sealed class RecentTradesTests
{
    [Fact]
    public void BustTellsBothSidesOnceAndRestoresNothing()
    {
        var script = new Script().Quote("MM1", "CALL 9@99 -").Order("TK1 sell CALL 4@99")
            .Do(new BustTrade(1)).Gives("bust 1", "bust TK1 sold 4@99 leaves 0", "bust MM1 bought 4@99 leaves 5")
            .Do(new BustTrade(1)).Gives().Shows("CALL", "5@99 | -");
        var trade = new Trade(1, 1, script.Option("CALL"), Price.From(99), 4, Side.Sell, 2, 1);
        Assert.Equal(
            new TradeRecord(trade, script.Now.Wall, script.Who("MM1"), script.Who("TK1"), true),
            script.Engine.FindTrade(1));
    }

    [Theory]
    [InlineData(0, 3)]
    [InlineData(5, 3)]
    [InlineData(300, 1_000)]
    public void OnlyTheLatestTradesAreRemembered(int limit, int trades)
    {
        var script = new Script(new() { Rules = new() { BustableTrades = limit } }).Quote("MM1", "CALL 1000@99 -");
        for (var count = 0; count < trades; count++)
        {
            script.Order("TK1 sell CALL 1@99");
        }

        var ids = Enumerable.Range(-1, trades + 3).Select(id => (long)id).Reverse().ToList();
        var kept = ids.Where(id => id >= 1 && id <= trades).Take(limit).ToList();
        Assert.Equal(kept, script.Engine.RecentTrades(int.MaxValue).Select(record => record.Trade.TradeId));
        Assert.Equal(kept, ids.Where(id => script.Engine.FindTrade(id)?.Trade.TradeId == id));
        Assert.Equal(kept, ids.Where(id => script.Do(new BustTrade(id)).Events.Count > 0));
    }
}
