using QuoteCert.Venue.Settings;

namespace QuoteCert.Venue.Tests.MarketData;

public sealed class IncrementalFeedTests
{
    private const string Level = "RptSeq MDUpdateAction MDEntryType MDPriceLevel MDEntryPx MDEntrySize NumberOfOrders";
    private const string Summary =
        "RptSeq MDUpdateAction MDTradeEntryID MDEntryPx MDEntrySize AggressorSide NumberOfOrders";

    [Fact]
    public async Task TheWeekOpensWithAResetThenStatesDefinitionsAndLimits()
    {
        await using var rig = await new FeedRig().StartAsync();
        await rig.AdvanceAsync(FeedRig.Tick);
        var packets = rig.Take(Feed.IncrementalA);

        Assert.Equal(["4:80", "30:00 30:80", "54:00 55:00 55:00 55:00 55:00 50:88", "55:00 50:88"], packets.Shapes());
        Assert.Equal(Enumerable.Range(1, packets.Count), packets.Select(packet => (int)packet.Number));
        Assert.Equal(["901"], packets.Entries(4, "ApplID"));
        Assert.Equal(
            ["AA - 17 20458", "BB - 21 20458"],
            packets.Messages(30).Select(m => m.Show("SecurityGroup SecurityID SecurityTradingStatus TradeDate")));
        Assert.Equal(
            ["101 1 75 125 25", "102 1 75 125 25", "103 1 75 125 25", "104 1 75 125 25", "90 1 - - -"],
            packets.Entries(50, "SecurityID RptSeq LowLimitPrice HighLimitPrice MaxPriceVariation"));
        Assert.All(
            packets.Messages(54, 55),
            m => Assert.Equal("A - -", m.Show("SecurityUpdateAction TotNumReports MDSecurityTradingStatus")));
    }

    [Fact]
    public async Task AnInstrumentQuotedBeforeItsTurnIsDefinedFirstAndOnlyOnce()
    {
        await using var rig = await new FeedRig().StartAsync();
        rig.Take(Feed.IncrementalA);

        var packets = await rig.PublishAsync(rig.Market.Quote(1, 99, 101, 103));
        await rig.AdvanceAsync(FeedRig.Tick);

        Assert.Equal(["54:00 55:00 50:88", "46:84"], packets.Shapes());
        Assert.Equal(
            ["101", "102", "104", "90"], rig.Take(Feed.IncrementalA).Messages(54, 55).Select(m => m["SecurityID"]));
    }

    [Fact]
    public async Task OrdersThatRestedBeforeTheFeedsStartedArePublished()
    {
        await using var rig = new FeedRig();
        await rig.Venue.InvokeAsync(exchange => exchange.Apply(rig.Market.Order(Side.Buy, 99, 5)));

        await rig.StartAsync();

        Assert.Equal(["2 0 0 1 99 5 1"], rig.Take(Feed.IncrementalA).Entries(46, Level));
    }

    [Fact]
    public async Task LevelsAreInsertedChangedPushedOffAndPulledBack()
    {
        await using var rig = await FeedRig.OpenedAsync();
        async Task<string[]> After(Command command) => (await rig.PublishAsync(command)).Entries(46, Level);

        Assert.Equal(["2 0 0 1 97 1 1"], await After(rig.Market.Order(Side.Buy, 97, 1)));
        Assert.Equal(["3 0 0 2 96 2 1"], await After(rig.Market.Order(Side.Buy, 96, 2)));
        Assert.Equal(["4 0 0 2 96.5 3 1"], await After(rig.Market.Order(Side.Buy, 96.5m, 3)));
        Assert.Equal(["5 1 0 1 97 5 2"], await After(rig.Market.Order(Side.Buy, 97, 4)));
        Assert.Equal(["6 0 0 1 98 10 1", "7 0 1 1 102 10 1"], await After(rig.Market.Quote(1, 98, 102, 101)));
        Assert.Equal(
            ["8 2 0 1 98 10 1", "9 0 0 3 96 2 1", "10 2 1 1 102 10 1"],
            await After(new PullQuotes(rig.Market.Participants[1], CancelCause.OperatorAll)));
    }

    [Fact]
    public async Task WhatChangesNoPublishedLevelPublishesNothing()
    {
        await using var rig = await FeedRig.OpenedAsync(new FeedSettings { Depth = 1 });
        await rig.PublishAsync(rig.Market.Quote(1, 99, 101, 101));

        Assert.Empty(await rig.PublishAsync(
            rig.Market.Order(Side.Buy, 98, 1),
            rig.Market.Order(Side.Buy, 99.1m, 1),
            rig.Market.Quote(1, 99, 101, 101),
            new RequestForQuote { Participant = rig.Market.House, Instrument = null }));
    }

