using QuoteCert.Engine;
using QuoteCert.Sbe.Mdp3;
using QuoteCert.Venue.Settings;

namespace QuoteCert.Gateways.Mdp3;

/// <summary>
/// One instrument as a listener that has missed nothing knows it. Updates are the difference between this and the
/// engine, and snapshots are copies of it, so the two feeds always agree.
/// </summary>
internal sealed class PublishedBook(Instrument instrument, int depth)
{
    /// <summary>Every level of both sides deleted and replaced. Even that fits in one packet.</summary>
    public const int MaxEntries = 4 * FeedSettings.MaxDepth;

    // The bids, then the offers. Made on first use, because most of a large market is never quoted.
    private BookLevel[] _levels = [];
    private int _bids;
    private int _offers;
    private long _volume;
    private Trade? _lastTrade;

    public Instrument Instrument => instrument;

    public uint RptSeq { get; private set; }

    /// <summary>When its latest update was published; zero if none has been since the channel was reset.</summary>
    public ulong TransactTime { get; set; }

    /// <summary>A channel reset has made listeners forget what is held here.</summary>
    public bool IsOwedResend { get; set; }

    public bool HasVolume => _volume > 0;

    /// <summary>Returns whether there is anything to resend.</summary>
    public bool Reset()
    {
        (RptSeq, TransactTime, _lastTrade) = (0, 0, null);
        return IsOwedResend = _bids + _offers + _volume > 0;
    }

    public LimitsEntry Limits() =>
        new() { Limits = MdpCodes.LimitsOf(instrument), SecurityID = instrument.SecurityId, RptSeq = ++RptSeq };

    /// <param name="summary">An aggressor's trades at one price, taken as one.</param>
    public TradeEntry Record(in Trade summary, int orders)
    {
        _volume += summary.Size;
        _lastTrade = summary;
        return EntryOf(summary, UpdateAction.New, orders);
    }

    /// <param name="wasCounted">False for a trade from before the venue restarted.</param>
    public TradeEntry Bust(in Trade trade, bool wasCounted)
    {
        _volume -= wasCounted ? trade.Size : 0;
        if (_lastTrade is { } last && last.SummaryId == trade.SummaryId)
        {
            _lastTrade = last.Size > trade.Size ? last with { Size = last.Size - trade.Size } : null;
        }

        return EntryOf(trade, UpdateAction.Delete, orders: 0);
    }

    public VolumeEntry Volume() =>
        new() { MDEntrySize = Capped(_volume), SecurityID = instrument.SecurityId, RptSeq = ++RptSeq };

    /// <summary>Catches up with the engine, and writes the entries that say so. Returns how many.</summary>
    public int Update(IMarketView view, Span<BookEntry> entries)
    {
        if (_levels.Length == 0)
        {
            _levels = new BookLevel[2 * depth];
        }

        Span<BookLevel> latest = stackalloc BookLevel[FeedSettings.MaxDepth];
        var count = Update(Side.Buy, latest[..view.CopyLevels(instrument, Side.Buy, latest[..depth])], entries);
        return count
            + Update(Side.Sell, latest[..view.CopyLevels(instrument, Side.Sell, latest[..depth])], entries[count..]);
    }

    /// <summary>Writes every level as new. Returns how many.</summary>
    public int Resend(Span<BookEntry> entries)
    {
        var count = 0;
        foreach (var side in (ReadOnlySpan<Side>)[Side.Buy, Side.Sell])
        {
            var levels = Levels(side);
            for (var index = 0; index < levels.Length; index++)
            {
                entries[count++] = EntryOf(side, UpdateAction.New, index, levels[index]);
            }
        }

        return count;
    }

    /// <summary>Writes the levels, the last trade and the volume. Returns how many entries those are.</summary>
    public int Snapshot(Span<SnapshotEntry> entries)
    {
        var count = 0;
        foreach (var side in (ReadOnlySpan<Side>)[Side.Buy, Side.Sell])
        {
            sbyte number = 0;
            foreach (var level in Levels(side))
            {
                entries[count++] = SnapshotOf(TypeOf(side), level.Price, level.Size) with
                {
                    NumberOfOrders = level.Orders,
                    MDPriceLevel = ++number,
                };
            }
        }

        if (_lastTrade is { } trade)
        {
            entries[count++] = SnapshotOf(EntryType.Trade, trade.Price, trade.Size);
        }

        if (HasVolume)
        {
            entries[count++] = SnapshotOf(EntryType.ElectronicVolume, price: null, _volume);
        }

        return count;
    }

    private static int Capped(long size) => (int)Math.Min(size, int.MaxValue - 1);

    private static EntryType TypeOf(Side side) => side == Side.Buy ? EntryType.Bid : EntryType.Offer;

    private static SnapshotEntry SnapshotOf(EntryType type, Price? price, long size) => new()
    {
        MDEntryType = type,
        MDEntryPx = price?.ToPrice9(),
        MDEntrySize = Capped(size),
        SettlPriceType = Settlement.NotApplicable,
    };

    private static int IndexOf(Price price, ReadOnlySpan<BookLevel> levels)
    {
        var index = levels.Length - 1;
        while (index >= 0 && levels[index].Price != price)
        {
            index--;
        }

        return index;
    }

    private Span<BookLevel> Levels(Side side) =>
        side == Side.Buy ? _levels.AsSpan(0, _bids) : _levels.AsSpan(_offers == 0 ? 0 : depth, _offers);

    /// <summary>Deletes come first. A level that is only pushed off the end gets none: listeners discard it.</summary>
    private int Update(Side side, ReadOnlySpan<BookLevel> latest, Span<BookEntry> entries)
    {
        var known = Levels(side);
        var (count, kept) = (0, 0);
        foreach (var level in known)
        {
            var isPushedOff = latest.Length == depth
                && (side == Side.Buy ? level.Price < latest[^1].Price : level.Price > latest[^1].Price);
            if (isPushedOff || IndexOf(level.Price, latest) >= 0)
            {
                kept++;
            }
            else
            {
                entries[count++] = EntryOf(side, UpdateAction.Delete, kept, level);
            }
        }

        for (var index = 0; index < latest.Length; index++)
        {
            var before = IndexOf(latest[index].Price, known);
            if (before < 0 || known[before] != latest[index])
            {
                var action = before < 0 ? UpdateAction.New : UpdateAction.Change;
                entries[count++] = EntryOf(side, action, index, latest[index]);
            }
        }

        (side == Side.Buy ? ref _bids : ref _offers) = latest.Length;
        latest.CopyTo(Levels(side));
        return count;
    }

    private BookEntry EntryOf(Side side, UpdateAction action, int index, in BookLevel level) => new()
    {
        MDEntryPx = level.Price.ToPrice9(),
        MDEntrySize = Capped(level.Size),
        SecurityID = instrument.SecurityId,
        RptSeq = ++RptSeq,
        NumberOfOrders = level.Orders,
        MDPriceLevel = (byte)(index + 1),
        MDUpdateAction = action,
        MDEntryType = TypeOf(side),
    };

    private TradeEntry EntryOf(in Trade trade, UpdateAction action, int orders) => new()
    {
        MDEntryPx = trade.Price.ToPrice9(),
        MDEntrySize = trade.Size,
        SecurityID = instrument.SecurityId,
        RptSeq = ++RptSeq,
        NumberOfOrders = orders,
        AggressorSide = trade.AggressorSide == Side.Buy ? Aggressor.Buy : Aggressor.Sell,
        MDUpdateAction = action,
        MDTradeEntryID = (uint)trade.SummaryId,
    };
}
