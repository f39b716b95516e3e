using QuoteCert.Venue.Tests.Fix;
using static QuoteCert.Venue.Tests.Fix.FixMarket;
using static QuoteCert.Venue.Tests.ILink3.Frames;

namespace QuoteCert.Venue.Tests.ILink3;

public sealed class CrossProtocolTests : ILink3Rig
{
    private const string FixQuote = "35=i|117=7|9771=acct|1028=N|204=1|9702=1";
    private const string FixCall = $"302=1|295=1|299=1|107={Call}|132=24|134=10|133=26|135=10";
    private const string FixPut = $"302=2|295=1|299=2|107={Put}|132=24|134=10|133=26|135=10";
    private const string FixOrder = $"1=acct|1028=N|107={Call}|54=1";

    /// <summary>The same steps in each protocol's words. Between any two, the house sells three calls.</summary>
    private static readonly (string ILink2, string ILink3)[] Flow =
    [
        ($"35=D|11=O1|{FixOrder}|38=10|40=2|44=24", Order),
        ($"35=G|11=O1|41=O1|37=1|{FixOrder}|38=9|40=2|44=24.5|9768=Y",
            $"{Replace}|OrderID=1|OrderQty=9|Price=24.5|OFMOverride=1"),
        ($"35=F|11=O1|41=O1|37=1|{FixOrder}", $"{Cancel}|OrderID=1"),
        ($"{FixQuote}|296=2|{FixCall}|{FixPut}", $"{CallQuote}|{PutEntry}"),
        ($"{FixQuote}|296=2|{FixCall}|{FixPut.With("133=26", "133=25.1")}", $"{CallQuote}|{PutEntry}|OfferPx=25.1"),
        ($"{FixQuote}|296=1|{FixCall}", CallQuote),
        ($"{FixQuote}|296=1|{FixCall}", CallQuote),
        ($"{FixQuote}|9773=Y|296=2|{FixCall}|{FixPut}", $"{CallQuote}|{PutEntry}|MMProtectionReset=1"),
        ("35=Z|117=8|298=100|1028=N|295=1|55=IA|302=1|134=0",
            $"{CancelHead}|QuoteCancelType=100|{Entry}|SecurityGroup=IA|NoQuoteSets|QuoteSetID=1|BidSize=0"),
        ($"35=Z|117=8|298=1|1028=N|295=1|55=IA|107={Put}", $"{CancelHead}|QuoteCancelType=1|{Entry}|SecurityID=10002"),
        ($"35=R|131=14|146=1|55=IA|107={Call}|38=5|54=1", QuoteRequest),
        ("35=Z|117=8|298=4|1028=N|295=1|55=[N/A]", CancelAll),
        ($"{FixQuote}|296=1|{FixPut}", $"{QuoteHead}|{PutEntry}"),
    ];

    [Fact]
    public async Task OneFlowGivesTheSameEngineEventsOverBothILinks()
    {
        var fix = await LogOnAsync("MM1", Protocol.ILink2);
        var overILink2 = await PlayAsync(step => fix.ExchangeAsync(step.ILink2), fix.HangUpAsync);
        await StopVenueAsync();
        var sbe = await RegisteredAsync();
        var overILink3 = await PlayAsync(step => sbe.ExchangeAsync(step.ILink3), sbe.HangUpAsync);

        Assert.Equal(overILink2.Select(Describe), overILink3.Select(Describe));
        Assert.Equal(
            ["CancelAck", "Fill", "OrderReport", "ProtectionTripped", "QuoteAck", "QuoteRequestAck", "Trade"],
            overILink3.Select(happened => happened.GetType().Name).Distinct().Order());
        Assert.Equal(
            [OrderOutcome.Accepted, OrderOutcome.Replaced, OrderOutcome.Cancelled],
            overILink3.OfType<OrderReport>().Where(report => report.Participant == Quoter).Select(r => r.Outcome));
    }

