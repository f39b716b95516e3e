using static QuoteCert.Venue.Tests.Fix.FixMarket;
using static QuoteCert.Venue.Tests.ILink3.Frames;

namespace QuoteCert.Venue.Tests.ILink3;

public sealed class QuoteTests : ILink3Rig
{
    [Fact]
    public async Task AMassQuoteRestsAndIsAcknowledged()
    {
        var peer = await RegisteredAsync();

        var replies = await peer
            .ExchangeAsync($"{CallQuote}|{PutEntry}|BidPx=24.25|QuoteReqID=9|ManualOrderIndicator=1")
            .Are($"545|UUID={ILink3Peer.FirstUuid}|RequestTime={Now}|SendingTimeEpoch={Now}");
        Assert.Equal(
            "545|SeqNum=2|SenderID=OP1|PartyDetailsListReqID=1|QuoteReqID=9|Location=US,IL|QuoteID=7|QuoteStatus=0"
            + "|ManualOrderIndicator=1|NoProcessedEntries=2|MMProtectionReset=0|PossRetransFlag=0",
            replies[0].ToString());
        Assert.Equal((CallBook, "10@24.25 x 10@26"), (await BookAsync(Call), await BookAsync(Put)));
    }

    [Theory]
    [InlineData("BidPx=23|BidSize=5|OfferPx=|OfferSize=", "5@23 x 10@26")]
    [InlineData("BidPx=0|BidSize=0", "x 10@26")]
    [InlineData("BidPx=|BidSize=|OfferPx=|OfferSize=0", "10@24 x")]
    [InlineData("BidPx=|BidSize=|OfferPx=|OfferSize=", "x")]
    public async Task AReplacementChangesOnlyTheSidesThatItHas(string sides, string book)
    {
        var peer = await RestingAsync(CallEntry);

        await peer.ExchangeAsync($"{CallQuote}|{sides}").Are($"{Accepted}|NoProcessedEntries=1");
        Assert.Equal(book, await BookAsync(Call));
    }

    [Theory]
    [InlineData("SecurityID=-5", -5, 1)]
    [InlineData("SecurityID=20001", 20001, 1)]
    [InlineData("BidSize=100000", 10002, 3)]
    [InlineData("BidSize=4294967294", 10002, 3)]
    [InlineData("SecurityID=10001", 10001, 6)]
    [InlineData("BidPx=26", 10002, 7)]
    [InlineData("BidPx=24.1", 10002, 8)]
    [InlineData("BidPx=-9223372036.854775808", 10002, 8)]
    [InlineData("OfferPx=9223372036.75", 10002, 8)]
    public async Task OnlyTheRejectedEntryIsListed(string fault, int securityId, int code)
    {
        var peer = await RegisteredAsync();
        const string Largest = "QuoteEntryID=4294967294|QuoteSetID=65534";

        await peer.ExchangeAsync($"{CallQuote}|{PutEntry}|{Largest}|{fault}").Are(
            $"{Accepted}|QuoteRejectReason=|NoProcessedEntries=1|TotNoQuoteEntries=1|{Entry}=1"
            + $"|{Entry}|{Largest}|SecurityID={securityId}|QuoteEntryRejectReason={code}");
        Assert.Equal((CallBook, "x"), (await BookAsync(Call), await BookAsync(Put)));
    }

    [Theory]
    [InlineData(99, "521|BusinessRejectReason=2|BusinessRejectRefID=7|Text~Unknown instrument")]
    [InlineData(30001, "545|QuoteStatus=5|QuoteRejectReason=9|NoProcessedEntries=0|Text~may not quote")]
    public async Task AFaultInTheFirstEntryRejectsTheMessage(int securityId, string reject)
    {
        var peer = await RegisteredAsync();

        await peer.ExchangeAsync($"{CallQuote}|SecurityID={securityId}|{PutEntry}").Are(reject);
    }

