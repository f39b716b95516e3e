using QuoteCert.Gateways.Mdp3;
using QuoteCert.Venue.Settings;

namespace QuoteCert.Venue.Tests.MarketData;

public sealed class RandomFlowTests
{
    private const int Options = 60;
    private const int Steps = 400;

    // The slow loop spreads each pass of snapshots over many steps, so that books change while it is being taken.
    private static readonly FeedSettings Settings = new() { LoopPacketsPerSecond = 20 };

    [Theory]
    [InlineData(1, 3, 100_000)]
    [InlineData(2, 1, 100_000)]
    [InlineData(3, 10, 100_000)]
    [InlineData(4, 3, 1000)]
    [InlineData(5, 5, 1000)]
    public async Task ALateListenerThatLosesPacketsEndsWithTheEnginesBooks(int seed, int depth, int bookUpdates)
    {
        await using var rig = await new FeedRig(
            Settings with { Depth = depth, BookUpdatesPerSecond = bookUpdates }, Options).StartAsync();
        var flow = new Flow(new Random(seed), rig.Market);
        await rig.Venue.InvokeAsync(exchange => exchange.Subscribe(flow));
        var handler = new FeedHandler(depth);
        var checks = 0;

        for (var step = 0; step < Steps; step++)
        {
            await (step switch
            {
                110 or 330 => rig.Feeds.DropAsync(DropTarget.A, 5),
                120 or 340 => rig.Feeds.DropAsync(DropTarget.B, 5),
                170 or 260 => rig.Feeds.DropAsync(DropTarget.Both, 3),
                140 or 265 => rig.Feeds.ResetChannelAsync(),
                _ => Task.CompletedTask,
            });
            await rig.ApplyAsync(flow.NextBatch());
            await rig.AdvanceAsync(TimeSpan.FromMilliseconds(50));
            rig.DeliverTo(step < 40 ? new FeedHandler(depth) : handler);
            if (await HasHeardAllAsync(handler, rig))
            {
                await rig.AssertHasTheEnginesBooksAsync(handler);
                checks++;
            }
        }

        await rig.AdvanceAsync(TimeSpan.FromSeconds(1), times: 2);
        rig.DeliverTo(handler);

        await rig.AssertHasTheEnginesBooksAsync(handler);
        Assert.Equal(flow.Volumes, rig.Market.Instruments.Select(instrument => handler[instrument.SecurityId].Volume));
        Assert.Equal(3, handler.Recoveries);
        Assert.InRange(checks, 50, Steps);
        Assert.InRange(flow.Volumes.Sum(), 1000, long.MaxValue);
        Assert.Equal(bookUpdates == 1000, (await rig.Feeds.StatusAsync()).UpdatesMerged > 0);
    }

    [Fact]
    public async Task BothFeedsCarryTheSameBytesInWellFormedEvents()
    {
        await using var rig = await new FeedRig(Settings, Options).StartAsync();
        var flow = new Flow(new Random(6), rig.Market);
        await rig.Venue.InvokeAsync(exchange => exchange.Subscribe(flow));

        for (var step = 0; step < 200; step++)
        {
            await rig.ApplyAsync(flow.NextBatch());
            await rig.AdvanceAsync(FeedRig.Tick);
        }

        var packets = rig.Take(Feed.IncrementalA);
        Assert.Equal(packets.Select(p => p.Bytes), rig.Take(Feed.IncrementalB).Select(p => p.Bytes));
        Assert.Equal(Enumerable.Range(1, packets.Count), packets.Select(packet => (int)packet.Number));
        Assert.All(packets.Shapes(), shape => Assert.Matches(
            @"^(4:80|(30:00 )*30:80|(5[45]:00 )+50:88|(30:00 )?(46:00 )*46:84"
            + @"|(48:00 )*48:01 (37:00 )*37:02 ((46:00 )*46:04 )?46:80\(empty\))$",
            shape));
    }

    private static async Task<bool> HasHeardAllAsync(FeedHandler handler, FeedRig rig) =>
        await rig.Feeds.StatusAsync() is { BooksWaiting: 0 } status
        && handler.LastApplied == status.Feeds[0].LastPacket;

    /// <summary>Quotes that overlap and sometimes cross, orders, cancels, busts and closes.</summary>
    private sealed class Flow(Random random, Market market) : EngineListener
    {
        private long _lastTrade;

        public long[] Volumes { get; } = new long[market.Instruments.Count];

        public override void OnTrade(in Trade trade)
        {
            Volumes[trade.Instrument.Index] += trade.Size;
            _lastTrade = trade.TradeId;
        }

        public override void OnTradeBusted(in TradeBusted bust) =>
            Volumes[bust.Trade.Instrument.Index] -= bust.Trade.Size;

        public Command[] NextBatch() => [.. Enumerable.Range(0, random.Next(1, 16)).SelectMany(_ => Next())];

        private Command[] Next() => random.Next(1000) switch
        {
            < 450 => [Quote(100 + (random.Next(-6, 7) / 2m), random.Next(1, 12) / 2m)],
            < 700 => [market.Order(Side.Buy, random.Next(180, 206) / 2m, random.Next(1, 30), Option())],
            < 950 => [market.Order(Side.Sell, random.Next(195, 221) / 2m, random.Next(1, 30), Option())],
            < 980 => [new BustTrade(_lastTrade - random.Next(5))],
            < 998 => [new PullQuotes(market.Participants[random.Next(1, 5)], CancelCause.OperatorAll)],
            _ => [State(MarketState.Closed), State(MarketState.Open)],
        };

        private SetMarketState State(MarketState state) => new(market.Groups[0], state);

        // Most of the flow is in a few books, which therefore get deep.
        private int Option() => 101 + random.Next(random.Next(4) == 0 ? Options : 5);

        private MassQuote Quote(decimal value, decimal edge) => market.Quote(
            random.Next(1, 5),
            value - edge,
            value + edge,
            [.. Enumerable.Range(0, 15).Select(_ => Option()).Distinct()]);
    }
}
