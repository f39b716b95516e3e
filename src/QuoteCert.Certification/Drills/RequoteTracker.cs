namespace QuoteCert.Certification.Drills;

/// <summary>Follows some of the client's quotes from before a test removes them until they are back.</summary>
/// <param name="what">What is counted, in the plural.</param>
internal sealed class RequoteTracker(string what, Func<int> count)
{
    // A quoter may drop a few strikes at any time for reasons of its own.
    private const double Enough = 0.8;

    private readonly int _before = count();

    public bool IsBack => count() >= _before * Enough;

    /// <summary>When they last came back. Null if they have never been away.</summary>
    public TimeSpan? BackAt { get; private set; }

    public bool WasAway { get; private set; }

    public void Update(TimeSpan now)
    {
        WasAway |= !IsBack;
        BackAt = IsBack && WasAway ? BackAt ?? now : null;
    }

    public override string ToString() => $"{count()} of {_before} {what} resting";
}