    [Fact]
    public async Task FifteenEntriesAreTheMost()
    {
        var peer = await RegisteredAsync();
        var entries = Enumerable.Range(10_001, 16).Select(id => $"|{CallEntry}|SecurityID={id}").ToArray();

        await peer.ExchangeAsync(QuoteHead + string.Concat(entries), QuoteHead + string.Concat(entries[1..])).Are(
            "521|BusinessRejectReason=100|RefTagID=295|Text~is 16. Send 1 to 15", $"{Accepted}|NoProcessedEntries=15");
        Assert.Equal("x", await BookAsync(Call));
    }

    [Fact]
    public async Task FillsAndABustNameTheQuoteAndEachOther()
    {
        var peer = await RestingAsync(CallEntry);
        await HouseTradesAsync(Call, Side.Buy, 27, 4);
        await HouseTradesAsync(Call, Side.Buy, 26, 9);

        const string Quote = "ClOrdID=1|PartyDetailsListReqID=1|SenderID=OP1|SecurityID=10001|Side=2|LastPx=26";
        var fills = await peer.DrainAsync().Are(
            $"525|{Quote}|OrderRequestID=7|OrdStatus=1|OrderQty=10|LastQty=4|CumQty=4|LeavesQty=6|AggressorIndicator=0",
            $"525|{Quote}|OrdStatus=2|LastQty=6|CumQty=10|LeavesQty=0|Price=26|TradeDate=19730|TransactTime={Now}");
        Assert.NotEqual(fills[0]["ExecID"], fills[1]["ExecID"]);

        var fill = fills[0];
        await OperateAsync(new BustTrade(fill.Number("MDTradeEntryID")));
        await peer.DrainAsync().Are(
            $"548|{Quote}|OrdStatus=H|ExecType=H|LastQty=4|OrderID={fill["OrderID"]}|ExecRefID={fill["ExecID"]}"
            + $"|OrigSecondaryExecutionID={fill["SecExecID"]}|OrigSideTradeID={fill["SideTradeID"]}");
    }

    [Fact]
    public async Task AProtectionBlocksUntilItIsReset()
    {
        await OperateAsync(new SetProtections(Quoter, FirstGroup, new ProtectionLimits { TradedQuantity = 5 }));
        var peer = await RestingAsync(CallEntry, PutEntry);
        await HouseTradesAsync(Call, Side.Sell, 24, 5);

        await peer.ExchangeAsync(CallQuote, $"{CallQuote}|MMProtectionReset=1").Are(
            "525|LastQty=5",
            "519|PartyDetailsListReqID=0",
            "563|UnsolicitedCancelType=F|QuoteStatus=3|MMProtectionReset=0|NoProcessedEntries=2|QuoteID=7",
            $"545|QuoteStatus=5|QuoteRejectReason=98|Text=Market Maker Protection|{Entry}|QuoteEntryRejectReason=98",
            $"{Accepted}|MMProtectionReset=1|NoProcessedEntries=1");
    }

    [Theory]
    [InlineData($"1|{Entry}|SecurityID=10002", CallBook, "x", 1)]
    [InlineData($"1|{Entry}|SecurityGroup=IA|SecurityID=10002", CallBook, "x", 1)]
    [InlineData($"1|{Entry}|SecurityGroup=[N/A]|SecurityID=10002", CallBook, "x", 1)]
    [InlineData($"3|{Entry}|SecurityGroup=IA", "x", "x", 2)]
    [InlineData($"100|{Entry}|SecurityGroup=IA|NoQuoteSets|QuoteSetID=1", "x", CallBook, 1)]
    [InlineData($"100|{Entry}|SecurityGroup=IA|NoQuoteSets|QuoteSetID=1|BidSize=0|NoQuoteSets|QuoteSetID=2|OfferSize=0",
        "x 10@26", "10@24 x", 2)]
    public async Task ACancelTakesWhatItNamesAndNoOneElses(string cancel, string call, string put, int count)
    {
        var (peer, other) = (await RestingAsync(CallEntry, PutEntry), await RegisteredAsync("MM2"));
        await other.ExchangeAsync($"{CancelHead}|QuoteCancelType={cancel}").Are("563|NoProcessedEntries=0");

        await peer.ExchangeAsync($"{CancelHead}|QuoteCancelType={cancel}").Are(
            $"563|QuoteStatus={cancel.Split('|')[0]}|QuoteID=8|CancelledSymbol=IA|NoProcessedEntries={count}"
            + "|UnsolicitedCancelType=0|PartyDetailsListReqID=1");
        Assert.Equal((call, put), (await BookAsync(Call), await BookAsync(Put)));
    }

