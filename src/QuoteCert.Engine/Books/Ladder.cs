using System.Runtime.InteropServices;

namespace QuoteCert.Engine;

/// <summary>
/// One side of a book. Quotes change far more often than they trade, and there is at most one for each session, so each
/// has a seat of its own and they are put in order only when somebody looks. Orders may be many, and are kept sorted.
/// It is a struct so that it shares its book's cache lines, so hold it by reference.
/// </summary>
internal struct Ladder()
{
    private Rung[] _seats = [];
    private int _seatCount;
    private int _topHandle;

    // The next to trade is last.
    private List<Rung>? _orders;

    // No rank is above this. It is lowered only when an arrival reaches it, so a requote need not look at the others.
    private long _ceiling = Rung.NoRank;

    /// <summary>
    /// What the TOP order may still receive as such, or zero if there is none. Having opened the best price, the TOP
    /// order is always the next to trade.
    /// </summary>
    public int TopAllowance { get; set; }

    public readonly bool IsEmpty => BestBelow(long.MaxValue, Orders) == Rung.NoRank;

    /// <summary>Enough room for every level.</summary>
    public readonly int MostLevels => _seatCount + Orders.Length;

    private readonly ReadOnlySpan<Rung> Seats => _seats.AsSpan(0, _seatCount);

    private readonly ReadOnlySpan<Rung> Orders => CollectionsMarshal.AsSpan(_orders);

    /// <summary>Gives a quote's side its place for good.</summary>
    public int NewSeat()
    {
        if (_seatCount == _seats.Length)
        {
            Array.Resize(ref _seats, Math.Max(1, _seatCount * 2));
        }

        _seats[_seatCount] = Rung.Empty;
        return _seatCount++;
    }

    /// <summary>Whether anything here has this rank or a better one.</summary>
    public bool Reaches(long rank) => _ceiling >= rank && (_ceiling = BestBelow(long.MaxValue, Orders)) >= rank;

    public void Add(Resting order)
    {
        var rung = Rung.Of(order);
        _ceiling = Math.Max(_ceiling, rung.Rank);
        if (order.Seat >= 0)
        {
            _seats[order.Seat] = rung;
        }
        else
        {
            (_orders ??= []).Insert(~Orders.BinarySearch(rung), rung);
        }
    }

    public void MakeTop(Resting order, int allowance) => (_topHandle, TopAllowance) = (order.Handle, allowance);

    public void Remove(Resting order)
    {
        TopAllowance = order.Handle == _topHandle ? 0 : TopAllowance;
        if (order.Seat >= 0)
        {
            _seats[order.Seat] = Rung.Empty;
        }
        else
        {
            _orders?.RemoveAt(Orders.BinarySearch(Rung.Of(order)));
        }
    }

    public readonly void Resize(Resting order, int leaves)
    {
        var rung = Rung.Of(order) with { Leaves = leaves };
        var rungs = order.Seat >= 0 ? _seats : CollectionsMarshal.AsSpan(_orders);
        rungs[order.Seat >= 0 ? order.Seat : Orders.BinarySearch(rung)] = rung;
    }

    /// <summary>
    /// Lists the quotes at the best price, and no more than so many orders, with the next to trade last.
    /// </summary>
    public readonly void ListBest(List<Rung> best, int mostOrders)
    {
        best.Clear();
        var orders = Orders;
        var rank = BestBelow(long.MaxValue, orders);
        for (var place = 1; place <= Math.Min(mostOrders, orders.Length) && orders[^place].Rank == rank; place++)
        {
            best.Add(orders[^place]);
        }

        foreach (ref readonly var seat in Seats)
        {
            if (seat.Rank == rank)
            {
                best.Add(seat);
            }
        }

        best.Sort();
    }

    /// <summary>Lists everything that rests, with the next to trade last.</summary>
    public readonly void ListAll(List<Rung> all)
    {
        all.Clear();
        all.AddRange(Orders);
        foreach (ref readonly var seat in Seats)
        {
            if (seat.Leaves > 0)
            {
                all.Add(seat);
            }
        }

        all.Sort();
    }

    /// <summary>Copies the best price levels, best first, and returns how many it copied.</summary>
    public readonly int CopyLevels(Span<BookLevel> levels)
    {
        var orders = Orders;
        var (copied, rank) = (0, long.MaxValue);
        while (copied < levels.Length && (rank = BestBelow(rank, orders)) != Rung.NoRank)
        {
            var (size, count) = (0L, 0);
            for (; orders is [.., var order] && order.Rank == rank; orders = orders[..^1])
            {
                (size, count) = (size + order.Leaves, count + 1);
            }

            foreach (ref readonly var seat in Seats)
            {
                var isHere = seat.Rank == rank ? 1 : 0;
                (size, count) = (size + (isHere * seat.Leaves), count + isHere);
            }

            levels[copied++] = new BookLevel(new Price(Math.Abs(rank)), size, count);
        }

        return copied;
    }

    /// <summary>It does not branch on the ranks, which moving prices would make unpredictable.</summary>
    /// <param name="orders">Those below the limit.</param>
    private readonly long BestBelow(long limit, ReadOnlySpan<Rung> orders)
    {
        var best = orders.IsEmpty ? Rung.NoRank : orders[^1].Rank;
        foreach (ref readonly var seat in Seats)
        {
            var isBetter = (seat.Rank > best ? 1L : 0) & (seat.Rank < limit ? 1L : 0);
            best += (seat.Rank - best) & -isBetter;
        }

        return best;
    }
}
