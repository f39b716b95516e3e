using System.Globalization;
using System.Text.RegularExpressions;
using QuoteCert.Configuration.Reading;

namespace QuoteCert.Configuration.Instruments;

/// <summary>
/// Streams the options out of tag=value security definitions. CME's own file has about a million lines.
/// </summary>
internal static partial class SecdefReader
{
    /// <summary>EventType's value for the last eligible trade date.</summary>
    public const string LastTradeEvent = "7";

    private const int MaxMegabytes = 2048;

    public static readonly Dictionary<Column, SecdefTag> Tags = new()
    {
        [Column.SecurityId] = SecdefTag.SecurityID,
        [Column.Description] = SecdefTag.Symbol,
        [Column.Group] = SecdefTag.SecurityGroup,
        [Column.Product] = SecdefTag.UnderlyingProduct,
        [Column.Quotable] = SecdefTag.Quotable,
        [Column.Algorithm] = SecdefTag.MatchAlgorithm,
        [Column.PutCall] = SecdefTag.PutOrCall,
        [Column.Strike] = SecdefTag.StrikePrice,
        [Column.Expiry] = SecdefTag.EventTime,
        [Column.Tick] = SecdefTag.MinPriceIncrement,
        [Column.TickTable] = SecdefTag.TickRule,
        [Column.ReferencePrice] = SecdefTag.TradingReferencePrice,
        [Column.Band] = SecdefTag.MaxPriceVariation,
        [Column.MaxSize] = SecdefTag.MaxTradeVol,
        [Column.Delta] = SecdefTag.PriceDelta,
        [Column.Vega] = SecdefTag.Vega,
        [Column.Underlying] = SecdefTag.UnderlyingSymbol,
        [Column.UnderlyingId] = SecdefTag.UnderlyingSecurityID,
    };

    private static readonly Dictionary<SecdefTag, string> Labels =
        Enum.GetValues<SecdefTag>().ToDictionary(tag => tag, tag => $"{tag} ({(int)tag})");

    public static bool Recognises(string path) =>
        Uncommented(path).Take(10).Any(line => Definition().IsMatch(line.Text));

    public static IEnumerable<InstrumentRow> Rows(string path, Func<string?, bool> isWantedGroup, Omissions omissions)
    {
        var (futures, lastUpdates) = LookAhead(path);
        var lines = Uncommented(path).Select(line => new Line(line.Place, line.Text));
        foreach (var line in lines.Where(line => isWantedGroup(line[SecdefTag.SecurityGroup]?.Text)))
        {
            var type = line[SecdefTag.SecurityType]?.Text ?? TypeShownBy(line);
            if (line[SecdefTag.SecurityUpdateAction]?.Text == "D")
            {
                omissions.Add(line.Location, "left out as deleted (980=D)");
            }
            else if (lastUpdates.GetValueOrDefault(line[SecdefTag.SecurityID]?.Text ?? "") > line.Location.Line)
            {
                omissions.Add(line.Location, "left out as modified or deleted by a later line");
            }
            else if (line[SecdefTag.NoLegs]?.Text is not (null or "0"))
            {
                omissions.Add(line.Location, "left out as spreads, which the venue does not list");
            }
            else if (type is "OOF" or "OPT" || line[SecdefTag.PutOrCall] is not null)
            {
                yield return RowOf(line, futures, omissions);
            }
            else if (type != "FUT")
            {
                omissions.Add(line.Location, "left out as neither options nor futures");
            }
        }
    }

    /// <summary>A future may come after its options, and an update comes after the definition that it ends.</summary>
    private static (Dictionary<string, Value> FuturePrices, Dictionary<string, long> LastUpdates) LookAhead(string path)
    {
        var (prices, updates) = (new Dictionary<string, Value>(), new Dictionary<string, long>());
        foreach (var (place, text) in Uncommented(path))
        {
            var isFuture = text.Contains("167=FUT");
            var line = isFuture || text.Contains("980=M") || text.Contains("980=D") ? new Line(place, text) : null;
            if (line?[SecdefTag.SecurityID] is not { } id)
            {
                continue;
            }

            if (isFuture && line[SecdefTag.TradingReferencePrice] is { } price)
            {
                prices[id.Text] = price;
            }

            if (line[SecdefTag.SecurityUpdateAction]?.Text is "M" or "D")
            {
                updates[id.Text] = place.Line;
            }
        }

        return (prices, updates);
    }

