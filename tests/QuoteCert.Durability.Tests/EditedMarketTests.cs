using QuoteCert.Configuration;

namespace QuoteCert.Durability.Tests;

/// <summary>Restarts after the instrument file or the configuration was edited.</summary>
public sealed class EditedMarketTests : VenueRig
{
    private const string Options3 = """
        securityId,description,group,product,putCall,strike,tick,referencePrice,band,maxSize
        1,A1,GA,fx,call,100,0.25,25,5,50
        2,A2,GA,fx,call,101,0.25,25,5,50
        3,B3,GB,fx,call,102,0.25,25,5,50
        """;

    private const string First = "1,A1,GA,fx,call,100,0.25,25,5,50";

    public EditedMarketTests() => Configure(Options3);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task OnlyWhatNamesARemovedOptionGoes(bool crash)
    {
        await TradeAsync(2, 1, 3, 1, 2);
        await (crash ? CrashAsync() : StopAsync());

        Configure(Options3.Replace(First, ""));

        Assert.Equal([5, 3, 1], await TradeIdsAsync());
        Assert.Equal(
            ["The configuration no longer has these instruments under their IDs: A1", "2 trades", "2 positions"],
            Host.Notices.Select(notice => notice.Split(" were ")[0].TrimEnd('.')));
        await TradeAsync(3);
        await OperateAsync(new BustTrade(1), new BustTrade(2), new BustTrade(4), new BustTrade(6));
        await CrashAsync();
        Assert.Equal([6, 5, 3, 1], await TradeIdsAsync());
        Assert.Equal(["A2 GA 1", "B3 GB 1"], await PositionsAsync());
        Assert.Null(DataFolder.Replay(Data).Difference);
    }

    [Fact]
    public async Task OnlyTheTradesOfARemovedSessionGo()
    {
        await TradeAsync(1);
        await OperateAsync(
            Order(1, Side.Sell, 0), Order(1, Side.Buy, 0) with { Participant = Settings.Sessions[1].Participant });
        await TradeAsync(1);
        await StopAsync();

        Configure(Options3, "sessions: {MM1: }");

        Assert.Equal([3, 1], await TradeIdsAsync());
    }

    [Theory]
    [InlineData("1,A1,GA,fx,call,100,0.5,25,5,50", Protocol.ILink2)]
    [InlineData("1,A1,GA,fx,call,100,0.5,25,5,50", Protocol.ILink3)]
    [InlineData("1,A1,GA,fx,call,100,0.25,15,5,50", Protocol.ILink2)]
    [InlineData("1,A1,GA,fx,call,100,0.25,25,5,5", Protocol.ILink2)]
    [InlineData("1,A1,GA,fx,put,100,0.25,25,5,50", Protocol.ILink2)]
    [InlineData("1,A1,GA,fx,call,999,0.25,25,5,50", Protocol.ILink2)]
    [InlineData("1,A1,GB,fx,call,100,0.25,25,5,50", Protocol.ILink2)]
    public async Task AnOrderThatNoLongerFitsIsCancelledAndItsOwnerIsTold(string edited, Protocol protocol)
    {
        await OperateAsync(
            Order(1, Side.Buy, -1, size: 10) with { Participant = Quoter, ClientOrderId = "71" },
            Order(2, Side.Buy, -1, size: 10) with { Participant = Quoter, ClientOrderId = "72" });
        var peer = LogOn(protocol);
        await StopAsync();
        _ = peer.ReadToEnd().ToList();
        var unheard = peer.Expected;

        Configure(Options3.Replace(First, edited));

        Assert.Equal((0, 1), (await BidLevelsAsync(1), await BidLevelsAsync(2)));
        Assert.Matches("^1 resting orders were cancelled.*: A1.$", Assert.Single(Host.Notices));
        Assert.Single(Resume(peer).Recover(unheard), reply => Is(reply, "|39=4|", template: 534));
        await CrashAsync();
        Assert.Equal((0, null), (await BidLevelsAsync(1), DataFolder.Replay(Data).Difference));
    }

    [Fact]
    public async Task AnOrderOutlivesTheAddingOfAnExpiryButNotAChangeOfIt()
    {
        static string Expiring(string date) =>
            Options3.Replace("maxSize", "maxSize,expiry").Replace(First, $"{First},{date}");
        await OperateAsync(Order(1, Side.Buy, -1));
        await StopAsync();

        Configure(Expiring("2027-03-19"));
        Assert.Equal(1, await BidLevelsAsync(1));
        await StopAsync();

        Configure(Expiring("2027-06-18"));
        Assert.Equal(0, await BidLevelsAsync(1));
    }

