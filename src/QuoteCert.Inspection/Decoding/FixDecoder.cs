using System.Text;
using QuoteCert.Fix.Definitions;
using QuoteCert.Fix.Wire;

namespace QuoteCert.Inspection.Decoding;

/// <summary>Lays out any bytes as named fields in nested groups. It judges nothing, and leaves nothing out.</summary>
internal static class FixDecoder
{
    public static DecodedMessage Decode(FixDefinitions definitions, ReadOnlySpan<byte> bytes)
    {
        var masked = bytes.ToArray();
        Credentials.Mask(masked);
        var flat = Split(definitions, masked);
        var type = flat.FirstOrDefault(field => field.Tag == Tag.MsgType);
        var number = flat.FirstOrDefault(field => field.Tag == Tag.MsgSeqNum);
        var body = type?.Value is [var letter] ? definitions.FindMessage(letter)?.Body : null;

        var fields = new List<DecodedField>();
        while (flat.TryDequeue(out var field))
        {
            fields.Add(WithEntries(field, body, flat));
        }

        return new DecodedMessage(
            type?.Value ?? "",
            type?.Meaning ?? (type?.Value == "n" ? "XmlNonFix" : "Unknown"),
            long.TryParse(number?.Value, provider: null, out var sequence) ? sequence : null,
            Readable(masked),
            fields);
    }

    private static Queue<DecodedField> Split(FixDefinitions definitions, ReadOnlySpan<byte> rest)
    {
        var parser = new FixParser();
        var fields = new Queue<DecodedField>();
        while (!rest.IsEmpty)
        {
            var whole = parser.TryParse(rest, out var message);
            for (var index = 0; index < message.Tags.Length; index++)
            {
                var (tag, definition) = (message.Tags[index], definitions.FindField(message.Tags[index]));
                var value = message.ValueAt(index);
                fields.Enqueue(new(tag, definition?.Name ?? "Unknown", Readable(value), definition?.NameOf(value)));
            }

            rest = rest[(message.Tags.IsEmpty ? 0 : message.EndOf(message.Tags.Length - 1))..];
            if (!whole)
            {
                var length = rest.IndexOf(FixFramer.Separator) is >= 0 and var end ? end : rest.Length;
                fields.Enqueue(new DecodedField(0, "Unreadable", Readable(rest[..length])));
                rest = rest[Math.Min(length + 1, rest.Length)..];
            }
        }

        return fields;
    }

    /// <summary>Takes the entries that are there, whatever the count declares and whichever tag opens them.</summary>
    private static DecodedField WithEntries(DecodedField count, FieldLayout? parent, Queue<DecodedField> rest)
    {
        if (parent?.Find(count.Tag)?.Entry is not { } layout)
        {
            return count;
        }

        var entries = new List<List<DecodedField>>();
        while (rest.TryPeek(out var next) && layout.Find(next.Tag) is not null)
        {
            if (entries.Count == 0 || entries[^1].Exists(field => field.Tag == next.Tag))
            {
                entries.Add([]);
            }

            entries[^1].Add(WithEntries(rest.Dequeue(), layout, rest));
        }

        return count with { Entries = entries };
    }

    private static string Readable(ReadOnlySpan<byte> bytes)
    {
        var text = new StringBuilder(bytes.Length);
        foreach (var value in bytes)
        {
            _ = value == FixFramer.Separator ? text.Append('|')
                : char.IsControl((char)value) ? text.Append(@"\x").Append(Convert.ToHexString([value]))
                : text.Append((char)value);
        }

        return text.ToString();
    }
}
