using System.Globalization;

namespace QuoteCert.Engine.Values;

/// <summary>A price in Globex units, held in billionths so that it is exact. This is SBE's PRICE9.</summary>
public readonly record struct Price(long Nanos) : IComparable<Price>
{
    public const long Scale = 1_000_000_000;

    /// <summary>Leaves room to add or subtract any two prices without overflow.</summary>
    public static readonly Price Max = new(1_000_000_000 * Scale);

    public static Price Zero => default;

    /// <summary>Fails for more than nine decimal places, or beyond <see cref="Max"/> either way.</summary>
    public static bool TryFrom(decimal value, out Price price)
    {
        var fits = Math.Abs(value) <= Max.ToDecimal() && decimal.Round(value, 9) == value;
        price = fits ? new Price((long)(value * Scale)) : default;
        return fits;
    }

    public static Price From(decimal value) =>
        TryFrom(value, out var price) ? price : throw new ArgumentOutOfRangeException(nameof(value), value, null);

    public decimal ToDecimal() => (decimal)Nanos / Scale;

    public int CompareTo(Price other) => Nanos.CompareTo(other.Nanos);

    public override string ToString() => ToDecimal().ToString(CultureInfo.InvariantCulture);

    public static Price operator +(Price left, Price right) => new(left.Nanos + right.Nanos);

    public static Price operator -(Price left, Price right) => new(left.Nanos - right.Nanos);

    public static Price operator *(Price price, long times) => new(price.Nanos * times);

    public static bool operator <(Price left, Price right) => left.Nanos < right.Nanos;

    public static bool operator >(Price left, Price right) => left.Nanos > right.Nanos;

    public static bool operator <=(Price left, Price right) => left.Nanos <= right.Nanos;

    public static bool operator >=(Price left, Price right) => left.Nanos >= right.Nanos;
}
