namespace QuoteCert.Configuration.Reading;

/// <summary>
/// How a file writes numbers and dates, where that is known. Each is asked for only when a value could be read two
/// ways, because finding out takes another pass over the file.
/// </summary>
public sealed record Notation(Lazy<char?> DecimalMark, Lazy<DateOrder?> DateOrder)
{
    /// <summary>The <see cref="Denominator"/> of a file whose apostrophes mark thousands, as in Switzerland.</summary>
    public const int NoFractions = 1;

    /// <summary>For formats whose numbers have a decimal point by definition.</summary>
    public static Notation Standard { get; } = new(new('.'), new((DateOrder?)null));

    /// <summary>The column of an instrument table, to which the keys under <c>instruments</c> apply.</summary>
    public string? Column { get; init; }

    /// <summary>32 if 110'16 is 110 and 16/32.</summary>
    public int? Denominator { get; init; }
}
