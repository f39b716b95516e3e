namespace QuoteCert.Engine;

/// <summary>An order's place in a ladder. Of two rungs, the greater trades first.</summary>
/// <param name="Rank">The price, negated for offers, so that higher is better on both sides.</param>
/// <param name="Turn">Rises with the time at which it joined its queue.</param>
/// <param name="Handle">The order's number in the <see cref="Roster"/>.</param>
internal readonly record struct Rung(long Rank, long Turn, int Handle, int Leaves) : IComparable<Rung>
{
    /// <summary>Below every price, and far enough from the limit that a rank can be added to it.</summary>
    public const long NoRank = long.MinValue / 2;

    public static Rung Empty => new(NoRank, Turn: 0, Handle: 0, Leaves: 0);

    public static Rung Of(Resting order) =>
        new(RankOf(order.Side, order.Price), order.Turn, order.Handle, order.Leaves);

    public static long RankOf(Side side, Price price) => side == Side.Buy ? price.Nanos : -price.Nanos;

    public int CompareTo(Rung other) => Rank != other.Rank ? Rank.CompareTo(other.Rank) : other.Turn.CompareTo(Turn);
}
