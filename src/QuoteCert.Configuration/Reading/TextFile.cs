using System.IO.Compression;
using System.Text;

namespace QuoteCert.Configuration.Reading;

/// <summary>Reads a user's file in any encoding, gzipped or not, and never more of it than a limit.</summary>
public static class TextFile
{
    private const int BlockLength = 64 * 1024;
    private const int MaxLines = 10_000_000;
    private const int Megabyte = 1024 * 1024;
    private const string CheckTheFile = "Check that this is the right file.";

    /// <summary>The whole text, with every kind of line ending as <c>\n</c>.</summary>
    public static string Read(string path, int maxMegabytes) =>
        string.Concat(Blocks(path, maxMegabytes)).Replace("\r\r\n", "\n").Replace("\r\n", "\n").Replace('\r', '\n')
            .Replace("\uFEFF", "").TrimEnd('\u001A');

    /// <summary>The lines that are not blank, one at a time, for files too large to hold.</summary>
    internal static IEnumerable<(SourceLocation Location, string Text)> Lines(string path, int maxMegabytes)
    {
        var (line, number, previous) = (new StringBuilder(), 1L, '\0');
        foreach (var block in Blocks(path, maxMegabytes).Append("\n"))
        {
            foreach (var letter in block)
            {
                if (letter is not ('\r' or '\n'))
                {
                    line.Append(letter);
                }
                else if (letter == '\r' || previous != '\r')
                {
                    if (line.ToString().Replace("\uFEFF", "").Trim().TrimEnd('\u001A') is { Length: > 0 } text)
                    {
                        yield return (new SourceLocation(path, number), text);
                    }

                    line.Clear();
                    number++;
                }

                previous = letter;
            }

            if (number > MaxLines)
            {
                throw new UserException($"{path} has more than {MaxLines:N0} lines. {CheckTheFile}");
            }

            if (line.Length > BlockLength)
            {
                throw new SourceLocation(path, number).Fault(
                    $"the line is longer than {BlockLength / 1024} KB. {CheckTheFile}");
            }
        }
    }

    private static IEnumerable<string> Blocks(string path, int maxMegabytes)
    {
        using var stream = Open(path);
        var (bytes, letters) = (new byte[BlockLength], new char[2 * BlockLength]);
        Decoder? decoder = null;
        for (var total = 0L; ;)
        {
            var length = Guarded(path, () => stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false));
            if ((total += length) > (long)maxMegabytes * Megabyte)
            {
                throw new UserException($"{path} is larger than the limit of {maxMegabytes:N0} MB. {CheckTheFile}");
            }

            decoder ??= EncodingOf(path, bytes.AsSpan(0, length)).GetDecoder();
            yield return new string(letters, 0, decoder.GetChars(bytes, 0, length, letters, 0, flush: length == 0));
            if (length == 0)
            {
                yield break;
            }
        }
    }

    public static Stream Open(string path) => Guarded<Stream>(path, () =>
    {
        if (path.Length == 0)
        {
            throw new FileNotFoundException();
        }

        // Excel holds open a file that it shows, and lets others read it only if they let it write.
        var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        if (!file.CanSeek)
        {
            return file;
        }

        var gzipped = file.ReadByte() == 0x1F && file.ReadByte() == 0x8B;
        file.Position = 0;
        return gzipped ? new GZipStream(file, CompressionMode.Decompress) : file;
    });

    private static Encoding EncodingOf(string path, ReadOnlySpan<byte> start) =>
        start is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..]
            ? throw new UserException($"{path} is a workbook or a zip archive, not text. Save it as CSV, or unpack it.")
            : TextEncoding.Of(start);

    /// <summary>Turns a failure to read into an error for the user.</summary>
    public static T Guarded<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or InvalidDataException)
        {
            throw new UserException(
                e switch
                {
                    _ when Directory.Exists(path) => $"{path} is a folder. Name the file in it.",
                    FileNotFoundException or DirectoryNotFoundException =>
                        $"There is no file '{path}'. Check the path.",
                    InvalidDataException => $"{path} is a damaged or incomplete gzip file. Fetch it again.",
                    _ => $"{path} cannot be read: {e.Message}",
                },
                e);
        }
    }
}
