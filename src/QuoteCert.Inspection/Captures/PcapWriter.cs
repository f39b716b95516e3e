using System.Buffers.Binary;
using System.Runtime.InteropServices;
using QuoteCert.Journal.Messages;
using QuoteCert.Venue.Settings;

namespace QuoteCert.Inspection.Captures;

/// <summary>
/// Writes messages as TCP packets in a pcap file with times in nanoseconds. The journal holds no packets, so they are
/// made up: each session has one conversation for each protocol, with that protocol's default port.
/// </summary>
internal sealed class PcapWriter
{
    private const int EthernetLength = 14, IpLength = 20, TcpLength = 20;
    private const int MaxPayload = ushort.MaxValue - IpLength - TcpLength;
    private const int FirstClientPort = 50_000;
    private const uint VenueAddress = 0x7F00_0001, ClientAddress = 0x7F00_0002;
    private const long NanosPerSecond = 1_000_000_000;

    private static readonly PortSettings Ports = new();

    private readonly Stream _file;
    private readonly Dictionary<(string?, Protocol), (End Client, End Venue)> _conversations = [];

    public PcapWriter(Stream file)
    {
        const uint NanosecondMagic = 0xA1B2_3C4D, Version24 = 0x0004_0002, SnapLength = 1 << 18, Ethernet = 1;
        _file = file;
        WriteWords(NanosecondMagic, Version24, 0, 0, SnapLength, Ethernet);
    }

    public void Write(WireMessage message)
    {
        var key = (message.Session, message.Protocol);
        if (!_conversations.TryGetValue(key, out var ends))
        {
            _conversations[key] = ends = (
                new End(ClientAddress, (ushort)(FirstClientPort + _conversations.Count)),
                new End(VenueAddress, (ushort)Ports[message.Protocol]));
        }

        var (from, to) = message.Direction == Direction.Inbound ? ends : (ends.Venue, ends.Client);
        foreach (var payload in message.Bytes.Chunk(MaxPayload))
        {
            var packet = Packet(from, to, payload);
            var (seconds, nanos) = Math.DivRem(message.Time.UnixNanos, NanosPerSecond);
            WriteWords((uint)seconds, (uint)nanos, (uint)packet.Length, (uint)packet.Length);
            _file.Write(packet);
            from.Sequence += (uint)payload.Length;
        }
    }

    private static byte[] Packet(End from, End to, byte[] payload)
    {
        const byte Tcp = 6, TimeToLive = 64, PushAndAck = 0x18;
        byte[] packet = [.. new byte[EthernetLength + IpLength + TcpLength], .. payload];
        BinaryPrimitives.WriteUInt16BigEndian(packet.AsSpan(12), 0x0800);

        var ip = packet.AsSpan(EthernetLength);
        (ip[0], ip[8], ip[9]) = (0x45, TimeToLive, Tcp);
        BinaryPrimitives.WriteUInt16BigEndian(ip[2..], (ushort)ip.Length);
        BinaryPrimitives.WriteUInt32BigEndian(ip[12..], from.Address);
        BinaryPrimitives.WriteUInt32BigEndian(ip[16..], to.Address);
        BinaryPrimitives.WriteUInt16BigEndian(ip[10..], Checksum(ip[..IpLength], 0));

        var tcp = ip[IpLength..];
        BinaryPrimitives.WriteUInt16BigEndian(tcp, from.Port);
        BinaryPrimitives.WriteUInt16BigEndian(tcp[2..], to.Port);
        BinaryPrimitives.WriteUInt32BigEndian(tcp[4..], from.Sequence);
        BinaryPrimitives.WriteUInt32BigEndian(tcp[8..], to.Sequence);
        (tcp[12], tcp[13]) = (TcpLength << 2, PushAndAck);
        BinaryPrimitives.WriteUInt16BigEndian(tcp[14..], ushort.MaxValue);

        // TCP's checksum also covers the two addresses, which lie just before it, its protocol and its length.
        BinaryPrimitives.WriteUInt16BigEndian(tcp[16..], Checksum(ip[12..], Tcp + tcp.Length));
        return packet;
    }

    private static ushort Checksum(ReadOnlySpan<byte> bytes, long sum)
    {
        for (var index = 0; index < bytes.Length; index++)
        {
            sum += index % 2 == 0 ? bytes[index] << 8 : bytes[index];
        }

        while (sum > ushort.MaxValue)
        {
            sum = (sum & ushort.MaxValue) + (sum >> 16);
        }

        return (ushort)~sum;
    }

    // A reader learns the byte order from the magic number.
    private void WriteWords(params ReadOnlySpan<uint> words) => _file.Write(MemoryMarshal.AsBytes(words));

    private sealed record End(uint Address, ushort Port)
    {
        public uint Sequence { get; set; } = 1;
    }
}
