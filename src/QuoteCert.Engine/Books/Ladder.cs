namespace QuoteCert.Engine;

/// <summary>The queue at one price, oldest first.</summary>
/// <param name="rank">The price, negated for offers, so that higher is better on both sides.</param>
internal struct Level(long rank, Resting first)
{
    public readonly long Rank = rank;
    public Resting First = first;
    public Resting Last = first;
    public long Size = first.Leaves;
    public int Orders = 1;
}

/// <summary>
/// One side of a book. Levels are sorted worst first, because most changes are near the best price and so move few of
/// them. It is a struct so that it shares its book's cache lines: hold it by reference.
/// </summary>
internal struct Ladder()
{
    private Level[] _levels = [];
    private int _count;

    /// <summary>
    /// What the TOP order may still receive as such, or zero if there is none. Having opened the best level, the TOP
    /// order is always first in it.
    /// </summary>
    public int TopAllowance { get; set; }

    /// <summary>Worst first.</summary>
    public readonly ReadOnlySpan<Level> Levels => _levels.AsSpan(0, _count);

    public readonly ref readonly Level Best => ref _levels[_count - 1];

    /// <summary>Whether an arrival on the other side would trade here.</summary>
    public readonly bool IsCrossedBy(Side side, Price price) => _count > 0 && Best.Rank + Rank(side, price) >= 0;

    /// <summary>Joins the back of its price's queue, and says whether that improved the best price.</summary>
    public bool Add(Resting order)
    {
        var rank = Rank(order.Side, order.Price);
        var index = Seek(rank);
        order.IsQueued = true;
        if (index < _count && _levels[index].Rank == rank)
        {
            ref var level = ref _levels[index];
            order.Ahead = level.Last;
            level.Last.Behind = order;
            level.Last = order;
            level.Size += order.Leaves;
            level.Orders++;
            return false;
        }

        if (_count == _levels.Length)
        {
            Array.Resize(ref _levels, Math.Max(1, _count * 2));
        }

        if (index < _count)
        {
            _levels.AsSpan(index, _count - index).CopyTo(_levels.AsSpan(index + 1));
        }

        _levels[index] = new Level(rank, order);
        return index == _count++;
    }

    public void Remove(Resting order)
    {
        var index = Seek(Rank(order.Side, order.Price));
        order.IsQueued = false;
        if (order.Ahead is null && index == _count - 1)
        {
            TopAllowance = 0;
        }

        ref var level = ref _levels[index];
        level.Size -= order.Leaves;
        level.Orders--;
        switch (order.Ahead, order.Behind)
        {
            case (null, null):
                RemoveLevel(index);
                return;
            case (null, { } behind):
                behind.Ahead = null;
                level.First = behind;
                break;
            case ({ } ahead, null):
                ahead.Behind = null;
                level.Last = ahead;
                break;
            case ({ } ahead, { } behind):
                ahead.Behind = behind;
                behind.Ahead = ahead;
                break;
        }

        order.Ahead = null;
        order.Behind = null;
    }

    /// <summary>Takes lots off a queued order's level. The order itself is the caller's to change.</summary>
    public readonly void Shrink(Resting order, int lots) => _levels[Seek(Rank(order.Side, order.Price))].Size -= lots;

    private static long Rank(Side side, Price price) => side == Side.Buy ? price.Nanos : -price.Nanos;

    private void RemoveLevel(int index)
    {
        if (index < --_count)
        {
            _levels.AsSpan(index + 1, _count - index).CopyTo(_levels.AsSpan(index));
        }
    }

    /// <summary>The position of the first level whose rank is no lower.</summary>
    private readonly int Seek(long rank)
    {
        var levels = _levels;
        var (low, high) = (0, _count);
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            if (levels[middle].Rank < rank)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }
}
