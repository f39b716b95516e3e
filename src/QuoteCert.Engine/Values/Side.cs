namespace QuoteCert.Engine.Values;

public enum Side : byte
{
    Buy = 0,
    Sell = 1,
}

public static class SideExtensions
{
    public static Side Opposite(this Side side) => side == Side.Buy ? Side.Sell : Side.Buy;

    /// <summary>What one lot on this side adds to a position.</summary>
    public static int Sign(this Side side) => side == Side.Buy ? 1 : -1;
}
