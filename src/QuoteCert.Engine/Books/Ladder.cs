using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace QuoteCert.Engine;

/// <summary>
/// One side of a book. Quotes change far more often than they trade, and there is at most one for each session, so each
/// keeps a seat and they are put in order only when somebody looks. Orders may be many, and are kept sorted.
/// It is a struct so that it shares its book's cache lines, so hold it by reference.
/// </summary>
internal struct Ladder()
{
    // Every quote side that has ever been here, queued or not.
    private Resting[] _seats = [];

    // The next to trade is last.
    private List<Resting>? _orders;
    private Resting? _top;

    // No rank is above this. It is lowered only when an arrival reaches it, so a requote need not look at the others.
    private long _ceiling = Resting.NoRank;

    /// <summary>
    /// What the TOP order may still receive as such, or zero if there is none. Having opened the best price, the TOP
    /// order is always the next to trade.
    /// </summary>
    public int TopAllowance { get; set; }

    /// <summary>Enough room for every level.</summary>
    public readonly int MostLevels => _seats.Length + Orders.Length;

    private readonly ReadOnlySpan<Resting> Orders => CollectionsMarshal.AsSpan(_orders);

    public void Seat(Resting quoteSide) => _seats = [.. _seats, quoteSide];

    /// <summary>Whether anything here has this rank or a better one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Reaches(long rank) => _ceiling >= rank && LowerCeiling() >= rank;

    /// <summary>Must be told of every rank that comes to rest here.</summary>
    public void Admit(long rank) => _ceiling = Math.Max(_ceiling, rank);

    public void Add(Resting order)
    {
        order.IsQueued = true;
        Admit(order.Rank);
        if (!order.HasSeat)
        {
            (_orders ??= []).Insert(~Orders.BinarySearch(order), order);
        }
    }

    public void Remove(Resting order)
    {
        order.IsQueued = false;
        TopAllowance = order == _top ? 0 : TopAllowance;
        if (!order.HasSeat)
        {
            _orders?.RemoveAt(Orders.BinarySearch(order));
        }
    }

    public void MakeTop(Resting order, int allowance) => (_top, TopAllowance) = (order, allowance);

    public readonly int TopAllowanceOf(Resting order) => order == _top ? TopAllowance : 0;

    /// <summary>
    /// Lists the quotes at the best price, and no more than so many orders, with the next to trade last.
    /// </summary>
    public readonly void ListBest(List<Resting> best, int mostOrders)
    {
        best.Clear();
        var orders = Orders;
        var rank = BestBelow(long.MaxValue, orders);
        for (var place = 1; place <= Math.Min(mostOrders, orders.Length) && orders[^place].Rank == rank; place++)
        {
            best.Add(orders[^place]);
        }

        foreach (var seat in _seats)
        {
            if (seat.IsQueued && seat.Rank == rank)
            {
                best.Add(seat);
            }
        }

        best.Sort();
    }

    /// <summary>Copies the best price levels, best first, and returns how many it copied.</summary>
    public readonly int CopyLevels(Span<BookLevel> levels)
    {
        var orders = Orders;
        var (copied, rank) = (0, long.MaxValue);
        while (copied < levels.Length && (rank = BestBelow(rank, orders)) != Resting.NoRank)
        {
            var (size, count) = (0L, 0);
            for (; orders is [.., var order] && order.Rank == rank; orders = orders[..^1])
            {
                (size, count) = (size + order.Leaves, count + 1);
            }

            foreach (var seat in _seats)
            {
                var isHere = seat.IsQueued & (seat.Rank == rank) ? 1 : 0;
                (size, count) = (size + (isHere * seat.Leaves), count + isHere);
            }

            levels[copied++] = new BookLevel(new Price(Math.Abs(rank)), size, count);
        }

        return copied;
    }

    private long LowerCeiling() => _ceiling = BestBelow(long.MaxValue, Orders);

    /// <summary>It does not branch on the ranks, which moving prices would make unpredictable.</summary>
    /// <param name="orders">Those below the limit.</param>
    private readonly long BestBelow(long limit, ReadOnlySpan<Resting> orders)
    {
        var best = orders.IsEmpty ? Resting.NoRank : orders[^1].Rank;
        foreach (var seat in _seats)
        {
            var rank = seat.Rank;
            var isBetter = seat.IsQueued & (rank > best) & (rank < limit) ? 1L : 0;
            best += (rank - best) & -isBetter;
        }

        return best;
    }
}
