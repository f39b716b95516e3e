using System.Globalization;
using System.Text.RegularExpressions;
using QuoteCert.Configuration.Reading;

namespace QuoteCert.Certification.State;

/// <summary>What a system's state says of one instrument.</summary>
/// <param name="Values">By name, in lower case and without punctuation.</param>
/// <param name="Separator">That of a CSV file, which hints at how it writes numbers. Null for JSON.</param>
internal sealed partial record StateRow(string Place, Dictionary<string, string> Values, char? Separator = null)
{
    public const string SecurityId = "securityId", Description = "description", Net = "net";
    public const string BidSize = "bidSize", OfferSize = "offerSize";

    private const decimal MostLots = 1_000_000_000_000;

    // Each field's own name comes first, and wins. The numbers are FIX's tags.
    private static readonly Dictionary<string, string[]> Spellings = new()
    {
        [SecurityId] = ["securityid", "48"],
        [Description] = ["description", "securitydesc", "107", "symbol", "55"],
        [Net] = ["net", "netqty", "netposition"],
        [BidSize] = ["bidsize", "bidqty", "134"],
        [OfferSize] = ["offersize", "asksize", "offerqty", "askqty", "135"],
    };

    private static readonly string[] Nulls = ["", "null", "NULL", "None", @"\N"];

    public static bool IsAmong(string field, IEnumerable<string> names) => Spellings[field].Any(names.Contains);

    public InstrumentKey Instrument(Market market)
    {
        var given = Text(Description) ?? "";
        var name = string.Join(' ', given.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        var named = market.FindInstrument(given)
            ?? market.FindInstrument(name) ?? market.FindInstrument(name.ToUpperInvariant());
        if (Text(SecurityId) is not { Length: > 0 })
        {
            return name == ""
                ? throw new UserException($"{Place} names no instrument. Give its securityId or its description.")
                : named is null ? new(Listed: null, NameSuggestions.Quote(name)) : InstrumentKey.Of(named);
        }

        // A firm's own ID would pass for an instrument that the venue does not list, or for another one.
        var id = Whole(SecurityId);
        var found = id <= int.MaxValue ? market.FindInstrument((int)id) : null;
        return named is not null && named != found
            ? throw new UserException(
                $"{Place} has securityId {id} for {named}, whose ID is {named.SecurityId}. Give the venue's, or none.")
            : found is null ? new(Listed: null, $"security {id}") : InstrumentKey.Of(found);
    }

    public long Position()
    {
        var net = Whole(Net);
        var side = Values.GetValueOrDefault("side") ?? Values.GetValueOrDefault("direction") ?? "";
        return net > 0 && NameSuggestions.Fold(side) is "short" or "sell" or "s"
            ? throw new UserException($"{Place} is short, with a net of {net}. Give a short position a minus sign.")
            : net;
    }

    /// <summary>A one-sided quote may leave the other side out, but not call it something unknown.</summary>
    public long Size(Side side)
    {
        var (field, other) = side == Side.Buy ? (BidSize, OfferSize) : (OfferSize, BidSize);
        var isRenamed = Values.Keys.Any(name => SizeName().Match(name).Groups[$"{side}"].Success);
        return Text(field) is null && Text(other) is not null && !isRenamed ? 0 : Whole(field);
    }

    /// <summary>Null if the field is missing, and empty if its value is null.</summary>
    private string? Text(string field) =>
        Spellings[field].Select(name => Values.GetValueOrDefault(name)).OfType<string>()
            .Select(text => text.TrimEnd('\0').Trim())
            .Select(text => Nulls.Contains(text) ? "" : text)
            .FirstOrDefault();

    /// <summary>An empty cell or a null is zero, and 7.0 is 7.</summary>
    private long Whole(string field)
    {
        var text = Text(field) ?? throw new UserException($"{Place} has no {field}. Add it.");

        // Excel shortens a long ID to 1.23457E+08, and the rest of its digits are gone.
        var isShortened = field == SecurityId && Separator is not null && text.Contains('E', StringComparison.Ordinal);
        return text == "" ? 0
            : !isShortened && Number(field, text) is { } number && decimal.IsInteger(number)
                && Math.Abs(number) <= MostLots && (field == Net || number >= 0)
                ? (long)number
                : throw new UserException($"{Place} has {NameSuggestions.Quote(text)} for {field}. "
                    + $"Give a whole number{(field == Net ? "" : ", 0 or more")}.");
    }

    // Where the decimal mark is a comma, spreadsheets separate with semicolons or tabs. Databases write 7.000 for 7.
    private decimal? Number(string field, string text) => Numerals.Readings(text) switch
    {
        ({ } withPoint, { } withComma) when withPoint != withComma =>
            Separator is ';' or '\t' || (Separator != ',' && text.Contains(','))
                ? throw new UserException(string.Create(
                    CultureInfo.InvariantCulture,
                    $"{Place} has '{text}' for {field}, which could be {withPoint} or {withComma}. Give digits only."))
                : withPoint,
        var (withPoint, withComma) => withPoint ?? withComma,
    };

    [GeneratedRegex("^(?:(?<Buy>bid|buy)|(?<Sell>offer|ask|sell))(?:size|sz|qty|quantity|lots|vol|volume|leaves)$")]
    private static partial Regex SizeName();
}
