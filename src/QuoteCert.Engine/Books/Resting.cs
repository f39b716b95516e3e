using System.Runtime.CompilerServices;

namespace QuoteCert.Engine;

/// <summary>
/// What a book queues: an order, or one side of a quote. It is reused for its owner's next price. Of two, the greater
/// trades first.
/// </summary>
internal sealed class Resting(Interest owner, Side side) : IComparable<Resting>
{
    /// <summary>Below every price, and far enough from the limit that a rank can be added to it.</summary>
    public const long NoRank = long.MinValue / 2;

    public Interest Owner { get; } = owner;

    /// <summary>A quote's side stays in its ladder for good, queued or not.</summary>
    public bool HasSeat { get; } = owner is Quote;

    /// <summary>Rises with the time at which it joined its queue.</summary>
    public long Turn { get; set; }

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

    /// <inheritdoc cref="RankOf"/>
    public long Rank => RankOf(Side, Price);

    /// <summary>The price, negated for offers, so that higher is better on both sides.</summary>
    public static long RankOf(Side side, Price price) => side == Side.Buy ? price.Nanos : -price.Nanos;

    public int CompareTo(Resting? other) =>
        other is null ? 1 : Rank != other.Rank ? Rank.CompareTo(other.Rank) : other.Turn.CompareTo(Turn);

    /// <summary>A new price, a larger size or another account goes to the back of the queue.</summary>
    public bool KeepsPlace(Price price, int leaves, in Origin origin) =>
        price == Price && leaves > 0 && leaves <= Leaves && origin.Account == Owner.Origin.Account;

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