    [Fact]
    public async Task SessionsOnAllThreeProtocolsTradeInOneBook()
    {
        var quoter = await RestingAsync(CallEntry);
        var rival = await LogOnAsync("MM2", Protocol.ILink2);
        var taker = await LogOnAsync("TK1", Protocol.Fix42);
        await rival.AskAsync($"{FixQuote}|296=1|{FixCall.With("133=26", "133=25.5")}");
        Assert.Equal("20@24 x 10@25.5 10@26", await BookAsync(Call));

        var taken = await taker.ExchangeAsync(Samples.PlainOrder.With("38=10|40=2|44=24", "38=14|40=2|44=26"));
        Assert.Equal(["31=25.5|32=10", "31=26|32=4"], taken[1..].Select(fill => $"{fill.Only(31)}|{fill.Only(32)}"));
        Assert.Equal("31=25.5|32=10", Assert.Single(await rival.DrainAsync()).Only(31, 32));
        await quoter.DrainAsync().Are("525|LastPx=26|LastQty=4|AggressorIndicator=0");

        var hit = await quoter.ExchangeAsync($"{CallQuote}|BidSize=0|OfferPx=24|OfferSize=2")
            .Are(Accepted, "525|LastPx=24|LastQty=2|AggressorIndicator=1");
        var otherSide = Assert.Single(await rival.DrainAsync());
        Assert.Equal($"31=24|32=2|37711={hit[1]["MDTradeEntryID"]}", otherSide.Only(31, 32, 37711));
    }

    [Fact]
    public async Task FillsAtOnePriceShareTheIdOfTheirTradeSummary()
    {
        var quoter = await RestingAsync(CallEntry);
        var rival = await LogOnAsync("MM2", Protocol.ILink2);
        await rival.AskAsync($"{FixQuote}|296=1|{FixCall}");

        await HouseTradesAsync(Call, Side.Buy, 26, 14);
        await HouseTradesAsync(Call, Side.Buy, 26, 1);

        await quoter.DrainAsync().Are("525|LastQty=10|MDTradeEntryID=1");
        Assert.Equal(["32=4|37711=1", "32=1|37711=3"], (await rival.DrainAsync()).Select(fill => fill.Only(32, 37711)));
    }

    /// <summary>All of an event but for the parts of an origin that one protocol has no field for.</summary>
    private static string Describe(IEngineEvent happened) => happened switch
    {
        QuoteAck ack => $"{ack with { Party = Shared(ack.Party) }} {string.Join(' ', ack.Rejected.ToArray())}",
        CancelAck ack => $"{ack with { Party = Shared(ack.Party) with { Account = default } }}"
            + string.Join(' ', ack.Rejected.ToArray()),
        Fill fill => $"{fill with { Order = fill.Order with { Party = Shared(fill.Order.Party) } }}",
        OrderReport { Order: var order } report =>
            $"{report with { Order = order with { Party = Shared(order.Party) }, OriginalCarried = null }}",
        QuoteRequestAck ack => $"{ack with { Request = ack.Request with { Party = default } }}",
        _ => $"{happened}",
    };

    private static PartyInfo Shared(PartyInfo origin) =>
        origin with { PartyDetailsId = 0, RequestId = 0, Location = default, Carried = null };

    private async Task<List<IEngineEvent>> PlayAsync(Func<(string ILink2, string ILink3), Task> send, Func<Task> hangUp)
    {
        var events = new List<IEngineEvent>();
        await Host.InvokeAsync(exchange => exchange.Subscribe(new EventRecorder(events.Add)));
        await OperateAsync(new SetProtections(Quoter, FirstGroup, new ProtectionLimits { TradedQuantity = 9 }));
        foreach (var step in Flow)
        {
            await send(step);
            await OperateAsync(new NewOrder
            {
                Participant = Settings.Market.House,
                Instrument = Option(Call),
                Side = Side.Sell,
                Price = Price.From(24),
                Size = 3,
                TimeInForce = TimeInForce.FillAndKill,
            });
        }

        await hangUp();
        return await Host.InvokeAsync(_ => events.ToList());
    }
}
