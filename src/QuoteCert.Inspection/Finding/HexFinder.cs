using System.Text.RegularExpressions;

namespace QuoteCert.Inspection.Finding;

/// <summary>Picks messages out of hex: bare, spaced, as source code has it, or as a dump with offsets.</summary>
internal sealed partial class HexFinder(int longest)
{
    private const string Word = @"(0x|\\x)?(?<hex>([0-9a-f]{2})+)";

    private readonly HexDump _dump = new();
    private readonly MessageSplitter _splitter = new(longest, isPasted: true);
    private bool _inDump;

    /// <summary>The messages that this line ends. A line without hex ends any that is open.</summary>
    public List<FoundMessage> Take(long number, string line)
    {
        var row = _dump.Read(line);
        List<(byte[] Bytes, bool StandsAlone)> runs = row is not null
            ? [(row, true)]
            : [.. Run().Matches(line).Select(run => (HexDump.BytesOf(run), IsAllOf(line, run)))];

        // Within a dump the offsets say that the bytes carry on, even if a row begins with a wrapped message.
        var carriesOn = runs is [{ StandsAlone: true } only] && (_dump.CarriesOn || !MessageStart.IsAny(only.Bytes));

        // A dump shows one packet or one read, so the rest of its last message may well have come in the next.
        var found = carriesOn ? [] : _splitter.End(_inDump ? Ending.Cut : Ending.Closed);
        _inDump = row is not null;
        foreach (var (bytes, standsAlone) in runs)
        {
            found.AddRange(_splitter.Take(bytes, new Position(number)));
            found.AddRange(!standsAlone && bytes != runs[^1].Bytes ? _splitter.End(Ending.Closed) : []);
        }

        return found;
    }

    private static bool IsAllOf(string line, Match run) =>
        !line.Remove(run.Index, run.Length).Any(char.IsLetterOrDigit);

    [GeneratedRegex(
        $@"(?<![0-9a-z])(?>{Word})(?![0-9a-z])((?>[-:,\s]{{0,3}}{Word})(?![0-9a-z]))*",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Run();
}
