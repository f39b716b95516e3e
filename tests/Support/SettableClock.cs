namespace QuoteCert.Testing;

/// <summary>
/// A clock whose wall time can be set back or forward, as an operator or NTP would set it. Timestamps and timers are
/// the inner clock's, and take no notice.
/// </summary>
internal sealed class SettableClock(TimeProvider inner) : TimeProvider
{
    private long _offsetTicks;

    /// <summary>How far the wall clock is ahead of the inner clock's.</summary>
    public TimeSpan Offset
    {
        get => TimeSpan.FromTicks(Volatile.Read(ref _offsetTicks));
        set => Volatile.Write(ref _offsetTicks, value.Ticks);
    }

    public override TimeZoneInfo LocalTimeZone => inner.LocalTimeZone;

    public override long TimestampFrequency => inner.TimestampFrequency;

    public override DateTimeOffset GetUtcNow() => inner.GetUtcNow() + Offset;

    public override long GetTimestamp() => inner.GetTimestamp();

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period) =>
        inner.CreateTimer(callback, state, dueTime, period);
}
