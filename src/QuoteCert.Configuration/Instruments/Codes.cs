using System.Text.RegularExpressions;
using QuoteCert.Configuration.Reading;
using QuoteCert.Venue.Settings;

namespace QuoteCert.Configuration.Instruments;

/// <summary>
/// Values that FIX gives as codes. A code is read only under FIX's name for its field, since firms have their own.
/// </summary>
internal static partial class Codes
{
    private static readonly Dictionary<string, string> Products =
        BuiltInMarket.Products.ToDictionary(product => $"{DefinitionTerms.ProductOf(product)}");

    // UnderlyingProduct's other values, such as metals, count as commodities.
    public static string ProductOf(Value product) =>
        product.Text.All(char.IsAsciiDigit) && Headings.FieldOf(product.Name) == SecdefTag.UnderlyingProduct
            ? Products.GetValueOrDefault(product.Text, "commodity")
            : product.OneOf(BuiltInMarket.Products);

    // CME writes a band of zero where there is none.
    public static Price? BandOf(Value? band) => band is null || band.Is("none")
        || (Numerals.Readings(band.Text).WithPoint == 0 && Headings.FieldOf(band.Name) == SecdefTag.MaxPriceVariation)
            ? null
            : band.Price(least: new Price(1));

    /// <param name="description">Shows up codes that are the other way round from FIX's, as in ESH7 P6000.</param>
    public static PutCall PutCallOf(Value putCall, Value? description)
    {
        if (putCall.Text is not ("0" or "1" or "0.0" or "1.0"))
        {
            return Named(putCall.Text) ?? throw putCall.Fault("Give call or put.");
        }

        if (Headings.FieldOf(putCall.Name) != SecdefTag.PutOrCall && !NameSuggestions.Same(putCall.Name, "putCall"))
        {
            throw putCall.Fault("Give call or put. If 0 is a put and 1 a call, as in FIX, head the column PutOrCall.");
        }

        var coded = putCall.Text[0] == '0' ? PutCall.Put : PutCall.Call;
        return Named(KindInDescription().Match(description?.Text ?? "").Value) is { } named && named != coded
            ? throw putCall.Fault(
                $"In FIX 0 is a put and 1 a call, which {NameSuggestions.Quote(description!.Text)} contradicts. "
                + "Give call or put.")
            : coded;
    }

    private static PutCall? Named(string text) => NameSuggestions.Fold(text) switch
    {
        "c" or "call" or "calls" => PutCall.Call,
        "p" or "put" or "puts" => PutCall.Put,
        _ => null,
    };

    [GeneratedRegex(@"(?<= )[CP](?=-?[0-9.]+$)")]
    private static partial Regex KindInDescription();
}
