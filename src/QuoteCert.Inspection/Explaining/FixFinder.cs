using System.Text;
using System.Text.RegularExpressions;
using QuoteCert.Fix.Wire;

namespace QuoteCert.Inspection.Explaining;

/// <summary>
/// Picks tag=value messages out of lines, whatever stands for the separator and whatever surrounds them.
/// </summary>
internal sealed partial class FixFinder(int longest)
{
    private const string Soh = "\u0001";

    // Whatever lies between BeginString and BodyLength is the separator.
    private const string Header = @"8=FIXT?\.[0-9]\.[0-9](?<separator>.{1,8}?)9=[0-9]";
    private const string UsualSeparator = @"\u0001|\ ?\|\ ?|\^A";

    private readonly StringBuilder _text = new();

    // Null between messages, and empty for a message that has a field to a line.
    private string? _separator;
    private long _line;

    private string Separator => string.IsNullOrEmpty(_separator) ? Soh : _separator;

    /// <summary>The messages that this line ends. An empty line ends any that is open.</summary>
    /// <param name="isFix">Whether any of the line belongs to a message.</param>
    public List<FoundMessage> Take(long number, string line, out bool isFix)
    {
        var found = new List<FoundMessage>();
        var rest = line.AsSpan().Trim(" \t").ToString();
        if (_separator is not null && !Continues(rest))
        {
            found.Add(Close());
        }

        var at = 0;
        isFix = _separator is not null;
        while (_separator is not null || Open(number, rest, ref at))
        {
            isFix = true;

            // A message ends at its checksum, or else where the next one begins.
            var next = WholeOpening().Match(rest, at + 1);
            var stop = next.Success ? next.Index : rest.Length;
            var unread = Append(rest[at..stop]);
            if (unread is null && !next.Success)
            {
                break;
            }

            at = stop - (unread ?? 0);
            found.Add(Close());
        }

        return found;
    }

    // Mail and terminals wrap a long message, and some tools give each field a line.
    private bool Continues(string line) =>
        line.Length > 0 && _text.Length < longest && !Opening().IsMatch(line)
        && !(Fragment().IsMatch(line) && _text.ToString().Contains("35="))
        && (Field().IsMatch(line) || (!string.IsNullOrWhiteSpace(_separator) && line.Contains(_separator)));

    private bool Open(long number, string line, ref int at)
    {
        var opening = Opening().Match(line, at) is { Success: true } header ? header
            : at == 0 ? Fragment().Match(line)
            : Match.Empty;
        if (opening.Success)
        {
            (at, _line, _separator) = (opening.Index, number, opening.Groups["separator"].Value);
        }

        return opening.Success;
    }

    /// <summary>
    /// Adds text up to the end of the checksum. Returns how much lies beyond, or null if it has not come.
    /// </summary>
    private int? Append(string part)
    {
        var mark = $"{Separator}10=";
        var from = Math.Max(0, _text.Length - mark.Length);
        _text.Append(_separator is "" && _text.Length > 0 ? Soh : "").Append(part);
        var tail = _text.ToString(from, _text.Length - from);
        if (tail.IndexOf(mark, StringComparison.Ordinal) is not (>= 0 and var checksum))
        {
            return null;
        }

        var unread = Math.Min(part.Length, tail.AsSpan(checksum + mark.Length).TrimStart("0123456789").Length);
        _text.Length -= unread;
        return unread;
    }

    private FoundMessage Close()
    {
        var (text, separator) = (_text.ToString(), Separator);
        (_separator, _text.Length) = (null, 0);
        var last = separator.TrimEnd(' ');
        text = text.EndsWith(last, StringComparison.Ordinal) ? text[..^last.Length] : text;

        // The separator may occur in a value too, as a space does in a description. The checksum says when it has.
        var everywhere = Frame(text.Replace(separator, Soh));
        var beforeTags = IsWhole(everywhere)
            ? everywhere
            : Frame(Regex.Replace(text, $"{Regex.Escape(separator)}(?=[0-9]+=)", Soh));
        var frame = IsWhole(beforeTags) || separator is " " or "," ? beforeTags : everywhere;
        return new FoundMessage(_line, frame, IsSbe: false);

        static byte[] Frame(string fields) => Encoding.Latin1.GetBytes(fields + Soh);

        static bool IsWhole(byte[] frame) => FixFramer.Scan(frame, int.MaxValue).Status == FrameStatus.Complete;
    }

    [GeneratedRegex(Header)]
    private static partial Regex WholeOpening();

    [GeneratedRegex($"{Header}|(?<![0-9])8=FIX[T.0-9]*(?<separator>{UsualSeparator}|$)")]
    private static partial Regex Opening();

    /// <summary>A message pasted without its first fields.</summary>
    [GeneratedRegex($"^(9=[0-9]+({UsualSeparator}))?35=[A-Za-z0-9]{{1,2}}(?<separator>{UsualSeparator})")]
    private static partial Regex Fragment();

    [GeneratedRegex("^[0-9]+=")]
    private static partial Regex Field();
}
