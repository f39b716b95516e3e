using QuoteCert.Venue.Tests.ILink3;
using QuoteCert.Venue.Trading;
using static QuoteCert.Venue.Tests.ILink3.Frames;
using static QuoteCert.Venue.Tests.ILink3.ILink3Peer;

namespace QuoteCert.Venue.Tests.Clocks;

/// <summary>An iLink 3 session while the machine's clock is set, and while the machine sleeps.</summary>
public sealed class ILink3TimeTests : ILink3Rig
{
    private const long UuidOfAnHourAgo = FirstUuid - 3_600_000_000;

    [Theory]
    [InlineData(-1)]
    [InlineData(1)]
    public async Task TimersKeepTheirPaceAndTimestampsFollowTheClock(int hours)
    {
        var peer = await EstablishAsync();
        Machine.Offset = TimeSpan.FromHours(hours);

        Clock.Advance(TimeSpan.FromSeconds(25));
        await peer.ExpectAsync("506|KeepAliveIntervalLapsed=0");
        Clock.Advance(TimeSpan.FromSeconds(5));
        await peer.ExpectAsync("506|KeepAliveIntervalLapsed=1");
        Clock.Advance(TimeSpan.FromSeconds(30));
        await peer.ReceiveToEndAsync().Are($"507|ErrorCodes=20|RequestTimestamp={Now}");
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(1)]
    public async Task AClientResumesAndNegotiatesByTheNewTime(int hours)
    {
        var first = await RegisteredAsync();
        var terminate = first.Next("507");
        Machine.Offset = TimeSpan.FromHours(hours);
        await first.EndWithAsync(terminate).Are("507|ErrorCodes=0");

        await (await ReopenAsync(first)).EndWithAsync("503", "507").Are("504", "507|ErrorCodes=0");
        var peer = await EstablishAsync(uuid: Now / 1_000);
        peer.PartyId = 9;
        await peer.ExchangeAsync(Define).Are("519|SeqNum=1");

        await peer.ExchangeAsync($"508|LastUUID={FirstUuid}|FromSeqNo=1|MsgCount=1", "508|FromSeqNo=1")
            .Are("509", $"519|UUID={FirstUuid}", "509", $"519|UUID={peer.Uuid}");
    }

    [Fact]
    public async Task AUuidIsNeverUsedTwice()
    {
        await (await RegisteredAsync()).HangUpAsync();
        Machine.Offset = TimeSpan.FromHours(-1);
        await (await OpenAsync()).EndWithAsync("500").Are("507|ErrorCodes=13|Reason~has been used");

        await (await EstablishAsync(uuid: UuidOfAnHourAgo)).HangUpAsync();
        await (await OpenAsync()).EndWithAsync("500").Are("507|ErrorCodes=13|Reason~has been used");
        await (await OpenAsync()).EndWithAsync($"500|UUID={UuidOfAnHourAgo - 1}").Are("507|Reason~UUID above");
    }

    [Fact]
    public async Task ARecordedLogonIsRejectedAfterTheClockIsSetBackAndWhenItsTimeComesAgain()
    {
        var peer = await OpenAsync();
        var (negotiate, establish) = (peer.Next("500"), peer.Next("503"));
        await peer.EndWithAsync([.. negotiate, .. establish, .. peer.Next("507")]).Are("501", "504", "507");

        Machine.Offset = TimeSpan.FromHours(-1);
        await (await OpenAsync()).EndWithAsync(establish).Are("505|ErrorCodes=3|Reason~is ahead");
        await (await OpenAsync()).EndWithAsync("503", "507").Are("504", "507");

        Clock.Advance(TimeSpan.FromHours(1));
        await (await OpenAsync()).EndWithAsync(establish).Are("505|ErrorCodes=3|Reason~must exceed the last");
    }

    [Theory]
    [InlineData(-1, 4, "545|QuoteStatus=0")]
    [InlineData(1, 0, "521")]
    public async Task TheRateLimitCountsElapsedTime(int hours, int seconds, string answer)
    {
        var peer = await RegisteredAsync();
        await OfSessionAsync(session => session.Throttle.PerSecond = 1);
        await peer.ExchangeAsync(CallQuote, CallQuote, CallQuote).Are(Accepted, Accepted, Accepted);

        Machine.Offset = TimeSpan.FromHours(hours);
        Clock.Advance(TimeSpan.FromSeconds(seconds));

        (await peer.ExchangeAsync(CallQuote))[^1].Is(answer);
    }

    [Fact]
    public async Task ASleepCostsNeitherTheLinkNorAMessageWrittenBeforeIt()
    {
        VenueClock = new AwakeClock(Machine);
        var peer = await RestingAsync(CallEntry);
        var request = peer.Next("508|FromSeqNo=1|MsgCount=1");

        Clock.Advance(TimeSpan.FromHours(8));
        await peer.ExchangeAsync(request).Are("509", "519|SeqNum=1");
        Clock.Advance(TimeSpan.FromMilliseconds(20));

        await peer.DrainAsync().Are();
        await peer.DrainAsync().Are();
        await peer.EndWithAsync("507").Are("507|ErrorCodes=0");
    }
}
