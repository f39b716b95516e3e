namespace QuoteCert.Engine.Markets;

/// <summary>
/// The prices an instrument may take: <paramref name="Small"/> ticks up to and including
/// <paramref name="Boundary"/>, and <paramref name="Large"/> ticks beyond it. Code 0 is a fixed tick.
/// </summary>
public sealed record TickTable(int Code, Price Small, Price Boundary, Price Large)
{
    /// <summary>CME's variable tick tables.</summary>
    public static IReadOnlyList<TickTable> Variable { get; } =
    [
        Of(1, 5, 500, 10),
        Of(2, 0.5m, 5, 1),
        Of(3, 1, 10, 2),
        Of(4, 5, 500, 25),
        Of(10, 5, 300, 25),
        Of(11, 5, 300, 10),
        Of(12, 0.25m, 5, 0.5m),
        Of(13, 1, 25, 5),
    ];

    public static TickTable Fixed(Price tick) => new(0, tick, Price.Max, tick);

    public Price TickAt(Price price) => Math.Abs(price.Nanos) <= Boundary.Nanos ? Small : Large;

    public bool Allows(Price price) => price.Nanos % TickAt(price).Nanos == 0;

    /// <summary>The price a number of ticks above (or, if negative, below) one that is on a tick.</summary>
    public Price Step(Price price, int ticks)
    {
        var direction = Math.Sign(ticks);
        for (var step = 0; step != ticks; step += direction)
        {
            price += TickAt(price + new Price(direction)) * direction;
        }

        return price;
    }

    private static TickTable Of(int code, decimal small, decimal boundary, decimal large) =>
        new(code, Price.From(small), Price.From(boundary), Price.From(large));
}
