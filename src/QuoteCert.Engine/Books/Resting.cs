namespace QuoteCert.Engine;

/// <summary>What a book queues: an order, or one side of a quote. It is reused for its owner's next price.</summary>
internal sealed class Resting
{
    public Resting(Interest owner, Side side)
    {
        Owner = owner;
        Side = side;
        Handle = owner.Book.Roster.Enrol(this);
        Seat = owner is Quote ? owner.Book[side].NewSeat() : -1;
    }

    public Interest Owner { get; }

    public int Handle { get; }

    /// <summary>A quote side's place in its ladder; -1 for an order.</summary>
    public int Seat { get; }

    /// <inheritdoc cref="Rung.Turn"/>
    public long Turn { get; set; }

    public Side Side { get; set; }

    public long OrderId { get; set; }

    public Price Price { get; set; }

    /// <summary>The size it was booked with.</summary>
    public int Size { get; set; }

    public int Filled { get; set; }

    /// <summary>What is still open, whether it is queued yet or still arriving. Zero once cancelled.</summary>
    public int Leaves { get; set; }

    /// <summary>Price times size, summed over its fills.</summary>
    public Int128 FilledNanos { get; set; }

    public bool IsQueued { get; set; }

    /// <summary>A new price, a larger size or another account goes to the back of the queue.</summary>
    public bool KeepsPlace(Price price, int leaves, in Origin origin) =>
        price == Price && leaves > 0 && leaves <= Leaves && origin.Account == Owner.Origin.Account;

    public void ForgetFills()
    {
        Filled = 0;
        FilledNanos = 0;
    }

    public OrderState ToState() => new()
    {
        OrderId = OrderId,
        ClientOrderId = Owner.ClientId,
        Origin = Owner.Origin,
        Side = Side,
        Price = Price,
        Size = Size,
        Filled = Filled,
        Leaves = Leaves,
        AveragePrice = Filled == 0 ? Price.Zero : new Price((long)(FilledNanos / Filled)),
        TimeInForce = Owner is Order order ? order.TimeInForce : TimeInForce.Day,
        IsQuote = Owner is Quote,
    };
}
