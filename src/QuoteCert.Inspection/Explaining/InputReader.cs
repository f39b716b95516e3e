using System.Formats.Tar;
using System.IO.Compression;
using QuoteCert.Inspection.Captures;
using QuoteCert.Inspection.Finding;

namespace QuoteCert.Inspection.Explaining;

/// <summary>Tells from its first bytes what an input is, unpacks it, and finds the messages in it.</summary>
internal sealed class InputReader(int longest, Action<string> notify)
{
    private const int MostDepth = 4, MostPipedZipMegabytes = 256, TarMagicOffset = 257;
    private const string Unnamed = "The input";

    /// <param name="name">Null for a paste or standard input.</param>
    /// <param name="isMember">Whether it is in an archive, whose other files are still worth reading.</param>
    /// <exception cref="UserException">It is damaged, or packed in a way that is not read.</exception>
    public IEnumerable<FoundMessage> Read(Stream source, string? name, int depth = 0, bool isMember = false)
    {
        if (depth > MostDepth)
        {
            throw Error(name, $"It is packed more than {MostDepth} times over. Unpack it first.");
        }

        var input = new PeekedStream(source);
        return input.Start switch
        {
            [0x1F, 0x8B, ..] => Guarded(Gunzip(input, name, depth, isMember), name, "gzip file"),
            [(byte)'P', (byte)'K', 3, 4, ..] =>
                Guarded(Unzip(source.CanSeek ? source : null, input, name, depth), name, "zip archive"),
            var start when CaptureFile.Begins(start) =>
                Named(new CaptureReader(longest, name ?? Unnamed, notify).Read(new BufferedStream(input)), name),
            var start when start.AsSpan(Math.Min(TarMagicOffset, start.Length)) is var rest
                && (rest.StartsWith("ustar\0"u8) || rest.StartsWith("ustar  \0"u8)) =>
                Guarded(Untar(input, name, depth), name, "tar archive"),
            var start when OtherFormat(start) is { } remedy =>
                isMember ? Skip(name, remedy) : throw Error(name, remedy),
            var start when MessageStart.IsILink3(start, isDue: false)
                || MessageStart.IsMdpPacket(start, isDue: false) =>
                Named(Binary(input), name),
            _ => Named(Text(input), name),
        };
    }

