using QuoteCert.Gateways.ILink3;
using QuoteCert.Sbe.ILink3;

namespace QuoteCert.Inspection.Decoding;

/// <summary>Lays out an iLink 3 frame of any template.</summary>
internal static class ILink3Decoder
{
    /// <param name="damage">What is wrong with the frame's headers and lengths, if anything.</param>
    public static DecodedMessage Decode(ReadOnlySpan<byte> bytes, out string? damage)
    {
        var frame = bytes.ToArray();
        Signature.Mask(frame);
        var raw = Convert.ToHexStringLower(frame);
        var message = Frame.Read(frame);
        damage = FrameCheck.Of(frame)?.Reason ?? Rejection.OfGroups(message)?.Text;
        if (frame.Length < Frame.HeaderLength || Frame.Measure(frame, out _) == FrameStatus.BadMarker)
        {
            return new DecodedMessage("", "Unknown", null, raw, [.. Unreadable(damage)]);
        }

        var table = TemplateTable.ILink3;
        var fields = SbeDecoder.Decode(table, frame.AsSpan(Frame.PrefixLength), message.Layout, out var shortfall);
        damage ??= message.Layout is null ? shortfall : null;

        var type = $"{message.TemplateId}";
        var name = table.Find(message.Header)?.Name ?? ClientTemplate.NameOf(message) ?? "Unknown";
        long? sequence = fields.Find(field => field.Tag == Tags.SeqNum) is { } number
            ? long.Parse(number.Value, provider: null)
            : null;
        return new(type, name, sequence, raw, [new(0, "Template", type, name), .. fields, .. Unreadable(damage)]);
    }

    private static DecodedField[] Unreadable(string? damage) => damage is null ? [] : [new(0, "Unreadable", damage)];
}
