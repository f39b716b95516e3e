using QuoteCert.Venue.Simulation;

namespace QuoteCert.Drill.Tests;

public sealed class FlowTests
{
    private const int Seconds = 20;

    [Fact]
    public async Task SameSeedGivesTheSameTradesAndAnotherGivesOthers()
    {
        var trades = await TradesAsync(seed: 1, halfSpreadTicks: 2);
        Assert.InRange(trades.Count, Seconds / 2, Seconds * 3);
        Assert.Equal(trades, await TradesAsync(seed: 1, halfSpreadTicks: 2));
        Assert.NotEqual(trades, await TradesAsync(seed: 2, halfSpreadTicks: 2));
    }

    [Fact]
    public async Task WiderQuoteTradesLess()
    {
        var (tight, wide) = (await TradesAsync(seed: 1, halfSpreadTicks: 1), await TradesAsync(1, halfSpreadTicks: 10));
        Assert.InRange(wide.Count, 0, tight.Count / 2);
        Assert.NotEmpty(tight);
    }

    [Fact]
    public async Task GroupThatATestHasLockedIsLeftAlone() =>
        Assert.Empty(await TradesAsync(seed: 1, halfSpreadTicks: 1, locked: true));

    [Theory]
    [InlineData(PutCall.Call, 110, 0.2)]
    [InlineData(PutCall.Put, 80, 0.55)]
    public void ImpliedVolatilityUndoesTheValue(PutCall putCall, double strike, double volatility)
    {
        var premium = Black76.Value(putCall, future: 100, strike, volatility).Premium;
        Assert.Equal(volatility, Black76.ImpliedVolatility(putCall, future: 100, strike, premium), tolerance: 1e-6);
    }

    private static async Task<List<string>> TradesAsync(int seed, int halfSpreadTicks, bool locked = false)
    {
        await using var rig =
            await Lockstep.StartAsync(new Manner { HalfSpreadTicks = halfSpreadTicks, Every = 1_000 });
        await rig.Venue.InvokeAsync(exchange => exchange.Apply(new LockGroup(rig.Group, locked ? rig.Quoter : null)));
        await SimulatedFlow.StartAsync(rig.Venue, seed);
        for (var step = 0; step < Seconds * 10; step++)
        {
            await rig.StepAsync();
        }

        var trades = await rig.Venue.InvokeAsync(exchange => exchange.View.RecentTrades(int.MaxValue));
        return [.. trades.Select(record => $"{record.Time} {record.Trade}")];
    }
}
