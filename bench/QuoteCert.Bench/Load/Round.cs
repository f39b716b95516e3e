namespace QuoteCert.Bench;

/// <summary>One measurement of throughput.</summary>
/// <param name="ProcessorTime">What the peer's process used, on all of its threads.</param>
internal sealed record Round(long Entries, TimeSpan Elapsed, TimeSpan ProcessorTime)
{
    public static string[] Headings { get; } = ["Entries a second", "Slowest to fastest", "CPU ns an entry"];

    private double Rate => Entries / Elapsed.TotalSeconds;

    public static double MedianRate(IEnumerable<Round> rounds) => rounds.Select(round => round.Rate).Median();

    public static string[] Summary(IReadOnlyList<Round> rounds) =>
    [
        $"{MedianRate(rounds) / 1e3:N0} k",
        $"{rounds.Min(round => round.Rate) / 1e3:N0} to {rounds.Max(round => round.Rate) / 1e3:N0} k",
        $"{rounds.Sum(round => round.ProcessorTime.TotalNanoseconds) / rounds.Sum(round => round.Entries):N0}",
    ];
}
