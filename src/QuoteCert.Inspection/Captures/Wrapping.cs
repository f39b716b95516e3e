using System.Buffers.Binary;
using PacketDotNet;

namespace QuoteCert.Inspection.Captures;

/// <summary>What follows the last header that PacketDotNet reads, where that is neither TCP nor UDP.</summary>
/// <param name="Link">How to read the packet that is wrapped there. Null if there is none that can be read.</param>
/// <param name="Start">Where that packet begins.</param>
/// <param name="Unread">What to call content that is not read. Null for a network's own traffic, such as ARP.</param>
internal readonly record struct Wrapping(LinkLayers? Link = null, int Start = 0, string? Unread = null)
{
    private const int LeastEtherType = 0x0600, IPv4 = 0x0800, IPv6 = 0x86DD, Bridged = 0x6558, Arista = 0xD28B;
    private const int Vlan = 0x8100, OuterVlan = 0x88A8, OldOuterVlan = 0x9100, Mpls = 0x8847, MulticastMpls = 0x8848;
    private const int Erspan = 0x88BE, Erspan3 = 0x22EB;
    private const int GreChecksum = 0x80, GreKey = 0x20, GreSequence = 0x10;

    // ARP, wake-on-LAN, reverse ARP, pause frames, LACP, 802.1X, LLDP, PTP and loop detection.
    private static readonly int[] ControlEtherTypes =
        [0x0806, 0x0842, 0x8035, 0x8808, 0x8809, 0x888E, 0x88CC, 0x88F7, 0x9000];

    // ICMP, IGMP, ICMPv6, no next header, EIGRP, OSPF, PIM and VRRP.
    private static readonly int[] ControlProtocols = [1, 2, 58, 59, 88, 89, 103, 112];

    public static Wrapping After(Packet last, byte[] bytes)
    {
        var end = last.HeaderSegment.Offset + last.HeaderSegment.Length;
        return last switch
        {
            IPPacket ip when ControlProtocols.Contains((int)ip.Protocol) => default,
            IPv4Packet { FragmentOffset: > 0 } or IPPacket { Protocol: ProtocolType.Tcp or ProtocolType.Udp } =>
                new(Unread: "IP fragments"),
            IPPacket { Protocol: ProtocolType.Gre } => OfGre(bytes, end),
            IPPacket ip => new(Unread: $"IP protocol {(int)ip.Protocol}"),
            EthernetPacket or Ieee8021QPacket or LinuxSllPacket => OfEtherType(Word(bytes, end - 2), bytes, end),
            LinuxSll2Packet => OfEtherType(Word(bytes, last.HeaderSegment.Offset), bytes, end),
            _ => default,
        };
    }

    private static int Word(byte[] bytes, int at) => BinaryPrimitives.ReadUInt16BigEndian(bytes.AsSpan(at));

    // RFC 2890. ERSPAN has no header of its own in type I, which is told by the lack of a sequence number.
    private static Wrapping OfGre(byte[] bytes, int at)
    {
        var (flags, type) = (bytes[at], Word(bytes, at + 2));
        at += 4 + (4 * int.PopCount(flags & (GreChecksum | GreKey | GreSequence)));
        return type switch
        {
            Erspan => new(LinkLayers.Ethernet, at + ((flags & GreSequence) == 0 ? 0 : 8)),
            Erspan3 => new(LinkLayers.Ethernet, at + ((bytes[at + 11] & 1) == 0 ? 12 : 20)),
            _ => OfEtherType(type, bytes, at),
        };
    }

    private static Wrapping OfEtherType(int type, byte[] bytes, int at)
    {
        while (TagLength(type, bytes, at) is { } length)
        {
            (type, at) = (Word(bytes, at + length), at + length + 2);
        }

        return type switch
        {
            IPv4 or IPv6 => new(LinkLayers.Raw, at),
            Bridged => new(LinkLayers.Ethernet, at),
            Mpls or MulticastMpls => OfMpls(bytes, at),
            _ when type < LeastEtherType || ControlEtherTypes.Contains(type) => default,
            _ => new(Unread: $"EtherType 0x{type:X4}"),
        };
    }

    /// <summary>The length of a header that another EtherType follows. Arista's has a time of 64 or 48 bits.</summary>
    private static int? TagLength(int type, byte[] bytes, int at) => type switch
    {
        Vlan or OuterVlan or OldOuterVlan => 2,
        Arista when Word(bytes, at) == 1 && bytes[at + 3] >> 4 == 1 => 12,
        Arista when Word(bytes, at) == 1 && bytes[at + 3] >> 4 == 2 => 10,
        _ => null,
    };

    // RFC 3032. A bit marks the last label, and only the IP version after it says what is carried.
    private static Wrapping OfMpls(byte[] bytes, int at)
    {
        while ((bytes[at + 2] & 1) == 0)
        {
            at += 4;
        }

        return (bytes[at + 4] >> 4) is 4 or 6 ? new(LinkLayers.Raw, at + 4) : new(Unread: "MPLS that holds no IP");
    }
}
