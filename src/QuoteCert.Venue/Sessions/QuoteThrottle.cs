namespace QuoteCert.Venue.Sessions;

public enum Admission
{
    Admitted,

    /// <summary>Over the rate limit: the gateway rejects the message.</summary>
    Throttled,

    /// <summary>Over twice the limit, at which iLink 3 ends the session.</summary>
    Flooding,
}

/// <summary>Counts quote messages as CME does: over three seconds that begin with the first of them.</summary>
public sealed class QuoteThrottle(int perSecond)
{
    public const int WindowSeconds = 3;

    private TimeSpan _windowEnd;
    private long _count;

    /// <summary>Zero is no limit. Changing it starts a new window.</summary>
    public int PerSecond
    {
        get;
        set => (field, _windowEnd) = (value, default);
    } = perSecond;

    /// <summary>
    /// While set, every message is over the limit, which lets a drill throttle a client of any speed.
    /// </summary>
    public bool Rejecting { get; set; }

    /// <summary>What a client is told of a message that was not admitted.</summary>
    public string Rejection =>
        (PerSecond == 0 ? "Over the rate limit" : $"Over the limit of {PerSecond} quote messages a second")
        + ", so all quotes are cancelled. Slow down, and then quote again.";

    public Admission Admit(TimeSpan now)
    {
        if (PerSecond == 0 || Rejecting)
        {
            return Rejecting ? Admission.Throttled : Admission.Admitted;
        }

        if (now >= _windowEnd)
        {
            _windowEnd = now + TimeSpan.FromSeconds(WindowSeconds);
            _count = 0;
        }

        var allowed = (long)PerSecond * WindowSeconds;
        return ++_count <= allowed ? Admission.Admitted
            : _count <= 2 * allowed ? Admission.Throttled
            : Admission.Flooding;
    }
}
