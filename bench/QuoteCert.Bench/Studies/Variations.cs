namespace QuoteCert.Bench;

/// <summary>The venue against itself: what the feeds, the console, a large market and many sessions cost.</summary>
internal static class Variations
{
    // Long enough for a round to hold several of the console's samples, and its share of the journal's checkpoints.
    private const int Quotes = 300_000;

    public static void Extras(Lab lab, Printout printout)
    {
        var market = new BenchMarket(options: 1_000);
        using var plain = lab.Venue(market);
        using var fed = lab.Venue(market, feeds: true);
        using var watched = lab.Venue(market);
        using var browser = Browser.StartAsync().Result;
        var page = new Uri(watched.Address, "market");
        var rates = Compare(
            lab,
            "The feeds and the console",
            new("Neither", plain),
            new("Feeds on", fed),
            new("Console open", watched) { Meanwhile = () => browser.OpenAsync(page).Result });
        printout.AtLeast("Throughput with the feeds on", rates[1] / rates[0], 0.5);
        printout.AtLeast("Throughput with the console open", rates[2] / rates[0], 0.9);
    }

    public static void Scale(Lab lab, Printout printout)
    {
        using var small = lab.Venue(new BenchMarket(options: 1_000));
        using var large = lab.Venue(new BenchMarket(options: 100_000));
        using var lonely = lab.Venue(new BenchMarket(options: 1_000));
        using var crowded = lab.Venue(new BenchMarket(options: 1_000));
        var rates = Compare(
            lab,
            "The size of the market, and the number of sessions",
            new("1,000 instruments, 4 sessions", small),
            new("100,000 instruments, 4 sessions", large),
            new("1,000 instruments, 1 session", lonely) { Sessions = 1 },
            new("1,000 instruments, 50 sessions", crowded) { Sessions = BenchMarket.Sessions });
        printout.AtMost("Cost of an entry, 100,000 instruments over 1,000", rates[0] / rates[1], 1.5);
        printout.AtMost("Cost of an entry, 50 sessions over 1", rates[2] / rates[3], 1.5);
        printout.AtMost("Peak memory, 100,000 instruments quoted", large.Process.PeakMegabytes, 500, " MB");
    }

    /// <summary>Returns each variant's median throughput.</summary>
    private static double[] Compare(Lab lab, string title, params Variant[] variants)
    {
        lab.Interleave(variants, (variant, counts) =>
        {
            using var companion = variant.Meanwhile?.Invoke();
            using var quoters = new Quoters(variant.Venue.ILink2, variant.Sessions);
            var round = quoters.Throughput(Quotes);
            variant.Rounds.AddRange(counts ? [round] : []);
        });
        Printout.Table(
            $"{title}, on iLink 2",
            ["", .. Round.Headings, "Peak MB"],
            variants.Select(v => (string[])[v.Name, .. Round.Summary(v.Rounds), $"{v.Venue.Process.PeakMegabytes:0}"]));
        return [.. variants.Select(variant => Round.MedianRate(variant.Rounds))];
    }

    private sealed record Variant(string Name, VenueProcess Venue)
    {
        public int Sessions { get; init; } = Lab.Sessions;

        /// <summary>Starts something that lasts as long as the measurement.</summary>
        public Func<IDisposable>? Meanwhile { get; init; }

        public List<Round> Rounds { get; } = [];
    }
}
