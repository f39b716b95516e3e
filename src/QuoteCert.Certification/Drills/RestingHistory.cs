using QuoteCert.Certification.Api;

namespace QuoteCert.Certification.Drills;

/// <summary>How many quotes rested when. When full it thins itself out, and keeps the peaks and troughs.</summary>
internal sealed class RestingHistory
{
    public const int Capacity = 2_000;

    private List<RestingSample> _samples = [];

    public IReadOnlyList<RestingSample> Samples => _samples;

    public void Clear() => _samples.Clear();

    public void Add(RestingSample sample)
    {
        if (_samples is [.., var last] && last.Quotes == sample.Quotes)
        {
            return;
        }

        if (_samples.Count == Capacity)
        {
            // Equal spans of time, so that the start of a long drill is not worn away by each thinning.
            var span = (sample.AtMs / (Capacity / 8)) + 1;
            _samples = [.. _samples.GroupBy(earlier => earlier.AtMs / span).SelectMany(Outline)];
        }

        _samples.Add(sample);
    }

    private static IEnumerable<RestingSample> Outline(IEnumerable<RestingSample> span) =>
        span.Intersect([span.MinBy(sample => sample.Quotes), span.MaxBy(sample => sample.Quotes), span.Last()]);
}
