using QuoteCert.Configuration.Reading;

namespace QuoteCert.Configuration.Instruments;

/// <summary>The <c>instruments</c> key: which file the options come from, and how to read it.</summary>
internal sealed record InstrumentSource(YamlValue? File)
{
    private static readonly Dictionary<string, char> DecimalMarks = new() { ["point"] = '.', ["comma"] = ',' };

    private static readonly Dictionary<string, DateOrder> DateOrders = new()
    {
        ["day-first"] = DateOrder.DayFirst,
        ["month-first"] = DateOrder.MonthFirst,
    };

    /// <summary>The groups to take from the file. Null takes all.</summary>
    public IReadOnlyList<Value>? Groups { get; private init; }

    private char? DecimalMark { get; init; }

    private DateOrder? Order { get; init; }

    private Dictionary<Column, int> Denominators { get; init; } = [];

    public static InstrumentSource Read(YamlValue? instruments) => instruments is not { IsMapping: true }
        ? new InstrumentSource(instruments)
        : instruments.Read(keys => new InstrumentSource(keys["file"])
        {
            Groups = keys["groups"]?.Items(),
            DecimalMark = keys["decimalMark"]?.OneOf(DecimalMarks),
            Order = keys["dateOrder"]?.OneOf(DateOrders),
            Denominators = keys["fractions"] is { } fractions ? ReadFractions(fractions) : [],
        });

    public IEnumerable<InstrumentRow> Rows(Omissions omissions, ErrorList errors)
    {
        var wanted = Groups?.Select(group => group.Text).ToHashSet(StringComparer.OrdinalIgnoreCase);
        bool IsWanted(string? group) => wanted is null || group is null || wanted.Contains(group);

        if (File is null)
        {
            return Table("the built-in market", InstrumentCsvWriter.Write(BuiltInMarket.Create().Market));
        }

        var path = UserPath.Of(File, omissions.Add);
        if (!System.IO.File.Exists(path))
        {
            throw File.Fault($"There is no file {path}. Give a path from this file's folder.");
        }

        return SecdefReader.Recognises(path)
            ? SecdefReader.Rows(path, IsWanted, omissions)
            : Table(path, TextFile.Read(path, InstrumentCsv.MaxMegabytes));

        IEnumerable<InstrumentRow> Table(string name, string text) =>
            new InstrumentCsv(name, text, omissions, errors).Rows(DecimalMark, Order, Denominators)
                .Where(row => IsWanted(row[Column.Group]?.Text));
    }

    private static Dictionary<Column, int> ReadFractions(YamlValue fractions) => fractions.Is("none")
        ? Columns.Prices.ToDictionary(column => column, _ => Notation.NoFractions)
        : fractions.Named("column", Columns.Prices.Select(Columns.Heading)).ToDictionary(
            column => Columns.Prices.First(price => price.Heading() == column.Key),
            column => column.Value.OneOf(Fractions.Denominators.ToDictionary(parts => $"{parts}")));
}
