using System.Globalization;
using System.Text.RegularExpressions;

namespace QuoteCert.Inspection.Finding;

/// <summary>Reads the lines of xxd, hexdump, od, tcpdump and Wireshark: an offset, bytes, and perhaps text.</summary>
internal sealed partial class HexDump
{
    private const int RowLength = 16;
    private const int MostRepeats = 1024;

    // The latest row, or none outside a dump, and where it ended.
    private byte[] _row = [];
    private long _end;
    private bool _repeats;

    /// <summary>Whether the latest line was a row that began where the one before it had ended.</summary>
    public bool CarriesOn { get; private set; }

    /// <summary>Whether the line is a row with too many bytes to be a log's time or counter.</summary>
    public static bool IsRow(string line) =>
        Row().Match(line) is { Success: true } row && BytesOf(row).Length >= RowLength / 2;

    /// <summary>The bytes that the line stands for, or null if it is no part of a dump.</summary>
    public byte[]? Read(string line)
    {
        // hexdump and od write a star in place of rows that repeat the one before, as padding does.
        if (_row.Length > 0 && line.Trim() == "*")
        {
            _repeats = true;
            return [];
        }

        var match = Row().Match(line) is { Success: false } && _row.Length > 0 ? End().Match(line) : Row().Match(line);
        if (!match.Success)
        {
            (_row, _repeats, CarriesOn) = ([], false, false);
            return null;
        }

        var offset = long.Parse(match.Groups["offset"].ValueSpan, NumberStyles.HexNumber, CultureInfo.InvariantCulture);
        var repeats = _repeats ? (int)Math.Clamp((offset - _end) / RowLength, 0, MostRepeats) : 0;
        var skipped = Enumerable.Repeat(_row, repeats).SelectMany(row => row);
        CarriesOn = _row.Length > 0 && offset == _end;
        _row = [.. BytesOf(match).Take(RowLength)];
        (_end, _repeats) = (offset + _row.Length, false);
        return [.. skipped, .. _row];
    }

    public static byte[] BytesOf(Match match) =>
        Convert.FromHexString(string.Concat(match.Groups["hex"].Captures.Select(capture => capture.Value)));

    [GeneratedRegex(
        """
        ^\s*(0x)?(?<offset>[0-9a-f]{3,7}0)(:\s+|\s{2,}|\ (?=[0-9a-f]{2}(\ |$)))
        ((?<hex>[0-9a-f]{4}|[0-9a-f]{2})(\ {1,2}|$))+
        """,
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Row();

    /// <summary>The length, with which some tools close a dump.</summary>
    [GeneratedRegex("^(?<offset>[0-9a-f]{6,8})$", RegexOptions.IgnoreCase)]
    private static partial Regex End();
}
