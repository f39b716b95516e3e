namespace QuoteCert.Venue.Tests;

/// <summary>One thread reads, matches, journals and writes, so its counter covers a quote's whole path.</summary>
internal sealed class AllocationMeter : EngineListener
{
    public const int Entries = 15;

    private const int WarmUp = 1_100, Measured = 1_000;

    private long? _bytesAtStart;
    private long _bytesAtEnd;
    private int _trades;

    /// <summary>The memory of trades grows to its limit once, so a small one is full by the time all is warm.</summary>
    public static TradingRules Rules { get; } = new() { BustableTrades = 20 };

    /// <summary>Every price moves every time, and now and then the first entry crosses the other session's.</summary>
    public static Price BidOf(int round, int entry) => Price.From(24 + (0.25m * (round % (entry == 0 ? 7 : 3))));

    /// <param name="quote">Sends one round's Mass Quote, and waits for its acknowledgment.</param>
    public static async Task AssertNoneOnceWarmAsync(VenueHost venue, Func<int, Task> quote)
    {
        var limits = new ProtectionLimits { TradedQuantity = 1_000_000 };
        await venue.InvokeAsync(exchange =>
            exchange.Apply(new SetProtections(venue.Participants[0].Participant, exchange.Market.Groups[0], limits)));

        await MeasureAsync(venue, quote, WarmUp);
        var meter = await MeasureAsync(venue, quote, Measured + 1);
        Assert.InRange(meter._trades, Measured / 10, int.MaxValue);
        Assert.Equal(0, meter._bytesAtEnd - meter._bytesAtStart);
    }

    public override void OnTrade(in Trade trade) => _trades++;

    public override void OnQuoteAck(in QuoteAck ack)
    {
        _bytesAtEnd = GC.GetAllocatedBytesForCurrentThread();
        _bytesAtStart ??= _bytesAtEnd;
    }

    private static async Task<AllocationMeter> MeasureAsync(VenueHost venue, Func<int, Task> quote, int rounds)
    {
        var meter = new AllocationMeter();
        await venue.InvokeAsync(exchange =>
        {
            // The journal's index of what can be resent also grows once, to a size set by the disk cap.
            foreach (var gateway in venue.Participants.SelectMany(session => session.Sessions))
            {
                gateway.ForgetSent();
            }

            exchange.Subscribe(meter);
        });
        for (var round = 0; round < rounds; round++)
        {
            await quote(round);
        }

        await venue.InvokeAsync(exchange => exchange.Unsubscribe(meter));
        return meter;
    }
}
