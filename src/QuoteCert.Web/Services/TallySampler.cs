using QuoteCert.Venue;
using QuoteCert.Venue.Trading;

namespace QuoteCert.Web.Services;

/// <summary>
/// Remembers how protection tallies moved, for the few that someone has lately asked about. It looks at them on the
/// venue's timer, so quotes and fills pay nothing for it.
/// </summary>
internal sealed class TallySampler(Exchange exchange) : IVenueTask
{
    public const int MaxFollowed = 16;
    public const int MaxSamples = 1_200;

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan FollowedFor = TimeSpan.FromMinutes(10);

    // Most recently used last.
    private readonly List<Series> _followed = [];
    private TimeSpan _sampledAt;

    public TallySample[] Follow(Participant quoter, InstrumentGroup group)
    {
        var series = _followed.Find(each => each.Quoter == quoter && each.Group == group) ?? new Series(quoter, group);
        _followed.Remove(series);
        _followed.Add(series);
        if (_followed.Count > MaxFollowed)
        {
            _followed.RemoveAt(0);
        }

        series.AskedAt = exchange.Elapsed;
        Sample(series);
        return [.. series.Samples];
    }

    public void Poll()
    {
        if (_followed.Count > 0 && exchange.Elapsed - _sampledAt >= Interval)
        {
            _sampledAt = exchange.Elapsed;
            _followed.RemoveAll(series => exchange.Elapsed - series.AskedAt > FollowedFor);
            _followed.ForEach(Sample);
        }
    }

    public void Flush()
    {
    }

    private void Sample(Series series)
    {
        var tallies = exchange.ProtectionOf(series.Quoter, series.Group).Tallies;

        // Samples stay in order of time when the clock is set back.
        var now = exchange.Now.ToDateTimeOffset();
        series.Samples.RemoveAll(sample => sample.Time > now);
        if (series.Samples is [.., var last] && last.Tallies.SequenceEqual(tallies))
        {
            return;
        }

        series.Samples.Add(new TallySample(now, tallies));
        if (series.Samples.Count > MaxSamples)
        {
            series.Samples.RemoveAt(0);
        }
    }

    private sealed class Series(Participant quoter, InstrumentGroup group)
    {
        public Participant Quoter => quoter;

        public InstrumentGroup Group => group;

        public List<TallySample> Samples { get; } = [];

        public TimeSpan AskedAt { get; set; }
    }
}
