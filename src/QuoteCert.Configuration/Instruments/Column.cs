using System.Text.Json;
using QuoteCert.Configuration.Reading;

namespace QuoteCert.Configuration.Instruments;

/// <summary>What an instrument file can say about an option. In camel case, each name is a CSV column.</summary>
internal enum Column
{
    SecurityId,
    Description,
    Group,
    Product,
    Quotable,
    Algorithm,
    PutCall,
    Strike,
    Expiry,
    Tick,
    TickTable,
    ReferencePrice,
    Band,
    MaxSize,
    Delta,
    Vega,
    Underlying,
    UnderlyingId,
    UnderlyingPrice,
}

internal static class Columns
{
    public static IReadOnlyList<Column> All { get; } = Enum.GetValues<Column>();

    public static IReadOnlyList<Column> Prices { get; } =
        [Column.Strike, Column.Tick, Column.ReferencePrice, Column.Band, Column.UnderlyingPrice];

    public static string Heading(this Column column) => JsonNamingPolicy.CamelCase.ConvertName(column.ToString());
}

/// <summary>One option as a file gives it, in either format, before any of it is checked.</summary>
/// <param name="label">What the file's format calls a column.</param>
internal sealed class InstrumentRow(SourceLocation place, Func<Column, string> label)
{
    private readonly Value?[] _cells = new Value?[Columns.All.Count];

    public SourceLocation Location { get; } = place;

    public Value? this[Column column]
    {
        get => _cells[(int)column];
        set => _cells[(int)column] = value;
    }

    /// <param name="alternative">Another remedy, to follow "Fill it in".</param>
    public Value Required(Column column, string alternative = "") =>
        this[column] ?? throw Location.Fault($"this option has no {label(column)}. Fill it in{alternative}.");
}
