using System.Globalization;
using System.Runtime.InteropServices;

namespace QuoteCert.Sbe.Values;

/// <summary>A decimal with nine fixed places.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public readonly record struct Price9(long Mantissa)
{
    private const decimal Scale = 1_000_000_000;

    public static Price9 From(decimal value) => new((long)(value * Scale));

    public decimal ToDecimal() => Mantissa / Scale;

    public override string ToString() => ToDecimal().ToString(CultureInfo.InvariantCulture);
}

/// <summary>A date, in days since 1970.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public readonly record struct MarketDate(ushort Days)
{
    private static readonly DateOnly Epoch = DateOnly.FromDateTime(DateTime.UnixEpoch);

    public static MarketDate From(DateOnly date) => new((ushort)(date.DayNumber - Epoch.DayNumber));

    public DateOnly ToDateOnly() => Epoch.AddDays(Days);

    public override string ToString() => ToDateOnly().ToString("O", CultureInfo.InvariantCulture);
}

/// <summary>A decimal that carries its own exponent, or null.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public readonly record struct Decimal64(Optional<long> Mantissa, Optional<sbyte> Exponent)
{
    public static Decimal64 Null => new(null, null);

    public override string ToString() => Mantissa.IsNull ? "" : $"{Mantissa}E{Exponent}";
}
