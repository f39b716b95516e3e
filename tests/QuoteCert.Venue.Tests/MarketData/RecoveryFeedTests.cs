using QuoteCert.Configuration;
using QuoteCert.Gateways.Mdp3;
using QuoteCert.Venue.Settings;

namespace QuoteCert.Venue.Tests.MarketData;

public sealed class RecoveryFeedTests
{
    private static readonly TimeSpan Second = TimeSpan.FromSeconds(1);

    [Fact]
    public async Task ASnapshotHasTheBookTheLastTradeTheVolumeAndItsPlaceInTheIncrementalFeed()
    {
        await using var rig = await FeedRig.OpenedAsync();
        var updatedAt = rig.Now;
        var incrementals = await rig.PublishAsync(
            rig.Market.Quote(1, 99, 101, 101, 103),
            rig.Market.Order(Side.Buy, 98, 7),
            rig.Market.Order(Side.Buy, 101, 4));

        await rig.AdvanceAsync(FeedRig.Tick);
        var snapshots = rig.Take(Feed.Snapshot).Messages();

        Assert.Equal(["101 2", "103 2"], snapshots.Select(snapshot => snapshot.Show("SecurityID TotNumReports")));
        Assert.Equal(
            $"{incrementals[^1].Number} 7 {updatedAt} 17 75 125 25",
            snapshots[0].Show("LastMsgSeqNumProcessed RptSeq TransactTime MDSecurityTradingStatus")
            + " " + snapshots[0].Show("LowLimitPrice HighLimitPrice MaxPriceVariation"));
        Assert.Equal(
            ["0 1 99 10 1", "0 2 98 7 1", "1 1 101 6 1", "2 - 101 4 -", "e - - 4 -"],
            snapshots[0].Entries.Select(e => e.Show("MDEntryType MDPriceLevel MDEntryPx MDEntrySize NumberOfOrders")));
    }

