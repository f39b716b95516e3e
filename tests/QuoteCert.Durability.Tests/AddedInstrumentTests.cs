using Microsoft.Extensions.Time.Testing;
using QuoteCert.Engine;
using QuoteCert.Journal.Storage;
using QuoteCert.Venue.Simulation;

namespace QuoteCert.Durability.Tests;

public sealed class AddedInstrumentTests : VenueRig
{
    private const int Id = 1_200;

    private static readonly Underlying Future = new(7, "IAZ9", Price.From(150));

    [Theory]
    [InlineData(Protocol.ILink2)]
    [InlineData(Protocol.ILink3)]
    public async Task ItIsQuotedAndTradedByAClientThatWasLoggedOnAlready(Protocol protocol)
    {
        var peer = LogOn(protocol);
        Stream(peer, 1);

        // Enough to outgrow the engine's arrays and pages.
        var added = Enumerable.Range(200, 300).Select(strike => SmallMarket.Option(Group, strike)).ToList();
        await OperateAsync([.. added.Select(option => new AddInstrument(option))]);
        peer.Exchange(peer.Quote([Options[0], added[0], added[^1]]));
        await OperateAsync(HouseOrder(Side.Buy, ticks: 2, size: 4, added[^1]));

        Assert.Equal(ReplyKind.Fill, Assert.Single(peer.Drain()).Kind);
        Assert.Equal(6, await Host.InvokeAsync(exchange => exchange.View.QuoteCount(Quoter, Group)));
        await StopAsync();
        Assert.Null(DataFolder.Replay(Data).Difference);
    }

    [Fact]
    public async Task AnotherEngineOnTheSameMarketCanUseItButNotAddItAgain()
    {
        var events = new List<IEngineEvent>();
        var other = new MatchingEngine(Market, new EventRecorder(events.Add));
        await AddWithAnOrderAsync();

        other.Apply(new AddInstrument(SmallMarket.Option(Group, strike: 200)), default);
        other.Apply(SampleJournal.Quote(Quoter, Options), default);

        Assert.Equal(5, Assert.IsType<QuoteAck>(Assert.Single(events)).Accepted);
    }

    [Fact]
    public async Task TakersFindItEvenInAGroupThatWasEmpty()
    {
        var clock = new FakeTimeProvider();
        var empty = new InstrumentGroup { Code = "IC", Product = "interest-rate" };
        var market = new Market([.. Market.Groups, empty], Market.Instruments, Market.Participants.Skip(1));
        (Settings, Clock) = (Settings with { Market = market }, clock);
        await SimulatedFlow.StartAsync(Host, seed: 1);
        var option = SmallMarket.Option(empty, strike: 200);
        var offer = HouseOrder(Side.Sell, ticks: -40, size: 1_000, option) with { Participant = Quoter };

        await OperateAsync(new AddInstrument(option), offer);
        for (var second = 0; second < 60; second++)
        {
            await PassAsync(clock, TimeSpan.FromSeconds(1));
        }

        Assert.NotEmpty(await Host.InvokeAsync(exchange => exchange.View.RecentTrades(1)));
    }

    [Fact]
    public async Task ItSurvivesCrashesAndOutlivesTheFileWithItsCommand()
    {
        Settings = Settings with { Journal = new JournalSettings { MaxMegabytes = 1 } };
        await AddWithAnOrderAsync();
        var peer = LogOn();
        while (DataFolder.Segments(Data)[0].EndsWith("00000001.qcj", StringComparison.Ordinal))
        {
            Stream(peer, 200);
        }

        await StopAsync();
        for (var restart = 0; restart < 2; restart++)
        {
            Settings = SmallMarket.Create();

            Assert.Equal(4, await RestingAsync());
            Assert.Equal((Group, Future), (Options[^1].Group, Market.FindInstrument("IAZ9 C200")?.Underlying));
            await CrashAsync();
        }

        Assert.Null(DataFolder.Replay(Data).Difference);
    }

    [Theory]
    [InlineData(Id, 200, 4, false)]
    [InlineData(Id, 201, 0, true)]
    [InlineData(Id + 1, 200, null, true)]
    public async Task TheConfigurationWinsIfItLaterListsTheIdOrDescription(int id, int strike, int? lots, bool isTold)
    {
        await AddWithAnOrderAsync();
        await CrashAsync();

        Settings = SmallMarket.Create();
        var listed = SmallMarket.Option(Group, strike, id);
        var market = new Market(Market.Groups, [listed, .. Market.Instruments], Market.Participants.Skip(1));
        Settings = Settings with { Market = market };

        Assert.Equal(lots, await RestingAsync());
        Assert.Same(listed, Market.FindInstrument(id));
        Assert.Empty(Market.AddedInstruments);
        Assert.Equal(isTold, Log.Any(line => line.EndsWith("to another: IAZ9 C200.", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task ItGoesWithItsGroup()
    {
        await AddWithAnOrderAsync();
        await CrashAsync();

        Settings = SmallMarket.Create(without: ["IA"]);

        Assert.Null(await RestingAsync());
        Assert.Contains(Log, line => line.Contains("added instruments were dropped", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(1_100, 300, "Security ID 1100 belongs to IAZ9 C100.")]
    [InlineData(Id, 300, "Security ID 1200 belongs to IAZ9 C200.")]
    [InlineData(5, 200, "Security ID 1200 has that description.")]
    [InlineData(7, 300, "Security ID 7 belongs to a future.")]
    [InlineData(0, 300, "Its security ID is not positive.")]
    public async Task OneThatTheMarketCannotTakeIsAClearErrorAndIsNotStored(int id, int strike, string message)
    {
        await AddWithAnOrderAsync();

        var fault = await Assert.ThrowsAsync<UserException>(() =>
            OperateAsync(new AddInstrument(SmallMarket.Option(Group, strike, id))));

        Assert.StartsWith($"'IAZ9 C{strike}' cannot be added. {message}", fault.Message);
        Assert.Equal(4, await RestingAsync());
        Assert.Equal(2, DataFolder.Replay(Data).Commands);
    }

    private Task AddWithAnOrderAsync()
    {
        var option = SmallMarket.Option(Group, strike: 200, future: Future);
        return OperateAsync(new AddInstrument(option), HouseOrder(Side.Buy, ticks: -9, size: 4, option));
    }

    /// <summary>The lots bid on the added instrument's ID, or null if nothing has that ID.</summary>
    private Task<long?> RestingAsync() => Host.InvokeAsync(exchange => Market.FindInstrument(Id) is { } option
        ? exchange.View.Levels(option, Side.Buy).Sum(level => (long)level.Size)
        : (long?)null);
}
