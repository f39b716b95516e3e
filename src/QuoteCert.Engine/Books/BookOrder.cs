using System.Runtime.CompilerServices;

namespace QuoteCert.Engine.Books;

/// <summary>
/// What a book queues: an order, or one side of a quote. It is reused for its owner's next price. Of two, the greater
/// trades first.
/// </summary>
internal sealed class BookOrder(OrderOrQuote owner, Side side) : IComparable<BookOrder>
{
    /// <summary>Below every price, and far enough from the limit that a price key can be added to it.</summary>
    public const long NoPriceKey = long.MinValue / 2;

    public OrderOrQuote Owner { get; } = owner;

    /// <summary>A quote's side stays on its side of the book for good, queued or not.</summary>
    public bool HasQuoteSlot { get; } = owner is Quote;

    /// <summary>Rises with the time at which it joined its queue.</summary>
    public long TimePriority { get; set; }

    public Side Side { get; set; } = side;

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

    /// <inheritdoc cref="PriceKeyOf"/>
    public long PriceKey => PriceKeyOf(Side, Price);

    /// <summary>The price, negated for offers, so that higher is better on both sides.</summary>
    public static long PriceKeyOf(Side side, Price price) => side == Side.Buy ? price.Nanos : -price.Nanos;

    public int CompareTo(BookOrder? other) =>
        other is null ? 1
        : PriceKey != other.PriceKey ? PriceKey.CompareTo(other.PriceKey)
        : other.TimePriority.CompareTo(TimePriority);

    /// <summary>A new price, a larger size or another account goes to the back of the queue.</summary>
    public bool KeepsPlace(Price price, int leaves, in PartyInfo party) =>
        price == Price && leaves > 0 && leaves <= Leaves && party.Account == Owner.Party.Account;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ForgetFills()
    {
        Filled = 0;
        FilledNanos = 0;
    }

    public OrderState ToState() => new()
    {
        OrderId = OrderId,
        ClientOrderId = Owner.ClientId,
        Party = Owner.Party,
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