    [Fact]
    public async Task ASweepIsOneEventOfTradesVolumeAndBook()
    {
        await using var rig = await FeedRig.OpenedAsync();
        await rig.PublishAsync(rig.Market.Order(Side.Sell, 101, 2), rig.Market.Order(Side.Sell, 102, 5));

        var packets = await rig.PublishAsync(rig.Market.Order(Side.Buy, 102, 3));

        Assert.Equal(["48:01 37:02 46:04 46:80(empty)"], packets.Shapes());
        Assert.Equal(["4 0 1 101 2 1 2", "5 0 2 102 1 1 2"], packets.Entries(48, Summary));
        Assert.Equal(
            ["3 2", "1 2", "3 1", "2 1"],
            packets.Messages(48)[0].Groups["NoOrderIDEntries"].Select(order => order.Show("OrderID LastQty")));
        Assert.Equal(["6 101 3"], packets.Entries(37, "RptSeq SecurityID MDEntrySize"));
        Assert.Equal(["7 2 1 1 101 2 1", "8 1 1 1 102 4 1"], packets.Entries(46, Level));
        Assert.All(packets.Messages(), message => Assert.Equal(rig.Now, message.Whole("TransactTime")));
        Assert.Equal(rig.Now, Assert.Single(packets).SendingTime);
    }

    [Fact]
    public async Task TradesAtOnePriceAreOneEntryWhichABustOfAnyOfThemNames()
    {
        await using var rig = await FeedRig.OpenedAsync();
        await rig.PublishAsync(
            rig.Market.Order(Side.Buy, 100, 1), rig.Market.Order(Side.Buy, 99, 2), rig.Market.Order(Side.Buy, 99, 9));

        var packets = await rig.PublishAsync(rig.Market.Order(Side.Sell, 99, 7));
        var bust = await rig.PublishAsync(new BustTrade(3));
        await rig.AdvanceAsync(FeedRig.Tick);

        Assert.Equal(["5 0 1 100 1 2 2", "6 0 2 99 6 2 3"], packets.Entries(48, Summary));
        Assert.Equal(
            ["4 1", "1 1", "4 6", "2 2", "3 4"],
            packets.Messages(48)[0].Groups["NoOrderIDEntries"].Select(order => order.Show("OrderID LastQty")));
        Assert.Equal(["10 2 2 99 4 2 0"], bust.Entries(48, Summary));
        Assert.Equal(["0 5", "2 2", "e 3"], rig.Take(Feed.Snapshot).Entries(52, "MDEntryType MDEntrySize"));
    }

    [Fact]
    public async Task AClientsWholeFillIsDeletedAsTheOneEntryThatItWas()
    {
        await using var rig = await FeedRig.OpenedAsync();
        var taker = rig.Market.Participants[1];
        await rig.PublishAsync(rig.Market.Order(Side.Buy, 99, 2), rig.Market.Order(Side.Buy, 99, 9));
        await rig.PublishAsync(rig.Market.Order(Side.Sell, 99, 6) with { Participant = taker });

        var bust = await rig.PublishAsync(new BustTrade(2));

        Assert.Equal(["2 6 1"], bust.Entries(48, "MDUpdateAction MDEntrySize MDTradeEntryID"));
        Assert.Equal(["0"], bust.Entries(37, "MDEntrySize"));
    }

    [Fact]
    public async Task ALongSummarySpansPacketsWithItsPricesBeforeItsOrders()
    {
        await using var rig = await FeedRig.OpenedAsync();
        await rig.PublishAsync([.. Enumerable.Range(151, 100).Select(n => rig.Market.Order(Side.Buy, n / 2m, 1))]);

        var packets = await rig.PublishAsync(rig.Market.Order(Side.Sell, 75, 100));

        Assert.Equal(["48:00 48:00 48:00 48:00 48:01 37:02 46:04 46:80(empty)"], packets.Shapes());
        Assert.Equal(
            [(43, 0), (43, 0), (14, 58), (0, 86), (0, 56)],
            packets.Messages(48).Select(part => (part.Entries.Count, part.Groups["NoOrderIDEntries"].Count)));
    }

    [Fact]
    public async Task ABustDeletesTheTradeAndTakesItOffTheVolume()
    {
        await using var rig = await FeedRig.OpenedAsync();
        await rig.PublishAsync(
            rig.Market.Order(Side.Buy, 99, 9), rig.Market.Order(Side.Sell, 99, 2), rig.Market.Order(Side.Sell, 99, 3));

        var packets = await rig.PublishAsync(new BustTrade(1));

        Assert.Equal(["48:01 37:02 46:80(empty)"], packets.Shapes());
        Assert.Equal(["9 2 1 99 2 2 0"], packets.Entries(48, Summary));
        Assert.Equal(["10 3"], packets.Entries(37, "RptSeq MDEntrySize"));
    }

