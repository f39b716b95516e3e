using System.Globalization;
using System.Text.RegularExpressions;

namespace QuoteCert.Configuration.Reading;

public enum DateOrder
{
    DayFirst,
    MonthFirst,
}

/// <summary>
/// Dates as people and spreadsheets write them. A time of day is ignored, so no time zone can move one.
/// </summary>
internal static partial class Dates
{
    /// <summary>The date under each order of day and month. They differ for text such as 03/04/2027.</summary>
    public static (DateOnly? DayFirst, DateOnly? MonthFirst) Readings(string text)
    {
        if (DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var standard))
        {
            return Both(standard);
        }

        var date = Decoration().Replace(text, "");
        var parts = Part().Matches(date).Select(part => part.Value).ToArray();

        // yyyyMMdd, perhaps run together with a time to the second, the millisecond or the nanosecond, as in secdef.
        if (parts is [{ Length: 8 or 14 or 17 or 20 } digits])
        {
            parts = [digits[..4], digits[4..6], digits[6..8]];
        }

        if (parts is not [var first, var second, var third])
        {
            return default;
        }

        if (first.Length == 4 && char.IsDigit(first[0]))
        {
            return Both(Of(first, second, third));
        }

        // 27-03-04 may as well begin with its year.
        var unknowable = third.Length == 2 && date.Contains('-') && !date.Any(char.IsLetter);
        var (dayFirst, monthFirst) = (Of(third, second, first), Of(third, first, second));
        return unknowable ? default : date.Any(char.IsLetter) ? Both(dayFirst ?? monthFirst) : (dayFirst, monthFirst);
    }

    /// <summary>The order that the text can only have been written in.</summary>
    public static DateOrder? OrderShownBy(string text) => Readings(text) switch
    {
        (not null, null) => DateOrder.DayFirst,
        (null, not null) => DateOrder.MonthFirst,
        _ => null,
    };

    private static (DateOnly?, DateOnly?) Both(DateOnly? date) => (date, date);

    private static DateOnly? Of(string year, string month, string day) => DateOnly.TryParseExact(
        $"{(year.Length == 2 ? "20" : "")}{year} {month} {day}",
        ["yyyy M d", "yyyy MMM d", "yyyy MMMM d"],
        CultureInfo.InvariantCulture,
        DateTimeStyles.None,
        out var date) ? date : null;

    // A weekday, a time of day, the letters of "18th" and the last of "Sept".
    [GeneratedRegex(
        @"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*|[-T\s][0-9]{1,2}:[0-9]{2}.*$|(?<=[0-9])(st|nd|rd|th)\b|(?<=sep)t\b",
        RegexOptions.IgnoreCase)]
    private static partial Regex Decoration();

    [GeneratedRegex(@"[0-9]+|\p{L}+")]
    private static partial Regex Part();
}
