using HdrHistogram;

namespace QuoteCert.Bench;

/// <summary>The venue beside an echo and both QuickFIX engines, in rounds that take each in turn.</summary>
internal static class Comparison
{
    private const int QuotesPerSecond = 2_000;

    public static void Run(Lab lab, Printout printout)
    {
        var market = new BenchMarket(options: 1_000);
        using var echo = lab.Echo(market);
        using var cpp = lab.QuickFixCpp(market);
        using var net = lab.QuickFixNet(market);
        using var venue = lab.Venue(market);
        Results[] all =
        [
            new(echo, Quotes: 150_000),
            new(cpp, Quotes: 40_000),
            new(net, Quotes: 20_000),
            new(venue.ILink2, Quotes: 150_000),
            new(venue.ILink3, Quotes: 150_000),
        ];
        lab.Interleave(all, Measure);

        Printout.Table(
            "Throughput",
            ["", .. Round.Headings, "Fills in 1,000 quotes"],
            all.Select(r => (string[])[r.Peer.Name, .. Round.Summary(r.Rounds), $"{r.FillsPerQuote * 1e3:0}"]));
        Percentiles("Round trip with one quote in flight, in µs", all, r => r.PingPong);
        Percentiles($"Round trip at {QuotesPerSecond:N0} quotes a second, in µs", all, r => r.AtRate);

        var (floor, quickFix, quickFixN, fix, sbe) = (all[0], all[1], all[2], all[3], all[4]);
        printout.AtLeast("FIX throughput over QuickFIX C++", fix.Rate / quickFix.Rate, 4);
        printout.AtLeast("FIX throughput over QuickFIX/n", fix.Rate / quickFixN.Rate, 10);
        printout.AtLeast("iLink 3 throughput over FIX", sbe.Rate / fix.Rate, 1.5);
        printout.AtMost("FIX round trip p50 over the echo's", Ratio(fix, floor, 50), 1.5);
        printout.AtMost("FIX round trip p99 over QuickFIX C++'s", Ratio(fix, quickFix, 99), 1);

        static double Ratio(Results ours, Results theirs, double percentile) =>
            ours.PingPong.Microseconds(percentile) / theirs.PingPong.Microseconds(percentile);
    }

    private static void Measure(Results results, bool counts)
    {
        using var quoters = new Quoters(results.Peer, Lab.Sessions);
        var round = quoters.Throughput(results.Quotes);
        var fillsPerQuote = (double)quoters.Fills / results.Quotes;
        var pingPong = quoters.PingPong(quotes: 5_000);
        var atRate = quoters.AtRate(QuotesPerSecond, quotes: 2_000);
        if (counts)
        {
            results.Rounds.Add(round);
            results.FillsPerQuote = fillsPerQuote;
            results.PingPong.Add(pingPong);
            results.AtRate.Add(atRate);
        }
    }

    private static void Percentiles(string title, Results[] all, Func<Results, LongHistogram> trips)
    {
        double[] percentiles = [50, 90, 99, 99.9];
        Printout.Table(
            title,
            ["", .. percentiles.Select(percentile => $"p{percentile}")],
            all.Select(r => (string[])[r.Peer.Name, .. percentiles.Select(p => $"{trips(r).Microseconds(p):N1}")]));
    }

    /// <param name="Quotes">For each round of throughput: enough to last about a second.</param>
    private sealed record Results(Peer Peer, int Quotes)
    {
        public List<Round> Rounds { get; } = [];

        public double Rate => Round.MedianRate(Rounds);

        public double FillsPerQuote { get; set; }

        public LongHistogram PingPong { get; } = Latency.Histogram();

        public LongHistogram AtRate { get; } = Latency.Histogram();
    }
}
