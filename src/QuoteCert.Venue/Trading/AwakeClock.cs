namespace QuoteCert.Venue.Trading;

/// <summary>
/// A clock whose timestamps leave out the time in which the venue did not run. The system's own may run on while a
/// laptop sleeps, and do while a process is stopped. The loop reads the clock every 20 ms, so a long step between two
/// readings can only be a sleep or a stall. The wall clock and timers are the inner clock's.
/// </summary>
public sealed class AwakeClock(TimeProvider inner) : TimeProvider
{
    private static readonly TimeSpan LongestStep = TimeSpan.FromSeconds(1);

    private readonly Lock _gate = new();
    private long _lastReading = inner.GetTimestamp();
    private long _awake;

    public override long TimestampFrequency => inner.TimestampFrequency;

    public override DateTimeOffset GetUtcNow() => inner.GetUtcNow();

    public override long GetTimestamp()
    {
        lock (_gate)
        {
            var reading = inner.GetTimestamp();
            _awake += inner.GetElapsedTime(_lastReading, reading) <= LongestStep ? reading - _lastReading : 0;
            _lastReading = reading;
            return _awake;
        }
    }

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period) =>
        inner.CreateTimer(callback, state, dueTime, period);
}
