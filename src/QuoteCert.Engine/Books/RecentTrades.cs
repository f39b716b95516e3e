using System.Runtime.InteropServices;

namespace QuoteCert.Engine.Books;

/// <param name="Aggressor">This trade's part of the aggressor's fill. The parts of one fill share its ExecID.</param>
internal readonly record struct RecentTrade(Fill Aggressor, Fill Resting, Timestamp Time, bool Busted = false)
{
    public Trade Trade => new(
        Aggressor.TradeId,
        Aggressor.SummaryId,
        Aggressor.Instrument,
        Aggressor.Price,
        Aggressor.Size,
        Aggressor.Order.Side,
        Aggressor.Order.OrderId,
        Resting.Order.OrderId);

    public TradeRecord ToRecord() => Aggressor.Order.Side == Side.Buy
        ? new TradeRecord(Trade, Time, Aggressor.Participant, Resting.Participant, Busted)
        : new TradeRecord(Trade, Time, Resting.Participant, Aggressor.Participant, Busted);
}

/// <summary>The latest trades, in a ring that grows to its limit and then forgets the oldest.</summary>
internal sealed class RecentTrades(int limit)
{
    private readonly List<RecentTrade> _ring = [];
    private int _newest = -1;

    public int Count => _ring.Count;

    /// <summary>Counts from the oldest.</summary>
    public RecentTrade this[int index] => _ring[Slot(Count - 1 - index)];

    public IEnumerable<RecentTrade> NewestFirst => Enumerable.Range(0, _ring.Count).Select(age => _ring[Slot(age)]);

    public void Remember(in RecentTrade trade)
    {
        if (_ring.Count < limit)
        {
            if (_ring.Count == _ring.Capacity)
            {
                _ring.Capacity = (int)Math.Min(limit, Math.Max(256, _ring.Count * 4L));
            }

            _ring.Add(trade);
            _newest++;
        }
        else if (limit > 0)
        {
            _newest = (_newest + 1) % limit;
            CollectionsMarshal.AsSpan(_ring)[_newest] = trade;
        }
    }

    /// <summary>A fill is busted whole, so its trades are forgotten together, with the first of them.</summary>
    public RecentTrade? Find(long tradeId) =>
        SlotOf(tradeId) is { } slot && SlotOf(_ring[slot].Aggressor.SummaryId) is not null ? _ring[slot] : null;

    /// <summary>
    /// Marks a trade busted, with the others of its aggressor's fill, and returns them. There are none if it is unknown
    /// or was busted before.
    /// </summary>
    public List<RecentTrade> Bust(long tradeId)
    {
        List<RecentTrade> busted = [];
        if (Find(tradeId) is not { Busted: false, Aggressor: var fill })
        {
            return busted;
        }

        // By age and not by ID, since a restart may have dropped a trade between two others.
        for (var age = Count - 1; age >= 0; age--)
        {
            var slot = Slot(age);
            if (_ring[slot].Aggressor.ExecId == fill.ExecId)
            {
                busted.Add(_ring[slot] = _ring[slot] with { Busted = true });
            }
        }

        return busted;
    }

    /// <summary>Trade IDs rise, but a restart leaves gaps where it drops the trades of a removed instrument.</summary>
    private int? SlotOf(long tradeId)
    {
        for (var (least, most) = (0, Count - 1); least <= most;)
        {
            var age = (least + most) / 2;
            var found = _ring[Slot(age)].Aggressor.TradeId;
            if (found == tradeId)
            {
                return Slot(age);
            }

            (least, most) = found > tradeId ? (age + 1, most) : (least, age - 1);
        }

        return null;
    }

    private int Slot(int age) => age <= _newest ? _newest - age : _newest - age + _ring.Count;
}
