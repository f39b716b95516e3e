using System.Text.RegularExpressions;
using nietras.SeparatedValues;
using QuoteCert.Configuration.Reading;

namespace QuoteCert.Configuration.Instruments;

/// <summary>A table of options, as a spreadsheet saves it or a person types it.</summary>
internal sealed partial class InstrumentCsv
{
    public const int MaxMegabytes = 64;

    private const int MaxTitleLength = 16 * 1024;

    // A line above the headings with this many values is a misplaced option, not a title.
    private const int LeastCellsOfAnOption = 6;

    private static readonly Column[] Needed =
        [Column.SecurityId, Column.Description, Column.Group, Column.PutCall, Column.Strike, Column.ReferencePrice];

    private static readonly Column[] Numeric =
    [
        Column.SecurityId, Column.Strike, Column.Tick, Column.ReferencePrice, Column.Band, Column.MaxSize, Column.Delta,
        Column.Vega, Column.UnderlyingPrice,
    ];

    private static readonly string[] Remarks = ["note", "notes", "comment", "comments", "remark", "remarks"];

    private static readonly Dictionary<string, Column> Headings = new(
        Columns.All.Select(column => KeyValuePair.Create(NameSuggestions.Fold(column.Heading()), column)))
    {
        ["id"] = Column.SecurityId,
        ["symbol"] = Column.Description,
        ["securitydesc"] = Column.Description,
        ["securitygroup"] = Column.Group,
        ["callput"] = Column.PutCall,
        ["putorcall"] = Column.PutCall,
        ["type"] = Column.PutCall,
        ["strikeprice"] = Column.Strike,
        ["expiration"] = Column.Expiry,
        ["expirydate"] = Column.Expiry,
        ["maturity"] = Column.Expiry,
        ["ticksize"] = Column.Tick,
    };

    private readonly string _path;
    private readonly string _table;
    private readonly SourceLocation _headingPlace;
    private readonly char _separator;
    private readonly string[] _headings;
    private readonly Column?[] _columns;

    public InstrumentCsv(string path, string text)
    {
        _path = path;
        (_headingPlace, _separator, _table) = FindTable(path, text);
        _headings = Records().First().Cells;
        _columns = [.. _headings.Select(ColumnOf)];
        if (Array.Find(_columns, column => column is not null && _columns.Count(c => c == column) > 1) is { } twice)
        {
            throw _headingPlace.Fault($"two columns give the {twice.Heading()}. Remove one of them.");
        }

        if (Needed.Where(column => !_columns.Contains(column)).Select(Columns.Heading).ToList() is [_, ..] missing)
        {
            throw _headingPlace.Fault($"a column is missing. Add: {string.Join(", ", missing)}.");
        }
    }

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

    /// <param name="decimalMark">Null to go by what the file's other numbers show.</param>
    /// <param name="dateOrder">Null to go by what the file's other dates show.</param>
    public IEnumerable<InstrumentRow> Rows(char? decimalMark, DateOrder? dateOrder)
    {
        var notation = new Notation(
            new(() => decimalMark ?? DecimalMarkShown()),
            new(() => dateOrder ?? (Shown([Column.Expiry], Dates.OrderShownBy) is [var order] ? order : null)));
        foreach (var (place, cells) in Options())
        {
            var row = new InstrumentRow(place, Columns.Heading);
            for (var index = 0; index < cells.Length; index++)
            {
                if (cells[index].Length > 0 && _columns.ElementAtOrDefault(index) is { } column)
                {
                    row[column] = new Value(place, _headings[index], cells[index], notation);
                }
                else if (cells[index].Length > 0 && string.IsNullOrEmpty(_headings.ElementAtOrDefault(index)))
                {
                    throw place.Fault(
                        $"{NameSuggestions.Quote(cells[index])} is in column {index + 1}, which has no heading. "
                        + $"Name or remove that column, and put any value that contains '{_separator}' in quotes.");
                }
            }

            yield return row;
        }
    }

