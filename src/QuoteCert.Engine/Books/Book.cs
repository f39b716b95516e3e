namespace QuoteCert.Engine;

/// <summary>One instrument's bids and offers in price-time order. It queues; it does not match.</summary>
internal sealed class Book(Instrument instrument, Pit pit, Roster roster, ChangedBooks changes)
{
    private Ladder _bids = new();
    private Ladder _offers = new();
    private long _lastTurn;
    private long _changedIn;
    private long _namedIn;

    public Instrument Instrument { get; } = instrument;

    public Pit Pit { get; } = pit;

    public Roster Roster { get; } = roster;

    public long DeltaUnits { get; } = Tally.ToUnits(instrument.Delta);

    public long VegaUnits { get; } = Tally.ToUnits(instrument.Vega);

    public ref Ladder this[Side side] => ref side == Side.Buy ? ref _bids : ref _offers;

    public bool WouldTrade(Side side, Price price) => this[side.Opposite()].Reaches(-Rung.RankOf(side, price));

    /// <summary>True the first time it is asked in a command, which finds repeats without a set.</summary>
    public bool IsFirstMention()
    {
        var first = _namedIn != changes.Command;
        _namedIn = changes.Command;
        return first;
    }

    public void Add(Resting order)
    {
        ref var ladder = ref this[order.Side];
        if (Pit.Allocator.HasTop && !ladder.Reaches(Rung.RankOf(order.Side, order.Price)))
        {
            ladder.MakeTop(order, Pit.Allocator.TopAllowanceFor(order.Leaves));
        }

        order.Turn = ++_lastTurn;
        ladder.Add(order);
        order.IsQueued = true;
        MarkChanged();
    }

    /// <summary>Takes it out of its queue, if it is in one, and leaves its size alone.</summary>
    public void Dequeue(Resting order)
    {
        if (order.IsQueued)
        {
            this[order.Side].Remove(order);
            order.IsQueued = false;
            MarkChanged();
        }
    }

    /// <summary>Sets the open size. A queued order may only shrink: it keeps its place, or leaves at zero.</summary>
    public void SetLeaves(Resting order, int leaves)
    {
        if (leaves == 0)
        {
            Dequeue(order);
        }
        else if (order.IsQueued && leaves != order.Leaves)
        {
            this[order.Side].Resize(order, leaves);
            MarkChanged();
        }

        order.Leaves = leaves;
    }

    private void MarkChanged()
    {
        if (_changedIn != changes.Command)
        {
            _changedIn = changes.Command;
            changes.Add(Instrument);
        }
    }
}
