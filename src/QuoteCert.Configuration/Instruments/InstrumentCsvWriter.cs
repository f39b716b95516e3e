using nietras.SeparatedValues;

namespace QuoteCert.Configuration.Instruments;

internal static class InstrumentCsvWriter
{
    /// <summary>The table that <c>init</c> writes, for a market of fixed ticks.</summary>
    public static string Write(Market market)
    {
        using var writer = Sep.New(',').Writer(options => options with { Escape = true }).ToText();
        foreach (var option in market.Instruments)
        {
            using var row = writer.NewRow();
            (Column Column, object? Value)[] cells =
            [
                (Column.SecurityId, option.SecurityId), (Column.Description, option.Description),
                (Column.Group, option.Group.Code), (Column.Product, option.Group.Product),
                (Column.Quotable, market.IsQuotable(option.Group) ? "yes" : "no"),
                (Column.PutCall, option.PutCall == PutCall.Call ? "call" : "put"), (Column.Strike, option.Strike),
                (Column.Expiry, $"{option.Expiry:O}"), (Column.Tick, option.Ticks.Small),
                (Column.ReferencePrice, option.ReferencePrice), (Column.Band, option.Band),
                (Column.MaxSize, option.MaxSize), (Column.Delta, option.Delta), (Column.Vega, option.Vega),
                (Column.Underlying, option.Underlying?.Symbol), (Column.UnderlyingId, option.Underlying?.SecurityId),
                (Column.UnderlyingPrice, option.Underlying?.Price),
            ];
            foreach (var (column, value) in cells)
            {
                row[column.Heading()].Set(FormattableString.Invariant($"{value}"));
            }
        }

        return writer.ToString().ReplaceLineEndings("\n");
    }
}
