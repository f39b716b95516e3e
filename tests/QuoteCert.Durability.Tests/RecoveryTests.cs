using QuoteCert.Engine;
using QuoteCert.Journal.Storage;

namespace QuoteCert.Durability.Tests;

public sealed class RecoveryTests : VenueRig
{
    private static readonly ProtectionLimits TenLots = new() { TradedQuantity = 10, WindowMs = 3_600_000 };

    [Theory]
    [InlineData(Protocol.ILink2)]
    [InlineData(Protocol.ILink3)]
    public async Task AfterACrashAllIsResentUnchangedAndQuotesAreCancelled(Protocol protocol)
    {
        var peer = LogOn(protocol);
        var sent = Stream(peer, 3);
        await OperateAsync(HouseOrder(Side.Buy, ticks: 2, size: 4));
        sent.AddRange(peer.Drain());

        await CrashAsync();
        var resent = Resume(peer).Recover().FindAll(reply => reply.Kind is not (ReplyKind.GapFill or ReplyKind.Other));

        Assert.Null(peer.MissingFrom);
        Assert.Equal(
            [ReplyKind.QuoteAck, ReplyKind.QuoteAck, ReplyKind.QuoteAck, ReplyKind.Fill, ReplyKind.CancelOnDisconnect],
            resent.Select(reply => reply.Kind));
        Assert.Equal(sent, resent.SkipLast(1).Select(reply => reply with { IsResent = false }));
        Assert.Equal(0, await QuotesRestingAsync());
        Stream(peer, 1);
        Assert.Equal(Options.Count, await QuotesRestingAsync());
    }

    [Theory]
    [InlineData(Protocol.ILink2)]
    [InlineData(Protocol.ILink3)]
    public async Task AStopLogsClientsOutAndTheirNumbersCarryOn(Protocol protocol)
    {
        var peer = LogOn(protocol);
        var ack = Assert.Single(Stream(peer, 1));

        await StopAsync();

        Assert.Equal(ReplyKind.Logout, Assert.Single(peer.ReadToEnd()).Kind);
        Assert.Contains(ack with { IsResent = true }, Resume(peer).Recover());
        Assert.Null(peer.MissingFrom);
    }

    [Fact]
    public async Task WhatWasSentUnderAnEarlierUuidCanStillBeFetched()
    {
        var peer = (ILink3Peer)LogOn(Protocol.ILink3);
        var (ack, earlier) = (Assert.Single(Stream(peer, 1)), peer.Uuid);
        await CrashAsync();
        peer.StartAfresh();
        Stream(Resume(peer), 2);

        await CrashAsync();
        Resume(peer);

        Assert.Contains(ack with { IsResent = true }, peer.RecoverFrom(earlier));
    }

