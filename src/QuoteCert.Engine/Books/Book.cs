using System.Runtime.CompilerServices;

namespace QuoteCert.Engine.Books;

/// <summary>One instrument's bids and offers in price-time order. It queues; it does not match.</summary>
internal sealed class Book(Instrument instrument, GroupState groupState, ChangedBooks changes)
{
    private BookSide _bids = new();
    private BookSide _offers = new();
    private long _lastPriority;
    private long _changedIn;
    private long _namedIn;

    public Instrument Instrument { get; } = instrument;

    public GroupState GroupState { get; } = groupState;

    public long DeltaUnits { get; } = ProtectionCounters.ToUnits(instrument.Delta);

    public long VegaUnits { get; } = ProtectionCounters.ToUnits(instrument.Vega);

    public ref BookSide this[Side side] => ref side == Side.Buy ? ref _bids : ref _offers;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool WouldTrade(Side side, Price price) => this[side.Opposite()].Reaches(-BookOrder.PriceKeyOf(side, price));

    /// <summary>True the first time it is asked in a command, which finds repeats without a set.</summary>
    public bool IsFirstMention()
    {
        var first = _namedIn != changes.Command;
        _namedIn = changes.Command;
        return first;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(BookOrder order)
    {
        ref var bookSide = ref this[order.Side];
        if (GroupState.Allocator.HasTop && !bookSide.Reaches(order.PriceKey))
        {
            bookSide.MakeTop(order, GroupState.Allocator.TopAllowanceFor(order.Leaves));
        }

        order.TimePriority = ++_lastPriority;
        bookSide.Add(order);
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
        && !GroupState.Allocator.HasTop && !WouldTrade(Side.Buy, bid.Price) && !WouldTrade(Side.Sell, offer.Price);

    /// <summary>Sends a quote's side to the back of another price's queue, without its leaving the book.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Move(BookOrder order, Side side, QuoteSide to)
    {
        (order.Price, order.Size, order.Leaves, order.TimePriority) = (to.Price, to.Size, to.Size, ++_lastPriority);
        order.ForgetFills();
        this[side].Admit(BookOrder.PriceKeyOf(side, to.Price));
        MarkChanged();
    }

    /// <summary>Puts an order back in the place that it had, by its turn.</summary>
    public void Restore(BookOrder order, int topAllowance)
    {
        _lastPriority = Math.Max(_lastPriority, order.TimePriority);
        this[order.Side].Add(order);

        // The group may since have been given an algorithm with no TOP.
        if (topAllowance > 0 && GroupState.Allocator.HasTop)
        {
            this[order.Side].MakeTop(order, topAllowance);
        }
    }

    /// <summary>Takes it out of its queue, if it is in one, and leaves its size alone.</summary>
    public void Dequeue(BookOrder order)
    {
        if (order.IsQueued)
        {
            this[order.Side].Remove(order);
            MarkChanged();
        }
    }

    /// <summary>Sets the open size. A queued order may only shrink: it keeps its place, or leaves at zero.</summary>
    public void SetLeaves(BookOrder order, int leaves)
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
