using System.Buffers.Binary;
using System.Globalization;
using System.Runtime.InteropServices;
using QuoteCert.Sbe;
using QuoteCert.Sbe.Layouts;

namespace QuoteCert.Inspection.Decoding;

/// <summary>Lays out as much of an SBE message as is there, as named fields in groups. Nulls are left out.</summary>
internal static class SbeDecoder
{
    private const string TimeFormat = "yyyy-MM-dd HH:mm:ss.ffffff 'UTC'";

    /// <param name="message">From the SBE header on.</param>
    /// <param name="own">The venue's own layout, which names the codes that the schema leaves as numbers.</param>
    /// <param name="damage">The first way in which the bytes fall short of what their headers declare.</param>
    public static List<DecodedField> Decode(
        TemplateTable table, ReadOnlySpan<byte> message, MessageLayout? own, out string? damage)
    {
        var header = MemoryMarshal.Read<SbeHeader>(message);
        var rest = message[SbeHeader.Length..];
        damage = header.BlockLength > rest.Length ? $"BlockLength {header.BlockLength} is past the end." : null;
        if (table.Find(header) is not { } template)
        {
            return [];
        }

        // The venue reads whatever its layout covers, whichever version the header claims.
        var version = own is null ? header.Version : table.Version;
        var fields = FieldsOf(template, own, version, Take(ref rest, header.BlockLength));
        foreach (var (index, group) in template.Groups.Index())
        {
            var isAbsent = rest.Length < group.HeaderLength;
            if (rest.IsEmpty && version < table.Version)
            {
                // The group is newer than the sender.
                break;
            }

            if (isAbsent)
            {
                damage ??= $"{group.Name} ({group.Id}) is missing. Even an empty group has a header.";
            }

            var sizes = Take(ref rest, group.HeaderLength);
            var (length, count) = isAbsent ? (0, 0) : (BinaryPrimitives.ReadUInt16LittleEndian(sizes), sizes[^1]);
            var entries = new List<IReadOnlyList<DecodedField>>();
            while (entries.Count < count && length > 0 && length <= rest.Length)
            {
                var layout = index < own?.Groups.Length ? own.Groups[index] : null;
                entries.Add(FieldsOf(group, layout, version, Take(ref rest, length)));
            }

            if (entries.Count < count)
            {
                damage ??= $"{group.Name} ({group.Id}) declares {count} entries, but {entries.Count} came.";
                rest = [];
            }

            fields.Add(new DecodedField(group.Id, group.Name, $"{count}", Entries: entries));
        }

        return fields;
    }

    public static string? TimeOf(string unixNanos) => long.TryParse(unixNanos, provider: null, out var nanos)
        ? new Timestamp(nanos).ToDateTimeOffset().ToString(TimeFormat, CultureInfo.InvariantCulture)
        : null;

    private static ReadOnlySpan<byte> Take(scoped ref ReadOnlySpan<byte> rest, int length)
    {
        var taken = rest[..Math.Min(length, rest.Length)];
        rest = rest[taken.Length..];
        return taken;
    }

    private static List<DecodedField> FieldsOf(
        TableBlock table, BlockLayout? own, int version, ReadOnlySpan<byte> block)
    {
        var fields = new List<DecodedField>();
        foreach (var field in table.Fields)
        {
            if (field.End > block.Length || field.Since > version)
            {
                continue;
            }

            var known = own?.Find(field.Tag);
            if ((known?.Offset == field.Offset ? known.Describe(block) : field.Describe(block)) is var (value, meaning))
            {
                var isTime = field.Members is [{ Size: sizeof(long), IsText: false }] && field.Name.Contains("Time");
                fields.Add(new DecodedField(field.Tag, field.Name, value, isTime ? TimeOf(value) : meaning));
            }
        }

        return fields;
    }
}
