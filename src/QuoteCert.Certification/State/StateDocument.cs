using System.Text.Json;
using System.Text.RegularExpressions;
using nietras.SeparatedValues;
using QuoteCert.Configuration.Reading;
using static QuoteCert.Certification.State.StateRow;

namespace QuoteCert.Certification.State;

/// <summary>Reads a system's state from JSON or CSV. docs/state.md gives both forms.</summary>
public static partial class StateDocument
{
    private const string Example = """{"positions": [{"securityId": 1051, "net": -7}]}""";

    private static readonly string[] UsualColumns = [.. new[] { SecurityId, Net, BidSize, OfferSize }.Select(Plain)];

    /// <exception cref="UserException">The text is neither, or is ambiguous.</exception>
    public static SystemState Read(string text, Market market) => Tidy(text) switch
    {
        "" => throw new UserException(
            $"The state is empty. Give JSON such as {Example}, or CSV. For a flat book, give the CSV heading alone."),
        var json when json.TrimStart() is ['{' or '[' or '/', ..] => ReadJson(json, market),
        var csv => ReadCsv(csv, market),
    };

    private static SystemState ReadJson(string text, Market market)
    {
        try
        {
            using var document = JsonDocument.Parse(
                text, new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
            var lists = Fields(document.RootElement, "The state");
            var state = new SystemState(
                Rows("positions") is { } positions ? Positions(positions, market) : null,
                Rows("quotes") is { } quotes ? Quotes(quotes, market) : null);
            return state.Lists is not [] ? state : throw new UserException(
                $"The state has neither 'positions' nor 'quotes', so there is nothing to check. Give {Example}.");

            IEnumerable<StateRow>? Rows(string name) => lists.GetValueOrDefault(name) switch
            {
                { ValueKind: JsonValueKind.Undefined or JsonValueKind.Null } => null,
                { ValueKind: JsonValueKind.Array } list =>
                    list.EnumerateArray().Select((item, index) => RowOf(item, $"Item {index + 1} of '{name}'")),
                _ => throw new UserException($"'{name}' in the state is not a list. Give {Example}."),
            };
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException)
        {
            var place = e is JsonException { LineNumber: { } line } ? $" at line {line + 1}" : "";
            throw new UserException(
                $"The state is not valid JSON{place}. Give one whole document, such as {Example}, and no more.", e);
        }
    }

    private static StateRow RowOf(JsonElement item, string place) => new(
        place, Fields(item, place).ToDictionary(field => field.Key, field => field.Value.ToString()));

    private static Dictionary<string, JsonElement> Fields(JsonElement item, string place) =>
        item.ValueKind == JsonValueKind.Object
            ? ByName(item.EnumerateObject().Select(field => (field.Name, field.Value)), place)
            : throw new UserException($"{place} is not a JSON object. Give {Example}.");

    private static SystemState ReadCsv(string text, Market market)
    {
        var lines = new List<(string Place, string[] Cells)>();
        var table = Decoration().Replace(text, "");
        var heading = table.TrimStart().Split('\n', 2)[0];
        var separator = ",;\t|".MaxBy(mark => heading.Count(mark));
        using var reader = Sep.New(separator)
            .Reader(o => o with { HasHeader = false, DisableColCountCheck = true, Unescape = true, Trim = SepTrim.All })
            .FromText(table);
        foreach (var row in reader)
        {
            if (row[..].ToStringsArray() is var cells && cells.Any(cell => cell.Length > 0))
            {
                lines.Add(($"Line {row.LineNumberFrom} of the state", cells));
            }
        }

        // Without a heading, a line that starts with a number has the usual columns in their usual order.
        var first = lines is [] ? [] : lines[0].Cells;
        var hasHeading = first is not ([_, _] or [_, _, _, _]) || !long.TryParse(first[0], out _)
            || IsAmong(Net, first.Select(Plain));
        var columns = hasHeading ? [.. first.Select(Plain)] : UsualColumns[..first.Length];
        var (hasPositions, hasQuotes) = (IsAmong(Net, columns), IsAmong(BidSize, columns));
        if (hasQuotes != IsAmong(OfferSize, columns))
        {
            throw new UserException("The state has only one side of its quotes. Give both bidSize and offerSize.");
        }

        if (!(IsAmong(SecurityId, columns) || IsAmong(Description, columns)) || !(hasPositions || hasQuotes))
        {
            throw new UserException(
                $"The state begins {Quote(text.Split('\n')[0].Trim())}, which is neither JSON nor a CSV heading. "
                + $"Give {Example}, or CSV with the columns securityId,net and perhaps bidSize,offerSize.");
        }

        var rows = lines.Skip(hasHeading ? 1 : 0).Select(line => line.Cells.Length == columns.Length
            ? new StateRow(line.Place, ByName(columns.Zip(line.Cells), line.Place), separator)
            : throw new UserException(
                $"{line.Place} has {line.Cells.Length} values for {columns.Length} columns. Give one for each."))
            .ToList();
        return new(hasPositions ? Positions(rows, market) : null, hasQuotes ? Quotes(rows, market) : null);
    }

    private static Dictionary<InstrumentKey, long> Positions(IEnumerable<StateRow> rows, Market market) =>
        Distinct(rows, market).ToDictionary(each => each.Instrument, each => each.Row.Position());

    private static Dictionary<(InstrumentKey, Side), long> Quotes(IEnumerable<StateRow> rows, Market market)
    {
        var sizes = new Dictionary<(InstrumentKey, Side), long>();
        foreach (var (instrument, row) in Distinct(rows, market))
        {
            (sizes[(instrument, Side.Buy)], sizes[(instrument, Side.Sell)]) = (row.Size(Side.Buy), row.Size(Side.Sell));
        }

        return sizes;
    }

    private static IEnumerable<(InstrumentKey Instrument, StateRow Row)> Distinct(
        IEnumerable<StateRow> rows, Market market)
    {
        var seen = new HashSet<InstrumentKey>();
        foreach (var row in rows)
        {
            var instrument = row.Instrument(market);
            yield return seen.Add(instrument) ? (instrument, row) : throw new UserException(
                $"{row.Place} repeats {instrument}. Give each instrument once, with its total.");
        }
    }

    private static Dictionary<string, T> ByName<T>(IEnumerable<(string Name, T Value)> fields, string place)
    {
        var named = new Dictionary<string, T>();
        foreach (var (name, value) in fields.Where(field => Plain(field.Name).Length > 0))
        {
            if (!named.TryAdd(Plain(name), value))
            {
                throw new UserException($"{place} has {Quote(name)} twice. Give it once.");
            }
        }

        return named;
    }

    /// <summary>A database calls securityId SECURITY_ID.</summary>
    private static string Plain(string name) => NameSuggestions.Fold(name);

    private static string Quote(string text) => NameSuggestions.Quote(text);

    private static string Tidy(string text) =>
        text.Replace("\uFEFF", "").Replace("\r\r\n", "\n").ReplaceLineEndings("\n").Trim(' ', '\n', '\u001A');

    // Comments such as PowerShell's #TYPE, Excel's sep=, and the rules and row counts of database shells.
    [GeneratedRegex(@"^(#[ T].*|sep=.|[-+| ]*--[-+| ]*|\([0-9]+ rows?( affected)?\))$", RegexOptions.Multiline)]
    private static partial Regex Decoration();
}
