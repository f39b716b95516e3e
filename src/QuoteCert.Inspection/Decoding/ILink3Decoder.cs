using System.Globalization;
using QuoteCert.Gateways.ILink3;
using QuoteCert.Sbe;
using QuoteCert.Sbe.ILink3;
using QuoteCert.Sbe.Layouts;

namespace QuoteCert.Inspection.Decoding;

/// <summary>Lays out as much of a frame as is there, as named fields in groups. Null fields are left out.</summary>
internal static class ILink3Decoder
{
    private const string TimeFormat = "yyyy-MM-dd HH:mm:ss.ffffff 'UTC'";

    public static DecodedMessage Decode(ReadOnlySpan<byte> bytes)
    {
        var frame = bytes.ToArray();
        Signature.Mask(frame);
        var raw = Convert.ToHexStringLower(frame);
        if (frame.Length < Frame.HeaderLength || Frame.Measure(frame, out _) == FrameStatus.BadMarker)
        {
            return new DecodedMessage("", "Unknown", null, raw, [.. Unreadable(frame)]);
        }

        var message = Frame.Read(frame);
        var (type, name) = (Digits(message.TemplateId), ClientTemplate.NameOf(message) ?? "Unknown");
        List<DecodedField> fields = [new(0, "Template", type, name)];
        if (message.Layout is { } layout)
        {
            fields.AddRange(FieldsOf(layout, message.Block));
            for (var index = 0; index < layout.Groups.Length; index++)
            {
                fields.Add(GroupOf(layout.Groups[index], message.GroupAt(index)));
            }
        }

        var sequence = message.Field<uint>(Tags.SeqNum)
            ?? (ClientTemplate.Find(message.TemplateId) is null ? null : ClientTemplate.SeqNumOf(message));
        return new DecodedMessage(type, name, sequence, raw, [.. fields, .. Unreadable(frame)]);
    }

    private static DecodedField[] Unreadable(byte[] frame) =>
        (FrameCheck.Of(frame)?.Reason ?? Rejection.OfGroups(Frame.Read(frame))?.Text) is { } fault
            ? [new DecodedField(0, "Unreadable", fault)]
            : [];

    private static DecodedField GroupOf(GroupLayout layout, RawGroup group)
    {
        var entries = new IReadOnlyList<DecodedField>[group.Count];
        for (var index = 0; index < entries.Length; index++)
        {
            entries[index] = FieldsOf(layout, group[index]);
        }

        return new DecodedField(layout.Tag, layout.Name, Digits(group.DeclaredCount), Entries: entries);
    }

    private static List<DecodedField> FieldsOf(BlockLayout layout, ReadOnlySpan<byte> block)
    {
        var fields = new List<DecodedField>();
        foreach (var field in layout.Fields)
        {
            if (field.End <= block.Length && field.Describe(block) is var (value, meaning))
            {
                fields.Add(new DecodedField(field.Tag, field.Name, value, meaning ?? TimeOf(field.Tag, value)));
            }
        }

        return fields;
    }

    private static string? TimeOf(int tag, string value) =>
        tag is Tags.SendingTimeEpoch or Tags.TransactTime or Tags.RequestTime or Tags.RequestTimestamp
        && long.TryParse(value, provider: null, out var nanos)
            ? new Timestamp(nanos).ToDateTimeOffset().ToString(TimeFormat, CultureInfo.InvariantCulture)
            : null;

    private static string Digits(int number) => number.ToString(CultureInfo.InvariantCulture);
}
