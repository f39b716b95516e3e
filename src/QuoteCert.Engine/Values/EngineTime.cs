namespace QuoteCert.Engine.Values;

/// <summary>When a command is carried out, by both clocks.</summary>
/// <param name="Wall">For timestamps and validity times. It may jump either way.</param>
/// <param name="Monotonic">For protection windows. It never goes back, even over a restart.</param>
public readonly record struct EngineTime(Timestamp Wall, TimeSpan Monotonic)
{
    private static readonly TimeSpan LongestWindow = TimeSpan.FromMilliseconds(int.MaxValue);

    public static EngineTime operator +(EngineTime time, TimeSpan span) => new(time.Wall + span, time.Monotonic + span);

    /// <summary>
    /// The time at a restart, if this was the last one stored. Only the wall clock can tell how long the venue was
    /// down. If it has gone back there is no telling, so every window ends rather than have one reopen.
    /// </summary>
    public EngineTime ResumeAt(Timestamp now) =>
        new(now, Monotonic + (now - Wall >= TimeSpan.Zero ? now - Wall : LongestWindow));
}
