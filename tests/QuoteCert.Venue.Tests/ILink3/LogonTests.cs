using QuoteCert.Configuration.Instruments;
using QuoteCert.Inspection.Decoding;
using QuoteCert.Journal.Sessions;
using QuoteCert.Venue.Sessions;
using static QuoteCert.Venue.Tests.Fix.FixMarket;
using static QuoteCert.Venue.Tests.ILink3.Frames;
using static QuoteCert.Venue.Tests.ILink3.ILink3Peer;

namespace QuoteCert.Venue.Tests.ILink3;

public sealed class LogonTests : ILink3Rig
{
    /// <summary>The rig's clock reads 1704724200 s.</summary>
    private const string SixSecondsAgo = "1704724194000000000", InSixSeconds = "1704724206000000000";

    public static TheoryData<string, int, string> BadLogons => new()
    {
        { "HMACSignature=wrong", 0, "Bad signature" },
        { "AccessKeyID=demo2", 0, "Bad signature" },
        { "AccessKeyID=other", 0, "Unknown AccessKeyID" },
        { $"RequestTimestamp={SixSecondsAgo}", 3, "over 5 s old" },
        { "RequestTimestamp=1704724200000000", 3, "in ns" },
        { $"RequestTimestamp={InSixSeconds}", 3, "check your clock" },
        { "HMACSignature=", 4, "HMACSignature is empty" },
        { "AccessKeyID=", 5, "AccessKeyID is empty" },
        { "Session=", 6, "Session is empty" },
        { "Firm=", 7, "Firm is empty" },
        { $"RequestTimestamp={NullLong}", 9, "is null" },
        { "Session=ZZZ", 10, "Unknown Session or Firm" },
        { "Firm=002", 10, "Unknown Session or Firm" },
        { "AccessKeyID=de\u0001mo", 12, "printable" },
        { "Session=M\u00e91", 13, "printable" },
        { "Firm=0\t1", 14, "printable" },
    };

    [Theory]
    [InlineData(8, 0)]
    [InlineData(9, 1)]
    public async Task EitherVersionAndEitherKeyIsAnsweredInVersion9(int version, int key)
    {
        var record = await WatchAsync();
        var peer = await OpenAsync();
        (peer.Version, peer.Key) = (version, BuiltInMarket.Keys[key]);

        await peer.ExchangeAsync($"500|RequestTimestamp={Now}", $"503|RequestTimestamp={Now + 1}").Are(
            $"501|UUID={FirstUuid}|RequestTimestamp={Now}|PreviousSeqNo=0|PreviousUUID=0|FaultToleranceIndicator=1",
            $"504|UUID={FirstUuid}|RequestTimestamp={Now + 1}|NextSeqNo=1|PreviousSeqNo=0|KeepAliveInterval=30000");
        await peer.ExchangeAsync(Define, CallQuote).Are("519", Accepted);
        Assert.Equal(new LoggedOn(1, peer.Key.Id, FirstUuid), record.Events.First());
    }

    [Theory]
    [MemberData(nameof(BadLogons))]
    public async Task ABadLogonGetsItsCodeAndLeavesTheRealSessionAlone(string fault, int code, string reason)
    {
        var real = await RestingAsync(CallEntry);
        var before = await OfSessionAsync(session => session.SessionOn(Protocol).State);
        foreach (var (logon, reject) in ((int, int)[])[(500, 502), (503, 505)])
        {
            var stranger = await OpenAsync();
            await stranger.EndWithAsync($"{logon}|UUID={FirstUuid + 1}|{fault}", CancelAll)
                .Are($"{reject}|UUID={FirstUuid + 1}|ErrorCodes={code}|Reason~{reason}");
        }

        Assert.Equal(before, await OfSessionAsync(session => session.SessionOn(Protocol).State));
        Assert.Equal(CallBook, await BookAsync(Call));
        await real.ExchangeAsync(CallQuote).Are($"{Accepted}|SeqNum=3");
    }

    [Fact]
    public async Task ARecordedLogonCannotBePlayedAgain()
    {
        var peer = await OpenAsync();
        var (negotiate, establish) = (peer.Next("500"), peer.Next("503"));
        await peer.EndWithAsync([.. negotiate, .. establish, .. peer.Next("507")]).Are("501", "504", "507");

        await (await OpenAsync()).EndWithAsync(negotiate).Are("502|ErrorCodes=3|Reason~must exceed the last");
        await (await OpenAsync()).EndWithAsync(establish).Are("505|ErrorCodes=3|Reason~must exceed the last");
    }

    [Fact]
    public async Task ALiveSessionRejectsASecondConnectionOnAnyProtocol()
    {
        var real = await RestingAsync(CallEntry);
        await LogOnAsync("MM2", Protocol.ILink2);

        await (await OpenAsync()).EndWithAsync($"500|UUID={FirstUuid + 1}").Are("502|ErrorCodes=10");
        await (await ReopenAsync(real)).EndWithAsync("503").Are("507|ErrorCodes=6|Reason~logged on");
        await (await OpenAsync("MM2")).EndWithAsync("500").Are("502|ErrorCodes=10");
        await real.ExchangeAsync(CallQuote).Are($"{Accepted}|SeqNum=3");
    }

