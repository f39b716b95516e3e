namespace QuoteCert.Venue.Trading;

/// <summary>The venue's two times. They are read once for each turn of the loop.</summary>
internal sealed class VenueClock(TimeProvider source)
{
    private static readonly TimeSpan SmallestJump = TimeSpan.FromSeconds(1);

    // Long enough to read whatever was written before a jump.
    private static readonly TimeSpan JumpLasts = TimeSpan.FromSeconds(5);

    private readonly long _startedAt = source.GetTimestamp();
    private TimeSpan _jumpedAt;

    /// <summary>The wall clock, for timestamps. It goes back when the machine's clock is set back.</summary>
    public Timestamp Now { get; private set; } = Timestamp.From(source.GetUtcNow());

    /// <summary>The monotonic clock, for every interval and deadline.</summary>
    public TimeSpan Elapsed { get; private set; }

    /// <summary>
    /// How far the wall clock has just jumped, because it was set or the venue slept. It is negative for a jump back,
    /// and zero again a few seconds later.
    /// </summary>
    public TimeSpan Jump { get; private set; }

    public void Read()
    {
        // In this order, whatever falls due is never stamped with an earlier time.
        var elapsed = source.GetElapsedTime(_startedAt);
        var now = Timestamp.From(source.GetUtcNow());
        var jump = now - Now - (elapsed - Elapsed);
        (Now, Elapsed) = (now, elapsed);
        if (jump.Duration() >= SmallestJump)
        {
            (Jump, _jumpedAt) = (Jump + jump, elapsed);
        }
        else if (elapsed - _jumpedAt > JumpLasts)
        {
            Jump = TimeSpan.Zero;
        }
    }
}
