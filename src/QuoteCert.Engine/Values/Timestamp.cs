namespace QuoteCert.Engine.Values;

/// <summary>An instant, in nanoseconds since 1970 UTC.</summary>
public readonly record struct Timestamp(long UnixNanos)
{
    public static Timestamp From(DateTimeOffset time) =>
        new((time.UtcTicks - DateTime.UnixEpoch.Ticks) * TimeSpan.NanosecondsPerTick);

    /// <summary>Whether a validity time, if there is one, is this instant or an earlier one.</summary>
    public bool HasReached(Timestamp? validUntil) => validUntil?.UnixNanos <= UnixNanos;

    public DateTimeOffset ToDateTimeOffset() =>
        DateTimeOffset.UnixEpoch.AddTicks(UnixNanos / TimeSpan.NanosecondsPerTick);

    public static Timestamp operator +(Timestamp time, TimeSpan span) =>
        new(time.UnixNanos + (span.Ticks * TimeSpan.NanosecondsPerTick));

    public static TimeSpan operator -(Timestamp later, Timestamp earlier) =>
        new((later.UnixNanos - earlier.UnixNanos) / TimeSpan.NanosecondsPerTick);
}
