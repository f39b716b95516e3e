namespace QuoteCert.Venue.Trading;

/// <summary>The venue's two times. They are read once for each turn of the loop.</summary>
internal sealed class VenueClock(TimeProvider source)
{
    private readonly long _startedAt = source.GetTimestamp();

    /// <summary>The wall clock, for timestamps.</summary>
    public Timestamp Now { get; private set; } = Timestamp.From(source.GetUtcNow());

    /// <summary>The monotonic clock, for every interval and deadline.</summary>
    public TimeSpan Elapsed { get; private set; }

    public void Read()
    {
        Now = new Timestamp(Math.Max(Now.UnixNanos, Timestamp.From(source.GetUtcNow()).UnixNanos));
        Elapsed = source.GetElapsedTime(_startedAt);
    }
}
