using System.Diagnostics;
using HdrHistogram;

namespace QuoteCert.Bench;

/// <summary>The time to pull one session's quotes, while another session's fill the whole market.</summary>
internal static class MassCancels
{
    private const int Repeats = 30;
    private const int Few = 90;

    // This session's trade protection trips at its first fill.
    private const int Victim = 1;

    public static void Run(Lab lab, Printout printout)
    {
        using var small = lab.Venue(new BenchMarket(options: 1_000));
        using var large = lab.Venue(new BenchMarket(options: 100_000));
        Case[] cases = [new(small, Resting: Few), new(large, Resting: Few), new(large, Resting: 100 * Few)];
        lab.Interleave(cases, Measure);

        Printout.Table(
            "Pulling one session's quotes: median round trip in µs",
            ["Instruments", "The session's quotes", "Cancel all", "Protection trip"],
            cases.Select(c => (string[])
            [
                $"{c.Venue.ILink2.Market.Options:N0}",
                $"{c.Resting:N0}",
                $"{c.Cancels.Microseconds(50):N1}",
                $"{c.Trips.Microseconds(50):N1}",
            ]));
        printout.AtMost("Cancel-all, 100,000 instruments over 1,000", Growth(c => c.Cancels), 1.5);
        printout.AtMost("Protection trip, 100,000 instruments over 1,000", Growth(c => c.Trips), 1.5);

        double Growth(Func<Case, LongHistogram> trips) =>
            trips(cases[1]).Microseconds(50) / trips(cases[0]).Microseconds(50);
    }

    private static void Measure(Case measured, bool counts)
    {
        var peer = measured.Venue.ILink2;
        using var rival = new Quoters(peer, sessions: 1);
        var wire = new ILink2Wire(peer.Market, Victim);
        using var link = peer.Connect(Victim, wire);
        measured.Venue.Protect(Victim, peer.Market.GroupOf(0), new { execution = 1 });
        var flow = new QuoteFlow(peer.Market, Victim);
        long quoteId = 0;
        for (var repeat = 0; repeat < Repeats; repeat++)
        {
            Rest();
            Time(measured.Cancels, wire.CancelAll(++quoteId), accepted: measured.Resting);
            Rest();
            var crossing = new Entry(Option: repeat % Few, Bid: 10, Offer: 20, BidSize: 1, OfferSize: 1);
            Time(measured.Trips, wire.MassQuote(++quoteId, [crossing]), accepted: 0);
        }

        void Rest()
        {
            for (var first = 0; first < measured.Resting; first += QuoteFlow.EntriesPerQuote)
            {
                link.Send(wire.MassQuote(++quoteId, flow.Run(first), resetProtection: true));
                Await(QuoteFlow.EntriesPerQuote);
            }
        }

        void Time(LongHistogram trips, ReadOnlySpan<byte> message, int accepted)
        {
            var start = Stopwatch.GetTimestamp();
            link.Send(message);
            Await(accepted);
            (counts ? trips : Latency.Histogram()).RecordSince(start);
        }

        // Any other answer runs into the link's timeout, which ends the run.
        void Await(int accepted)
        {
            while (wire.Read(link.NextMessage()) != new Reply(ReplyKind.Ack, quoteId, accepted))
            {
            }
        }
    }

    private sealed record Case(VenueProcess Venue, int Resting)
    {
        public LongHistogram Cancels { get; } = Latency.Histogram();

        public LongHistogram Trips { get; } = Latency.Histogram();
    }
}
