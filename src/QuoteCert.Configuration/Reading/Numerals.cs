using System.Globalization;
using System.Text.RegularExpressions;

namespace QuoteCert.Configuration.Reading;

/// <summary>Numbers as people and spreadsheets write them, whatever this machine's culture.</summary>
public static partial class Numerals
{
    /// <summary>The number, if the text is one when <paramref name="mark"/> is the decimal mark.</summary>
    public static decimal? Read(string text, char mark)
    {
        var match = Shape().Match(text);
        var (thousands, point) = (match.Groups["thousands"], match.Groups["point"]);
        if (!match.Success || (thousands.Success && thousands.Value[0] == mark))
        {
            return null;
        }

        if (point.Success && point.Value[0] != mark)
        {
            return null;
        }

        var digits = string.Concat(match.Groups["whole"].Value.Where(char.IsAsciiDigit));
        var plain = $"0{digits}.{match.Groups["fraction"]}0{match.Groups["exponent"]}";
        var negative = match.Groups["minus"].Success;
        return decimal.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? (negative ? -number : number) / 1.0000000000000000000000000000m // The division drops trailing zeros.
            : null;
    }

    /// <summary>The number under each decimal mark. They differ for text such as 1,250.</summary>
    public static (decimal? WithPoint, decimal? WithComma) Readings(string text)
    {
        // Nearly every value in a large file is plain digits, which need no regular expression.
        if (Plain().IsMatch(text) && !Doubtful().IsMatch(text))
        {
            var number = decimal.Parse(text, CultureInfo.InvariantCulture);
            return (number, text.Contains('.') ? null : number);
        }

        // Accounting systems put the minus sign last.
        if (text is [>= '0' and <= '9', .., '-'] && !text.AsSpan(..^1).Contains('-'))
        {
            return Readings($"-{text[..^1]}");
        }

        if (Fractions.Written(text) is { } fraction)
        {
            return (fraction, fraction);
        }

        // Three digits after a lone mark look like a fraction to the pattern, though they may be thousands.
        decimal? Under(char mark, char other) =>
            Read(text, mark) ?? (Doubtful().IsMatch(text) ? Read(text.Replace($"{other}", ""), mark) : null);
        return (Under('.', ','), Under(',', '.'));
    }

    /// <summary>The decimal mark that the text can only have been written with.</summary>
    public static char? MarkShownBy(string text) => Readings(text) switch
    {
        (not null, null) => '.',
        (null, not null) => ',',
        _ => null,
    };

    [GeneratedRegex("""
        ^(?:(?<minus>[-\u2212\u2013])|(?<minus>\()(?=.*\)$)|\+)?(?=[.,]?[0-9])
        (?<whole>[0-9]*|[1-9][0-9]{0,2}(?<thousands>[.,'\u2019\s])[0-9]{3}(?:\k<thousands>[0-9]{3})*)
        (?:(?<point>[.,])(?<fraction>[0-9]*))?(?<exponent>[eE][-+]?[0-9]{1,2})?(?:(?<=^\(.*)\))?$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Shape();

    [GeneratedRegex(@"^-?[0-9]{1,12}(\.[0-9]{1,12})?\z")]
    private static partial Regex Plain();

    [GeneratedRegex(@"^[-+\u2212\u2013(]?[1-9][0-9]{0,2}[.,][0-9]{3}\)?$")]
    private static partial Regex Doubtful();
}
