using QuoteCert.Certification.Api;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Certification.State;

/// <summary>
/// A system's positions as changes since a first reading. Instruments that the venue does not list are left out: a
/// production system holds futures and other products too.
/// </summary>
internal sealed class PositionChanges(VenueParticipant owner, IReadOnlyDictionary<InstrumentKey, long> firstReading)
{
    private readonly Dictionary<InstrumentKey, long> _venueAtStart = owner.Positions();
    private readonly long _startedAfter = owner.Fills.LastExecId;
    private readonly Dictionary<InstrumentKey, long> _reportedErrors = [];
    private long _settledUpTo = owner.Fills.LastExecId;
    private InstrumentKey? _unlisted;

    /// <summary>Some trades have left a position as it was, so a state from before them would agree too.</summary>
    public bool HidesATrade => owner.Fills.All
        .Where(fill => fill.ExecId > _settledUpTo)
        .GroupBy(fill => fill.Instrument, fill => fill.IsBusted ? 0 : fill.Lots)
        .Any(lots => lots.Sum() == 0);

    /// <summary>What the venue should hold if the reading is right, but for the errors already reported.</summary>
    public Dictionary<InstrumentKey, long> InVenueTerms(IReadOnlyDictionary<InstrumentKey, long> reading)
    {
        var lots = reading.Keys.Union(firstReading.Keys).Union(_venueAtStart.Keys).Union(_reportedErrors.Keys)
            .ToDictionary(key => key, key => Of(reading, key) - Of(firstReading, key) + Of(_venueAtStart, key));
        _unlisted = lots.Where(each => each is { Key.Listed: null, Value: not 0 })
            .Select(each => (InstrumentKey?)each.Key).FirstOrDefault();

        // A system may put its books right, as from a drop copy.
        var venue = owner.Positions();
        foreach (var key in _reportedErrors.Keys.Where(key => lots[key] == Of(venue, key)).ToList())
        {
            _reportedErrors.Remove(key);
        }

        return lots.Where(each => each.Key.Listed is not null)
            .ToDictionary(each => each.Key, each => each.Value - Of(_reportedErrors, each.Key));
    }

    /// <summary>Explains the differences left at the end of a check, and allows for them from then on.</summary>
    public List<Difference> Settle(IEnumerable<(InstrumentKey Key, long System, long Venue)> differences)
    {
        var fills = owner.Fills.All.Where(fill => fill.ExecId > _startedAfter).ToList();
        var explained = new List<Difference>();
        foreach (var (key, system, venue) in differences)
        {
            var error = _reportedErrors[key] = Of(_reportedErrors, key) + system - venue;

            // The venue's trades are added to the system's first reading, so that it finds its own figure in the text.
            var start = Of(firstReading, key);
            var due = start + venue - Of(_venueAtStart, key);
            var found = Diagnosis.OfPosition(
                key, (due + error, due), system - venue, fills, _settledUpTo, owner.Current?.Protocol, start);
            explained.Add(explained is [] && _unlisted is { } name
                ? found with { Text = $"{found.Text} Your {name} moved too, but the venue does not list it." }
                : found);
        }

        _settledUpTo = owner.Fills.LastExecId;
        return explained;
    }

    private static long Of(IReadOnlyDictionary<InstrumentKey, long> lots, InstrumentKey key) =>
        lots.GetValueOrDefault(key);
}
