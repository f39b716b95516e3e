namespace QuoteCert.Bench;

/// <summary>The venue against itself: what the feeds, the console, a large market and many sessions cost.</summary>
internal static class Variations
{
    private const int Quotes = 100_000;

    public static void Extras(Lab lab, Printout printout)
    {
        var market = new BenchMarket(options: 1_000);
        using var plain = lab.Venue(market);
        using var fed = lab.Venue(market, feeds: true);
        var rates = Compare(
            lab,
            "The feeds and the console",
            new("Neither", plain.ILink2),
            new("Feeds on", fed.ILink2),
            new("Console open", plain.ILink2) { Meanwhile = () => OpenConsole.StartAsync(new Uri(plain.Address, "market")).Result });
        printout.AtLeast("Throughput with the feeds on", rates[1] / rates[0], 0.5);
        printout.AtLeast("Throughput with the console open", rates[2] / rates[0], 0.9);
    }

    public static void Scale(Lab lab, Printout printout)
    {
        using var small = lab.Venue(new BenchMarket(options: 1_000));
        using var large = lab.Venue(new BenchMarket(options: 100_000));
        var rates = Compare(
            lab,
            "The size of the market, and the number of sessions",
            new("1,000 instruments, 4 sessions", small.ILink2),
            new("100,000 instruments, 4 sessions", large.ILink2),
            new("1,000 instruments, 1 session", small.ILink2) { Sessions = 1 },
            new("1,000 instruments, 50 sessions", small.ILink2) { Sessions = BenchMarket.Sessions });
        printout.AtMost("Cost of an entry, 100,000 instruments over 1,000", rates[0] / rates[1], 1.5);
        printout.AtMost("Cost of an entry, 50 sessions over 1", rates[2] / rates[3], 1.5);
        printout.AtMost("Peak memory, 100,000 instruments quoted by 4 sessions", large.Process.PeakMegabytes, 500, " MB");
    }

    /// <summary>Returns each variant's median throughput.</summary>
    private static double[] Compare(Lab lab, string title, params Variant[] variants)
    {
        lab.Interleave(variants, (variant, counts) =>
        {
            using var companion = variant.Meanwhile?.Invoke();
            using var quoters = new Quoters(variant.Peer, variant.Sessions);
            var rate = quoters.Throughput(Quotes);
            variant.Rates.AddRange(counts ? [rate] : []);
        });
        Printout.Table(
            $"{title}, on iLink 2",
            ["", "Entries a second", "ns an entry"],
            variants.Select(v => (string[])[v.Name, Printout.Thousands(v.Rates.Median()), $"{1e9 / v.Rates.Median():0}"]));
        return [.. variants.Select(variant => variant.Rates.Median())];
    }

    private sealed record Variant(string Name, Peer Peer)
    {
        public int Sessions { get; init; } = Lab.Sessions;

        /// <summary>Starts something that lasts as long as the measurement.</summary>
        public Func<IDisposable>? Meanwhile { get; init; }

        public List<double> Rates { get; } = [];
    }
}
