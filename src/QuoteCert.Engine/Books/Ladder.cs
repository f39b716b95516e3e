namespace QuoteCert.Engine;

/// <summary>An order's place in a ladder.</summary>
/// <param name="Rank">The price, negated for offers, so that higher is better on both sides.</param>
/// <param name="Handle">The order's number in the <see cref="Roster"/>.</param>
internal readonly record struct Rung(long Rank, int Handle, int Leaves)
{
    public Price Price => new(Math.Abs(Rank));

    public static Rung Of(Resting order) => new(RankOf(order.Side, order.Price), order.Handle, order.Leaves);

    public static long RankOf(Side side, Price price) => side == Side.Buy ? price.Nanos : -price.Nanos;
}

/// <summary>
/// One side of a book, sorted so that the next to trade is last. A change moves the rungs ahead of it, which for books
/// of a quoter each is quicker than linked levels: it touches no other order and writes no reference. It is a struct
/// so that it shares its book's cache lines, so hold it by reference.
/// </summary>
internal struct Ladder()
{
    private Rung[] _rungs = [];
    private int _count;

    /// <summary>
    /// What the TOP order may still receive as such, or zero if there is none. Having opened the best price, the TOP
    /// order is always the next to trade.
    /// </summary>
    public int TopAllowance { get; set; }

    public readonly ReadOnlySpan<Rung> Rungs => _rungs.AsSpan(0, _count);

    /// <summary>Whether an arrival on the other side would trade here.</summary>
    public readonly bool IsCrossedBy(Side side, Price price) =>
        _count > 0 && _rungs[_count - 1].Rank + Rung.RankOf(side, price) >= 0;

    /// <summary>Joins the back of its price's queue, and says whether that improved the best price.</summary>
    public bool Add(Rung rung)
    {
        var slot = CountBelow(rung.Rank);
        var ahead = _count - slot;
        AddInFront(rung);
        if (ahead > 0)
        {
            _rungs.AsSpan(slot, ahead).CopyTo(_rungs.AsSpan(slot + 1));
            _rungs[slot] = rung;
        }

        return ahead == 0;
    }

    public void AddInFront(Rung rung)
    {
        if (_count == _rungs.Length)
        {
            Array.Resize(ref _rungs, Math.Max(2, _count * 2));
        }

        _rungs[_count++] = rung;
    }

    public void Remove(Rung rung)
    {
        var slot = Find(rung);
        var ahead = --_count - slot;
        if (ahead > 0)
        {
            _rungs.AsSpan(slot + 1, ahead).CopyTo(_rungs.AsSpan(slot));
        }
        else
        {
            TopAllowance = 0;
        }
    }

    public readonly void Resize(Rung rung) => _rungs[Find(rung)] = rung;

    /// <summary>Copies the best price levels, best first, and returns how many it copied.</summary>
    public readonly int CopyLevels(Span<BookLevel> levels)
    {
        var (copied, slot) = (0, _count - 1);
        while (slot >= 0 && copied < levels.Length)
        {
            var (first, size, orders) = (_rungs[slot], 0L, 0);
            for (; slot >= 0 && _rungs[slot].Rank == first.Rank; slot--, orders++)
            {
                size += _rungs[slot].Leaves;
            }

            levels[copied++] = new BookLevel(first.Price, size, orders);
        }

        return copied;
    }

    private readonly int Find(Rung rung)
    {
        var slot = CountBelow(rung.Rank + 1) - 1;
        while (_rungs[slot].Handle != rung.Handle)
        {
            slot--;
        }

        return slot;
    }

    /// <summary>A binary search with no branch on the data, which moving prices would make unpredictable.</summary>
    private readonly int CountBelow(long rank)
    {
        var (rungs, below) = (_rungs, 0);
        for (var span = _count; span > 0; span >>= 1)
        {
            var allOnesIfBelow = (int)((rungs[below + (span >> 1)].Rank - rank) >> 63);
            below += (span - (span >> 1)) & allOnesIfBelow;
        }

        return below;
    }
}
