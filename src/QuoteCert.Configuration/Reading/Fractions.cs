using System.Globalization;
using System.Text.RegularExpressions;

namespace QuoteCert.Configuration.Reading;

/// <summary>Prices that are quoted in fractions of a point, as those of Treasuries and grains are.</summary>
internal static partial class Fractions
{
    // The third digit of 108'035 is the first decimal of so many eighths of a 32nd: 5 is four eighths.
    private const string EighthDigits = "01235678";

    public static IReadOnlyList<int> Denominators { get; } = [8, 32, 64];

    /// <summary>Reads 1/64, 0.5/32, 110 16/32 or 110½. Only powers of two divide, so 100/125 is no number.</summary>
    public static decimal? Written(string text)
    {
        var match = WithDenominator().Match(Glyph().Replace(
            text, glyph => $"{(glyph.Index > 0 ? " " : "")}{(int)(char.GetNumericValue(glyph.Value[0]) * 8)}/8"));
        return match.Success && Of(match, "over") is var over && int.IsPow2((int)over) && Of(match, "parts") < over
            ? Signed(match, Of(match, "parts") / over)
            : null;
    }

    /// <summary>Whether it is written as 110'160, 110-16+ or 450'4 are, which do not say what the parts are.</summary>
    public static bool LacksDenominator(string text) => WithoutDenominator().IsMatch(text);

    /// <summary>Reads such a price, if it can be one in parts of that size.</summary>
    public static decimal? In(int denominator, string text)
    {
        var match = WithoutDenominator().Match(text);
        var (digits, rest) = (match.Groups["parts"].Length, match.Groups["rest"].Value);
        decimal? ofAPart = rest switch
        {
            "" => 0,
            "+" => 0.5m,
            [var digit] => EighthDigits.IndexOf(digit) is >= 0 and var eighths ? eighths / 8m : null,
            _ => decimal.Parse(rest, CultureInfo.InvariantCulture),
        };
        return digits == (denominator < 10 ? 1 : 2) && Of(match, "parts") + ofAPart is { } parts && parts < denominator
            ? Signed(match, parts / denominator)
            : null;
    }

    private static decimal Signed(Match match, decimal fraction) =>
        (Of(match, "whole") + fraction) * (match.Groups["minus"].Success ? -1 : 1);

    private static decimal Of(Match match, string group) =>
        decimal.Parse($"0{match.Groups[group]}", CultureInfo.InvariantCulture);

    [GeneratedRegex(@"[\u00BC-\u00BE\u215B-\u215E]")]
    private static partial Regex Glyph();

    [GeneratedRegex("""
        ^(?<minus>-)?(?:(?<whole>[0-9]{1,10})(?:\s+|-))?
        (?<parts>[0-9]{1,3}(?:\.[0-9]{1,3})?)\s?[/\u2044]\s?(?<over>[0-9]{1,3})\z
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex WithDenominator();

    [GeneratedRegex("""
        ^(?<minus>-)?\+?(?:(?<whole>[0-9]{0,10})['\u2019\u2032]|(?<whole>[0-9]{1,10})-)
        (?<parts>[0-9]{1,2})(?<rest>[0-9+]|\.[0-9]{1,3})?\z
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex WithoutDenominator();
}
