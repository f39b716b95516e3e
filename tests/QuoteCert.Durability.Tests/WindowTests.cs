using Microsoft.Extensions.Time.Testing;

namespace QuoteCert.Durability.Tests;

/// <summary>Two fills of one lot trip a protection if they fall in one window, whatever the wall clock does.</summary>
public sealed class WindowTests : VenueRig
{
    private readonly FakeTimeProvider _time = new(new DateTimeOffset(2026, 1, 5, 14, 30, 0, TimeSpan.Zero));
    private readonly SettableClock _wall;

    public WindowTests()
    {
        Settings = SmallMarket.Create(new ProtectionLimits { TradedQuantity = 2, WindowMs = 200 });
        Clock = _wall = new SettableClock(_time);
    }

    [Theory]
    [InlineData(-1, 1_000, false)]
    [InlineData(-1, 10, true)]
    [InlineData(1, 1_000, false)]
    [InlineData(1, 10, true)]
    public async Task SettingTheWallClockChangesNoWindow(int hours, int apartMs, bool trips)
    {
        await FillAsync();

        _wall.Offset = TimeSpan.FromHours(hours);
        await PassAsync(apartMs);

        Assert.Equal(trips, await FillAsync());
        await CrashAsync();
        Assert.Null(DataFolder.Replay(Data).Difference);
        Assert.Equal(trips, await Host.InvokeAsync(exchange => exchange.View.IsBlocked(Quoter, Group)));
    }

    [Theory]
    [InlineData(10, 10, 0, true)]
    [InlineData(150, 100, 0, false)]
    [InlineData(1_000, 0, 0, false)]
    [InlineData(1_000, 0, -1, false)]
    [InlineData(1_000, 0, 1, false)]
    public async Task AWindowRunsOnOverARestartAndNeverReopens(int idleMs, int downMs, int hours, bool trips)
    {
        await FillAsync();
        await PassAsync(60_000);
        await FillAsync();
        await PassAsync(idleMs);

        await CrashAsync();
        _time.Advance(TimeSpan.FromMilliseconds(downMs));
        _wall.Offset = TimeSpan.FromHours(hours);

        Assert.Equal(trips, await FillAsync());
        await StopAsync();
        Assert.Null(DataFolder.Replay(Data).Difference);
    }

    [Fact]
    public async Task ATradeIsStampedByTheWallClock()
    {
        await FillAsync();
        _wall.Offset = TimeSpan.FromHours(1);
        await PassAsync(10);

        await FillAsync();
        await CrashAsync();

        var trades = await Host.InvokeAsync(exchange => exchange.View.RecentTrades(1));
        Assert.Equal(_wall.GetUtcNow(), trades[0].Time.ToDateTimeOffset());
    }

    /// <summary>Returns whether the protection tripped.</summary>
    private Task<bool> FillAsync() => Host.InvokeAsync(exchange =>
    {
        exchange.Apply(SampleJournal.Quote(Quoter, Options));
        var events = exchange.ApplyAndRecord(HouseOrder(Side.Buy, ticks: 4, size: 1));
        Assert.Single(events.OfType<Trade>());
        return events.OfType<ProtectionTripped>().Any();
    });

    private Task PassAsync(int milliseconds) => PassAsync(_time, TimeSpan.FromMilliseconds(milliseconds));
}