    [Fact]
    public async Task TheSnapshotFeedSendsHeartbeatsOnlyUntilItHasData()
    {
        await using var rig = await FeedRig.OpenedAsync();

        await rig.AdvanceAsync(15 * Second, times: 4);
        Assert.Equal([12, 12], rig.Take(Feed.Snapshot).Messages().Select(message => message.Template));

        await rig.PublishAsync(rig.Market.Order(Side.Buy, 99, 1));
        await rig.AdvanceAsync(30 * Second, times: 2);
        Assert.Equal([(1, 52), (1, 52)], rig.Take(Feed.Snapshot).Select(p => (p.Number, p.Messages.Single().Template)));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task AnAddedInstrumentAndItsFutureAreDefinedOnBothFeedsBeforeItsBook(bool isTradedAtOnce)
    {
        await using var rig = await FeedRig.OpenedAsync(options: 1);
        await rig.ApplyAsync(new AddInstrument(new Instrument
        {
            SecurityId = 501,
            Description = "AAH0 C501",
            Group = rig.Market.Groups[0],
            PutCall = PutCall.Call,
            Strike = Price.From(501),
            Ticks = TickTable.Fixed(Price.From(1)),
            ReferencePrice = Price.From(100),
            Underlying = new Underlying(500, "AAH0", Price.From(7600)),
        }));
        await rig.AdvanceAsync(FeedRig.Tick, times: isTradedAtOnce ? 0 : 1);
        Assert.Equal(isTradedAtOnce ? [] : [500, 501], Defined(rig.Take(Feed.IncrementalB)));

        var packets = await rig.PublishAsync(rig.Market.Order(Side.Buy, 99, 1, securityId: 501));
        await rig.AdvanceAsync(Second);

        Assert.Equal([54, 55, 46], packets.Messages(54, 55, 46).Select(message => message.Template));
        Assert.Equal([100, 101, 90, 500, 501], Defined(rig.Take(Feed.InstrumentReplay)));
        Assert.Equal("501", Assert.Single(rig.Take(Feed.Snapshot).Messages()).Show("SecurityID"));

        static IEnumerable<long> Defined(List<Datagram> packets) =>
            packets.Messages(54, 55).Select(message => message.Whole("SecurityID"));
    }

    [Fact]
    public async Task TheInstrumentLoopDefinesEveryOptionAndItsFuture()
    {
        const string Common =
            "TotNumReports ApplID SecurityGroup Symbol SecurityID SecurityType MDSecurityTradingStatus";
        const string Terms = "PutOrCall StrikePrice TickRule MinPriceIncrement TradingReferencePrice HighLimitPrice";
        await using var rig = await FeedRig.OpenedAsync(new FeedSettings { Depth = 5, Channel = 311 }, options: 1);

        await rig.AdvanceAsync(Second);
        var messages = rig.Take(Feed.InstrumentReplay).Messages();

        Assert.Equal(
            ["3 311 AA AAZ9 100 FUT 17", "3 311 AA AAZ9 C101 101 OOF 17", "3 311 BB BB P12.5 90 OOF 21"],
            messages.Select(message => message.Show(Common)));
        var (future, call, put) = (messages[0], messages[1], messages[2]);
        Assert.Equal("7500 16 1", future.Show("TradingReferencePrice UnderlyingProduct DisplayFactor"));
        Assert.Equal(("1 101 0 0.5 100 125", "0 12.5 1 - 100 -"), (call.Show(Terms), put.Show(Terms)));
        Assert.Equal("F 99999", call.Show("MatchAlgorithm MaxTradeVol"));
        Assert.Equal(2099 + (12 << 16) + (0xFFFFL << 24), call.Whole("MaturityMonthYear"));
        Assert.Equal("100 AAZ9", call.Groups["NoUnderlyings"].Single().Show("UnderlyingSecurityID UnderlyingSymbol"));
        Assert.Equal("GBX 5", call.Groups["NoMDFeedTypes"].Single().Show("MDFeedType MarketDepth"));
        Assert.Equal("7 4101310800000000000", call.Groups["NoEvents"].Single().Show("EventType EventTime"));
        Assert.Equal((0, 0), (put.Groups["NoUnderlyings"].Count, put.Groups["NoEvents"].Count));
    }

    [Fact]
    public async Task SecdefSaysWhatTheInstrumentLoopSays()
    {
        // The feed's own bookkeeping, and a month, which is no plain number there.
        int[] unlike = [5799, 911, 779, 1682, 200];
        await using var rig = await FeedRig.OpenedAsync(options: 1);
        await rig.AdvanceAsync(Second);
        var lines = SecurityDefinitions.Write(rig.Venue.Settings).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var messages = rig.Take(Feed.InstrumentReplay).Messages();

        Assert.Equal(["99", "99", "99"], messages.Select(message => message["MarketSegmentID"]));
        Assert.Equal(messages.Count, lines.Length);
        foreach (var (message, line) in messages.Zip(lines))
        {
            var sent = message.Block.Fields.Where(f => message[f.Name] is not null && !unlike.Contains(f.Tag));
            Assert.Subset(
                line.Replace("731=0000000", "731=").Split('\u0001').ToHashSet(),
                sent.Select(field => $"{field.Tag}={message.Show(field.Name)}").ToHashSet());
        }
    }

    [Fact]
    public async Task ALoopKeepsItsPaceRestsAndStartsAgainAtOne()
    {
        await using var rig = await new FeedRig(new FeedSettings { LoopPacketsPerSecond = 100 }, 62).StartAsync();

        var perTick = new List<long[]>();
        for (var tick = 0; tick < 57; tick++)
        {
            await rig.AdvanceAsync(FeedRig.Tick);
            perTick.Add([.. rig.Take(Feed.InstrumentReplay).Select(packet => packet.Number)]);
        }

        Assert.Equal([[1, 2, 3, 4, 5], [6, 7], [8, 9], [10, 11], [12, 13], [14, 15], [16]], perTick[..7]);
        Assert.All(perTick[7..56], Assert.Empty);
        Assert.Equal([1, 2, 3, 4, 5], perTick[56]);
    }

    [Fact]
    public async Task AResetRestartsRptSeqAndResendsVolumeAndLevelsButNotPacketNumbers()
    {
        await using var rig = await FeedRig.OpenedAsync();
        var before = await rig.PublishAsync(
            rig.Market.Quote(1, 99, 101, 101, 102),
            rig.Market.Order(Side.Buy, 101, 4),
            rig.Market.Order(Side.Sell, 99, 10, securityId: 103),
            new PullQuotes(rig.Market.Participants[1], CancelCause.OperatorAll),
            rig.Market.Quote(2, 98, 102, 101));

        await rig.Feeds.ResetChannelAsync();
        var packets = await rig.PublishAsync();
        await rig.AdvanceAsync(FeedRig.Tick);

        Assert.Equal(before[^1].Number + 1, packets[0].Number);
        Assert.Equal(["4:80", "37:22 46:A4"], packets.Shapes());
        Assert.Equal(["101 1 4"], packets.Entries(37, "SecurityID RptSeq MDEntrySize"));
        Assert.Equal(
            ["101 2 0 98", "101 3 0 102", "103 1 0 99"],
            packets.Entries(46, "SecurityID RptSeq MDUpdateAction MDEntryPx"));
        Assert.Equal(
            ["101: 0 1 e", "103: 1"],
            rig.Take(Feed.Snapshot).Messages()
                .Select(s => $"{s["SecurityID"]}: {string.Join(' ', s.Entries.Select(e => e["MDEntryType"]))}"));
    }

    [Theory]
    [InlineData(DropTarget.A, 1, 3)]
    [InlineData(DropTarget.B, 3, 1)]
    [InlineData(DropTarget.Both, 1, 1)]
    public async Task DroppedPacketsKeepTheirNumbers(DropTarget target, int onA, int onB)
    {
        await using var rig = await FeedRig.OpenedAsync();
        var last = (await rig.Feeds.StatusAsync()).Feeds[0].LastPacket;

        await rig.Feeds.DropAsync(target, 2);
        for (var order = 0; order < 3; order++)
        {
            await rig.ApplyAsync(rig.Market.Order(Side.Buy, 99, 1));
        }

        long[] numbers = [last + 1, last + 2, last + 3];
        Assert.Equal(numbers[^onA..], rig.Take(Feed.IncrementalA).Select(packet => packet.Number));
        Assert.Equal(numbers[^onB..], rig.Take(Feed.IncrementalB).Select(packet => packet.Number));
        Assert.Equal([3 - onA, 3 - onB, 0, 0], (await rig.Feeds.StatusAsync()).Feeds.Select(feed => feed.Dropped));
    }
}
