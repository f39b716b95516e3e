namespace QuoteCert.Verdict.Tests.Rig;

/// <summary>A clock that moves only when told to, and knows when its next timer is due. It takes no locks.</summary>
internal sealed class VirtualClock : TimeProvider
{
    private static readonly DateTimeOffset Start = new(2030, 1, 7, 14, 0, 0, TimeSpan.Zero);

    private readonly List<Timer> _timers = [];

    public TimeSpan Elapsed { get; private set; }

    public TimeSpan? NextDue => _timers.Min(timer => timer.Due);

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public override DateTimeOffset GetUtcNow() => Start + Elapsed;

    public override long GetTimestamp() => Elapsed.Ticks;

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        var timer = new Timer(this, () => callback(state));
        timer.Change(dueTime, period);
        _timers.Add(timer);
        return timer;
    }

    /// <summary>Fires the timers that are due by then, oldest first.</summary>
    public void MoveTo(TimeSpan time)
    {
        Elapsed = time;
        while (_timers.Find(timer => timer.Due <= time) is { } due)
        {
            due.Fire();
        }
    }

    private sealed class Timer(VirtualClock clock, Action callback) : ITimer
    {
        private TimeSpan _period;

        public TimeSpan? Due { get; private set; }

        public bool Change(TimeSpan dueTime, TimeSpan period)
        {
            (Due, _period) = (dueTime == Timeout.InfiniteTimeSpan ? null : clock.Elapsed + dueTime, period);
            return true;
        }

        public void Fire()
        {
            Due = _period > TimeSpan.Zero ? Due + _period : null;
            callback();
        }

        public void Dispose() => clock._timers.Remove(this);

        public ValueTask DisposeAsync()
        {
            Dispose();
            return ValueTask.CompletedTask;
        }
    }
}
