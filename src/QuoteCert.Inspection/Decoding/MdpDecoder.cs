using System.Buffers.Binary;
using System.Runtime.InteropServices;
using QuoteCert.Sbe;
using QuoteCert.Sbe.Mdp3;
using Tag = QuoteCert.Fix.Wire.Tag;

namespace QuoteCert.Inspection.Decoding;

/// <summary>The twelve bytes that open an MDP 3.0 packet.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct MdpPacketHeader(uint Number, ulong SendingTime);

/// <summary>Lays out one message of an MDP 3.0 packet.</summary>
internal static class MdpDecoder
{
    public const int HeaderLength = Packet.SizeLength + SbeHeader.Length;

    /// <param name="message">From its size on, with at least its header.</param>
    /// <param name="damage">What is wrong with its lengths, if anything.</param>
    public static DecodedMessage Decode(ReadOnlySpan<byte> message, MdpPacketHeader? packet, out string? damage)
    {
        var fields = SbeDecoder.Decode(TemplateTable.Mdp3, message[Packet.SizeLength..], own: null, out damage);
        if (SizeOf(message) != message.Length)
        {
            damage = $"The message's size is {SizeOf(message)}, but {message.Length} bytes came.";
        }

        var header = HeaderOf(message);
        var (type, name) = ($"{header.TemplateId}", TemplateTable.Mdp3.Find(header)?.Name ?? "Unknown");
        fields.Insert(0, new(0, "Template", type, name));
        if (packet is var (number, time))
        {
            fields.Insert(0, new(Tag.MsgSeqNum, "MsgSeqNum", $"{number}"));
            fields.Insert(1, new(Tag.SendingTime, "SendingTime", $"{time}", SbeDecoder.TimeOf($"{time}")));
        }

        return new DecodedMessage(type, name, packet?.Number, Convert.ToHexStringLower(message), fields);
    }

    public static int SizeOf(ReadOnlySpan<byte> message) => BinaryPrimitives.ReadUInt16LittleEndian(message);

    public static SbeHeader HeaderOf(ReadOnlySpan<byte> message) =>
        MemoryMarshal.Read<SbeHeader>(message[Packet.SizeLength..]);
}
