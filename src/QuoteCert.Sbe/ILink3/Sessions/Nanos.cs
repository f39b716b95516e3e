namespace QuoteCert.Sbe.ILink3.Sessions;

/// <summary>Times in this layer are as on the wire: nanoseconds since 1970.</summary>
internal static class Nanos
{
    public static ulong Of(TimeSpan span) => (ulong)(span.Ticks * TimeSpan.NanosecondsPerTick);

    /// <summary>Why a RequestTimestamp is too far from the venue's clock, if it is.</summary>
    public static string? FindSkew(ulong timestamp, ulong now)
    {
        var tolerance = Of(FixpLimits.ClockTolerance);
        return timestamp > now + tolerance ? "RequestTimestamp is ahead: check your clock"
            : timestamp + tolerance < now ? "RequestTimestamp over 5 s old: send now, in ns"
            : null;
    }
}
