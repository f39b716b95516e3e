using QuoteCert.Configuration.Reading;

namespace QuoteCert.Configuration.Instruments;

/// <summary>
/// Counts what a file says that the venue passes over or adjusts, so that none of it happens in silence.
/// </summary>
internal sealed class Omissions
{
    private readonly OrderedDictionary<string, (SourceLocation First, int Count)> _byOutcome = [];

    public IEnumerable<string> Notices => _byOutcome.Select(omission => omission.Value switch
    {
        (var first, 1) => $"{first}: {omission.Key}.",
        var (first, count) => $"{first} and {count - 1:N0} more: {omission.Key}.",
    });

    public void Add(SourceLocation place, string outcome)
    {
        var (first, count) = _byOutcome.GetValueOrDefault(outcome, (place, 0));
        _byOutcome[outcome] = (first, count + 1);
    }
}
