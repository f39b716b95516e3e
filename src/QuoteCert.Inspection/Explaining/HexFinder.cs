using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using QuoteCert.Sbe.ILink3;

namespace QuoteCert.Inspection.Explaining;

/// <summary>Picks iLink 3 frames out of hex: bare, spaced, as source code has it, or as a dump with offsets.</summary>
internal sealed partial class HexFinder
{
    private const string Word = @"(0x|\\x)?(?<hex>([0-9a-f]{2})+)";

    private readonly HexDump _dump = new();

    // Bytes not yet accounted for, and the line that each came from.
    private readonly List<byte> _bytes = [];
    private readonly List<long> _lines = [];

    /// <summary>The frames that this line ends. A line without hex ends any that is open.</summary>
    public List<FoundMessage> Take(long number, string line)
    {
        var found = new List<FoundMessage>();
        List<(byte[] Bytes, bool StandsAlone)> runs = _dump.Read(line) is { } row
            ? [(row, true)]
            : [.. Run().Matches(line).Select(run => (HexDump.BytesOf(run), IsAllOf(line, run)))];
        if (runs is not [{ StandsAlone: true } only] || Begins(only.Bytes))
        {
            Drain(found, isEnd: true);
        }

        foreach (var (bytes, standsAlone) in runs)
        {
            _bytes.AddRange(bytes);
            _lines.AddRange(Enumerable.Repeat(number, bytes.Length));
            Drain(found, isEnd: !standsAlone && bytes != runs[^1].Bytes);
        }

        return found;
    }

    /// <summary>
    /// Two of the three header checks suffice, so that a frame with a wrong marker or schema is still found.
    /// </summary>
    private static bool Begins(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length < Frame.HeaderLength)
        {
            return false;
        }

        var header = Frame.Read(bytes).Header;
        var marked = BinaryPrimitives.ReadUInt16LittleEndian(bytes[2..]) == Frame.Marker;
        var (ofSchema, ofTemplate) = (header.SchemaId == Frame.Schema.Id, header.TemplateId is >= 500 and < 600);
        return marked ? ofSchema || ofTemplate : ofSchema && ofTemplate && header.Version <= Frame.Schema.Version;
    }

    private static bool IsAllOf(string line, Match run) =>
        !line.Remove(run.Index, run.Length).Any(char.IsLetterOrDigit);

    private void Drain(List<FoundMessage> found, bool isEnd)
    {
        var bytes = CollectionsMarshal.AsSpan(_bytes);
        var at = 0;
        while (bytes.Length - at >= Frame.HeaderLength)
        {
            var rest = bytes[at..];
            if (!Begins(rest))
            {
                at++;
                continue;
            }

            var status = Frame.Measure(rest, out var length);
            if (status != FrameStatus.Whole && !isEnd && rest.Length < Frame.MaxLength)
            {
                break;
            }

            length = status == FrameStatus.Whole ? length : Math.Min(rest.Length, Frame.MaxLength);
            found.Add(new FoundMessage(_lines[at], rest[..length].ToArray(), IsSbe: true));
            at += length;
        }

        at = isEnd ? bytes.Length : at;
        _bytes.RemoveRange(0, at);
        _lines.RemoveRange(0, at);
    }

    [GeneratedRegex(
        $@"(?<![0-9a-z])(?>{Word})(?![0-9a-z])((?>[-:,\s]{{0,3}}{Word})(?![0-9a-z]))*",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Run();
}
