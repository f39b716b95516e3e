using QuoteCert.Journal.Messages;
using QuoteCert.Venue.Sessions;
using static QuoteCert.Venue.Tests.Fix.FixMarket;
using static QuoteCert.Venue.Tests.ILink3.Frames;
using static QuoteCert.Venue.Tests.ILink3.ILink3Peer;

namespace QuoteCert.Venue.Tests.ILink3;

public sealed class RetransmitTests : ILink3Rig
{
    [Fact]
    public async Task AMessageIsResentAsItWasButForItsFlag()
    {
        var peer = await RegisteredAsync();
        var sent = Assert.Single(await peer.ExchangeAsync(CallQuote));
        Clock.Advance(TimeSpan.FromSeconds(1));

        var replay = await peer.ExchangeAsync($"508|FromSeqNo=2|MsgCount=1|RequestTimestamp={Now}").Are(
            $"509|UUID={FirstUuid}|LastUUID=|RequestTimestamp={Now}|FromSeqNo=2|MsgCount=1", "545|PossRetransFlag=1");
        Assert.Single(sent.Frame.Zip(replay[1].Frame), bytes => bytes.First != bytes.Second);
        await peer.ExchangeAsync(CallQuote).Are($"{Accepted}|SeqNum=3|PossRetransFlag=0");
    }

    [Theory]
    [InlineData("FromSeqNo=3", 0, "no SeqNum above 2")]
    [InlineData("FromSeqNo=2|MsgCount=2", 0, "no SeqNum above 2")]
    [InlineData("FromSeqNo=4294967294|MsgCount=2500", 0, "no SeqNum above 2")]
    [InlineData("LastUUID=0", 0, "check LastUUID")]
    [InlineData("LastUUID=5", 1, "PreviousUUID")]
    [InlineData("LastUUID=1704724200000000", 1, "null LastUUID")]
    [InlineData("UUID=5", 1, "send 1704724200000000")]
    [InlineData("MsgCount=2501", 2, "at most 2500")]
    [InlineData("RequestTimestamp=5", 4, "5 s old")]
    [InlineData("FromSeqNo=0", 5, "start at 1")]
    [InlineData($"UUID={NullLong}", 6, "is null")]
    [InlineData($"RequestTimestamp={NullLong}", 7, "is null")]
    [InlineData($"FromSeqNo={NullInt}", 8, "is null")]
    [InlineData($"MsgCount={NullShort}", 9, "is null")]
    public async Task ABadRequestGetsItsCodeAndTheSessionGoesOn(string fault, int code, string reason)
    {
        var peer = await RestingAsync(CallEntry);

        await peer.ExchangeAsync($"508|FromSeqNo=1|{fault}", CallQuote)
            .Are($"510|ErrorCodes={code}|Reason~{reason}", $"{Accepted}|SeqNum=3");
    }

    [Fact]
    public async Task AnyEarlierUuidOfTheWeekCanBeAskedFor()
    {
        await (await RestingAsync(CallEntry)).HangUpAsync();
        var second = await EstablishAsync(uuid: FirstUuid + 1);
        await second.EndWithAsync(Define, Order, "507").Are("519", "522", "507");
        var peer = await EstablishAsync(uuid: FirstUuid + 2);

        string[] requests = [$"508|LastUUID={FirstUuid}|FromSeqNo=4", $"508|LastUUID={FirstUuid + 1}|FromSeqNo=2"];
        await peer.ExchangeAsync(requests).Are(
            $"509|UUID={FirstUuid + 2}|LastUUID={FirstUuid}|FromSeqNo=4|MsgCount=2500",
            $"563|UUID={FirstUuid}|SeqNum=4|PossRetransFlag=1",
            $"509|LastUUID={FirstUuid + 1}",
            $"522|UUID={FirstUuid + 1}|SeqNum=2|PossRetransFlag=1");
    }

    [Fact]
    public async Task AGapOver2500TakesTwoRequests()
    {
        var peer = await RestingAsync($"{CallEntry}|BidSize=9999");
        await SteerAsync(gateway => gateway.Withholding = true);
        await Task.WhenAll(Enumerable.Range(0, 2_600).Select(_ => HouseTradesAsync(Call, Side.Sell, 24, 1)));
        await SteerAsync(gateway => gateway.SendKeepAlive());
        await peer.ExpectAsync("506|NextSeqNo=2603");

        foreach (var (from, count) in ((int, int)[])[(3, 2_500), (2_503, 100)])
        {
            await peer.SendAsync($"508|FromSeqNo={from}|MsgCount=0");
            await peer.ExpectAsync($"509|MsgCount={count}");
            for (var number = from; number < from + count; number++)
            {
                await peer.ExpectAsync($"525|SeqNum={number}|CumQty={number - 2}|PossRetransFlag=1");
            }
        }

        await peer.DrainAsync().Are();
    }

    [Fact]
    public async Task LiveMessagesOvertakeAHeldReplayAndASecondRequestIsRejected()
    {
        var peer = await RestingAsync(CallEntry);
        var record = await WatchAsync();
        await SteerAsync(gateway => gateway.PauseReplayAfter = 1);

        await peer.ExchangeAsync("508|FromSeqNo=1", CallQuote, "508|FromSeqNo=2")
            .Are("509|MsgCount=2", "519|SeqNum=1", "545|SeqNum=3", "510|ErrorCodes=3");
        await SteerAsync(gateway => gateway.PauseReplayAfter = null);
        Clock.Advance(TimeSpan.FromSeconds(1));
        await peer.ExpectAsync("545|SeqNum=2|PossRetransFlag=1");

        var first = new MessageNumber(FirstUuid, 1);
        Assert.Equal([new(first, 1, Paused: true), new(first, 2, Paused: false)], record.Events.OfType<Replayed>());
    }

    [Fact]
    public async Task ASequenceStandsInForWhatTheJournalNoLongerHas()
    {
        var peer = await RestingAsync(CallEntry);
        var record = await WatchAsync();
        await SteerAsync(gateway => gateway.ForgetSent());

        await peer.EndWithAsync(CallQuote, "508|FromSeqNo=1", "507")
            .Are("545|SeqNum=3", "509|MsgCount=3", "506|NextSeqNo=3", "545|SeqNum=3|PossRetransFlag=1", "507");
        Assert.StartsWith("Messages 1 to 2 of UUID", Assert.Single(record.Events.OfType<SessionWarning>()).Text);
    }
}
