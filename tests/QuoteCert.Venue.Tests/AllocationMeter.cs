using QuoteCert.Engine;

namespace QuoteCert.Venue.Tests;

/// <summary>One thread reads, matches, journals and writes, so its counter covers a quote's whole path.</summary>
internal sealed class AllocationMeter : EngineListener
{
    public const int Quotes = WarmUp + Measured;

    private const int WarmUp = 500, Measured = 2_000;

    private long _bytesWhenWarm;
    private long _bytesAtEnd;
    private int _quotes;
    private int _trades;

    /// <summary>The memory of trades grows to its limit once, so a small one is full by the time all is warm.</summary>
    public static TradingRules Rules { get; } = new() { BustableTrades = 20 };

    public override void OnTrade(in Trade trade) => _trades++;

    public override void OnQuoteAck(in QuoteAck ack)
    {
        _bytesAtEnd = GC.GetAllocatedBytesForCurrentThread();
        _bytesWhenWarm = ++_quotes == WarmUp ? _bytesAtEnd : _bytesWhenWarm;
    }

    public void AssertNothingWasAllocated()
    {
        Assert.Equal(Quotes, _quotes);
        Assert.InRange(_trades, Measured / 10, int.MaxValue);
        Assert.Equal(0, _bytesAtEnd - _bytesWhenWarm);
    }
}
