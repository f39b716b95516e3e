using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using QuoteCert.Fix.Wire;

namespace QuoteCert.Inspection.Finding;

/// <summary>
/// Picks tag=value messages out of lines, whatever stands for the separator and whatever surrounds them.
/// </summary>
internal sealed partial class FixFinder(int longest)
{
    private const string Soh = "\u0001";
    private const int MostInnerChecksums = 4;

    // A message that is wrapped in XmlData (213), as Drop Copy does it, is part of the one around it.
    private const string Wrapper = @"213=(<[^<>]{1,200}>\s{0,8}){0,4}";
    private const string Version = $@"8(?<!{Wrapper}8)\ ?=\ ?FIXT?\.[0-9]\.[0-9]";
    private const string Padding = @"[\ \t]{0,80}";
    private const string UsualSeparator = $@"{Padding}(\u0001|\||\^A){Padding}";

    // Whatever lies between BeginString and BodyLength is the separator.
    private const string Header = $@"{Version}(?!9=)(?<separator>{Padding}.{{1,8}}?{Padding})9\ ?=\ ?[0-9]";
    private const string Fused = $"{Version}(?<fused>9=[0-9]{{1,7}}?)(?<fused>35=[A-Za-z0-9])";

    private readonly StringBuilder _text = new();

    // Null between messages, and empty for a message that has a field to a line.
    private string? _separator;
    private long _line;

    // The marks with which a mail quotes the line on which the message began.
    private string _mailPrefix = "";
    private bool _hasType;
    private bool _inWrapper;

    private string Separator => string.IsNullOrEmpty(_separator) ? Soh : _separator;

    /// <summary>The separator without its padding. Empty if it is only spaces.</summary>
    private string Mark => Separator.Trim(' ', '\t');

    /// <summary>The message in a frame's XmlData (213), which may have a separator of its own.</summary>
    public static FoundMessage? WrappedIn(byte[] frame)
    {
        // The bytes are searched, not the parsed field, so that a wrong XmlDataLen (212) does not hide the message.
        var text = Encoding.Latin1.GetString(frame);
        if (WrappedOpening().Match(text) is not { Success: true } opening)
        {
            return null;
        }

        var finder = new FixFinder(text.Length);
        return finder.Take(1, text[opening.Index..], out _).Concat(finder.Take(2, "", out _)).FirstOrDefault();
    }

    /// <summary>Removes a terminal's colour codes, unless a message's checksum shows that they were sent.</summary>
    public static string WithoutColours(string line) =>
        line.Contains('\e') && !Opening().Matches(line).Any(opening =>
            SoundMessage(line, opening.Index, opening.Groups["separator"].Value, out _)?.Contains((byte)'\e') is true)
            ? Colour().Replace(line, "")
            : line;

