namespace QuoteCert.Venue.Tests.MarketData;

/// <summary>The listener that judges our feeds is itself held against CME's traffic, and so are our events.</summary>
public sealed class CaptureTests
{
    [Fact]
    public void TheListenerReadsARealTrade()
    {
        var packets = Captured("MdIncrementalRefreshTradeSummary");

        Assert.Equal(884140, Assert.Single(packets).Number);
        Assert.Equal(["48:01 37:02 47:04 46:04 46:90"], packets.Shapes());
        Assert.Equal(
            ["170506 20185 12952 2 3 2"],
            packets.Entries(48, "SecurityID RptSeq MDEntryPx MDEntrySize NumberOfOrders AggressorSide"));
        Assert.Equal(["170506 20186 3765"], packets.Entries(37, "SecurityID RptSeq MDEntrySize"));
    }

    [Fact]
    public void TheListenerReadsARealBookUpdate()
    {
        var packets = Captured("MdIncrementalRefreshBook");

        Assert.Equal(["46:04 46:80(empty)"], packets.Shapes());
        Assert.Equal(23, packets.Entries(46, "MDEntryPx").Length);
    }

    [Fact]
    public void RealFeedsKeepTheRulesThatTheListenerHoldsUsTo()
    {
        var packets = Captured("Example");
        var copies = packets.GroupBy(packet => (packet.Number, packet.SendingTime)).ToList();
        var entries = copies.Select(copy => copy.First()).Messages(37, 46, 48).SelectMany(m => m.Entries).ToList();

        Assert.Equal(99, packets.Count);
        Assert.All(packets, packet => Assert.InRange(packet.Bytes.Length, 22, 1420));
        Assert.Contains(copies, copy => copy.Count() == 2);
        Assert.All(copies, copy => Assert.Equal(copy.First().Bytes, copy.Last().Bytes));
        Assert.NotEmpty(entries);
        Assert.All(entries.GroupBy(entry => entry["SecurityID"], entry => (int)entry.Whole("RptSeq")), numbers =>
            Assert.Equal(Enumerable.Range(numbers.First(), numbers.Count()), numbers));
    }

    [Fact]
    public async Task OurEventsHaveShapesThatCmeSent()
    {
        var theirs = Captured("Example");
        await using var rig = await FeedRig.OpenedAsync();

        var ours = await rig.PublishAsync(
            rig.Market.Quote(1, 99, 101, 101, 102),
            rig.Market.Quote(1, 98, 100, 101),
            rig.Market.Order(Side.Buy, 100, 3),
            rig.Market.Quote(2, 101, 102, 101, 102),
            new PullQuotes(rig.Market.Participants[1], CancelCause.OperatorAll));

        Assert.Equal(5, ours.Shapes().Length);
        Assert.Equal(2, ours.Shapes().Distinct().Count());
        Assert.Subset(theirs.Shapes().ToHashSet(), ours.Shapes().ToHashSet());
    }

    // One packet of the longest capture is other traffic.
    private static List<Datagram> Captured(string name) =>
    [
        .. Pcap.Payloads(Checkout.SharedData($"captures/mdp3-v9-{name}.pcap"))
            .Select(payload => new Datagram(payload))
            .Where(packet => packet.IsMdp),
    ];
}
