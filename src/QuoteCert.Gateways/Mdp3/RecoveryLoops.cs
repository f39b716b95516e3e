using QuoteCert.Sbe.Mdp3;
using QuoteCert.Venue.Trading;

namespace QuoteCert.Gateways.Mdp3;

/// <summary>A feed that sends a list of messages over and over, steadily. Each pass starts at packet 1.</summary>
internal abstract class RecoveryLoop(Exchange exchange, FeedSocket socket)
{
    private static readonly TimeSpan Rest = TimeSpan.FromSeconds(1);

    private readonly PacketQueue _outbox = new(exchange, capacity: 1, socket);
    private readonly TokenBucket _pace = TokenBucket.ForLoop(exchange.Settings.Feeds);
    private readonly byte[] _scratch = new byte[Packet.MaxBodyLength];
    private TimeSpan _restUntil;
    private int _next;

    public uint LastNumber => _outbox.LastNumber;

    protected Exchange Exchange => exchange;

    /// <summary>The number of messages in this pass. What is added to the list meanwhile waits for the next.</summary>
    protected int PassLength { get; private set; }

    protected abstract int ListLength { get; }

    public void AbandonPass() => (_next, PassLength, _restUntil) = (0, 0, default);

    public void Send()
    {
        var now = exchange.Elapsed;
        if (_next == PassLength && ListLength > 0 && now >= _restUntil)
        {
            (_next, PassLength) = (0, ListLength);
            _outbox.RestartNumbers();
        }

        while (_next < PassLength && _pace.TryTake(1, now))
        {
            FillPacket();
            _outbox.Send();
            _restUntil = now + Rest;
        }

        if (ListLength == 0 && _outbox.IsHeartbeatDue)
        {
            _outbox.AddHeartbeat();
            _outbox.Send();
        }
    }

    protected abstract Span<byte> Write(Span<byte> buffer, int position);

    private void FillPacket()
    {
        for (; _next < PassLength; _next++)
        {
            var message = Write(_scratch, _next);
            if (_outbox.Count > 0 && message.Length > _outbox.Room)
            {
                return;
            }

            _outbox.Add(message);
        }
    }
}

internal sealed class InstrumentLoop(Exchange exchange, FeedDefinitions definitions, FeedSocket socket)
    : RecoveryLoop(exchange, socket)
{
    protected override int ListLength => definitions.Count;

    protected override Span<byte> Write(Span<byte> buffer, int position) =>
        definitions.Write(buffer, position, replay: Exchange.View);
}

/// <summary>Runs only when the incremental feed has sent all that it has written, so never in mid-event.</summary>
internal sealed class SnapshotLoop(
    Exchange exchange, FeedDefinitions definitions, IncrementalFeed incremental, FeedSocket socket)
    : RecoveryLoop(exchange, socket)
{
    private readonly SnapshotEntry[] _entries = new SnapshotEntry[PublishedBook.MaxEntries];

    protected override int ListLength => incremental.Published.Active.Count;

    protected override Span<byte> Write(Span<byte> buffer, int position)
    {
        var book = incremental.Published.Active[position];
        var root = new SnapshotFullRefresh52
        {
            LastMsgSeqNumProcessed = incremental.Packets.LastNumber,
            TotNumReports = (uint)PassLength,
            SecurityID = book.Instrument.SecurityId,
            RptSeq = book.RptSeq,
            TransactTime = book.TransactTime,
            LastUpdateTime = definitions.UpdatedAt,
            TradeDate = MdpCodes.TradeDateOf(Exchange.Now),
            MDSecurityTradingStatus = MdpCodes.StatusOf(Exchange.View.StateOf(book.Instrument.Group)),
            Limits = MdpCodes.LimitsOf(book.Instrument),
        };
        return Packet.Begin(buffer, root).With<SnapshotEntry>(_entries.AsSpan(0, book.Snapshot(_entries))).End();
    }
}
