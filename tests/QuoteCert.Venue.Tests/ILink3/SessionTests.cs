using QuoteCert.Venue.Sessions;
using QuoteCert.Venue.Settings;
using static QuoteCert.Venue.Tests.Fix.FixMarket;
using static QuoteCert.Venue.Tests.ILink3.Frames;
using static QuoteCert.Venue.Tests.ILink3.ILink3Peer;

namespace QuoteCert.Venue.Tests.ILink3;

/// <summary>Keep-alive, termination, and gaps in what the client sends.</summary>
public sealed class SessionTests : ILink3Rig
{
    [Fact]
    public async Task SilenceDrawsASequenceThenALapsedOneThenTerminate()
    {
        var peer = await RestingAsync(CallEntry);

        Clock.Advance(TimeSpan.FromSeconds(25));
        await peer.ExpectAsync($"506|UUID={FirstUuid}|NextSeqNo=3|KeepAliveIntervalLapsed=0");
        Clock.Advance(TimeSpan.FromSeconds(5));
        await peer.ExpectAsync("506|KeepAliveIntervalLapsed=1");
        Clock.Advance(TimeSpan.FromSeconds(30));
        await peer.ReceiveToEndAsync().Are($"507|ErrorCodes=20|RequestTimestamp={Now}|Reason~send Sequence");
        Assert.Equal("x", await BookAsync(Call));
    }

    [Fact]
    public async Task AnAnswerToTheLapsedSequenceKeepsTheLink()
    {
        var peer = await EstablishAsync();
        var record = await WatchAsync();
        for (var round = 0; round < 3; round++)
        {
            Clock.Advance(TimeSpan.FromSeconds(30));
            await peer.ExpectAsync("506|KeepAliveIntervalLapsed=1");
            await peer.ExchangeAsync("506").Are();
        }

        Assert.Equal(3, record.Events.Count(happened => happened is KeepAliveReceived { AnswersProbe: true }));
    }

    [Fact]
    public async Task ASilencedVenueAnswersNoProbe()
    {
        var peer = await RegisteredAsync();
        await SteerAsync(gateway => gateway.Silent = true);
        Clock.Advance(TimeSpan.FromMinutes(5));

        await peer.EndWithAsync("506|KeepAliveIntervalLapsed=1", CallQuote, "507").Are(Accepted, "507|ErrorCodes=0");
    }

    [Theory]
    [InlineData("507", "ErrorCodes=0")]
    [InlineData("507|ErrorCodes=5", "ErrorCodes=23|Reason~code 5")]
    public async Task TerminateIsAnsweredWithItsTimeAndPullsQuotesButNotOrders(string terminate, string answer)
    {
        var peer = await RestingAsync(CallEntry);
        await peer.ExchangeAsync($"{Order}|Price=23").Are("522");

        await peer.EndWithAsync($"{terminate}|RequestTimestamp={Now - 7}")
            .Are($"507|RequestTimestamp={Now - 7}|{answer}");
        Assert.Equal("10@23 x", await BookAsync(Call));
        await (await ReopenAsync(peer)).ExchangeAsync("503", "508|FromSeqNo=4").Are(
            "504|NextSeqNo=6", "509|MsgCount=2", "519", "563|UnsolicitedCancelType=B|NoProcessedEntries=1");
    }

    [Theory]
    [InlineData("500", 4)]
    [InlineData("503", 6)]
    [InlineData("506|NextSeqNo=2", 10)]
    [InlineData("506|NextSeqNo=1000000000", 10)]
    [InlineData($"{CallQuote}|SeqNum=2", 11)]
    [InlineData($"{CallQuote}|SeqNum=1000000000", 11)]
    [InlineData("506|UUID=5", 13)]
    [InlineData("507|UUID=5", 13)]
    [InlineData("507|RequestTimestamp=5", 14)]
    [InlineData($"506|UUID={NullLong}", 15)]
    [InlineData($"507|RequestTimestamp={NullLong}", 16)]
    [InlineData($"507|ErrorCodes={NullShort}", 17)]
    [InlineData($"506|NextSeqNo={NullInt}", 21)]
    [InlineData("506|KeepAliveIntervalLapsed=255", 22)]
    public async Task ABreachOfTheSessionEndsItWithItsCode(string breach, int code)
    {
        var peer = await RestingAsync(CallEntry);
        var record = await WatchAsync();

        var replies = await peer.EndWithAsync(breach, CallQuote).Are($"507|UUID={FirstUuid}|ErrorCodes={code}");
        Assert.Contains(new MessageRejected(replies[0]["Reason"]), record.Events);
        Assert.Empty(record.Commands);
        Assert.Equal(3, (await NumbersAsync()).NextInbound);
    }

