namespace QuoteCert.Sbe.ILink3.Sessions;

/// <summary>The time, as a session is told it.</summary>
/// <param name="UnixNanos">The wall clock as on the wire, for timestamps.</param>
/// <param name="Elapsed">A monotonic clock, for timers.</param>
/// <param name="Jump">How far the wall clock has just jumped. Unread messages may bear any time that it passed.</param>
public readonly record struct FixpTime(ulong UnixNanos, TimeSpan Elapsed, TimeSpan Jump = default)
{
    /// <summary>Whether a timestamp is further ahead of the wall clock than a client's may be.</summary>
    internal bool IsBefore(ulong timestamp) => Until(timestamp) > Nanos(FixpLimits.ClockTolerance);

    /// <summary>Why a RequestTimestamp is too far from the venue's clock, if it is.</summary>
    internal string? FindSkew(ulong timestamp)
    {
        var (tolerance, jump) = (Nanos(FixpLimits.ClockTolerance), Nanos(Jump));
        return Until(timestamp) > tolerance + Math.Max(-jump, 0) ? Reasons.TimestampAhead
            : -Until(timestamp) > tolerance + Math.Max(jump, 0) ? "RequestTimestamp over 5 s old: send now, in ns"
            : null;
    }

    private static long Nanos(TimeSpan span) => span.Ticks * TimeSpan.NanosecondsPerTick;

    private Int128 Until(ulong timestamp) => (Int128)timestamp - UnixNanos;
}
