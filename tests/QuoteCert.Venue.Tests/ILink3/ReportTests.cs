using QuoteCert.Venue.Sessions;
using QuoteCert.Venue.Tests.Fix;
using static QuoteCert.Venue.Tests.Fix.FixMarket;
using static QuoteCert.Venue.Tests.ILink3.Frames;

namespace QuoteCert.Venue.Tests.ILink3;

/// <summary>What reports repeat, and which kind of answer a fault draws.</summary>
public sealed class ReportTests : ILink3Rig
{
    private const string Oper1 = "SenderID=OPER1|Location=US,NY|ManualOrderIndicator=1|LiquidityFlag=1|ShortSaleType=2";
    private const string Instructions = $"{Oper1}|ExecInst=4|ExecutionMode=A|ManagedOrder=0";
    private const string Elsewhere = $"{QuoteRequest}|SenderID=oper2|Location=GB";

    private const string AllDetails = "Memo=hello|AvgPxGroupID=G1|SelfMatchPreventionID=77|CmtaGiveupCD=G"
        + "|CustOrderCapacity=4|ClearingAccountType=1|SelfMatchPreventionInstruction=O|AvgPxIndicator=3"
        + $"|ClearingTradePriceType=1|CustOrderHandlingInst=Y|Executor=5|IDMShortCode=6|ListUpdateAction=A|{Parties}"
        + "|NoPartyDetails|PartyDetailID=12345678901234567890|PartyDetailRole=1000"
        + "|NoTrdRegPublications|TrdRegPublicationType=2|TrdRegPublicationReason=12";

    [Fact]
    public async Task AnOrdersReportsRepeatTheOrderAndNotTheLatestMessage()
    {
        const string Sizes = "MinQty=1|DisplayQty=10|ExpireDate=19730|StopPx=0";
        var peer = await RegisteredAsync();
        await peer.ExchangeAsync($"{Order}|{Instructions}|{Sizes}", Elsewhere)
            .Are($"522|{Instructions}|{Sizes}", "546|SenderID=OPER2|Location=GB");

        await HouseTradesAsync(Call, Side.Sell, 24, 4);
        await OperateAsync(new BustTrade(1));
        await OperateAsync(new SetMarketState(FirstGroup, MarketState.Closed));

        await peer.DrainAsync().Are(
            $"525|{Instructions}|ExpireDate=19730",
            $"548|{Instructions}",
            "519",
            "563|UnsolicitedCancelType=E|NoProcessedEntries=0|SenderID=OPER2|Location=GB",
            $"524|{Instructions}|{Sizes}");
    }