    [Theory]
    [InlineData($"3|{Entry}|SecurityGroup=ZZ", "QuoteStatus=5|QuoteRejectReason=1|Text~Unknown group")]
    [InlineData(
        $"1|{Entry}|SecurityID=10001|{Entry}|SecurityID=99",
        $"QuoteStatus=1|NoProcessedEntries=1|TotNoQuoteEntries=1|{Entry}|SecurityID=99|QuoteEntryRejectReason=1")]
    [InlineData(
        $"100|{Entry}|SecurityGroup=IA|NoQuoteSets|QuoteSetID=9",
        "QuoteStatus=5|TotNoQuoteEntries=|NoQuoteSets|QuoteSetID=9|QuoteErrorCode=5")]
    public async Task WhatACancelCouldNotDoIsListed(string cancel, string ack)
    {
        var peer = await RestingAsync(CallEntry);

        await peer.ExchangeAsync($"{CancelHead}|QuoteCancelType={cancel}").Are($"563|{ack}");
    }

    [Fact]
    public async Task ACancelWhoseGroupContradictsItsInstrumentIsRejected()
    {
        var peer = await RestingAsync(CallEntry);

        await peer.ExchangeAsync($"{CancelHead}|QuoteCancelType=1|{Entry}|SecurityGroup=IB|SecurityID=10001")
            .Are("521|BusinessRejectReason=2|RefTagID=1151|Text~contradicts SecurityID 10001");
        Assert.Equal(CallBook, await BookAsync(Call));
    }

    /// <summary>The capture is message 2 of its session, in version 5, under party details ID 1.</summary>
    [Fact]
    public async Task TheCapturedCancelAllGetsTheAnswerThatCmeGaveIt()
    {
        var peer = await RegisteredAsync();
        peer.NextSeqNo++;
        var ours = await peer.ExchangeAsync(Captured("QuoteCancel"))
            .Are("563|CancelledSymbol=IA", "563|CancelledSymbol=IB");

        var (schema, stream) = (new SchemaTable("ilink3", 5), Captured("QuoteCancelAck"));
        foreach (var (ack, frame) in ours.Zip(stream.Chunk(BitConverter.ToUInt16(stream))))
        {
            var theirs = schema.Decode(frame.AsSpan(4));
            var shared = theirs.Fields.Keys.Concat(theirs.Groups.Keys)
                .Except(["UUID", "RequestTime", "SendingTimeEpoch", "CancelledSymbol"]);
            ack.Is($"563|{string.Join('|', shared.Select(name => $"{name}={theirs.Show(name)}"))}");
        }

        Assert.Equal(ours[0]["RequestTime"], ours[1]["RequestTime"]);
    }

    [Fact]
    public async Task ARequestForQuoteGetsTheVenuesIdOrAReason()
    {
        var peer = await RegisteredAsync("TK1");

        await peer.ExchangeAsync(QuoteRequest, $"{QuoteRequest}|Side=8|OrderQty=").Are(
            "546|QuoteReqID=14|QuoteStatus=0|ExchangeQuoteReqID=1|QuoteRejectReason=",
            "546|QuoteStatus=0|ExchangeQuoteReqID=2");
        await OperateAsync(new SetMarketState(FirstGroup, MarketState.Closed));
        await peer.ExchangeAsync(QuoteRequest)
            .Are("546|QuoteReqID=14|QuoteStatus=5|ExchangeQuoteReqID=|QuoteRejectReason=2");
    }

    private static byte[] Captured(string name) =>
        Assert.Single(Pcap.Payloads(Checkout.SharedData($"captures/ilink3-v5-{name}.pcap")));
}
