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
        [Column.SecurityId, Column.MaxSize, Column.Delta, Column.Vega, .. Columns.Prices];

    private readonly string _path;
    private readonly string _table;
    private readonly ErrorList _errors;
    private readonly SourceLocation _headingPlace;
    private readonly char _separator;
    private readonly string[] _headings;
    private readonly Column?[] _columns;

    public InstrumentCsv(string path, string text, Omissions omissions, ErrorList errors)
    {
        (_path, _errors) = (path, errors);
        (_headingPlace, _separator, _table) = FindTable(path, text);
        _headings = Records().First().Cells;
        _columns = [.. _headings.Select(heading => errors.Try(() => ColumnOf(heading, omissions)))];
        errors.StopIfAny();
        foreach (var twice in _columns.OfType<Column>().Where(column => _columns.Count(c => c == column) > 1))
        {
            errors.Add(_headingPlace.Fault($"two columns give the {twice.Heading()}. Remove one of them."));
        }

        if (Needed.Where(column => !_columns.Contains(column)).Select(Columns.Heading).ToList() is [_, ..] missing)
        {
            errors.Add(_headingPlace.Fault($"a column is missing. Add: {string.Join(", ", missing)}."));
        }

        errors.StopIfAny();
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
    /// <param name="denominators">What the digits after the apostrophe of 110'16 count, where that was said.</param>
    public IEnumerable<InstrumentRow> Rows(
        char? decimalMark, DateOrder? dateOrder, Dictionary<Column, int> denominators)
    {
        var notation = new Notation(
            new(() => decimalMark ?? DecimalMarkShown()),
            new(() => dateOrder ?? (Shown([Column.Expiry], Dates.OrderShownBy) is [var order] ? order : null)));
        var notations = Columns.All.Select(column => notation with
        {
            Column = column.Heading(),
            Denominator = denominators.TryGetValue(column, out var parts) ? parts : null,
        }).ToArray();
        var usualWidth = new Lazy<int>(() => Options().Min(record => record.Cells.Length));
        return Options()
            .Select(record => _errors.Try(() => RowOf(record.Place, record.Cells, notations, usualWidth)))
            .OfType<InstrumentRow>();
    }

    private static (SourceLocation Place, char Separator, string Table) FindTable(string path, string text)
    {
        var lines = text[..Math.Min(text.Length, MaxTitleLength)].Split('\n');
        for (var (index, start) = (0, 0); index < lines.Length; start += lines[index++].Length + 1)
        {
            int Recognised(char separator) =>
                lines[index].Split(separator).Count(cell => Headings.ColumnOf(cell) is not null);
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

    private Column? ColumnOf(string heading, Omissions omissions)
    {
        if (Headings.IsRemark(heading))
        {
            return null;
        }

        // As in security definitions, Symbol is the description only where there is no SecurityDesc.
        var field = Headings.FieldOf(heading);
        var isSpare = field == SecdefTag.Symbol && _headings.Any(other =>
            other != heading && !Headings.IsRemark(other) && Headings.ColumnOf(other) == Column.Description);
        if (!isSpare && Headings.ColumnOf(heading) is { } column)
        {
            return column;
        }

        if (field is not null)
        {
            omissions.Add(_headingPlace, $"the column {field} is not used");
            return null;
        }

        throw _headingPlace.Fault(
            $"{NameSuggestions.Quote(heading)} is not a column. "
            + $"{NameSuggestions.Advice(heading, Columns.All.Select(Columns.Heading))} "
            + "To keep a column of your own, begin its heading with #.");
    }

    private InstrumentRow RowOf(SourceLocation place, string[] cells, Notation[] notations, Lazy<int> usualWidth)
    {
        var row = new InstrumentRow(place, Columns.Heading);
        for (var index = 0; index < cells.Length; index++)
        {
            if (cells[index].Length > 0 && _columns.ElementAtOrDefault(index) is { } column)
            {
                row[column] = new Value(place, _headings[index], cells[index], notations[(int)column]);
            }
            else if (cells[index].Length > 0 && string.IsNullOrEmpty(_headings.ElementAtOrDefault(index)))
            {
                throw place.Fault(
                    $"{NameSuggestions.Quote(cells[index])} is in column {index + 1}, which has no heading. "
                    + $"Name or remove that column, and put any value that contains '{_separator}' in quotes.");
            }
        }

        // A bare 1,250 is two values, and moves the rest of its row along. If that ends empty, nothing else shows it.
        return _separator == ',' && cells.Length > _headings.Length && cells.Length > usualWidth.Value
            && SplitNumber().Match(string.Join(',', cells)) is { Success: true } number
            ? throw place.Fault(
                $"the row has {cells.Length} values for {_headings.Length} columns. If a number such as "
                + $"{number} has a comma, put it in quotes. Otherwise remove the last commas.")
            : row;
    }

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
        && (!record.Cells[0].StartsWith('#')
            || (SpreadsheetError().IsMatch(record.Cells[0]) && record.Cells.Count(cell => cell.Length > 0) > 1))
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

    // Such as #REF!, #N/A Invalid Security or the ##### of a narrow column, which must not make a comment of their row.
    [GeneratedRegex(@"^#(NV|N/[A-Z]( .*)?|[\u00A1\u00BF]?[\p{Lu}/0_]+[!?]|#{2,})$")]
    private static partial Regex SpreadsheetError();

    [GeneratedRegex(@"(?<=^|,)-?[0-9]+,[0-9]+(\.[0-9]+)?(?=,)", RegexOptions.RightToLeft)]
    private static partial Regex SplitNumber();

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