    [Fact]
    public async Task AnOrderThatFitsTheNewTermsKeepsItsPlaceAndAQuoteThatDoesNotGoes()
    {
        var bid = new QuoteSide(Price.From(24.75m), 1);
        await OperateAsync(
            Order(1, Side.Buy, -2, size: 10),
            new MassQuote { Participant = Quoter, Entries = [new() { Instrument = Option(1), Bid = bid }] });
        Assert.Equal(2, await BidLevelsAsync(1));
        await StopAsync();

        Configure(Options3.Replace(First, "1,A1,GA,fx,call,100,0.5,26,2,10"), "groups: {GA: {algorithm: C}}");

        var levels = await Host.InvokeAsync(exchange => exchange.View.Levels(Option(1), Side.Buy));
        Assert.Equal(new BookLevel(Price.From(24.5m), 10, 1), Assert.Single(levels));
    }

    [Fact]
    public async Task AGroupThatIsEditedToBeClosedLosesItsDayOrders()
    {
        await OperateAsync(Order(1, Side.Buy, -1), Order(3, Side.Buy, -1));
        await StopAsync();

        Configure(Options3, "groups: {GA: {state: closed}}");

        Assert.Equal(MarketState.Closed, await Host.InvokeAsync(exchange => exchange.View.StateOf(Group)));
        Assert.Equal((0, 1), (await BidLevelsAsync(1), await BidLevelsAsync(3)));
    }

    [Fact]
    public async Task AnOptionThatMovesToAnotherGroupKeepsItsPositionsAndTrades()
    {
        Stream(LogOn(), 1);
        await OperateAsync(Order(1, Side.Sell, -2, size: 4), Order(1, Side.Sell, -2, size: 3));
        await CrashAsync();

        Configure(Options3.Replace("A1,GA", "A1,GB"));

        Assert.Equal(["A1 GB 7"], await PositionsAsync());
        Assert.Equal(0, await BidLevelsAsync(1));
        await OperateAsync(new BustTrade(1));
        Assert.Equal(["A1 GB 3"], await PositionsAsync());
    }

    [Theory]
    [InlineData(Protocol.ILink2, Protocol.ILink3)]
    [InlineData(Protocol.ILink3, Protocol.ILink2)]
    public async Task ABustReachesASessionThatHasSinceChangedItsProtocol(Protocol earlier, Protocol later)
    {
        Stream(LogOn(earlier), 1);
        await OperateAsync(Order(1, Side.Sell, -2));
        await CrashAsync();
        var peer = LogOn(later);
        peer.Drain();

        await OperateAsync(new BustTrade(1));

        Assert.Single(peer.Drain(), reply => Is(reply, "|39=H|", template: 548));
        Assert.Empty(await PositionsAsync());
    }

    // An iLink 3 message is shown in hex, with its template ID at byte 6.
    private static bool Is(Reply reply, string fixField, int template) =>
        reply.Content.Contains(fixField) || reply.Content[12..16] == $"{template % 256:X2}{template / 256:X2}";

    private void Configure(string instruments, string yaml = "")
    {
        Scratch.Write("i.csv", instruments);
        Settings = VenueConfiguration.Load(Scratch.Write("q.yaml", $"instruments: i.csv\n{yaml}"));
    }

    private Instrument Option(int id) => Market.FindInstrument(id)!;

    private NewOrder Order(int id, Side side, int ticks, int size = 1) => HouseOrder(side, ticks, size, Option(id));

    /// <summary>The quoter buys a lot of each.</summary>
    private Task TradeAsync(params int[] ids) => OperateAsync([.. ids.SelectMany(IEnumerable<Command> (id) =>
        [Order(id, Side.Sell, 0), Order(id, Side.Buy, 0) with { Participant = Quoter }])]);

    private Task<List<long>> TradeIdsAsync() =>
        Host.InvokeAsync(exchange => exchange.View.RecentTrades(99).Select(each => each.Trade.TradeId).ToList());

    private Task<int> BidLevelsAsync(int id) =>
        Host.InvokeAsync(exchange => exchange.View.Levels(Option(id), Side.Buy).Count);

    private Task<List<string>> PositionsAsync() => Host.InvokeAsync(exchange => exchange.View.PositionsOf(Quoter)
        .Select(position => $"{position.Key} {position.Key.Group} {position.Value}").Order().ToList());
}