    /// <summary>The messages that this line ends. An empty line ends any that is open.</summary>
    /// <param name="isFix">Whether any of the line belongs to a message.</param>
    public List<FoundMessage> Take(long number, string line, out bool isFix)
    {
        var found = new List<FoundMessage>();
        line = line.Trim(' ', '\t');
        var rest = _separator is not null && line.StartsWith(_mailPrefix, StringComparison.Ordinal)
            ? line[_mailPrefix.Length..].TrimStart(' ', '\t')
            : line;
        if (_separator is not null && !Continues(rest))
        {
            found.Add(Close());
        }

        var at = 0;
        isFix = _separator is not null;
        while (_separator is not null || Open(number, rest, ref at, found))
        {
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

        _mailPrefix = _separator is not null && _line == number ? MailPrefix().Match(line).Value : _mailPrefix;
        isFix |= _separator is not null || found.Exists(message => message.Position.Line == number);
        return found;
    }

    private static byte[] Frame(string fields) => Encoding.Latin1.GetBytes(fields + Soh);

    private static bool IsWhole(byte[] frame) =>
        FixFramer.Scan(frame, int.MaxValue) == new ScannedFrame(FrameStatus.Complete, frame.Length);

    /// <summary>The text that a JSON string stands for.</summary>
    private static string Unescaped(string text) => Escape().Replace(text, escape => escape.Value[1] switch
    {
        'u' => $"{(char)int.Parse(escape.ValueSpan[2..], NumberStyles.HexNumber, CultureInfo.InvariantCulture)}",
        'n' => "\n",
        'r' => "\r",
        't' => "\t",
        var letter => $"{letter}",
    });

    // Mail and terminals wrap a long message, and some tools give each field a line.
    private bool Continues(string line) =>
        line.Length > 0 && _text.Length < longest && !Opening().IsMatch(line) && !(_hasType && Fragment().IsMatch(line))
        && (Field().IsMatch(line) || (Mark.Length > 0 && line.Contains(Mark)));

    /// <summary>Moves to the next message that has to be pieced together, and adds those before it.</summary>
    private bool Open(long number, string line, ref int at, List<FoundMessage> found)
    {
        while (true)
        {
            var opening = Opening().Match(line, at) is { Success: true } header ? header
                : at == 0 ? Fragment().Match(line)
                : Match.Empty;
            if (!opening.Success)
            {
                return false;
            }

            var separator = opening.Groups["separator"].Value;
            if (opening.Groups["fused"].Captures is [var length, var type])
            {
                // 38=1044=5 may be 38=10 and 44=5, or 38=104 and 4=5. The checksum is the same, so it cannot decide.
                var frame = Frame($"{line[opening.Index..length.Index]}{Soh}{length}{Soh}{type}");
                found.Add(new FoundMessage(new Position(number), Framing.Fix, frame) { LacksSeparators = true });
                at = opening.Index + opening.Length;
            }
            else if (SoundMessage(line, opening.Index, separator, out var end) is { } frame)
            {
                found.Add(new FoundMessage(new Position(number), Framing.Fix, frame));
                at = end;
            }
            else
            {
                (at, _line, _separator) = (opening.Index, number, separator);
                return true;
            }
        }
    }

    /// <summary>A message whose length and checksum are right is believed, whatever its values quote.</summary>
    private static byte[]? SoundMessage(string line, int start, string separator, out int end)
    {
        var mark = $"{separator}10=";
        end = start;

        // A line of many unfinished messages must not be searched to its end for each of them.
        var limit = start;
        for (var count = 0; count <= MostInnerChecksums && limit < line.Length; count++)
        {
            limit = line.IndexOf("8=FIX", limit + 1, StringComparison.Ordinal) is >= 0 and var at ? at : line.Length;
        }

        for (var tried = 0; tried <= MostInnerChecksums && separator.Length > 0 && end < limit; tried++)
        {
            var checksum = line.IndexOf(mark, end, limit - end, StringComparison.Ordinal);
            end = checksum + mark.Length + "000".Length;
            if (checksum < 0 || end > line.Length)
            {
                break;
            }

            var frame = Frame(line[start..end].Replace(separator, Soh));
            if (IsWhole(frame) && (end == line.Length || !char.IsAsciiDigit(line[end])))
            {
                return frame;
            }
        }

        return null;
    }

    /// <summary>
    /// Adds text up to the end of the checksum. Returns how much lies beyond, or null if it has not come.
    /// </summary>
    private int? Append(string part)
    {
        // A line break may fall within the checksum's tag, so the search begins a little before it.
        var (before, from) = (_text.Length, Math.Max(0, _text.Length - Separator.Length - "213=<RTRF>8=FI".Length));
        _text.Append(_separator is "" && before > 0 ? Soh : "").Append(part);
        _hasType |= part.Contains("35=");
        var tail = _text.ToString(from, _text.Length - from);
        var matches = ChecksumOrWrapper().Matches(tail);
        foreach (var match in matches.Where(each => from + each.Index + each.Groups["tag"].Length > before))
        {
            var leading = tail.AsSpan(0, match.Index);
            if (!match.Groups["checksum"].Success)
            {
                _inWrapper = true;
            }
            else if (Mark.Length > 0 ? leading.TrimEnd(" \t").EndsWith(Mark) : leading is [.., ' ' or '\t'])
            {
                if (!_inWrapper)
                {
                    var unread = Math.Min(part.Length, tail.Length - match.Index - match.Length);
                    _text.Length -= unread;
                    return unread;
                }

                _inWrapper = false;
            }
        }

        return null;
    }

    private FoundMessage Close()
    {
        var (text, separator, mark) = (_text.ToString().TrimEnd(' ', '\t'), Separator, Mark);
        (_separator, _text.Length, _hasType, _inWrapper) = (null, 0, false, false);
        text = text.EndsWith(mark, StringComparison.Ordinal) ? text[..^mark.Length] : text;

        // The separator may occur in a value too, as a space does in a description, and spaces beside it may be
        // padding. The checksum says which reading is right, and for an edited message the first is the likeliest.
        var everywhere = text.Replace(separator, Soh);
        var beforeTags = Regex.Replace(text, $"{Regex.Escape(separator)}(?=[0-9]+=|</)", Soh);
        var padded = mark.Length > 0 ? $"{Padding}{Regex.Escape(mark)}{Padding}" : @"[ \t]{1,80}(?=[0-9]+ ?=|</)";
        var unpadded = PaddedTag().Replace(Regex.Replace(text, padded, Soh), "${tag}=");
        string[] readings = separator is "," ? [beforeTags, everywhere, unpadded]
            : mark != separator || PaddedField().IsMatch(everywhere) ? [unpadded, everywhere, beforeTags]
            : [everywhere, beforeTags, unpadded];

        // Where the separator is escaped, the values are likely to be too.
        var unescaped = Unescaped(everywhere);
        readings = separator is @"\u0001" ? [unescaped, .. readings] : [.. readings, unescaped];
        var frames = Array.ConvertAll(readings, Frame);
        return new FoundMessage(new Position(_line), Framing.Fix, Array.Find(frames, IsWhole) ?? frames[0]);
    }

    [GeneratedRegex($"{Header}|{Fused}")]
    private static partial Regex WholeOpening();

    [GeneratedRegex($@"{Header}|{Fused}|8(?<!([0-9]|{Wrapper})8)\ ?=\ ?FIX[T.0-9]*(?<separator>{UsualSeparator}|$)")]
    private static partial Regex Opening();

    [GeneratedRegex($@"(?<=\u0001{Wrapper})8=FIX")]
    private static partial Regex WrappedOpening();

    [GeneratedRegex(@"\e\[[0-9;]{0,40}[mK]")]
    private static partial Regex Colour();

    [GeneratedRegex("^>( ?>)*")]
    private static partial Regex MailPrefix();

    [GeneratedRegex(@"\\([""\\/nrt]|u00[0-9A-Fa-f]{2})")]
    private static partial Regex Escape();

    /// <summary>A message pasted without its first fields.</summary>
    [GeneratedRegex($"^(9=[0-9]+({UsualSeparator}))?35=[A-Za-z0-9]{{1,2}}(?<separator>{UsualSeparator})")]
    private static partial Regex Fragment();

    [GeneratedRegex($@"(?<tag>10\ ?=)(?<checksum>\ ?[0-9]*)|(?<tag>{Wrapper}8=FIX)")]
    private static partial Regex ChecksumOrWrapper();

    /// <summary>A line that begins with a field, or that closes a wrapped message.</summary>
    [GeneratedRegex("^([0-9]+ ?=|</[A-Za-z]+>$)")]
    private static partial Regex Field();

    [GeneratedRegex(@"(?<=^|\u0001)(?<tag>[0-9]+)\ ?=\ ?")]
    private static partial Regex PaddedTag();

    [GeneratedRegex(@"\u0001([\ \t]+[0-9]+=|[0-9]+\ =)")]
    private static partial Regex PaddedField();
}
