using System.Net;
using System.Net.Sockets;
using QuoteCert.Gateways.Mdp3;
using QuoteCert.Venue.Settings;

namespace QuoteCert.Venue.Tests.MarketData;

public sealed class OverloadTests
{
    private static readonly FeedSettings Slow = new() { BookUpdatesPerSecond = 1000 };

    [Fact]
    public async Task BeyondTheRateABookWaitsOnceAndThenShowsOnlyItsLatestState()
    {
        await using var rig = await FeedRig.OpenedAsync(Slow);

        var atOnce = await rig.PublishAsync([.. Enumerable.Repeat(rig.Market.Order(Side.Buy, 99, 1), 5000)]);
        var status = await rig.Feeds.StatusAsync();
        await rig.AdvanceAsync(FeedRig.Tick);

        Assert.Equal(100, atOnce.Shapes().Length);
        Assert.Equal((1, 4899, 0), (status.BooksWaiting, status.UpdatesMerged, status.PacketsOverflowed));
        Assert.Equal(["102 1 5000"], rig.Take(Feed.IncrementalA).Entries(46, "RptSeq MDUpdateAction MDEntrySize"));
    }

    [Fact]
    public async Task TradesAndStatesDoNotWaitBehindBooks()
    {
        await using var rig = await FeedRig.OpenedAsync(Slow);
        await rig.PublishAsync([.. Enumerable.Repeat(rig.Market.Order(Side.Buy, 99, 1, 103), 200)]);

        var packets = await rig.PublishAsync(
            rig.Market.Order(Side.Sell, 99, 1, 103), new SetMarketState(rig.Market.Groups[0], MarketState.Paused));

        Assert.Equal(["48:01 37:02 46:04 46:80(empty)", "30:80"], packets.Shapes());
        Assert.Equal(["103 199"], packets.Entries(46, "SecurityID MDEntrySize"));
    }

    [Fact]
    public async Task WhileCommandsKeepComingATurnTakesLittleOfTheBacklog()
    {
        await using var rig = new FeedRig(options: 3000);

        var waiting = await rig.Venue.InvokeAsync(exchange =>
        {
            using var publisher = new FeedPublisher(exchange);
            int WaitingAfter(params Command[] commands)
            {
                Array.ForEach(commands, exchange.Apply);
                publisher.Flush();
                return publisher.Status().BooksWaiting;
            }

            return (
                WaitingAfter(rig.Market.Quote(1, 99, 101, [.. Enumerable.Range(101, 3000)])),
                WaitingAfter(rig.Market.Order(Side.Buy, 98, 1, securityId: 3100)),
                WaitingAfter());
        });

        Assert.Equal((2936, 2872), (waiting.Item1, waiting.Item2));
        Assert.InRange(waiting.Item3, 1, 2000);
    }

    [Fact]
    public async Task ABookThatTradesDuringASlowResendIsResentFirst()
    {
        await using var rig = await new FeedRig(Slow, options: 200).StartAsync();
        await rig.ApplyAsync(rig.Market.Quote(1, 99, 101, [.. Enumerable.Range(101, 200)]));
        await rig.AdvanceAsync(TimeSpan.FromSeconds(1), times: 4);
        await rig.Feeds.ResetChannelAsync();
        await rig.PublishAsync();

        var packets = await rig.PublishAsync(rig.Market.Order(Side.Buy, 101, 3, securityId: 300));

        Assert.Equal(["46:A4", "48:01 37:02 46:04 46:80(empty)"], packets.Shapes());
        Assert.Equal(["1 10", "2 10", "5 7"], packets.Entries(46, "RptSeq MDEntrySize"));
    }

