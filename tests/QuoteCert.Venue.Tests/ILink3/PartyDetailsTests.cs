using QuoteCert.Configuration.Instruments;
using QuoteCert.Venue.Settings;
using static QuoteCert.Venue.Tests.Fix.FixMarket;
using static QuoteCert.Venue.Tests.ILink3.Frames;

namespace QuoteCert.Venue.Tests.ILink3;

public sealed class PartyDetailsTests : ILink3Rig
{
    private const string Reject = "521|BusinessRejectReason";

    [Fact]
    public async Task ADefinitionIsAcknowledgedWithEverythingThatItSaid()
    {
        var peer = await EstablishAsync();
        const string Details = "PartyDetailsListReqID=42|Memo=desk 4|AvgPxGroupID=G|SelfMatchPreventionID=77"
            + "|CustOrderCapacity=4|ClearingAccountType=1|SelfMatchPreventionInstruction=N|AvgPxIndicator=1"
            + "|ClearingTradePriceType=0|CmtaGiveupCD=G|CustOrderHandlingInst=H|Executor=5|IDMShortCode=6"
            + $"|ListUpdateAction=A|{Parties}|NoTrdRegPublications|TrdRegPublicationType=2|TrdRegPublicationReason=12";

        await peer.ExchangeAsync($"518|{Details}")
            .Are($"519|PartyDetailRequestStatus=0|PartyDetailDefinitionStatus=0|{Details}");
    }

    [Fact]
    public async Task ARegisteredIdServesTheWholeFirmAndCannotBeReused()
    {
        await RegisteredAsync();
        var record = await WatchAsync();
        var colleague = await EstablishAsync("MM2");
        colleague.PartyId = 1;

        await colleague.ExchangeAsync(CallQuote, Define, $"{CallQuote}|PartyDetailsListReqID=2").Are(
            $"{Accepted}|PartyDetailsListReqID=1",
            $"{Reject}=108|RefSeqNum=2|RefMsgType=CX|BusinessRejectRefID=1",
            $"{Reject}=1|RefSeqNum=3|RefMsgType=i|RefTagID=1505|Text~Send a 518");
        Assert.Empty(record.Messages);
    }

    [Fact]
    public async Task AnotherFirmCannotUseIt()
    {
        Participant[] firms = [new() { Name = "MM1", Firm = "001" }, new() { Name = "XY1", Firm = "002" }];
        Settings = Settings with
        {
            Market = new Market([], [], firms),
            Sessions = [.. firms.Select(firm => new SessionSettings(firm) { Keys = BuiltInMarket.Keys })],
        };
        await RegisteredAsync();
        var rival = await OpenAsync("XY1");
        rival.PartyId = 1;

        await rival.ExchangeAsync("500|Firm=002", "503|Firm=002", Order, Define)
            .Are("501", "504", $"{Reject}=1", "519");
    }

    [Fact]
    public async Task AFirmMayRegister2500()
    {
        var (peer, colleague) = (await RegisteredAsync(), await RegisteredAsync("MM2"));
        foreach (var ids in Enumerable.Range(3, 2_498).Chunk(250))
        {
            await peer.ExchangeAsync([.. ids.Select(id => $"{Define}|PartyDetailsListReqID={id}")])
                .Are([.. ids.Select(id => $"519|PartyDetailsListReqID={id}")]);
        }

        await colleague.ExchangeAsync($"{Define}|PartyDetailsListReqID=2501").Are($"{Reject}=111");
    }

    [Theory]
    [InlineData($"{Define}|ListUpdateAction=D", 115, 1324)]
    [InlineData($"{Define}|PartyDetailsListReqID={NullLong}", 100, 1505)]
    [InlineData($"{Define}|PartyDetailRole=1", 110, 1693)]
    [InlineData($"{Define}|PartyDetailID=", 5, 1691)]
    [InlineData($"{Define}|PartyDetailID=a\u007f", 101, 1691)]
    [InlineData($"{Define}|Memo=caf\u00e9", 101, 5149)]
    [InlineData("518|ListUpdateAction=A", 5, 1671)]
    public async Task AFaultyDefinitionRegistersNothing(string definition, int code, int tag)
    {
        var peer = await EstablishAsync();
        peer.PartyId = 9;

        await peer.ExchangeAsync(definition, CallQuote, Define)
            .Are($"{Reject}={code}|RefTagID={tag}", $"{Reject}=1", "519");
    }

