namespace QuoteCert.Certification.Drills;

/// <summary>How fast the client quotes when undisturbed. Its reactions are measured against this.</summary>
internal sealed class QuoteRate
{
    private TimeSpan _first;
    private long _entries;

    public long Messages { get; private set; }

    /// <summary>Messages a second, as last measured.</summary>
    public double Rate { get; private set; }

    public void Count(MassQuote quote, TimeSpan now)
    {
        _first = Messages++ == 0 ? now : _first;
        _entries += quote.Entries.Count;
    }

    public void Measure(TimeSpan now) => Rate = Messages / Math.Max(1, (now - _first).TotalSeconds);

    /// <summary>How many messages the client needs for this many quotes.</summary>
    public long MessagesFor(int quotes) => (long)Math.Ceiling((double)quotes * Messages / Math.Max(1, _entries));
}
