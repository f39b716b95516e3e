using System.Buffers.Binary;
using System.Runtime.InteropServices;
using QuoteCert.Fix.Wire;
using QuoteCert.Inspection.Decoding;
using QuoteCert.Sbe.ILink3;
using QuoteCert.Sbe.Mdp3;
using FixStatus = QuoteCert.Fix.Wire.FrameStatus;

namespace QuoteCert.Inspection.Finding;

/// <summary>
/// Tells whether bytes begin a message. Where one is due, a damaged start is still taken for one, so that its fault
/// can be named. Elsewhere all must fit, because among enough bytes some will look like anything.
/// </summary>
internal static class MessageStart
{
    /// <summary>This many bytes are enough to tell.</summary>
    public const int Length = Packet.HeaderLength + MdpDecoder.HeaderLength;

    private const int HighestMdpTemplate = 499, HighestMdpVersion = 31;
    private const ulong Year2010 = 1_262_304_000_000_000_000, Year2100 = 4_102_444_800_000_000_000;

    public static bool IsAny(ReadOnlySpan<byte> bytes) =>
        IsFix(bytes, isDue: true) || IsILink3(bytes, isDue: true) || IsMdpPacket(bytes, isDue: false);

    public static bool IsFix(ReadOnlySpan<byte> bytes, bool isDue) =>
        bytes.StartsWith("8=FIX"u8) && (isDue || FixFramer.Scan(bytes, int.MaxValue).Status != FixStatus.Noise);

    public static bool IsILink3(ReadOnlySpan<byte> bytes, bool isDue)
    {
        if (bytes.Length < Frame.HeaderLength)
        {
            return false;
        }

        var header = MemoryMarshal.Read<Sbe.SbeHeader>(bytes[Frame.PrefixLength..]);
        var marked = BinaryPrimitives.ReadUInt16LittleEndian(bytes[2..]) == Frame.Marker;
        var (ofSchema, ofTemplate) = (header.SchemaId == Frame.Schema.Id, header.TemplateId is >= 500 and < 600);
        return !isDue ? marked && ofSchema && ofTemplate
            : marked ? ofSchema || ofTemplate
            : ofSchema && ofTemplate && header.Version <= Frame.Schema.Version;
    }

    public static bool IsMdpPacket(ReadOnlySpan<byte> bytes, bool isDue) =>
        bytes.Length >= Length && IsMdpMessage(bytes[Packet.HeaderLength..], isDue: true)
        && (isDue || MemoryMarshal.Read<MdpPacketHeader>(bytes).SendingTime is > Year2010 and < Year2100);

    /// <param name="isDue">Within a packet, a template that the schema has since dropped is a message too.</param>
    public static bool IsMdpMessage(ReadOnlySpan<byte> bytes, bool isDue) =>
        bytes.Length >= MdpDecoder.HeaderLength
        && MdpDecoder.HeaderOf(bytes) is { TemplateId: > 0 and <= HighestMdpTemplate } header
        && header.SchemaId == Packet.Schema.Id && header.Version <= HighestMdpVersion
        && MdpDecoder.SizeOf(bytes) >= MdpDecoder.HeaderLength + header.BlockLength
        && (isDue || (header.Version > 1 && TemplateTable.Mdp3.Find(header) is { } template
            && header.BlockLength >= template.Length / 2 && header.BlockLength <= template.Length * 2));
}
