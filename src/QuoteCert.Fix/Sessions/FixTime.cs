namespace QuoteCert.Fix.Sessions;

/// <summary>The time, as a session is told it.</summary>
/// <param name="Utc">The wall clock, for timestamps.</param>
/// <param name="Elapsed">A monotonic clock, for timers.</param>
/// <param name="Jump">How far the wall clock has just jumped. Unread messages may bear any time that it passed.</param>
public readonly record struct FixTime(DateTime Utc, TimeSpan Elapsed, TimeSpan Jump = default)
{
    internal bool IsWithin(TimeSpan tolerance, DateTime sent)
    {
        var (earliest, latest) = Jump > TimeSpan.Zero ? (Utc - Jump, Utc) : (Utc, Utc - Jump);
        return earliest - sent <= tolerance && sent - latest <= tolerance;
    }
}
