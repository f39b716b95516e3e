using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace QuoteCert.Engine.Books;

/// <summary>
/// One side of a book. Quotes change far more often than they trade, and there is at most one for each session, so each
/// keeps a slot and they are put in order only when somebody looks. Orders may be many, and are kept sorted.
/// It is a struct so that it shares its book's cache lines, so hold it by reference.
/// </summary>
internal struct BookSide()
{
    // Every quote side that has ever been here, queued or not.
    private BookOrder[] _quoteSlots = [];

    // The next to trade is last.
    private List<BookOrder>? _orders;
    private BookOrder? _top;

    // An upper bound, lowered only when a new price reaches it, so that a requote need not look at other quotes.
    private long _ceiling = BookOrder.NoPriceKey;

    /// <summary>
    /// What the TOP order may still receive as such, or zero if there is none. Having opened the best price, the TOP
    /// order is always the next to trade.
    /// </summary>
    public int TopAllowance { get; set; }

    /// <summary>Enough room for every level.</summary>
    public readonly int MostLevels => _quoteSlots.Length + Orders.Length;

    private readonly ReadOnlySpan<BookOrder> Orders => CollectionsMarshal.AsSpan(_orders);

    public void AddQuoteSlot(BookOrder quoteSide) => _quoteSlots = [.. _quoteSlots, quoteSide];

    /// <summary>Whether anything here has this price key or a better one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Reaches(long priceKey) => _ceiling >= priceKey && LowerCeiling() >= priceKey;

    /// <summary>Must be told of every price key that comes to rest here.</summary>
    public void Admit(long priceKey) => _ceiling = Math.Max(_ceiling, priceKey);

    public void Add(BookOrder order)
    {
        order.IsQueued = true;
        Admit(order.PriceKey);
        if (!order.HasQuoteSlot)
        {
            (_orders ??= []).Insert(~Orders.BinarySearch(order), order);
        }
    }

    public void Remove(BookOrder order)
    {
        order.IsQueued = false;
        TopAllowance = order == _top ? 0 : TopAllowance;
        if (!order.HasQuoteSlot)
        {
            _orders?.RemoveAt(Orders.BinarySearch(order));
        }
    }

    public void MakeTop(BookOrder order, int allowance) => (_top, TopAllowance) = (order, allowance);

    public readonly int TopAllowanceOf(BookOrder order) => order == _top ? TopAllowance : 0;

    /// <summary>
    /// Lists the quotes at the best price, and no more than so many orders, with the next to trade last.
    /// </summary>
    public readonly void ListBest(List<BookOrder> best, int mostOrders)
    {
        best.Clear();
        var orders = Orders;
        var priceKey = BestBelow(long.MaxValue, orders);
        var most = Math.Min(mostOrders, orders.Length);
        for (var place = 1; place <= most && orders[^place].PriceKey == priceKey; place++)
        {
            best.Add(orders[^place]);
        }

        foreach (var slot in _quoteSlots)
        {
            if (slot.IsQueued && slot.PriceKey == priceKey)
            {
                best.Add(slot);
            }
        }

        best.Sort();
    }

    /// <summary>Copies the best price levels, best first, and returns how many it copied.</summary>
    public readonly int CopyLevels(Span<BookLevel> levels)
    {
        var orders = Orders;
        var (copied, priceKey) = (0, long.MaxValue);
        while (copied < levels.Length && (priceKey = BestBelow(priceKey, orders)) != BookOrder.NoPriceKey)
        {
            var (size, count) = (0L, 0);
            for (; orders is [.., var order] && order.PriceKey == priceKey; orders = orders[..^1])
            {
                (size, count) = (size + order.Leaves, count + 1);
            }

            foreach (var slot in _quoteSlots)
            {
                var isHere = slot.IsQueued & (slot.PriceKey == priceKey) ? 1 : 0;
                (size, count) = (size + (isHere * slot.Leaves), count + isHere);
            }

            levels[copied++] = new BookLevel(new Price(Math.Abs(priceKey)), size, count);
        }

        return copied;
    }

    private long LowerCeiling() => _ceiling = BestBelow(long.MaxValue, Orders);

    /// <summary>It does not branch on the price keys, which moving prices would make unpredictable.</summary>
    /// <param name="orders">Those below the limit.</param>
    private readonly long BestBelow(long limit, ReadOnlySpan<BookOrder> orders)
    {
        var best = orders.IsEmpty ? BookOrder.NoPriceKey : orders[^1].PriceKey;
        foreach (var slot in _quoteSlots)
        {
            var priceKey = slot.PriceKey;
            var isBetter = slot.IsQueued & (priceKey > best) & (priceKey < limit) ? 1L : 0;
            best += (priceKey - best) & -isBetter;
        }

        return best;
    }
}
