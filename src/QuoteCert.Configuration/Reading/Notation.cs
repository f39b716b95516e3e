namespace QuoteCert.Configuration.Reading;

/// <summary>
/// How a file writes numbers and dates, where that is known. Each is asked for only when a value could be read two
/// ways, because finding out takes another pass over the file.
/// </summary>
public sealed record Notation(Lazy<char?> DecimalMark, Lazy<DateOrder?> DateOrder)
{
    /// <summary>For formats whose numbers have a decimal point by definition.</summary>
    public static Notation Standard { get; } = new(new('.'), new((DateOrder?)null));
}