    private static string? OtherFormat(ReadOnlySpan<byte> start) => start switch
    {
        [0x28, 0xB5, 0x2F, 0xFD, ..] => Compressed("zstd", "zstdcat"),
        [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', ..] => Compressed("xz", "xzcat"),
        [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, ..] => Compressed("bzip2", "bzcat"),
        [0x04, 0x22, 0x4D, 0x18, ..] => Compressed("LZ4", "lz4cat"),
        [(byte)'7', (byte)'z', 0xBC, 0xAF, ..] => "It is a 7z archive. Unpack it first.",
        [(byte)'R', (byte)'a', (byte)'r', (byte)'!', 0x1A, ..] => "It is a RAR archive. Unpack it first.",
        _ when start.StartsWith("GMBU"u8) || start.StartsWith("snoop\0"u8) || start is [0x34, 0xCD, 0xB2, 0xA1, ..] =>
            "It is a capture in a format that is not read. Convert it with editcap -F pcapng.",
        _ => null,
    };

    private static string Compressed(string format, string tool) =>
        $"It is compressed with {format}. Unpack it, as in: {tool} FILE | quotecert explain";

    private static UserException Error(string? name, string text, Exception? cause = null) =>
        new($"{name ?? Unnamed}: {text}", cause);

    private static string Within(string? archive, string entry) => archive is null ? entry : $"{archive}/{entry}";

    private static IEnumerable<FoundMessage> Named(IEnumerable<FoundMessage> messages, string? name) =>
        messages.Select(message => message with { File = name });

    /// <param name="packing">What to call it when it is damaged.</param>
    private static IEnumerable<FoundMessage> Guarded(IEnumerable<FoundMessage> messages, string? name, string packing)
    {
        using var each = messages.GetEnumerator();
        while (MoveNext())
        {
            yield return each.Current;
        }

        bool MoveNext()
        {
            try
            {
                return each.MoveNext();
            }
            catch (Exception e) when (e is InvalidDataException or EndOfStreamException or FormatException)
            {
                throw Error(name, $"It is a damaged or incomplete {packing}. Fetch it again.", e);
            }
        }
    }

    /// <summary>A zip's index is at its end, so one that comes through a pipe has to be held whole.</summary>
    private static MemoryStream Held(Stream input, string? name)
    {
        var (held, buffer) = (new MemoryStream(), new byte[64 * 1024]);
        while (input.Read(buffer) is > 0 and var count)
        {
            held.Write(buffer, 0, count);
            if (held.Length > MostPipedZipMegabytes << 20)
            {
                throw Error(name, $"It is a zip of over {MostPipedZipMegabytes} MB. Give it as a file of its own.");
            }
        }

        return held;
    }

    /// <summary>Null if it cannot be unpacked here, and then <paramref name="remedy"/> says why.</summary>
    private static Stream? Open(ZipArchiveEntry entry, out string remedy)
    {
        remedy = "It has a password. Unpack it first.";
        try
        {
            return entry.IsEncrypted ? null : entry.Open();
        }
        catch (InvalidDataException e) when (e.Message.Contains("compress", StringComparison.OrdinalIgnoreCase))
        {
            // The library tells an entry's method only in this message.
            var method = e.Message.Contains("BZip2") ? "bzip2"
                : e.Message.Contains("LZMA") ? "LZMA"
                : "a method other than deflate";
            remedy = $"It is compressed with {method}. Unpack it, as in: 7z x -so FILE | quotecert explain";
            return null;
        }
    }

    private FoundMessage[] Skip(string? name, string remedy)
    {
        notify($"{name ?? Unnamed}: Skipped. {remedy}");
        return [];
    }

    private IEnumerable<FoundMessage> Gunzip(Stream input, string? name, int depth, bool isMember)
    {
        using var unpacked = new GZipStream(input, CompressionMode.Decompress);
        foreach (var message in Read(unpacked, name, depth + 1, isMember))
        {
            yield return message;
        }
    }

    private IEnumerable<FoundMessage> Unzip(Stream? file, Stream input, string? name, int depth)
    {
        using var archive = new ZipArchive(file ?? Held(input, name), ZipArchiveMode.Read, leaveOpen: true);
        foreach (var entry in archive.Entries)
        {
            using var content = Open(entry, out var remedy);
            var member = Within(name, entry.FullName);
            var messages = content is null ? Skip(member, remedy) : Read(content, member, depth + 1, isMember: true);
            foreach (var message in messages)
            {
                yield return message;
            }
        }
    }

    private IEnumerable<FoundMessage> Untar(Stream input, string? name, int depth)
    {
        using var archive = new TarReader(input);
        while (archive.GetNextEntry() is { } entry)
        {
            var content = entry.DataStream ?? Stream.Null;
            foreach (var message in Read(content, Within(name, entry.Name), depth + 1, isMember: true))
            {
                yield return message;
            }
        }
    }

    /// <summary>Frames end to end, as a binary log or Wireshark's Follow Stream saves them.</summary>
    private IEnumerable<FoundMessage> Binary(Stream input)
    {
        var (splitter, buffer) = (new MessageSplitter(longest, isPasted: false), new byte[16 * 1024]);
        for (var count = 1; count > 0;)
        {
            count = input.Read(buffer);
            var found = count > 0
                ? splitter.Take(buffer.AsSpan(0, count), new Position(1))
                : splitter.End(Ending.Closed);
            foreach (var message in found)
            {
                yield return message;
            }
        }
    }

    private IEnumerable<FoundMessage> Text(Stream input)
    {
        var (fix, hex) = (new FixFinder(longest), new HexFinder(longest));
        foreach (var (number, line) in LogLines.Of(input, longest).Append((0, "")))
        {
            var text = FixFinder.WithoutColours(line);

            // The text beside a dump of FIX looks like FIX, but has dots for separators and is cut into rows.
            var messages = fix.Take(number, HexDump.IsRow(text) ? "" : text, out var isFix);
            foreach (var found in messages.Concat(hex.Take(number, isFix ? "" : text)).OrderBy(m => m.Position.Line))
            {
                yield return found;
            }
        }
    }
}
