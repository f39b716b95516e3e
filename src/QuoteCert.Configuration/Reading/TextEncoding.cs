using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace QuoteCert.Configuration.Reading;

/// <summary>Tells how text was saved from its first bytes.</summary>
public static class TextEncoding
{
    private static readonly Encoding Windows = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    // UTF-32's mark begins with UTF-16's, so it is tried first.
    private static readonly Encoding[] Marked =
    [
        Encoding.UTF8, Encoding.UTF32, new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        Encoding.Unicode, Encoding.BigEndianUnicode,
    ];

    /// <remarks>
    /// Text that is not Unicode is taken as Windows-1252. Every value that the venue uses is ASCII, so a wrong guess
    /// between code pages can spoil only a title or a comment.
    /// </remarks>
    public static Encoding Of(ReadOnlySpan<byte> start)
    {
        foreach (var encoding in Marked)
        {
            if (start.StartsWith(encoding.Preamble))
            {
                return encoding;
            }
        }

        var status = Utf8.ToUtf16(start, new char[start.Length], out _, out _, false, isFinalBlock: false);
        return IsMostlyZero(start, from: 1) ? Encoding.Unicode
            : IsMostlyZero(start, from: 0) ? Encoding.BigEndianUnicode
            : status == OperationStatus.InvalidData ? Windows
            : Encoding.UTF8;
    }

    // In UTF-16 every other byte of ASCII text is zero.
    private static bool IsMostlyZero(ReadOnlySpan<byte> bytes, int from)
    {
        var zeros = 0;
        for (var index = from; index < bytes.Length; index += 2)
        {
            zeros += bytes[index] == 0 ? 1 : 0;
        }

        return zeros > bytes.Length / 4;
    }
}