    [Fact]
    public async Task ACancelsReportHasItsOwnSenderAndTheOrdersInstructions()
    {
        var peer = await RegisteredAsync();

        await peer.ExchangeAsync($"{Order}|{Instructions}", $"{Cancel}|Location=GB|LiquidityFlag=0")
            .Are("522", "534|SenderID=OP1|Location=GB|LiquidityFlag=0|ExecInst=4|ShortSaleType=2");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task LaterReportsOnAQuoteRepeatItsSenderAndAllOfIts518EvenAfterARestart(bool onDemand)
    {
        using var folder = new TempFolder();
        Settings = Settings with { DataFolder = folder.Path };
        var before = await EstablishAsync();
        before.PartyId = onDemand ? 0 : 5;
        string[] details = onDemand ? [$"519|PartyDetailsListReqID=0|{AllDetails}"] : [];
        await before.ExchangeAsync($"518|{AllDetails}", $"{CallQuote}|{Oper1}").Are($"519|{AllDetails}", "545");
        await before.ExchangeAsync(onDemand ? [Define, Elsewhere] : [Elsewhere]);

        await HouseTradesAsync(Call, Side.Sell, 24, 4);
        await OperateAsync(new PullQuotes(Quoter, CancelCause.OperatorGroup, FirstGroup));
        await before.DrainAsync().Are(
        [
            .. details, $"525|{Oper1}",
            $"519|PartyDetailsListReqID=0|{AllDetails}", "563|SenderID=OPER1|Location=US,NY|PartyDetailsListReqID=0",
        ]);
        await StopVenueAsync();

        var peer = await ReopenAsync(before);
        await peer.ExchangeAsync("503").Are("504");
        await OperateAsync(new BustTrade(1));
        await peer.DrainAsync().Are([.. details, $"548|{Oper1}"]);
        await StopVenueAsync();
    }

    [Fact]
    public async Task ABidThroughThreeOffersGetsOneFillAndOneBust()
    {
        var peer = await RegisteredAsync();
        foreach (var size in (int[])[3, 4, 5])
        {
            await HouseTradesAsync(Call, Side.Sell, 24, size);
        }

        const string Reason = "NoFills=1|NoFills|FillPx=24|FillQty=12|FillExecID=1|FillYieldType=10";
        var replies = await peer.ExchangeAsync($"{Order}|OrderQty=12")
            .Are("522", $"525|LastQty=12|CumQty=12|OrdStatus=2|MDTradeEntryID=1|{Reason}");
        await OperateAsync(new BustTrade(2));

        await peer.DrainAsync().Are($"548|LastQty=12|ExecRefID={replies[1]["ExecID"]}|MDTradeEntryID=1|{Reason}");
    }

    [Fact]
    public async Task ARestingFillHasAnEntryForEachStepThatGaveItLots()
    {
        Settings = FixMarket.Create(matching: new(MatchingAlgorithm.ThresholdProRataWithLmm) { TopCap = 2 });
        var peer = await RestingAsync(CallEntry);
        await HouseTradesAsync(Call, Side.Buy, 24, 9);

        await HouseTradesAsync(Call, Side.Sell, 24, 9);

        await peer.DrainAsync().Are("525|LastQty=6|NoFills=3"
            + "|NoFills|FillExecID=1|FillYieldType=3|FillQty=2"
            + "|NoFills|FillExecID=2|FillYieldType=1|FillQty=3"
            + "|NoFills|FillExecID=3|FillYieldType=4|FillQty=1");
    }

    [Fact]
    public async Task TheTradeDateRollsAtTheCloseAndABustKeepsItsTradesDate()
    {
        const int Tuesday = 19_731;
        Clock.SetUtcNow(new DateTimeOffset(2024, 1, 9, 21, 59, 59, TimeSpan.Zero));
        var peer = await RestingAsync(CallEntry);
        await HouseTradesAsync(Call, Side.Sell, 24, 1);
        Clock.Advance(TimeSpan.FromSeconds(1));

        await HouseTradesAsync(Call, Side.Sell, 24, 1);
        await OperateAsync(new BustTrade(1));

        await peer.DrainAsync()
            .Are($"525|TradeDate={Tuesday}", $"525|TradeDate={Tuesday + 1}", $"548|TradeDate={Tuesday}");
    }

    [Theory]
    [InlineData($"{CallQuote}|SecurityID=99", 2, 48, 7, "i")]
    [InlineData($"{CallQuote}|ManualOrderIndicator=2", 115, 1028, 7, "i")]
    [InlineData($"{QuoteRequest}|SecurityID=99", 2, 48, 14, "R")]
    [InlineData($"{QuoteRequest}|OrderQty=4000000000", 100, 38, 14, "R")]
    [InlineData($"{QuoteRequest}|Side=7", 115, 54, 14, "R")]
    [InlineData($"{CancelAll}|QuoteCancelType=100|NoQuoteSets|BidSize=5", 100, 134, 8, "Z")]
    [InlineData(Order, 133, 11, 11, "D")]
    [InlineData($"{Replace}|OrderID=2", 133, 11, 12, "G")]
    public async Task ABusinessRejectNamesTheRequestAndFailsIts518(string sent, int code, int tag, int id, string type)
    {
        var peer = await EstablishAsync();
        await peer.ExchangeAsync(Define, Order, Define, $"{Order}|ClOrdID=O2").Are("519", "522", "519", "522");

        await peer.ExchangeAsync(Define, $"{sent}|SenderID=op2|Location=GB").Are(
            $"521|BusinessRejectReason={code}|RefTagID={tag}|BusinessRejectRefID={id}|RefMsgType={type}|RefSeqNum=6"
            + "|SenderID=OP2|Location=GB|PartyDetailsListReqID=0",
            "521|BusinessRejectReason=122|RefMsgType=CX|RefSeqNum=5|SenderID=OP2|Location=GB");
    }

    [Theory]
    [InlineData(529, "OrderRequestID")]
    [InlineData(530, "MassStatusReqID")]
    [InlineData(533, "OrdStatusReqID")]
    [InlineData(537, "PartyDetailsListReqID")]
    [InlineData(539, "OrderID")]
    [InlineData(544, "CrossID")]
    [InlineData(560, "SecurityReqID")]
    [InlineData(566, "CrossID")]
    [InlineData(567, "QuoteID")]
    [InlineData(568, "QuoteID")]
    [InlineData(569, "QuoteID")]
    [InlineData(570, "QuoteID")]
    public async Task AnUnsupportedTemplatesRejectRepeatsItsIdAndSender(int template, string id)
    {
        var peer = await RegisteredAsync();
        var record = await WatchAsync();
        string[] sent = ["SenderID=OP9", "Location=GB", "ManualOrderIndicator=1", "PartyDetailsListReqID=42"];
        var repeated = string.Join('|', sent.Where(field => SbeText.Parse($"{template}").Has(field.Split('=')[0])));

        await peer.ExchangeAsync($"{template}|{repeated}|{id}=42")
            .Are($"521|BusinessRejectReason=3|BusinessRejectRefID=42|{repeated}");
        Assert.True(Assert.Single(record.Events.OfType<MessageRejected>()).IsUnsupportedOrder);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public async Task AProtectionsCancelRepeatsTheLastResetFlag(int reset)
    {
        var peer = await RegisteredAsync();
        await OperateAsync(new SetProtections(Quoter, FirstGroup, new() { Execution = 1 }));
        await peer.ExchangeAsync($"{CallQuote}|MMProtectionReset={reset}");

        await HouseTradesAsync(Call, Side.Sell, 24, 1);

        await peer.ExchangeAsync(CancelAll).Are(
            "525", "519", $"563|UnsolicitedCancelType=F|MMProtectionReset={reset}", "563|MMProtectionReset=0", "563");
    }

    [Fact]
    public async Task ACloseIsToldToAQuoterWithNothingRestingButNotStoredForOneThatIsAway()
    {
        var peer = await RegisteredAsync();

        await OperateAsync(new SetMarketState(FirstGroup, MarketState.Closed));

        await peer.DrainAsync().Are(
            "519", "563|UnsolicitedCancelType=E|QuoteStatus=3|CancelledSymbol=IA|SenderID=MM1|Location=US");
        await (await OpenAsync("MM2")).ExchangeAsync("500", "503").Are("501|PreviousSeqNo=0", "504");
    }

    [Fact]
    public async Task AReplaceTakesTheSelfMatchInstructionOfItsOwnPartyDetails()
    {
        const string Own = $"{Define}|SelfMatchPreventionID=7";
        var peer = await EstablishAsync();
        await peer.ExchangeAsync(Own, CallQuote, Own, Order);

        await peer.ExchangeAsync($"{Own}|SelfMatchPreventionInstruction=N", $"{Replace}|Price=26")
            .Are("519", "531", "519", "534|ExecRestatementReason=107");
    }

    [Fact]
    public async Task AnUnregisteredSelfMatchIdIsRejectedWhereIdsAreRegistered()
    {
        Settings = FixMarket.Create(new() { SelfMatchIds = [7] });
        var peer = await RegisteredAsync(terms: "|SelfMatchPreventionID=8");

        await peer.ExchangeAsync(CallQuote, Order)
            .Are("545|QuoteStatus=5|QuoteRejectReason=99|Text~not registered", "523|Text~not registered");
    }

    [Fact]
    public async Task TheAnswerToARealCancelAllHasTheValuesThatCmeSent()
    {
        var theirs = SbeText.Schema().Decode(Captured("QuoteCancelAck").AsSpan(4));
        var peer = await RegisteredAsync();
        peer.NextSeqNo++;

        var ours = (await peer.ExchangeAsync(Captured("QuoteCancel")))[0].Values;

        string[] ownValues = ["UUID", "RequestTime", "SendingTimeEpoch", "CancelledSymbol"];
        Assert.All(theirs.Fields.ExceptBy(ownValues, field => field.Key), field => Assert.Contains(field, ours.Fields));

        static byte[] Captured(string name) => Pcap.Payloads(Checkout.SharedData($"captures/ilink3-v5-{name}.pcap"))[0];
    }
}
