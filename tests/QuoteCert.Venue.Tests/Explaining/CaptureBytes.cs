using System.Buffers.Binary;

namespace QuoteCert.Venue.Tests.Explaining;

/// <summary>Packets and capture files, laid out by hand from the RFCs and tcpdump.org's descriptions.</summary>
internal static class CaptureBytes
{
    public const int Fin = 1, Syn = 2, Ack = 16;
    public const int ClientPort = 50_000, VenuePort = 9_000;

    /// <summary>2024-01-08 14:30:00 UTC. Each packet comes a microsecond after the one before.</summary>
    private const long Seconds = 1_704_724_200;

    public static Transport Tcp(
        long sequence, byte[] payload, int flags = 0, long ack = 0, int from = ClientPort, int to = VenuePort) =>
        new(6,
        [
            .. Big(from, 2), .. Big(to, 2), .. Big(sequence, 4), .. Big(ack, 4),
            0x50, (byte)flags, 1, 0, 0, 0, 0, 0, .. payload,
        ]);

    public static Transport Udp(byte[] payload) =>
        new(17, [.. Big(14_310, 2), .. Big(14_310, 2), .. Big(payload.Length + 8, 2), 0, 0, .. payload]);

    /// <summary>Both ends have one address, as on loopback.</summary>
    public static byte[] IPv4(Transport packet) =>
    [
        0x45, 0, .. Big(packet.Bytes.Length + 20, 2), 0, 0, 0x40, 0, 64, packet.Protocol, 0, 0,
        127, 0, 0, 1, 127, 0, 0, 1, .. packet.Bytes,
    ];

    public static byte[] IPv6(Transport packet) =>
    [
        0x60, 0, 0, 0, .. Big(packet.Bytes.Length, 2), packet.Protocol, 64,
        .. new byte[15], 1, .. new byte[15], 1, .. packet.Bytes,
    ];

    /// <summary>A short frame is padded to 60 bytes.</summary>
    public static byte[] Ethernet(Transport packet) =>
        [.. new byte[12], 8, 0, .. IPv4(packet), .. new byte[Math.Max(0, 26 - packet.Bytes.Length)]];

    public static byte[] Pcap(params IEnumerable<Transport> packets) => Pcap(1, packets.Select(Ethernet));

    public static byte[] Pcap(
        int linkType, IEnumerable<byte[]> packets, bool isBig = false, bool inNanos = false, int snap = 1 << 18)
    {
        Func<long, int, byte[]> number = isBig ? Big : Little;
        return
        [
            .. number(inNanos ? 0xA1B2_3C4D : 0xA1B2_C3D4, 4), .. number(2, 2), .. number(4, 2), .. new byte[8],
            .. number(snap, 4), .. number(linkType, 4),
            .. packets.SelectMany((packet, index) => (byte[])
            [
                .. number(Seconds, 4), .. number(index * (inNanos ? 1000 : 1), 4),
                .. number(Math.Min(snap, packet.Length), 4), .. number(packet.Length, 4), .. packet.Take(snap),
            ]),
        ];
    }

    /// <summary>The packets are on the second interface, which counts nanoseconds.</summary>
    public static byte[] PcapNg(IEnumerable<Transport> packets, bool isBig)
    {
        Func<long, int, byte[]> number = isBig ? Big : Little;
        return
        [
            .. Block(0x0A0D_0D0A, [.. number(0x1A2B_3C4D, 4), .. number(1, 2), 0, 0, .. number(-1, 8)]),
            .. Block(1, [.. number(113, 2), .. new byte[6]]),
            .. Block(1, [.. number(1, 2), .. new byte[6], .. number(9, 2), .. number(1, 2), 9, .. new byte[7]]),
            .. Block(4, new byte[4]),
            .. packets.Select(Ethernet).SelectMany((packet, index) => Block(6,
            [
                .. number(1, 4), .. number(NanosOf(index) >> 32, 4), .. number(NanosOf(index), 4),
                .. number(packet.Length, 4), .. number(packet.Length, 4), .. packet, .. new byte[-packet.Length & 3],
            ])),
        ];

        static long NanosOf(int index) => (Seconds * 1_000_000_000) + (index * 1000);

        byte[] Block(int type, byte[] body) =>
            [.. number(type, 4), .. number(body.Length + 12, 4), .. body, .. number(body.Length + 12, 4)];
    }

    public static byte[] Little(long value, int size)
    {
        var bytes = new byte[sizeof(long)];
        BinaryPrimitives.WriteInt64LittleEndian(bytes, value);
        return bytes[..size];
    }

    private static byte[] Big(long value, int size) => [.. Enumerable.Reverse(Little(value, size))];

    public sealed record Transport(byte Protocol, byte[] Bytes);
}
