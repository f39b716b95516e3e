using System.Diagnostics;
using System.Net.Sockets;
using HdrHistogram;

namespace QuoteCert.Bench;

/// <summary>Several sessions that compete on one market, all driven from one thread.</summary>
internal sealed class Quoters : IDisposable
{
    private const int Window = 64;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly Child _process;
    private readonly Link[] _links;
    private readonly QuoteFlow[] _flows;
    private readonly Dictionary<Socket, Link> _linkOf;
    private readonly List<Socket> _readable = [];

    /// <summary>Logs on, and has every session quote every instrument.</summary>
    public Quoters(Peer peer, int sessions)
    {
        _process = peer.Process;
        _links = [.. Enumerable.Range(0, sessions).Select(session => peer.Connect(session, peer.WireFor(session)))];
        _flows = [.. Enumerable.Range(0, sessions).Select(session => new QuoteFlow(peer.Market, seed: session))];
        _linkOf = _links.ToDictionary(link => link.Socket);
        Record(flow => flow.WholeMarket());
        PlayAll();
    }

    public long Fills => _links.Sum(link => link.Fills);

    /// <summary>Keeps a window of quotes in flight on each session.</summary>
    public Round Throughput(int quotes)
    {
        var entries = Record(quotes) * QuoteFlow.EntriesPerQuote;
        var (used, start) = (_process.ProcessorTime, Stopwatch.GetTimestamp());
        PlayAll();
        return new Round(entries, Stopwatch.GetElapsedTime(start), _process.ProcessorTime - used);
    }

    /// <summary>Round trips with one quote in flight. The sessions take turns.</summary>
    public LongHistogram PingPong(int quotes)
    {
        var trips = Latency.Histogram();
        for (var (turn, turns) = (0, Record(quotes)); turn < turns; turn++)
        {
            var link = _links[turn % _links.Length];
            var start = Stopwatch.GetTimestamp();
            link.Play(1);
            while (link.Receive() == 0)
            {
            }

            trips.RecordSince(start);
        }

        return trips;
    }

    /// <summary>A round trip counts from when it was due, so a stall is charged for each quote it holds up.</summary>
    public LongHistogram AtRate(int quotesPerSecond, int quotes)
    {
        var trips = Latency.Histogram();
        var total = Record(quotes);
        var dueAt = _links.ToDictionary(link => link, _ => new Queue<long>(total));
        var start = Stopwatch.GetTimestamp();
        for (var sent = 0; trips.TotalCount < total;)
        {
            var (due, next) = (start + (sent * Stopwatch.Frequency / quotesPerSecond), _links[sent % _links.Length]);
            if (sent < total && Stopwatch.GetTimestamp() >= due && next.InFlight < Window)
            {
                next.Play(1);
                dueAt[next].Enqueue(due);
                sent++;
            }

            // Sleeping is too coarse to keep the rate, so the client spins between quotes.
            foreach (var socket in Readable(sent == total ? Patience : TimeSpan.Zero))
            {
                var link = _linkOf[socket];
                for (var acknowledged = link.Receive(); acknowledged > 0; acknowledged--)
                {
                    trips.RecordSince(dueAt[link].Dequeue());
                }
            }

            if (Stopwatch.GetElapsedTime(due) > Patience)
            {
                throw new TimeoutException("The peer cannot keep up.");
            }
        }

        return trips;
    }

    public void Dispose() => Array.ForEach(_links, link => link.Dispose());

    private int Record(int quotes) => Record(flow => flow.Quotes(quotes / _links.Length));

    private int Record(Func<QuoteFlow, IEnumerable<Entry[]>> quotes)
    {
        foreach (var (link, flow) in _links.Zip(_flows))
        {
            link.Record(quotes(flow));
        }

        GC.Collect();
        return _links.Sum(link => link.Unsent);
    }

    private void PlayAll()
    {
        var unanswered = _links.Sum(link => link.Unsent);
        Array.ForEach(_links, link => link.Play(Window));
        while (unanswered > 0)
        {
            var readable = Readable(Patience);
            foreach (var socket in readable is [] ? throw new TimeoutException("The peer is silent.") : readable)
            {
                var link = _linkOf[socket];
                unanswered -= link.Receive();
                if (link.InFlight <= Window / 2 && link.Unsent > 0)
                {
                    link.Play(Window - link.InFlight);
                }
            }
        }
    }

    private List<Socket> Readable(TimeSpan patience)
    {
        _readable.Clear();
        _readable.AddRange(_linkOf.Keys);
        Socket.Select(_readable, checkWrite: null, checkError: null, patience);
        return _readable;
    }
}
