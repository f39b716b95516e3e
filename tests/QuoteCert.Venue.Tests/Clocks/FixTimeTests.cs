using System.Globalization;
using QuoteCert.Venue.Tests.Fix;
using QuoteCert.Venue.Trading;
using static QuoteCert.Venue.Tests.Fix.FixMarket;
using static QuoteCert.Venue.Tests.Fix.Samples;

namespace QuoteCert.Venue.Tests.Clocks;

public sealed class PlainFixTimeTests() : FixTimeTests(Protocol.Fix42)
{
    [Theory]
    [InlineData(-1)]
    [InlineData(1)]
    public async Task TheOldTimeIsAcceptedOnlyJustAfterTheClockIsSet(int hours)
    {
        var peer = await LogOnAsync();
        Machine.Offset = TimeSpan.FromHours(hours);
        Assert.Empty(await peer.ExchangeAsync("35=0"));

        Clock.Advance(TimeSpan.FromSeconds(6));
        await peer.SendAsync("35=0");
        Assert.Equal(["35=3|373=10", "35=5"], (await peer.ReceiveToEndAsync()).Select(reply => reply.Only(35, 373)));
    }
}

public sealed class ILink2TimeTests() : FixTimeTests(Protocol.ILink2);

/// <summary>A FIX session while the machine's clock is set, and while the machine sleeps.</summary>
public abstract class FixTimeTests(Protocol protocol) : FixRig(protocol)
{
    private string WallTime => Machine.GetUtcNow().ToString("yyyyMMdd-HH:mm:ss.fff", CultureInfo.InvariantCulture);

    [Theory]
    [InlineData(-1)]
    [InlineData(1)]
    public async Task TimersKeepTheirPaceAndTimestampsFollowTheClock(int hours)
    {
        var peer = await LogOnAsync();
        Machine.Offset = TimeSpan.FromHours(hours);

        Clock.Advance(TimeSpan.FromSeconds(30));
        Assert.Equal($"35=0|52={WallTime}", (await peer.ReceiveWholeAsync()).Only(35, 52));
        Clock.Advance(TimeSpan.FromSeconds(6));
        Assert.StartsWith("35=1|112=", await peer.ReceiveAsync());
        Clock.Advance(TimeSpan.FromSeconds(30));
        Assert.Empty(await peer.ReceiveToEndAsync());
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(1)]
    public async Task ALogonByTheNewTimeIsAcceptedAndAResendIsNotFromTheFuture(int hours)
    {
        var first = await QuotingAsync(CallEntry);
        await first.HangUpAsync();
        Machine.Offset = TimeSpan.FromHours(hours);

        var peer = await ReconnectAsync(first);
        peer.SendingTime = WallTime;
        await peer.LogOnAsync();
        await peer.SendAsync("35=2|7=1|16=0");

        Assert.StartsWith("35=4|", await peer.ReceiveAsync());
        Assert.Equal(
            $"35=b|52={WallTime}|122={(hours < 0 ? WallTime : FixPeer.Time)}",
            (await peer.ReceiveWholeAsync()).Only(35, 52, 122));
    }

    [Fact]
    public async Task TheTimeToLogOnRunsOutWhenTheClockIsSetBack()
    {
        var idle = await ConnectAsync();

        // Connections are accepted in order, so the idle one's time is running once this is answered.
        await LogOnAsync();
        Machine.Offset = TimeSpan.FromHours(-1);
        Clock.Advance(TimeSpan.FromSeconds(60));

        Assert.Empty(await idle.ReceiveToEndAsync());
    }

    [Fact]
    public async Task ASleepCostsNeitherTheLinkNorAMessageWrittenBeforeIt()
    {
        VenueClock = new AwakeClock(Machine);
        var peer = await QuotingAsync(CallEntry);

        Clock.Advance(TimeSpan.FromHours(8));
        Assert.Empty(await peer.DrainAsync());
        Clock.Advance(TimeSpan.FromMilliseconds(20));
        peer.SendingTime = WallTime;

        Assert.Empty(await peer.DrainAsync());
        Assert.Empty(await peer.DrainAsync());
        Assert.Equal("10@24 x 10@26", await BookAsync(Call));
    }
}
