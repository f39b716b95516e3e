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
    private readonly Omissions _omissions;
    private readonly SourceLocation _headingPlace;
    private readonly char _separator;
    private readonly string[] _headings;
    private readonly Column?[] _columns;

    public InstrumentCsv(string path, string text, Omissions omissions, ErrorList errors)
    {
        (_path, _errors, _omissions) = (path, errors, omissions);
        (_headingPlace, _separator, _table) = FindTable(path, text);
        _headings = Records().First().Cells;
        _columns = [.. _headings.Select(heading => errors.Try(() => ColumnOf(heading)))];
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

    /// <param name="decimalMark">Null to go by what the file's other numbers show.</param>
    /// <param name="dateOrder">Null to go by what the file's other dates show.</param>
    /// <param name="denominators">What the digits after the apostrophe of 110'16 count, where that was said.</param>
    public IEnumerable<InstrumentRow> Rows(
        char? decimalMark, DateOrder? dateOrder, Dictionary<Column, int> denominators)
    {
        var notation = new Notation(
            new(() => Settle(decimalMark, "decimalMark", Numeric, Numerals.MarkShownBy) ?? UsualDecimalMark()),
            new(() => Settle(dateOrder, "dateOrder", [Column.Expiry], Dates.OrderShownBy)));
        var notations = Columns.All.Select(column => notation with
        {
            Column = column.Heading(),
            Denominator = denominators.TryGetValue(column, out var parts) ? parts : null,
        }).ToArray();
        var usualWidth = new Lazy<int>(() => Options()
            .Where(record => FindSplitThousands(record.Cells) is null)
            .Min(record => (int?)record.Cells.Length) ?? _headings.Length);
        var fields = _headings.Select(Headings.FieldOf).ToList();
        return Options()
            .Where(record => IsListed(record.Place, field => record.Cells.ElementAtOrDefault(fields.IndexOf(field))))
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

    private Column? ColumnOf(string heading)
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
            if (field is not (SecdefTag.SecurityType or SecdefTag.SecurityUpdateAction))
            {
                _omissions.Add(_headingPlace, $"the column {field} is not used");
            }

            return null;
        }

        throw _headingPlace.Fault(
            $"{NameSuggestions.Quote(heading)} is not a column. "
            + $"{NameSuggestions.Advice(heading, Columns.All.Select(Columns.Heading))} "
            + "To keep a column of your own, begin its heading with #.");
    }

    /// <summary>A table that was made from security definitions may hold all that they do.</summary>
    private bool IsListed(SourceLocation place, Func<SecdefTag, string?> valueOf)
    {
        var omission = valueOf(SecdefTag.SecurityUpdateAction) == "D" ? "left out as deleted (980=D)"
            : valueOf(SecdefTag.SecurityType) is "FUT" or "MLEG" ? "left out as futures or spreads"
            : null;
        if (omission is not null)
        {
            _omissions.Add(place, omission);
        }

        return omission is null;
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

        // As in security definitions, MinPriceIncrement is only the finest step of a TickRule.
        if (row[Column.TickTable]?.Text is not (null or "0") && row[Column.Tick] is { } tick
            && Headings.FieldOf(tick.Name) == SecdefTag.MinPriceIncrement)
        {
            row[Column.Tick] = null;
        }

        CheckCommas(place, cells, usualWidth);
        return row;
    }

    /// <summary>A bare 1,250 is two values, and moves the rest of its row along, unseen if that ends empty.</summary>
    private void CheckCommas(SourceLocation place, string[] cells, Lazy<int> usualWidth)
    {
        if (_separator == ',' && cells.Length > _headings.Length && cells.Length > usualWidth.Value
            && SplitNumber().Match(string.Join(',', cells)) is { Success: true } number)
        {
            throw place.Fault(
                $"the row has {cells.Length} values for {_headings.Length} columns. If a number such as "
                + $"{number} has a comma, put it in quotes. Otherwise remove the last commas.");
        }

        if (FindSplitThousands(cells) is not { } split)
        {
            return;
        }

        if (split.Contains(",0", StringComparison.Ordinal))
        {
            throw place.Fault($"{split} is two values. Put it in quotes, or remove the zero that begins the second.");
        }

        if (cells.Length > usualWidth.Value)
        {
            _omissions.Add(place, "longer than other rows. If a number there has a comma, put it in quotes");
        }
    }

    /// <summary>Two neighbouring prices that would also read as one number with a thousands comma.</summary>
    private string? FindSplitThousands(string[] cells) => _separator != ',' ? null : Enumerable
        .Range(0, Math.Min(cells.Length - 1, _columns.Length))
        .Where(index => _columns[index] is { } column && Columns.Prices.Contains(column))
        .Select(index => $"{cells[index]},{cells[index + 1]}")
        .LastOrDefault(pair => Thousands().IsMatch(pair));

    /// <summary>The setting or, without one, what the file shows. It is asked for only if a value needs it.</summary>
    private T? Settle<T>(T? setting, string key, Column[] columns, Func<string, T?> evidence)
        where T : struct => Shown(columns, evidence) switch
        {
            [var shown] when setting?.Equals(shown) == false => throw _headingPlace.Fault(
                $"the values of this file contradict instruments.{key}. Correct the setting, or remove it."),
            [var shown] => shown,
            _ => setting,
        };

    // Where commas divide the values and nothing shows otherwise, 1.250 is not a thousand and more.
    private char? UsualDecimalMark() =>
        _separator == ',' && Shown<bool>(Numeric, text => text.Contains(',') ? true : null) is [] ? '.' : null;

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

    [GeneratedRegex(@"^-?[1-9][0-9]{0,2},[0-9]{3}(\.[0-9]+)?$")]
    private static partial Regex Thousands();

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
