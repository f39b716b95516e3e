using QuoteCert.Venue;
using QuoteCert.Venue.Settings;
using QuoteCert.Venue.Trading;

namespace QuoteCert.Gateways.Mdp3;

/// <summary>
/// The four feeds, on the venue's thread. They send after the journal's commit and after clients' replies, so a
/// batch of input shares its packets and no acknowledgment waits for them.
/// </summary>
internal sealed class FeedPublisher : IVenueTask, IDisposable
{
    private readonly Exchange _exchange;
    private readonly IncrementalFeed _incremental;
    private readonly SnapshotLoop _snapshots;
    private readonly InstrumentLoop _instruments;
    private bool _isTickDue;

    public FeedPublisher(Exchange exchange)
    {
        _exchange = exchange;
        Sockets = FeedSocket.OpenAll(exchange.Settings.Feeds);
        var definitions = new FeedDefinitions(exchange.Market, exchange.Settings.Feeds, exchange.Now);
        _incremental = new IncrementalFeed(exchange, definitions, this[Feed.IncrementalA], this[Feed.IncrementalB]);
        _snapshots = new SnapshotLoop(exchange, definitions, _incremental, this[Feed.Snapshot]);
        _instruments = new InstrumentLoop(exchange, definitions, this[Feed.InstrumentReplay]);
        exchange.Subscribe(_incremental);
    }

    public IReadOnlyList<FeedSocket> Sockets { get; }

    private FeedSocket this[Feed feed] => Sockets[(int)feed];

    public void Poll() => _isTickDue = true;

    public void Flush()
    {
        _incremental.Send(_isTickDue);
        if (_isTickDue)
        {
            _isTickDue = false;
            _snapshots.Send();
            _instruments.Send();
        }
    }

    public void Drop(DropTarget target, int packets)
    {
        if (target != DropTarget.B)
        {
            this[Feed.IncrementalA].ToDrop = packets;
        }

        if (target != DropTarget.A)
        {
            this[Feed.IncrementalB].ToDrop = packets;
        }
    }

    public void ResetChannel()
    {
        _incremental.Reset();
        _snapshots.AbandonPass();
    }

    public FeedsStatus Status() => new(_exchange.Settings.Feeds)
    {
        Feeds = [.. Sockets.Select(socket => new FeedStatus(socket, LastNumberOf(socket.Address.Feed)))],
        BooksWaiting = _incremental.Backlog.Count,
        UpdatesMerged = _incremental.Backlog.Merged,
        PacketsOverflowed = _incremental.Packets.Overwritten,
    };

    public void Dispose()
    {
        foreach (var socket in Sockets)
        {
            socket.Dispose();
        }
    }

    private uint LastNumberOf(Feed feed) => feed switch
    {
        Feed.Snapshot => _snapshots.LastNumber,
        Feed.InstrumentReplay => _instruments.LastNumber,
        _ => _incremental.Packets.LastNumber,
    };
}