    [Fact]
    public async Task ANewWeekSurvivesAndResendsNothingOfTheOld()
    {
        Stream(LogOn(), 5);
        await Host.InvokeAsync(exchange => Host.Participants[0].StartNewWeek());
        await CrashAsync();

        var peer = LogOn();
        var ack = Assert.Single(Stream(peer, 1));

        Assert.Equal([ack with { IsResent = true }], peer.Recover().Where(reply => reply.Kind != ReplyKind.GapFill));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task ProtectionsBlocksStatesOrdersAndTradesHold(bool crash)
    {
        var closed = Market.Groups[1];
        await OperateAsync(new SetProtections(Quoter, Group, TenLots), new SetMarketState(closed, MarketState.Closed));
        Stream(LogOn(), 1);
        await OperateAsync(HouseOrder(Side.Buy, ticks: 2, size: 13));

        await (crash ? CrashAsync() : StopAsync());

        var protection = await ProtectionAsync();
        Assert.Equal((TenLots, true), (protection.Limits, protection.Blocked));
        Assert.Equal(MarketState.Closed, await Host.InvokeAsync(exchange => exchange.View.StateOf(closed)));
        await OperateAsync(new BustTrade(1), HouseOrder(Side.Sell, ticks: 0, size: 5));
        var trades = await Host.InvokeAsync(exchange => exchange.View.RecentTrades(5));
        Assert.Equal([(2, 3, false), (1, 10, true)], trades.Select(t => (t.Trade.TradeId, t.Trade.Size, t.Busted)));
    }

    [Fact]
    public async Task ACrashSparesTheOrdersOfASessionThatHadLoggedOut()
    {
        var peer = (ILink2Peer)LogOn();
        await OperateAsync(HouseOrder(Side.Buy, ticks: -1, size: 7) with { Participant = Quoter });
        peer.Send(peer.Frame('5', "58=Done"));
        Assert.Equal(ReplyKind.Logout, peer.ReadToEnd().Last().Kind);

        await CrashAsync();
        Assert.Equal(7, Assert.Single(await BidsAsync(Options[0])).Size);

        Resume(peer);
        await CrashAsync();
        Assert.Empty(await BidsAsync(Options[0]));
    }

    [Fact]
    public async Task AnEditedThresholdWinsAndAnUneditedOneLeavesTheOperatorsInForce()
    {
        var edited = new ProtectionLimits { Delta = 5 };
        await OperateAsync([.. Market.Groups.Select(group => new SetProtections(Quoter, group, TenLots))]);
        await OperateAsync(new SetBlock(Quoter, Group, Blocked: true));
        await CrashAsync();

        Settings = SmallMarket.Create(firstGroupLimits: edited);

        var protection = await ProtectionAsync();
        Assert.Equal((edited, true), (protection.Limits, protection.Blocked));
        Assert.Equal(TenLots, (await ProtectionAsync(Market.Groups[1])).Limits);
    }

    [Fact]
    public async Task WhatTheConfigurationNoLongerHasIsDroppedWithANotice()
    {
        var kept = Market.Groups[1].Instruments[0];
        var (first, second) = (LogOn(), LogOn(Protocol.ILink3, "MM2"));
        Stream(first, 1);
        first.Exchange(first.Quote([kept]));
        var ack = Assert.Single(Stream(second, 1));
        await OperateAsync(HouseOrder(Side.Buy, ticks: 2, size: 1), HouseOrder(Side.Buy, ticks: -5, size: 9, kept));
        await CrashAsync();

        Settings = SmallMarket.Create(without: ["IA", "MM2"]);

        Assert.Equal(9, Assert.Single(await BidsAsync(Market.FindInstrument(kept.SecurityId)!)).Size);
        Assert.Single(Resume(first).Recover(), reply => reply.Kind == ReplyKind.CancelOnDisconnect);
        Assert.Equal(1, Log.Containing("were dropped: MM2, IA."));
        Assert.Equal(1, Log.Containing("16 resting orders and quote sides were dropped"));

        await CrashAsync();
        Settings = SmallMarket.Create();

        Assert.Contains(ack with { IsResent = true }, Resume(second).Recover());
        Assert.Null(DataFolder.Replay(Data).Difference);
    }

    [Fact]
    public async Task PastTheCapOldMessagesAreGapFilledAndTheStateRemains()
    {
        Settings = Settings with { Journal = new JournalSettings { MaxMegabytes = 1 } };
        await OperateAsync(new SetProtections(Quoter, Group, TenLots));
        var peer = LogOn();
        var sent = Stream(peer, 3_000);

        await StopAsync();
        var resent = Resume(peer).Recover();

        Assert.Equal(ReplyKind.GapFill, resent[0].Kind);
        var acks = resent.FindAll(reply => reply.Kind == ReplyKind.QuoteAck);
        Assert.InRange(acks.Count, 500, 2_000);
        Assert.Equal(sent.TakeLast(acks.Count), acks.Select(reply => reply with { IsResent = false }));
        Assert.Equal(TenLots, (await ProtectionAsync()).Limits);
        Assert.NotEqual(0, Log.Containing("at its cap of 1 MB"));
        Assert.NotEqual(0, Log.Containing("aged out of the journal, and were gap-filled"));
        await StopAsync();
        Assert.InRange(DataFolder.Segments(Data).Sum(file => new FileInfo(file).Length), 1 << 19, 1 << 20);
        Assert.Contains("aged out", Assert.Single(DataFolder.Replay(Data).Notices));
    }

    [Theory]
    [InlineData(2_048)]
    [InlineData(4)]
    public async Task ALoweredCapHoldsFromTheStartAndTheNumbersCarryOn(int firstCap)
    {
        Settings = Settings with { Journal = new JournalSettings { MaxMegabytes = firstCap } };
        var peer = LogOn();
        Stream(peer, 3_000);
        await CrashAsync();

        Settings = Settings with { Journal = new JournalSettings { MaxMegabytes = 1 } };

        Assert.InRange(Host.JournalBytes, 1, 1 << 20);
        Assert.Equal(Host.JournalBytes, DataFolder.Segments(Data).Sum(file => new FileInfo(file).Length));
        await CrashAsync();
        Assert.Single(Resume(peer).Recover(), reply => reply.Kind == ReplyKind.CancelOnDisconnect);
        Assert.Null(peer.MissingFrom);
    }

    [Theory]
    [InlineData(JournalSync.EverySecond)]
    [InlineData(JournalSync.Always)]
    public async Task EverySyncSettingKeepsWhatWasSentAcrossSegments(JournalSync sync)
    {
        Settings = Settings with { Journal = new JournalSettings { Sync = sync, MaxMegabytes = 1 } };
        var peer = LogOn(Protocol.ILink3);
        var sent = Stream(peer, 300);

        await CrashAsync();

        Assert.True(DataFolder.Segments(Data).Length > 1);
        Assert.Equal(
            sent.Select(reply => reply with { IsResent = true }),
            Resume(peer).Recover().Where(reply => reply.Kind == ReplyKind.QuoteAck));
    }

    private Task<int> QuotesRestingAsync() => Host.InvokeAsync(exchange => exchange.View.QuoteCount(Quoter, Group));

    private Task<IReadOnlyList<BookLevel>> BidsAsync(Instrument option) =>
        Host.InvokeAsync(exchange => exchange.View.Levels(option, Side.Buy));

    private Task<ProtectionStatus> ProtectionAsync(InstrumentGroup? group = null) =>
        Host.InvokeAsync(exchange => exchange.ProtectionOf(Quoter, group ?? Group));
}