    private static (SourceLocation Place, char Separator, string Table) FindTable(string path, string text)
    {
        var lines = text[..Math.Min(text.Length, MaxTitleLength)].Split('\n');
        for (var (index, start) = (0, 0); index < lines.Length; start += lines[index++].Length + 1)
        {
            int Recognised(char separator) =>
                lines[index].Split(separator).Count(cell => Headings.ContainsKey(NameSuggestions.Fold(cell)));
            var separator = ",;\t|".MaxBy(Recognised);
            if (Recognised(separator) < 3)
            {
                continue;
            }

            var stray = Array.FindIndex(lines, 0, index, line => !line.StartsWith('#')
                && line.Split(separator).Count(cell => cell.Any(char.IsLetterOrDigit)) >= LeastCellsOfAnOption);
            return stray < 0
                ? (new SourceLocation(path, index + 1), separator, text[start..])
                : throw new SourceLocation(path, stray + 1).Fault(
                    $"this row is above the headings on line {index + 1}. Move it below them, or begin it with #.");
        }

        throw new SourceLocation(path, 1).Fault(
            "the file has neither security definitions (35=d) nor a row of headings. "
            + $"A table needs at least: {string.Join(", ", Needed.Select(Columns.Heading))}.");
    }

    private Column? ColumnOf(string heading) =>
        heading is "" or ['#', ..] || Remarks.Contains(NameSuggestions.Fold(heading)) ? null
        : Headings.TryGetValue(NameSuggestions.Fold(heading), out var column) ? column
        : throw _headingPlace.Fault(
            $"{NameSuggestions.Quote(heading)} is not a column. "
            + $"{NameSuggestions.Advice(heading, Columns.All.Select(Columns.Heading))} "
            + "To keep a column of your own, begin its heading with #.");

    // Where commas divide the values and nothing shows otherwise, 1.250 is not a thousand and more.
    private char? DecimalMarkShown() => Shown(Numeric, Numerals.MarkShownBy) switch
    {
        [var mark] => mark,
        [] when _separator == ',' && Shown<bool>(Numeric, text => text.Contains(',') ? true : null) is [] => '.',
        _ => null,
    };

    private List<T> Shown<T>(Column[] columns, Func<string, T?> evidence)
        where T : struct =>
    [
        .. Options()
            .SelectMany(record => record.Cells.Where((_, index) =>
                _columns.ElementAtOrDefault(index) is { } column && columns.Contains(column)))
            .Distinct()
            .Select(evidence)
            .OfType<T>()
            .Distinct(),
    ];

    // Tables that were joined end to end repeat their headings.
    private IEnumerable<(SourceLocation Place, string[] Cells)> Options() => Records().Where(record =>
        record.Cells.Any(cell => cell.Length > 0)
        && (!record.Cells[0].StartsWith('#') || SpreadsheetError().IsMatch(record.Cells[0]))
        && !record.Cells.SequenceEqual(_headings));

    private IEnumerable<(SourceLocation Place, string[] Cells)> Records()
    {
        using var reader = Sep.New(_separator)
            .Reader(options => options with { HasHeader = false, DisableColCountCheck = true })
            .FromText(_table);
        var place = _headingPlace;
        while (Advance(reader, place))
        {
            place = new SourceLocation(_path, _headingPlace.Line + reader.Current.LineNumberFrom - 1);
            var cells = new string[reader.Current.ColCount];
            for (var index = 0; index < cells.Length; index++)
            {
                cells[index] = Unquote(place, reader.Current[index].Span.Trim());
            }

            yield return (place, cells);
        }
    }

    // Such as #REF! and #N/A, which must not turn their row into a comment.
    [GeneratedRegex(@"^#(N/?[AV]|[A-Z/0]+[!?])$")]
    private static partial Regex SpreadsheetError();

    private static bool Advance(SepReader reader, SourceLocation last)
    {
        try
        {
            return reader.MoveNext();
        }
        catch (NotSupportedException e)
        {
            throw last.Fault("the row after this one never ends. Close its quotation marks.", e);
        }
    }

    private static string Unquote(SourceLocation place, ReadOnlySpan<char> cell)
    {
        // Exports write ="001" to stop Excel from taking text for a number.
        var text = cell is ['=', '"', ..] ? cell[1..] : cell;
        if (text is ['"', .. var inner, '"'] && !inner.ToString().Replace("\"\"", "").Contains('"'))
        {
            return inner.ToString().Replace("\"\"", "\"").Replace('\u00A0', ' ').Trim();
        }

        // A stray quotation mark would swallow the rows below it.
        return text.Contains('"') && (text.Contains('\n') || text.Count('"') % 2 == 1)
            ? throw place.Fault(
                $"a quotation mark is not closed in {NameSuggestions.Quote(text.ToString())}. Close or remove it.")
            : text.ToString().Replace('\u00A0', ' ');
    }
}