    [Fact]
    public async Task PacketsBeyondTheOutboxAreLostButKeepTheirNumbers()
    {
        await using var rig = await FeedRig.OpenedAsync();
        var last = (await rig.Feeds.StatusAsync()).Feeds[0].LastPacket;
        await rig.Feeds.DropAsync(DropTarget.Both, 2047);
        Command[] trade = [rig.Market.Order(Side.Buy, 99, 1), rig.Market.Order(Side.Sell, 99, 1)];

        var packets = await rig.PublishAsync([.. Enumerable.Repeat(trade, 20_000).SelectMany(pair => pair)]);

        var lost = (await rig.Feeds.StatusAsync()).PacketsOverflowed;
        Assert.InRange(lost, 1, 2048);
        Assert.Equal(last + 2048 + lost, packets[0].Number);
        await rig.AdvanceAsync(FeedRig.Tick);
        Assert.Contains("e 20000", rig.Take(Feed.Snapshot).Entries(52, "MDEntryType MDEntrySize"));
    }

    [Fact]
    public async Task AListenerThatNeverReadsStallsNothing()
    {
        await using var rig = await FeedRig.OpenedAsync(new FeedSettings { BookUpdatesPerSecond = 1_000_000 }, 10);
        int[] all = [.. Enumerable.Range(101, 10)];

        // Several times what the rig's sockets can hold, and this time it does not empty them.
        for (var batch = 0; batch < 20; batch++)
        {
            await rig.Venue.InvokeAsync(exchange =>
            {
                for (var quote = 0; quote < 250; quote++)
                {
                    exchange.Apply(rig.Market.Quote(1, 99 - (quote % 2), 101 + (quote % 2), all));
                }
            });
            await rig.FlushAsync();
        }

        var status = await rig.Feeds.StatusAsync();
        Assert.InRange(status.Feeds[0].Sent + status.Feeds[0].Failed, 4000, 6000);
        Assert.Equal((0, 0), (status.BooksWaiting, status.PacketsOverflowed));
    }

    [Fact]
    public void AListenerThatWasMissingHearsTheFirstPacketAfterItStarts()
    {
        // While it is connected elsewhere it keeps the port, but the system refuses the feed as if nobody had it.
        using var elsewhere = FeedRig.Listen();
        using var listener = FeedRig.Listen();
        listener.Connect(elsewhere.LocalEndPoint!);
        var port = ((IPEndPoint)listener.LocalEndPoint!).Port;
        using var feed = new FeedSocket(Feed.Snapshot, new IPEndPoint(IPAddress.Loopback, port), new FeedSettings());

        feed.Send([1]);
        feed.Send([2]);
        listener.Connect(feed.Source);
        feed.Send([3]);

        var heard = new byte[1];
        listener.Receive(heard, SocketFlags.None);
        Assert.Equal((3, 3L, 0L), ((int)heard[0], feed.Sent, feed.Failed));
    }

    [Theory]
    [InlineData(1000)]
    [InlineData(1_000_000)]
    public async Task NothingIsAllocatedOnceWarm(int bookUpdates)
    {
        await using var rig = new FeedRig(new FeedSettings { BookUpdatesPerSecond = bookUpdates }, options: 15);
        int[] all = [.. Enumerable.Range(101, 15)];
        MassQuote[] quotes =
        [
            rig.Market.Quote(1, 99, 101, all), rig.Market.Quote(2, 98, 102, all), rig.Market.Quote(1, 98, 100, all),
            rig.Market.Quote(2, 100, 103, 101), rig.Market.Quote(2, 97, 103, all),
        ];

        var (allocated, status) = await rig.Venue.InvokeAsync(exchange =>
        {
            using var publisher = new FeedPublisher(exchange);
            var allocated = 0L;
            for (var turn = 0; turn < 600; turn++)
            {
                rig.Clock.Advance(FeedRig.Tick);
                var before = GC.GetAllocatedBytesForCurrentThread();
                exchange.ReadClock();
                publisher.Poll();
                foreach (var quote in quotes)
                {
                    exchange.Apply(quote);
                }

                publisher.Flush();
                allocated += turn < 400 ? 0 : GC.GetAllocatedBytesForCurrentThread() - before;
            }

            return (allocated, publisher.Status());
        });

        Assert.Equal(0, allocated);
        Assert.All(status.Feeds, feed => Assert.InRange(feed.Sent, 10, long.MaxValue));
        Assert.Equal(bookUpdates == 1000, status.UpdatesMerged > 0);
    }
}
