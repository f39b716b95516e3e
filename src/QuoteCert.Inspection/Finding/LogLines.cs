using System.Text;
using QuoteCert.Configuration.Reading;

namespace QuoteCert.Inspection.Finding;

/// <summary>
/// Splits a log into lines of one character to a byte, so that lengths and checksums come out as they were.
/// </summary>
internal static class LogLines
{
    private const string Utf8Mark = "\u00EF\u00BB\u00BF";

    /// <param name="longest">
    /// A raw capture has no line breaks, so a longer line comes in parts, cut between messages.
    /// </param>
    public static IEnumerable<(long Number, string Text)> Of(Stream input, int longest)
    {
        var (line, number, previous) = (new StringBuilder(), 1L, '\0');
        foreach (var block in Blocks(input))
        {
            foreach (var letter in block)
            {
                if (letter is not ('\r' or '\n'))
                {
                    line.Append(letter);
                }
                else if (previous != '\r')
                {
                    yield return (number++, Take(line, line.Length));
                }

                previous = letter;
            }

            if (line.Length > longest)
            {
                var last = line.ToString().LastIndexOf("8=FIX", StringComparison.Ordinal);
                yield return (number, Take(line, last > 0 ? last : line.Length));
            }
        }

        yield return (number, Take(line, line.Length));
    }

    private static string Take(StringBuilder line, int length)
    {
        var text = line.ToString(0, length);
        line.Remove(0, length);
        return text.StartsWith(Utf8Mark, StringComparison.Ordinal) ? text[Utf8Mark.Length..] : text;
    }

    // Whatever a pipe has is taken at once, so that a log can be followed as it grows.
    private static IEnumerable<string> Blocks(Stream input)
    {
        var bytes = new byte[16 * 1024];
        var letters = new char[bytes.Length];
        var length = input.ReadAtLeast(bytes, sizeof(uint), throwOnEndOfStream: false);
        var wide = TextEncoding.Of(bytes.AsSpan(0, length)) is (UnicodeEncoding or UTF32Encoding) and var encoding
            ? encoding.GetDecoder()
            : null;
        for (; length > 0; length = input.Read(bytes))
        {
            yield return Encoding.Latin1.GetString(wide is null
                ? bytes.AsSpan(0, length)
                : Encoding.UTF8.GetBytes(letters, 0, wide.GetChars(bytes, 0, length, letters, 0)));
        }
    }
}