    [Theory]
    [InlineData(CallQuote, "507|ErrorCodes=2|Reason~Send Negotiate")]
    [InlineData("506", "507|ErrorCodes=2")]
    [InlineData("503", "507|ErrorCodes=2|Reason~Negotiate first")]
    [InlineData($"500|UUID={NullLong}", "507|ErrorCodes=15")]
    [InlineData("500|UUID=0", "507|ErrorCodes=13")]
    [InlineData("500|UUID=9223372036854775808", "507|ErrorCodes=13")]
    public async Task AConnectionMustOpenWithASoundNegotiate(string first, string answer)
    {
        var record = await WatchAsync();
        await (await OpenAsync()).EndWithAsync(first, Define, CallQuote).Are(answer);

        Assert.Empty(record.Commands);
        Assert.Equal(new SequenceNumbers(0, 1, 1), await NumbersAsync());
    }

    [Theory]
    [InlineData(CallQuote, "507|ErrorCodes=3")]
    [InlineData("500", "507|ErrorCodes=4")]
    [InlineData("503|UUID=5", "507|ErrorCodes=13|Reason~use UUID 1704724200000000")]
    [InlineData("503|NextSeqNo=2", "507|ErrorCodes=11|Reason~starts at 1")]
    [InlineData("503|NextSeqNo=0", "507|ErrorCodes=10")]
    [InlineData($"503|NextSeqNo={NullInt}", "507|ErrorCodes=21")]
    [InlineData("503|KeepAliveInterval=4999", "505|ErrorCodes=11|Reason~5000-60000")]
    [InlineData("503|KeepAliveInterval=60001", "505|ErrorCodes=11")]
    public async Task NegotiateMustBeFollowedByASoundEstablish(string second, string answer)
    {
        await (await OpenAsync()).EndWithAsync("500", second).Are("501", answer);

        Assert.False(await OfSessionAsync(session => session.IsLoggedOn));
    }

    [Fact]
    public async Task EstablishMustComeWithinAMinute()
    {
        var peer = await OpenAsync();
        await peer.SendAsync("500");
        await peer.ExpectAsync("501");
        Clock.Advance(TimeSpan.FromSeconds(60));

        await peer.ReceiveToEndAsync().Are($"507|UUID={FirstUuid}|ErrorCodes=1|Reason~within 60 s");
    }

    [Fact]
    public async Task EstablishAloneResumesTheNumbers()
    {
        var first = await RegisteredAsync();
        await first.EndWithAsync("507").Are("507|ErrorCodes=0");

        await (await ReopenAsync(first)).EndWithAsync("503|NextSeqNo=1").Are("507|ErrorCodes=10|Reason~send 2");
        await (await ReopenAsync(first)).ExchangeAsync("503", CallQuote)
            .Are("504|NextSeqNo=2|PreviousSeqNo=0", $"{Accepted}|SeqNum=2|UUID={FirstUuid}");
    }

    [Fact]
    public async Task ANewUuidMustBeGreaterAndNamesTheLastMessageOfTheOld()
    {
        await (await RegisteredAsync()).HangUpAsync();
        await (await OpenAsync()).EndWithAsync("500").Are($"507|ErrorCodes=13|Reason~above {FirstUuid}");

        // A UUID under which nothing was sent is passed over.
        await (await EstablishAsync(uuid: FirstUuid + 1)).HangUpAsync();
        var peer = await OpenAsync();
        peer.Uuid += 2;
        var previous = $"PreviousUUID={FirstUuid}|PreviousSeqNo=1";
        await peer.ExchangeAsync("500", "503").Are($"501|{previous}", $"504|NextSeqNo=1|{previous}");
    }

    [Fact]
    public async Task ANewWeekForgetsUuidsAndPartyDetails()
    {
        var first = await RegisteredAsync();
        await StartNewWeekAsync();
        await first.ReceiveToEndAsync().Are();

        await (await ReopenAsync(first)).EndWithAsync("503").Are("507|ErrorCodes=2");
        var peer = await EstablishAsync();
        await peer.ExchangeAsync($"{CallQuote}|PartyDetailsListReqID=1").Are("521|SeqNum=1|BusinessRejectReason=1");
    }

    [Fact]
    public async Task NoRecordHoldsASignature()
    {
        var record = await WatchAsync();
        await (await OpenAsync()).EndWithAsync("500|AccessKeyID=demo2");
        await (await EstablishAsync()).EndWithAsync("503");

        var logons = record.Messages.Where(message => message.Decode().Type is "500" or "503").ToList();
        Assert.Equal(4, logons.Count);
        Assert.All(logons, logon => Assert.Equal(Enumerable.Repeat((byte)'*', 32), logon.Bytes[12..44]));
    }

    [Fact]
    public async Task WhatCameBeforeTheWeeksFirstLogonWaitsUnderUuid0()
    {
        await OperateAsync(new PullQuotes(Quoter, CancelCause.OperatorGroup, FirstGroup));
        var peer = await OpenAsync();

        await peer.ExchangeAsync("500", "503", "508|LastUUID=0|FromSeqNo=1|MsgCount=2").Are(
            "501|PreviousUUID=0|PreviousSeqNo=2",
            "504|NextSeqNo=1|PreviousUUID=0|PreviousSeqNo=2",
            "509|LastUUID=0|FromSeqNo=1|MsgCount=2",
            "519|UUID=0|SeqNum=1|PossRetransFlag=1",
            "563|UUID=0|SeqNum=2|PossRetransFlag=1|UnsolicitedCancelType=D|CancelledSymbol=IA");
    }
}