    [Fact]
    public async Task ABustOfATradeFromBeforeTheFeedsLeavesTheVolumeAlone()
    {
        await using var rig = new FeedRig();
        await rig.Venue.InvokeAsync(exchange =>
        {
            exchange.Apply(rig.Market.Order(Side.Buy, 99, 9));
            exchange.Apply(rig.Market.Order(Side.Sell, 99, 5));
        });
        await rig.StartAsync();

        var packets = await rig.PublishAsync(rig.Market.Order(Side.Sell, 99, 2), new BustTrade(1));

        Assert.Equal(["2", "2"], packets.Entries(37, "MDEntrySize"));
    }

    [Theory]
    [InlineData(MarketState.Closed, "AA 4 0", "30:00 46:84")]
    [InlineData(MarketState.Paused, "AA 2 1", "30:80")]
    [InlineData(MarketState.PreOpen, "AA 21 0", "30:80")]
    public async Task AChangeOfStateBeginsWithItsStatus(MarketState state, string status, string shape)
    {
        await using var rig = await FeedRig.OpenedAsync();
        await rig.PublishAsync(rig.Market.Order(Side.Buy, 99, 1));

        var packets = await rig.PublishAsync(new SetMarketState(rig.Market.Groups[0], state));

        Assert.Equal([shape], packets.Shapes());
        Assert.Equal(status, packets.Messages()[0].Show("SecurityGroup SecurityTradingStatus HaltReason"));
    }

    [Theory]
    [InlineData(Side.Buy, 20, "20 1")]
    [InlineData(Side.Sell, 5, "5 2")]
    [InlineData(null, 0, "- -")]
    [InlineData(null, 5, "5 8", true)]
    public async Task ARequestForQuoteIsBroadcastUnderTheVenuesId(
        Side? side, int size, string sizeAndSide, bool isCross = false)
    {
        await using var rig = await FeedRig.OpenedAsync();

        var packets = await rig.PublishAsync(new RequestForQuote
        {
            Participant = rig.Market.Participants[1],
            Instrument = rig.Market.FindInstrument(102),
            RequestId = "private",
            Side = side,
            IsCross = isCross,
            Size = size,
        });

        var request = Assert.Single(packets.Messages());
        Assert.Equal((39, "1 128"), (request.Template, request.Show("QuoteReqID MatchEventIndicator")));
        Assert.Equal(
            $"AAZ9 C102 102 1 {sizeAndSide}",
            Assert.Single(request.Groups["NoRelatedSym"]).Show("Symbol SecurityID QuoteType OrderQty Side"));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-1)]
    [InlineData(1)]
    public async Task ThirtySecondsOfSilenceBringAHeartbeatThatUsesANumber(int hoursClockIsSetBy)
    {
        await using var rig = await FeedRig.OpenedAsync();
        var last = (await rig.PublishAsync(rig.Market.Order(Side.Buy, 99, 1)))[^1].Number;

        rig.Machine.Offset = TimeSpan.FromHours(hoursClockIsSetBy);
        await rig.AdvanceAsync(TimeSpan.FromSeconds(29));
        Assert.Empty(rig.Take(Feed.IncrementalA));
        await rig.AdvanceAsync(TimeSpan.FromSeconds(1), times: 2);

        var heartbeat = Assert.Single(rig.Take(Feed.IncrementalA));
        Assert.Equal((last + 1, 12), (heartbeat.Number, Assert.Single(heartbeat.Messages).Template));
        Assert.Equal(last + 2, (await rig.PublishAsync(rig.Market.Order(Side.Buy, 99, 1)))[0].Number);
    }

    [Fact]
    public async Task ABatchOfInputSharesAPacket()
    {
        await using var rig = await FeedRig.OpenedAsync();

        var packets = await rig.PublishAsync(
            [.. Enumerable.Range(1, 4).Select(n => rig.Market.Quote(n, 99, 101, 101))]);

        Assert.Single(packets);
        Assert.Equal(["46:84", "46:84", "46:84", "46:84"], packets.Shapes());
    }

    [Fact]
    public async Task ALargeEventSpansPacketsButNoBookSpansMessages()
    {
        await using var rig = await FeedRig.OpenedAsync(options: 25);
        int[] all = [.. Enumerable.Range(101, 25)];
        await rig.PublishAsync(rig.Market.Quote(1, 99, 101, all));

        var packets = await rig.PublishAsync(rig.Market.Quote(1, 98, 102, all));

        Assert.Equal(["46:00 46:00 46:84"], packets.Shapes());
        Assert.Equal([40, 40, 20], packets.Select(packet => Assert.Single(packet.Messages).Entries.Count));
    }
}
