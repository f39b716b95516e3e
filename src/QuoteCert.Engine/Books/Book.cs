using System.Runtime.CompilerServices;

namespace QuoteCert.Engine;

/// <summary>One instrument's bids and offers in price-time order. It queues; it does not match.</summary>
internal sealed class Book(Instrument instrument, Pit pit, ChangedBooks changes)
{
    private Ladder _bids = new();
    private Ladder _offers = new();
    private long _lastTurn;
    private long _changedIn;
    private long _namedIn;

    public Instrument Instrument { get; } = instrument;

    public Pit Pit { get; } = pit;

    public long DeltaUnits { get; } = Tally.ToUnits(instrument.Delta);

    public long VegaUnits { get; } = Tally.ToUnits(instrument.Vega);

    public ref Ladder this[Side side] => ref side == Side.Buy ? ref _bids : ref _offers;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool WouldTrade(Side side, Price price) => this[side.Opposite()].Reaches(-Resting.RankOf(side, price));

    /// <summary>True the first time it is asked in a command, which finds repeats without a set.</summary>
    public bool IsFirstMention()
    {
        var first = _namedIn != changes.Command;
        _namedIn = changes.Command;
        return first;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Resting order)
    {
        ref var ladder = ref this[order.Side];
        if (Pit.Allocator.HasTop && !ladder.Reaches(order.Rank))
        {
            ladder.MakeTop(order, Pit.Allocator.TopAllowanceFor(order.Leaves));
        }

        order.Turn = ++_lastTurn;
        ladder.Add(order);
        MarkChanged();
    }

    /// <summary>
    /// Whether a quote's sides can go to these prices by <see cref="Move"/>: both rest, neither would keep its place or
    /// trade, and there is no TOP order to earn or lose.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool CanMove(Quote quote, QuoteSide bid, QuoteSide offer) =>
        quote.Bid.IsQueued && bid.Size > 0 && bid.Price != quote.Bid.Price
        && quote.Offer.IsQueued && offer.Size > 0 && offer.Price != quote.Offer.Price
        && !Pit.Allocator.HasTop && !WouldTrade(Side.Buy, bid.Price) && !WouldTrade(Side.Sell, offer.Price);

    /// <summary>Sends a quote's side to the back of another price's queue, without its leaving the book.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Move(Resting order, Side side, QuoteSide to)
    {
        (order.Price, order.Size, order.Leaves, order.Turn) = (to.Price, to.Size, to.Size, ++_lastTurn);
        order.ForgetFills();
        this[side].Admit(Resting.RankOf(side, to.Price));
        MarkChanged();
    }

    /// <summary>Puts an order back in the place that it had, by its turn.</summary>
    public void Restore(Resting order, int topAllowance)
    {
        _lastTurn = Math.Max(_lastTurn, order.Turn);
        this[order.Side].Add(order);

        // The group may since have been given an algorithm with no TOP.
        if (topAllowance > 0 && Pit.Allocator.HasTop)
        {
            this[order.Side].MakeTop(order, topAllowance);
        }
    }

    /// <summary>Takes it out of its queue, if it is in one, and leaves its size alone.</summary>
    public void Dequeue(Resting order)
    {
        if (order.IsQueued)
        {
            this[order.Side].Remove(order);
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
            MarkChanged();
        }

        order.Leaves = leaves;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MarkChanged()
    {
        if (_changedIn != changes.Command)
        {
            _changedIn = changes.Command;
            changes.Add(Instrument);
        }
    }
}
