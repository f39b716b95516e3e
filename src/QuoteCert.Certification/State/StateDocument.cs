using System.Globalization;
using System.Text.Json;
using nietras.SeparatedValues;
using QuoteCert.Configuration.Reading;

namespace QuoteCert.Certification.State;

/// <summary>Reads a system's state from JSON or CSV. docs/state.md gives both forms.</summary>
public static class StateDocument
{
    private const string Example = """{"positions": [{"securityId": 1051, "net": -7}]}""";
    private const string SecurityId = "securityid", Description = "description", Net = "net";
    private const string BidSize = "bidsize", OfferSize = "offersize";

    private static readonly string[] UsualColumns = [SecurityId, Net, BidSize, OfferSize];

    /// <exception cref="UserException">The text is neither, or is ambiguous.</exception>
    public static SystemState Read(string text, Market market) => text.Trim('\uFEFF', ' ', '\r', '\n') switch
    {
        "" => throw new UserException(
            $"The state is empty. Give JSON such as {Example}, or CSV. For a flat book, give the CSV heading alone."),
        var json when json.TrimStart() is ['{' or '[', ..] => ReadJson(json, market),
        var csv => ReadCsv(csv, market),
    };

    private static SystemState ReadJson(string text, Market market)
    {
        try
        {
            using var document = JsonDocument.Parse(text, new() { AllowTrailingCommas = true });
            var lists = Fields(document.RootElement, "The state");
            var state = new SystemState(
                Rows("positions") is { } positions ? Positions(positions, market) : null,
                Rows("quotes") is { } quotes ? Quotes(quotes, market) : null);
            return state.Lists is not [] ? state : throw new UserException(
                $"The state has neither 'positions' nor 'quotes', so there is nothing to check. Give {Example}.");

            IEnumerable<Row>? Rows(string name) => lists.GetValueOrDefault(name) switch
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

    private static Row RowOf(JsonElement item, string place) => new(
        place, Fields(item, place).ToDictionary(field => field.Key, field => field.Value.ToString()));

    private static Dictionary<string, JsonElement> Fields(JsonElement item, string place) =>
        item.ValueKind == JsonValueKind.Object
            ? ByName(item.EnumerateObject().Select(field => (field.Name, field.Value)), place)
            : throw new UserException($"{place} is not a JSON object. Give {Example}.");

    private static SystemState ReadCsv(string text, Market market)
    {
        var lines = new List<(string Place, string[] Cells)>();
        var options = new SepReaderOptions { HasHeader = false, DisableColCountCheck = true, Unescape = true };
        using var reader = (options with { Trim = SepTrim.All }).FromText(text);
        foreach (var row in reader)
        {
            if (row[..].ToStringsArray() is var cells && cells.Any(cell => cell.Length > 0))
            {
                lines.Add(($"Line {row.LineNumberFrom} of the state", cells));
            }
        }

        // Without a heading, a line that starts with a number has the usual columns in their usual order.
        var first = lines is [] ? [] : lines[0].Cells;
        var hasHeading = first is not ([_, _] or [_, _, _, _]) || !long.TryParse(first[0], out _);
        var columns = hasHeading ? [.. first.Select(Plain)] : UsualColumns[..first.Length];
        var (hasPositions, hasQuotes) = (columns.Contains(Net), columns.Contains(BidSize));
        if (hasQuotes != columns.Contains(OfferSize))
        {
            throw new UserException("The state has only one side of its quotes. Give both bidSize and offerSize.");
        }

        if (!(columns.Contains(SecurityId) || columns.Contains(Description)) || !(hasPositions || hasQuotes))
        {
            throw new UserException(
                $"The state begins {Quote(text.Split('\n')[0].Trim())}, which is neither JSON nor a CSV heading. "
                + $"Give {Example}, or CSV with the columns securityId,net and perhaps bidSize,offerSize.");
        }

        var rows = lines.Skip(hasHeading ? 1 : 0).Select(line => line.Cells.Length == columns.Length
            ? new Row(line.Place, ByName(columns.Zip(line.Cells), line.Place))
            : throw new UserException(
                $"{line.Place} has {line.Cells.Length} values for {columns.Length} columns. Give one for each."))
            .ToList();
        return new(hasPositions ? Positions(rows, market) : null, hasQuotes ? Quotes(rows, market) : null);
    }

    private static Dictionary<InstrumentKey, long> Positions(IEnumerable<Row> rows, Market market) =>
        Distinct(rows, market).ToDictionary(each => each.Instrument, each => each.Row.Lots(Net, "net"));

    private static Dictionary<(InstrumentKey, Side), long> Quotes(IEnumerable<Row> rows, Market market)
    {
        var sizes = new Dictionary<(InstrumentKey, Side), long>();
        foreach (var (instrument, row) in Distinct(rows, market))
        {
            // A one-sided quote may leave the other side out. With neither, the names are probably misspelt.
            var (hasBid, hasOffer) = (row.Values.ContainsKey(BidSize), row.Values.ContainsKey(OfferSize));
            sizes[(instrument, Side.Buy)] = hasBid || !hasOffer ? row.Lots(BidSize, "bidSize") : 0;
            sizes[(instrument, Side.Sell)] = hasOffer ? row.Lots(OfferSize, "offerSize") : 0;
        }

        return sizes;
    }

    private static IEnumerable<(InstrumentKey Instrument, Row Row)> Distinct(IEnumerable<Row> rows, Market market)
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
    private static string Plain(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private static string Quote(string text) => NameSuggestions.Quote(text);

    private sealed record Row(string Place, Dictionary<string, string> Values)
    {
        public InstrumentKey Instrument(Market market)
        {
            if (Values.GetValueOrDefault(SecurityId) is { Length: > 0 })
            {
                var id = Lots(SecurityId, "securityId");
                var found = id is >= 0 and <= int.MaxValue ? market.FindInstrument((int)id) : null;
                return found is null ? new(Listed: null, $"security {id}") : InstrumentKey.Of(found);
            }

            return Values.GetValueOrDefault(Description)?.Trim() is not { Length: > 0 } name
                ? throw new UserException($"{Place} names no instrument. Give its securityId or its description.")
                : market.FindInstrument(name) is { } listed ? InstrumentKey.Of(listed)
                : new(Listed: null, Quote(name));
        }

        /// <summary>An empty cell or a null is zero, and 7.0 is 7.</summary>
        public long Lots(string key, string name)
        {
            const NumberStyles Style = NumberStyles.Float;
            const decimal Most = 1_000_000_000_000;
            var text = Values.GetValueOrDefault(key) ?? throw new UserException($"{Place} has no {name}. Add it.");
            return text.Length == 0 ? 0
                : decimal.TryParse(text, Style, CultureInfo.InvariantCulture, out var number)
                    && decimal.IsInteger(number) && Math.Abs(number) <= Most && (key == Net || number >= 0)
                    ? (long)number
                    : throw new UserException($"{Place} has {Quote(text)} for {name}. "
                        + $"Give a whole number{(key == Net ? "" : ", 0 or more")}.");
        }
    }
}
