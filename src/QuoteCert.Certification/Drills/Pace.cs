namespace QuoteCert.Certification.Drills;

/// <summary>How fast the client quotes when nothing is in its way, which is what its reactions are held to.</summary>
internal sealed class Pace
{
    private Timestamp _first;
    private long _entries;

    public long Messages { get; private set; }

    /// <summary>Messages a second, as last measured.</summary>
    public double Rate { get; private set; }

    public void Count(MassQuote quote, Timestamp now)
    {
        _first = Messages++ == 0 ? now : _first;
        _entries += quote.Entries.Count;
    }

    public void Measure(Timestamp now) => Rate = Messages / Math.Max(1, (now - _first).TotalSeconds);

    /// <summary>How many messages the client needs for this many quotes.</summary>
    public long MessagesFor(int quotes) => (long)Math.Ceiling((double)quotes * Messages / Math.Max(1, _entries));
}
