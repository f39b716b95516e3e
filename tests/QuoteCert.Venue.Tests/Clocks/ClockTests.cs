using Microsoft.Extensions.Time.Testing;
using QuoteCert.Venue.Trading;

namespace QuoteCert.Venue.Tests.Clocks;

public sealed class ClockTests
{
    private readonly FakeTimeProvider _time = new();

    [Fact]
    public void ASleepMovesOnlyTheWallClock()
    {
        var clock = new VenueClock(new AwakeClock(_time));
        foreach (var milliseconds in (int[])[20, 1_000, 3_600_000, 20])
        {
            _time.Advance(TimeSpan.FromMilliseconds(milliseconds));
            clock.Read();
        }

        Assert.Equal(TimeSpan.FromMilliseconds(1_040), clock.Elapsed);
        Assert.Equal(Timestamp.From(_time.GetUtcNow()), clock.Now);
        Assert.Equal(TimeSpan.FromHours(1), clock.Jump);
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(1)]
    public void SettingTheClockMovesOnlyTheWallClockAndIsSoonForgotten(int hours)
    {
        var machine = new SettableClock(_time);
        var clock = new VenueClock(machine);
        machine.Offset = TimeSpan.FromHours(hours);
        clock.Read();
        Assert.Equal(Timestamp.From(machine.GetUtcNow()), clock.Now);
        Assert.Equal((TimeSpan.Zero, machine.Offset), (clock.Elapsed, clock.Jump));

        _time.Advance(TimeSpan.FromSeconds(6));
        clock.Read();
        Assert.Equal((TimeSpan.FromSeconds(6), TimeSpan.Zero), (clock.Elapsed, clock.Jump));
    }
}
