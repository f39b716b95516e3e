using QuoteCert.Certification.Api;
using QuoteCert.Certification.Harness;

namespace QuoteCert.Certification.Suite.Steps;

/// <summary>What is worth a warning in Mass Quotes that meet every step's conditions.</summary>
internal sealed class QuoteWarnings(ProtocolVocabulary terms)
{
    private readonly Dictionary<InstrumentGroup, (int Quotes, int Resets)> _counts = [];
    private readonly List<string> _departures = [];

    public void Count(MassQuote quote)
    {
        if (quote.Entries is [{ Instrument.Group: var group }, ..])
        {
            var (quotes, resets) = _counts.GetValueOrDefault(group);
            _counts[group] = (quotes + 1, resets + (quote.ResetProtection ? 1 : 0));
        }
    }

    /// <summary>Further entries are no departure: a system may send its other quotes along.</summary>
    public void Compare(int step, ClientAction action, MassQuote quote)
    {
        Compare(step, action, quote.Entries.Select(entry => entry.Instrument));
        var pairs = (from given in action.Instruments ?? []
                     join sent in quote.Entries on given.SecurityId equals sent.Instrument?.SecurityId
                     select (Given: given, Sent: sent)).ToList();
        foreach (var (given, sent) in pairs.Where(pair => !HasPrices(pair.Sent, pair.Given)).Take(1))
        {
            var actual = $"{sent.Bid?.Price} / {sent.Offer?.Price}";
            Depart(step, "prices", $"{given.Description} at {actual}, not {given.Bid} / {given.Offer}");
        }

        foreach (var (given, sent) in pairs.Where(pair => !HasSizes(pair.Sent, pair.Given)).Take(1))
        {
            Depart(step, "sizes", $"{sent.Bid?.Size} by {sent.Offer?.Size} of {given.Description}, not {given.Size}");
        }
    }

    public void Compare(int step, ClientAction action, IEnumerable<Instrument?> sent)
    {
        var ids = sent.Select(instrument => instrument?.SecurityId).ToHashSet();
        if (action.Instruments?.FirstOrDefault(given => !ids.Contains(given.SecurityId)) is { } missing)
        {
            Depart(step, "instruments", $"{missing.Description} was left out");
        }
    }

    /// <param name="isAdapter">A person is free to choose, so only a program is warned of a departure.</param>
    public IEnumerable<string> All(bool isAdapter) =>
    [
        .. isAdapter ? _departures : [],
        .. from count in _counts
           where count.Value.Quotes > 1 && count.Value.Resets == count.Value.Quotes
           select $"{Field.ProtectionReset} was set on every {terms.MassQuote} in group {count.Key}. That lifts each "
               + "protection block at once. Set it only after a trip, when you have decided to quote again.",
    ];

    private static bool HasPrices(QuoteEntry sent, SuggestedInstrument given) =>
        sent.Bid?.Price.ToDecimal() == given.Bid && sent.Offer?.Price.ToDecimal() == given.Offer;

    private static bool HasSizes(QuoteEntry sent, SuggestedInstrument given) =>
        sent.Bid?.Size == given.Size && sent.Offer?.Size == given.Size;

    private void Depart(int step, string what, string example) => _departures.Add(
        $"Step {step}: the client sent other {what} than the action gave: {example}. "
        + "If the adapter passed them on, check how your system encodes them.");
}