    // Files from before MDP 3.0 have no SecurityType, and give a future a strike of zero.
    private static string? TypeShownBy(Line line) => line[SecdefTag.CFICode]?.Text switch
    {
        ['O', ..] => "OOF",
        ['F', ..] => "FUT",
        null => Numerals.Read(line[SecdefTag.StrikePrice]?.Text ?? "0", '.') == 0 ? "FUT" : "OOF",
        _ => null,
    };

    private static InstrumentRow RowOf(Line line, Dictionary<string, Value> futures, Omissions omissions)
    {
        var row = new InstrumentRow(line.Location, static column => Labels[Tags[column]]);
        foreach (var (column, tag) in Tags)
        {
            row[column] = line[tag];
        }

        row[Column.Description] = line[SecdefTag.SecurityDesc] ?? row[Column.Description];
        row[Column.Expiry] = Rewritten(row[Column.Expiry], DayOf);
        if (row[Column.TickTable]?.Text is not (null or "0"))
        {
            row[Column.Tick] = null;
        }

        if (row[Column.ReferencePrice] is null)
        {
            omissions.Add(line.Location, "given no band, for want of a reference price (1150)");
            row[Column.ReferencePrice] = new Value(line.Location, "the reference price", "0", Notation.Standard);
            row[Column.Band] = null;
        }

        if (row[Column.UnderlyingId] is { } id)
        {
            row[Column.UnderlyingPrice] = futures.GetValueOrDefault(id.Text);
        }

        if (row[Column.UnderlyingPrice] is null && (row[Column.Underlying] ?? row[Column.UnderlyingId]) is not null)
        {
            omissions.Add(line.Location, "given no underlying, since the file has no price for the future");
            row[Column.Underlying] = row[Column.UnderlyingId] = null;
        }

        return row;
    }

    // A time is written as yyyyMMdd and more, or as nineteen digits of nanoseconds since 1970.
    private static string DayOf(string time) =>
        time.Length == 19 && long.TryParse(time, CultureInfo.InvariantCulture, out var nanos)
            ? $"{DateOnly.FromDateTime(DateTime.UnixEpoch.AddTicks(nanos / TimeSpan.NanosecondsPerTick)):O}"
            : time[..Math.Min(time.Length, 8)];

    private static Value? Rewritten(Value? value, Func<string, string> rewrite) =>
        value is null ? null : new Value(value.Location, value.Name, rewrite(value.Text), Notation.Standard);

    private static IEnumerable<(SourceLocation Place, string Text)> Uncommented(string path) =>
        TextFile.Lines(path, MaxMegabytes).Where(line => !line.Text.StartsWith('#'));

    [GeneratedRegex(@"(^|[\u0001|]|\^A)35=d([\u0001|]|\^A)")]
    private static partial Regex Definition();

    private sealed class Line
    {
        private readonly Dictionary<SecdefTag, string> _fields = [];

        public Line(SourceLocation place, string text)
        {
            Location = place;
            var separator = text.Contains('\u0001') ? "\u0001" : text.Contains('|') ? "|" : "^A";
            var isLastTrade = false;
            foreach (var range in text.AsSpan().Split(separator))
            {
                var field = text.AsSpan(range).Trim();
                if (field.IsEmpty)
                {
                    continue;
                }

                var equals = field.IndexOf('=');
                var tag = equals > 0 && int.TryParse(field[..equals], CultureInfo.InvariantCulture, out var number)
                    ? (SecdefTag)number
                    : throw place.Fault(
                        $"{NameSuggestions.Quote(field.ToString())} is not tag=value. "
                        + "Correct it, or begin the line with #.");
                var value = field[(equals + 1)..].Trim();
                isLastTrade = tag == SecdefTag.EventType ? value is LastTradeEvent : isLastTrade;
                if (!value.IsEmpty && Labels.ContainsKey(tag) && (tag != SecdefTag.EventTime || isLastTrade)
                    && !_fields.TryAdd(tag, value.ToString()) && tag == SecdefTag.SecurityID)
                {
                    throw place.Fault("the line has two security IDs (48). Put each definition on a line of its own.");
                }
            }

            if (_fields.GetValueOrDefault(SecdefTag.MsgType) != "d")
            {
                throw place.Fault("this is not a security definition (35=d). Remove the line, or begin it with #.");
            }
        }

        public SourceLocation Location { get; }

        public Value? this[SecdefTag tag] =>
            _fields.TryGetValue(tag, out var text) ? new Value(Location, Labels[tag], text, Notation.Standard) : null;
    }
}
