using System.Diagnostics;
using HdrHistogram;

namespace QuoteCert.Bench;

/// <summary>Histograms of nanoseconds.</summary>
internal static class Latency
{
    public static LongHistogram Histogram() =>
        new(highestTrackableValue: 100_000_000_000, numberOfSignificantValueDigits: 3);

    public static void RecordSince(this LongHistogram histogram, long timestamp) =>
        histogram.RecordValue((long)((Stopwatch.GetTimestamp() - timestamp) * 1e9 / Stopwatch.Frequency));

    public static double Microseconds(this LongHistogram histogram, double percentile) =>
        histogram.GetValueAtPercentile(percentile) / 1e3;

    public static double Median(this IEnumerable<double> samples)
    {
        var sorted = samples.Order().ToArray();
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }
}
