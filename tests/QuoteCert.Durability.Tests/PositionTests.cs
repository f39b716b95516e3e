using QuoteCert.Configuration.Instruments;

namespace QuoteCert.Durability.Tests;

public sealed class PositionTests : VenueRig
{
    [Fact]
    public async Task APositionOutlivesACrashAStopAndANewWeekAndStillFollowsABust()
    {
        await OperateAsync(
            HouseOrder(Side.Sell, ticks: 0, size: 10), QuoterBuys(7), QuoterBuys(2), new BustTrade(TradeId: 2));
        await CrashAsync();
        Assert.Equal([(Options[0], 7)], await PositionsAsync("MM1"));

        await Host.InvokeAsync(_ => Host.Participants[0].StartNewWeek());
        await StopAsync();
        Assert.Equal([(Options[0], -7)], await PositionsAsync("HOUSE"));

        await OperateAsync(new BustTrade(TradeId: 1));
        Assert.Empty(await PositionsAsync("MM1"));
    }

    [Fact]
    public async Task APositionInAnOptionThatIsNoLongerListedIsDroppedWithANotice()
    {
        await OperateAsync(HouseOrder(Side.Sell, ticks: 0, size: 7), QuoterBuys(7));
        await StopAsync();

        Settings = BuiltInMarket.Create();

        Assert.Empty(await PositionsAsync("MM1"));
        Assert.Contains(Host.Notices, text => text.StartsWith("2 positions were dropped", StringComparison.Ordinal));
    }

    [Fact]
    public async Task AFolderOfFormat1GetsItsPositionsFromItsTrades()
    {
        Settings = BuiltInMarket.Create();
        DataFolder.Copy(DataFolder.Fixture("format-1"), Data);

        var trades = await Host.InvokeAsync(exchange => exchange.View.RecentTrades(int.MaxValue));

        var bought = trades.Where(each => !each.Busted).Sum(each =>
            each.Trade.Size * ((each.Buyer == Market.House ? 1 : 0) - (each.Seller == Market.House ? 1 : 0)));
        Assert.NotEqual(0, bought);
        Assert.Equal(bought, (await PositionsAsync("HOUSE")).Sum(position => position.Net));
    }

    private NewOrder QuoterBuys(int size) => HouseOrder(Side.Buy, ticks: 0, size) with { Participant = Quoter };

    private Task<List<(Instrument Option, long Net)>> PositionsAsync(string name) => Host.InvokeAsync(exchange =>
        exchange.View.PositionsOf(Market.Participants.Single(participant => participant.Name == name))
            .Select(position => (position.Key, position.Value))
            .ToList());
}