    [Fact]
    public async Task ANumberTooHighIsNotAppliedUntilASequenceSkipsTheGap()
    {
        var peer = await RegisteredAsync();
        var record = await WatchAsync();
        peer.NextSeqNo = 11;

        await peer.SendAsync(CallQuote, CallQuote);
        await peer.ExpectAsync($"513|UUID={FirstUuid}|FromSeqNo=2|MsgCount=10");
        await peer.ExpectAsync("513|FromSeqNo=2|MsgCount=11");
        Assert.Equal("x", await BookAsync(Call));

        await peer.ExchangeAsync("506", CallQuote).Are($"{Accepted}|SeqNum=2");
        Assert.Equal([new GapNoticed(2), new GapNoticed(2), new GapFilled(13)], record.Events.Where(IsAboutAGap));
    }

    [Fact]
    public async Task TheClientMayResendInsteadOfSkipping()
    {
        var peer = await RegisteredAsync();

        await peer.ExchangeAsync($"{CallQuote}|SeqNum=3", CallQuote, CallQuote)
            .Are("513|FromSeqNo=2|MsgCount=2", Accepted, Accepted);
    }

    [Fact]
    public async Task AnEstablishOrASequenceThatIsAheadRevealsAGapToo()
    {
        var first = await RegisteredAsync();
        await first.HangUpAsync();
        var peer = await ReopenAsync(first);
        peer.NextSeqNo = 5;

        await peer.ExchangeAsync("503", "506", CallQuote).Are("504", "513|FromSeqNo=2|MsgCount=4", Accepted);
        await SteerAsync(gateway => gateway.ForgetReceived(1));
        await peer.ExchangeAsync("506", "506", CallQuote).Are("513|FromSeqNo=5|MsgCount=2", Accepted);
    }

    [Fact]
    public async Task ADroppedLinkCancelsQuotesAndOrdersAndTellsOfItAfterwards()
    {
        var first = await RestingAsync(CallEntry, PutEntry);
        await first.ExchangeAsync(Order).Are("522");
        await first.HangUpAsync().Are();
        Assert.Equal("x", await BookAsync(Call));

        await (await ReopenAsync(first)).ExchangeAsync("503", "508|FromSeqNo=4").Are(
            "504|NextSeqNo=7",
            "509|MsgCount=3",
            "519|PartyDetailsListReqID=0",
            "563|UnsolicitedCancelType=A|QuoteStatus=4|QuoteID=7|CancelledSymbol=IA|NoProcessedEntries=2",
            "534|ClOrdID=O1|ExecRestatementReason=100|PartyDetailsListReqID=1");
    }

    [Fact]
    public async Task TheThrottleRejectsAndAtTwiceItsRateTerminates()
    {
        var peer = await RegisteredAsync();
        await OfSessionAsync(session => session.Throttle.PerSecond = 1);
        const string Throttled = "521|BusinessRejectReason=8|BusinessRejectRefID=7";

        await peer.EndWithAsync([.. Enumerable.Repeat(CallQuote, 7)]).Are(
        [
            Accepted, Accepted, Accepted, "519", "563|UnsolicitedCancelType=B", Throttled, Throttled, Throttled,
            "507|ErrorCodes=9",
        ]);
        Assert.Equal("x", await BookAsync(Call));
    }

    [Fact]
    public async Task AClientThatStopsReadingIsDroppedWhileOthersCarryOn()
    {
        Settings = Settings with { Limits = new VenueLimits { MaxBacklogBytes = 64 * 1024 } };
        var (deaf, other) = (await RegisteredAsync(), await RegisteredAsync("MM2"));
        var record = await WatchAsync();

        // One command at a time, so that the backlog grows only once the socket's own buffers are full.
        for (var sent = 0; await OfSessionAsync(session => session.IsLoggedOn); sent++)
        {
            Assert.InRange(sent, 0, 100_000);
            await OperateAsync(new PullQuotes(Quoter, CancelCause.OperatorAll));
        }

        Assert.Contains("unread", Assert.Single(record.Events.OfType<LinkEnded>()).Reason);
        await other.ExchangeAsync(CallQuote).Are(Accepted);
        await (await ReopenAsync(deaf)).ExchangeAsync("503").Are("504");
    }

    [Fact]
    public async Task AVenueThatStopsSaysSo()
    {
        var peer = await EstablishAsync();
        await Host.DisposeAsync();

        await peer.ReceiveToEndAsync().Are("507|ErrorCodes=0|Reason~shutting down");
    }

    private static bool IsAboutAGap(SessionEvent happened) => happened is GapNoticed or GapFilled;
}