    [Fact]
    public async Task OnDemandDetailsGoBeforeEachAnswerAndEachLaterFill()
    {
        var peer = await EstablishAsync();
        await peer.ExchangeAsync($"{Define}|Memo=first|SelfMatchPreventionID=77", CallQuote)
            .Are("519|SeqNum=1|PartyDetailsListReqID=0|Memo=first", $"{Accepted}|SeqNum=2|PartyDetailsListReqID=0");
        await peer.ExchangeAsync($"{Define}|PartyDetailID=other", $"{QuoteHead}|{PutEntry}").Are("519", Accepted);

        await HouseTradesAsync(Call, Side.Sell, 24, 3);
        await peer.DrainAsync().Are(
            $"519|PartyDetailsListReqID=0|Memo=first|SelfMatchPreventionID=77|NoPartyDetails=2|{Parties}",
            "525|PartyDetailsListReqID=0|LastQty=3");
    }

    [Theory]
    [InlineData(new[] { CallQuote }, new[] { "123|RefSeqNum=2" })]
    [InlineData(new[] { $"{Define}|PartyDetailRole=1", CallQuote }, new[] { "110|RefSeqNum=2", "120|RefSeqNum=3" })]
    [InlineData(new[] { Define, $"{CallQuote}|PartyDetailsListReqID=1" },
        new[] { "121|RefSeqNum=3", "122|RefSeqNum=2" })]
    [InlineData(new[] { Define, $"{CallQuote}|SenderID=" }, new[] { "5|RefSeqNum=3", "122|RefSeqNum=2|RefMsgType=CX" })]
    [InlineData(new[] { Define, "533", CallQuote }, new[] { "3|RefSeqNum=3", "122|RefSeqNum=2", "123|RefSeqNum=4" })]
    public async Task ABrokenPairIsRejectedAndTheNextIsNot(string[] messages, string[] rejects)
    {
        var peer = await RegisteredAsync();
        peer.PartyId = 0;

        await peer.ExchangeAsync(messages).Are([.. rejects.Select(reject => $"{Reject}={reject}")]);
        Assert.Equal("x", await BookAsync(Call));
        await peer.ExchangeAsync(Define, CallQuote).Are("519", Accepted);
    }

    [Fact]
    public async Task ADefinitionServesOnlyTheMessageWithTheNextNumber()
    {
        var peer = await EstablishAsync();

        await peer.ExchangeAsync(Define, Define, "506", CallQuote, CallQuote)
            .Are($"{Reject}=129|RefSeqNum=1", "519", Accepted, $"{Reject}=123|RefSeqNum=4");
        await peer.SendAsync(Define);
        peer.NextSeqNo += 2;
        await peer.ExchangeAsync("506", "506", CallQuote).Are("513", $"{Reject}=129|RefSeqNum=5", $"{Reject}=123");
    }

    [Theory]
    [InlineData("O", "x 5@24", "563|UnsolicitedCancelType=H|QuoteStatus=1")]
    [InlineData("N", CallBook, "534|ExecRestatementReason=107")]
    public async Task SelfMatchTermsComeFromTheDetails(string instruction, string book, string cancel)
    {
        var peer = await RegisteredAsync(
            terms: $"|SelfMatchPreventionID=77|SelfMatchPreventionInstruction={instruction}");

        var replies = await peer.ExchangeAsync(CallQuote, $"{Order}|Side=2|OrderQty=5");
        replies[^1].Is(cancel);
        Assert.Equal(book, await BookAsync(Call));
    }

    [Fact]
    public async Task ARestingOrderThatGivesWayIsTheOldest()
    {
        var peer = await RegisteredAsync(terms: "|SelfMatchPreventionID=77");

        await peer.ExchangeAsync($"{Order}|Price=26", CallQuote).Are("522", Accepted, "534|ExecRestatementReason=103");
    }
}
