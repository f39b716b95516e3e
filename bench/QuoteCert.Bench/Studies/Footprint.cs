namespace QuoteCert.Bench;

/// <summary>What <c>quotecert serve</c> costs with no configuration, the feeds on and nobody connected.</summary>
internal static class Footprint
{
    private static readonly TimeSpan Idle = TimeSpan.FromSeconds(10);

    public static void Run(Lab lab, Printout printout)
    {
        var starts = new List<double>();
        for (var round = 0; round < lab.Rounds; round++)
        {
            using var started = lab.BuiltInVenue();
            starts.Add(started.StartTime.TotalSeconds);
        }

        using var venue = lab.BuiltInVenue();

        // The runtime spends the first seconds compiling, and the feeds sending their opening definitions.
        Thread.Sleep(Idle);
        var before = venue.ProcessorTime;
        Thread.Sleep(Idle);
        printout.AtMost("From start to listening", starts.Median(), 1, " s");
        printout.AtMost("One core's time when idle", 100 * ((venue.ProcessorTime - before) / Idle), 2, "%");
        printout.AtMost("Peak memory, built-in market at rest", venue.PeakMegabytes, 150, " MB");
    }
}
