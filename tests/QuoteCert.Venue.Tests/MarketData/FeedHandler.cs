namespace QuoteCert.Venue.Tests.MarketData;

/// <summary>
/// A listener as CME's documents describe one: it arbitrates A and B, and recovers from the snapshot loop when both
/// skip a packet. It fails the test on any update that does not fit what it holds.
/// </summary>
internal sealed class FeedHandler(int depth)
{
    private readonly SortedDictionary<long, Datagram> _queued = [];
    private readonly Dictionary<long, HeardBook> _books = [];
    private readonly List<SchemaValues> _pass = [];
    private long _next = 1;
    private long _nextOfPass;

    public bool IsInStep { get; private set; } = true;

    public long LastApplied => _next - 1;

    public int Recoveries { get; private set; }

    public HeardBook this[long securityId] =>
        _books.TryGetValue(securityId, out var book) ? book : _books[securityId] = new HeardBook(depth);

    /// <summary>Takes what has come on both incremental feeds. What neither brought is taken to be lost.</summary>
    public void Hear(IEnumerable<Datagram> packets)
    {
        foreach (var packet in packets.Where(packet => packet.Number >= _next))
        {
            if (!_queued.TryAdd(packet.Number, packet))
            {
                Assert.Equal(_queued[packet.Number].Bytes, packet.Bytes);
            }
        }

        ApplyQueued();
    }

    public void HearSnapshots(IEnumerable<Datagram> packets)
    {
        foreach (var packet in packets)
        {
            if (packet.Number == 1)
            {
                _pass.Clear();
                _nextOfPass = 1;
            }

            if (packet.Number == _nextOfPass)
            {
                _nextOfPass++;
                _pass.AddRange(packet.Messages.Where(message => message.Template == 52));
                RecoverIfPossible();
            }
        }
    }

    private void RecoverIfPossible()
    {
        if (IsInStep || _pass.Count == 0 || _pass.Count < _pass[0].Whole("TotNumReports"))
        {
            return;
        }

        // The pass is of use only if every packet since it began is in hand.
        var first = _pass[0].Whole("LastMsgSeqNumProcessed") + 1;
        var since = _queued.Keys.Where(number => number >= first).ToList();
        if (since.Count > 0 && since[^1] - first + 1 != since.Count)
        {
            return;
        }

        _books.Clear();
        _pass.ForEach(snapshot => this[snapshot.Whole("SecurityID")].Load(snapshot));
        _queued.Keys.Except(since).ToList().ForEach(number => _queued.Remove(number));
        (_next, IsInStep) = (first, true);
        Recoveries++;
        ApplyQueued();
    }

    private void ApplyQueued()
    {
        for (; IsInStep && _queued.Remove(_next, out var packet); _next++)
        {
            foreach (var message in packet.Messages)
            {
                Apply(message);
            }
        }

        IsInStep &= _queued.Count == 0;
    }

    private void Apply(SchemaValues message)
    {
        if (message.Template == 4)
        {
            _books.Clear();
            return;
        }

        foreach (var entry in message.Entries)
        {
            var book = this[entry.Whole("SecurityID")];
            if (_next > book.SnapshotPacket)
            {
                book.Apply(message.Template, entry);
            }
        }
    }
}

internal sealed class HeardBook(int depth)
{
    private long? _rptSeq;

    public List<string> Bids { get; } = [];

    public List<string> Offers { get; } = [];

    public long Volume { get; private set; }

    /// <summary>The last incremental packet that its snapshot included.</summary>
    public long SnapshotPacket { get; private set; }

    public void Load(SchemaValues snapshot)
    {
        (_rptSeq, SnapshotPacket) = (snapshot.Whole("RptSeq"), snapshot.Whole("LastMsgSeqNumProcessed"));
        Volume = snapshot.Entries.SingleOrDefault(entry => entry["MDEntryType"] == "e")?.Whole("MDEntrySize") ?? 0;
        foreach (var entry in snapshot.Entries.Where(entry => entry["MDEntryType"] is "0" or "1"))
        {
            SideOf(entry).Insert((int)entry.Whole("MDPriceLevel") - 1, LevelOf(entry));
        }
    }

    public void Apply(int template, SchemaValues entry)
    {
        Assert.Equal(_rptSeq + 1 ?? entry.Whole("RptSeq"), entry.Whole("RptSeq"));
        _rptSeq = entry.Whole("RptSeq");
        if (template == 37)
        {
            Volume = entry.Whole("MDEntrySize");
        }
        else if (template == 46)
        {
            Update(SideOf(entry), (int)entry.Whole("MDPriceLevel") - 1, entry.Whole("MDUpdateAction"), LevelOf(entry));
        }
    }

    private static string LevelOf(SchemaValues entry) => entry.Show("MDEntryPx MDEntrySize NumberOfOrders");

    private List<string> SideOf(SchemaValues entry) => entry["MDEntryType"] == "0" ? Bids : Offers;

    private void Update(List<string> side, int index, long action, string level)
    {
        Assert.InRange(index, 0, depth - 1);
        switch (action)
        {
            case 0:
                side.Insert(index, level);
                side.RemoveRange(Math.Min(depth, side.Count), Math.Max(0, side.Count - depth));
                break;
            case 1:
                Assert.Equal(side[index].Split(' ')[0], level.Split(' ')[0]);
                Assert.NotEqual(side[index], level);
                side[index] = level;
                break;
            default:
                Assert.Equal((2, side[index]), (action, level));
                side.RemoveAt(index);
                break;
        }
    }
}
