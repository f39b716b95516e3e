namespace QuoteCert.Certification.State;

/// <summary>
/// Two views of figures that may be changing. A streaming system's state is always a little behind or ahead of the
/// venue's, so a figure agrees if the two sides ever showed the same value for it. A figure that is left out is zero.
/// </summary>
internal sealed class RunningComparison<TKey>(IReadOnlyDictionary<TKey, long> venueAtStart)
    where TKey : notnull
{
    private readonly Dictionary<TKey, Values> _venue =
        venueAtStart.ToDictionary(figure => figure.Key, figure => new Values(figure.Value));

    private readonly Dictionary<TKey, Values> _system = [];
    private bool _hasReading;

    /// <summary>With the latest value of each side.</summary>
    public IEnumerable<(TKey Key, long System, long Venue)> Differences =>
        from key in _hasReading ? _venue.Keys.Union(_system.Keys) : []
        let system = _system.GetValueOrDefault(key) ?? new Values(0)
        let venue = _venue.GetValueOrDefault(key) ?? new Values(0)
        where !system.Seen.Overlaps(venue.Seen)
        select (key, system.Latest, venue.Latest);

    public void VenueHas(TKey key, long value)
    {
        _venue.TryAdd(key, new Values(0));
        _venue[key].Add(value);
    }

    public void SystemHas(IReadOnlyDictionary<TKey, long> reading)
    {
        foreach (var (key, value) in reading)
        {
            _system.TryAdd(key, new Values(_hasReading ? 0 : value));
        }

        foreach (var (key, values) in _system)
        {
            values.Add(reading.GetValueOrDefault(key));
        }

        _hasReading = true;
    }

    private sealed class Values(long first)
    {
        private const int MostKept = 10_000;

        public HashSet<long> Seen { get; } = [first];

        public long Latest { get; private set; } = first;

        public void Add(long value)
        {
            if (Seen.Count == MostKept)
            {
                Seen.Clear();
            }

            Seen.Add(Latest = value);
        }
    }
}
