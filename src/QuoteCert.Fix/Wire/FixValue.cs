using System.Text;

namespace QuoteCert.Fix.Wire;

public enum ValueStatus : byte
{
    Valid,
    Malformed,

    /// <summary>Well formed, but too large, too precise or too long to hold.</summary>
    OutOfRange,
}

/// <summary>Reads FIX's numbers and times, whatever the machine's culture.</summary>
public static class FixValue
{
    /// <summary>Decimals are held in billionths.</summary>
    public const long Scale = 1_000_000_000;

    /// <summary>The greatest price or quantity, either side of zero.</summary>
    public const long MaxDecimal = 1_000_000_000;

    /// <summary>The greatest sequence number, length or count: nine digits.</summary>
    public const int MaxCount = 999_999_999;

    /// <summary>The most characters in a number, padding included.</summary>
    public const int MaxNumberLength = 32;

    private const long MaxInteger = 999_999_999_999_999_999;
    private const int MaxShownLength = 40;

    public static ValueStatus ParseInteger(ReadOnlySpan<byte> text, out long value)
    {
        var negative = text is [(byte)'-', ..];
        var start = negative ? 1 : 0;
        var end = start;
        var magnitude = ReadDigits(text, ref end, MaxInteger);
        value = negative ? -magnitude : magnitude;
        return end == start || end < text.Length ? ValueStatus.Malformed
            : magnitude > MaxInteger || text.Length > MaxNumberLength ? ValueStatus.OutOfRange
            : ValueStatus.Valid;
    }

    /// <summary>Reads a price or a quantity into billionths. Nothing is ever rounded.</summary>
    public static ValueStatus ParseDecimal(ReadOnlySpan<byte> text, out long billionths)
    {
        var negative = text is [(byte)'-', ..];
        var start = negative ? 1 : 0;
        var end = start;
        var magnitude = ReadDigits(text, ref end, MaxDecimal) * Scale;
        var digits = end - start;
        var exact = true;
        if (end < text.Length && text[end] == '.')
        {
            var place = Scale;
            for (end++; end < text.Length && char.IsAsciiDigit((char)text[end]); end++, digits++)
            {
                place /= 10;
                magnitude += (text[end] - '0') * place;
                exact &= place > 0 || text[end] == '0';
            }
        }

        billionths = negative ? -magnitude : magnitude;
        return digits == 0 || end < text.Length ? ValueStatus.Malformed
            : !exact || magnitude > MaxDecimal * Scale || text.Length > MaxNumberLength ? ValueStatus.OutOfRange
            : ValueStatus.Valid;
    }

    /// <summary>Reads <c>YYYYMMDD-HH:MM:SS</c> with up to nine decimals.</summary>
    public static bool TryParseTimestamp(ReadOnlySpan<byte> text, out DateTime time)
    {
        time = default;
        if (text.Length < 17 || text[8] != '-' || text[11] != ':' || text[14] != ':'
            || !TryParseDate(text[..8], out var date))
        {
            return false;
        }

        var (hour, minute, second) = (Digits(text[9..11]), Digits(text[12..14]), Digits(text[15..17]));
        var fraction = text[17..];
        var nanos = fraction switch
        {
            [] => 0,
            [(byte)'.', .. { Length: >= 1 and <= 9 } decimals] => Digits(decimals),
            _ => -1,
        };
        if (hour is < 0 or > 23 || minute is < 0 or > 59 || second is < 0 or > 60 || nanos < 0)
        {
            return false;
        }

        for (var length = fraction.Length; length < 10; length++)
        {
            nanos *= 10;
        }

        // DateTime has no leap second.
        var seconds = (((hour * 60) + minute) * 60) + Math.Min(second, 59);
        time = date.AddTicks((seconds * TimeSpan.TicksPerSecond) + (nanos / TimeSpan.NanosecondsPerTick));
        return true;
    }

    /// <summary>Reads <c>YYYYMMDD</c>.</summary>
    public static bool TryParseDate(ReadOnlySpan<byte> text, out DateTime date)
    {
        var number = text.Length == 8 ? Digits(text) : -1;
        var (year, month, day) = (number / 10_000, number / 100 % 100, number % 100);
        var exists = year > 0 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month);
        date = exists ? new DateTime(year, month, day, 0, 0, 0, DateTimeKind.Utc) : default;
        return exists;
    }

    /// <summary>The number that reads as <c>YYYYMMDD</c>.</summary>
    public static long Of(DateOnly date) => (date.Year * 10_000L) + (date.Month * 100) + date.Day;

    /// <summary>Whether it is <c>YYYYMM</c>.</summary>
    public static bool IsMonth(ReadOnlySpan<byte> text) => text.Length == 6 && Digits(text) % 100 is >= 1 and <= 12;

    /// <summary>A client's bytes made fit to quote in an explanation: printable, and not too long.</summary>
    public static string Show(ReadOnlySpan<byte> value)
    {
        var shown = new StringBuilder();
        foreach (var character in value[..Math.Min(value.Length, MaxShownLength)])
        {
            shown.Append(character is >= 0x20 and < 0x7F ? (char)character : '?');
        }

        return value.Length > MaxShownLength ? $"{shown}..." : shown.ToString();
    }

    /// <summary>Reads a run of digits. A value past the limit comes back as one more than the limit.</summary>
    private static long ReadDigits(ReadOnlySpan<byte> text, ref int position, long limit)
    {
        var value = 0UL;
        var index = position;
        for (; (uint)index < (uint)text.Length && char.IsAsciiDigit((char)text[index]); index++)
        {
            value = Math.Min((value * 10) + (uint)(text[index] - '0'), (ulong)limit + 1);
        }

        position = index;
        return (long)value;
    }

    /// <summary>Up to nine digits and nothing else, or -1.</summary>
    private static int Digits(ReadOnlySpan<byte> text)
    {
        var end = 0;
        var value = (int)ReadDigits(text, ref end, MaxDecimal);
        return end == text.Length ? value : -1;
    }
}
