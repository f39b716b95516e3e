using System.Net;
using PacketDotNet;
using QuoteCert.Inspection.Finding;

namespace QuoteCert.Inspection.Captures;

/// <summary>What one packet carries over TCP or UDP.</summary>
/// <param name="Payload">As much as was captured.</param>
/// <param name="Length">Of the payload on the wire.</param>
internal sealed record Segment(long Number, PacketInfo Packet, byte[] Payload, int Length)
{
    private const int UdpHeaderLength = 8, VxlanPort = 4789, MostWrappings = 8;

    /// <summary>Null for UDP.</summary>
    public uint? Sequence { get; init; }

    public uint? Acknowledges { get; init; }

    public bool IsSyn { get; init; }

    public bool IsFin { get; init; }

    public Position Position => new(Number, Packet);

    /// <summary>Null for a packet of any other protocol.</summary>
    /// <param name="unread">What that protocol is, if it may hold messages.</param>
    /// <exception cref="InvalidDataException">Its headers are damaged, or of a link type that is not known.</exception>
    public static Segment? Of(CapturedPacket captured, out string? unread)
    {
        try
        {
            return Parse(captured, out unread);
        }
        catch (Exception e) when (e is ArgumentException or IndexOutOfRangeException or InvalidOperationException
            or NotImplementedException or OverflowException)
        {
            throw new InvalidDataException(e.Message, e);
        }
    }

    private static Segment? Parse(CapturedPacket captured, out string? unread)
    {
        // Loopback headers differ between systems, and the IP header after them says all that they do.
        var (link, skipped) = (LinkLayers)captured.LinkType switch
        {
            LinkLayers.Null or LinkLayers.Loop => (LinkLayers.Raw, sizeof(uint)),
            LinkLayers.RawLegacy or LinkLayers.IPv4 or LinkLayers.IPv6 => (LinkLayers.Raw, 0),
            var other => (other, 0),
        };

        for (var count = 0; count <= MostWrappings; count++)
        {
            // What the snap length cut off is made up with zeros, so that the headers agree with the bytes.
            var bytes = new byte[captured.Length - skipped];
            captured.Bytes.AsSpan(skipped).CopyTo(bytes);
            var last = LastHeader(PacketDotNet.Packet.ParsePacket(link, bytes));
            if (last is TransportPacket { ParentPacket: IPPacket ip } transport)
            {
                unread = null;
                return Carried(captured, bytes, ip, transport);
            }

            var wrapping = Wrapping.After(last, bytes);
            if (wrapping.Link is not { } inner)
            {
                unread = wrapping.Unread;
                return null;
            }

            (link, skipped) = (inner, skipped + wrapping.Start);
        }

        unread = $"over {MostWrappings} tunnels within each other";
        return null;
    }

    // The library reads only some of what GRE may hold, so all of GRE is left to Wrapping.
    private static Packet LastHeader(Packet packet)
    {
        while (packet is not (TcpPacket or UdpPacket { DestinationPort: not VxlanPort })
            && packet is not IPPacket { Protocol: ProtocolType.Gre }
            && packet.PayloadPacket is { } payload)
        {
            packet = payload;
        }

        return packet;
    }

    /// <param name="bytes">The packet without its wrappings.</param>
    private static Segment Carried(CapturedPacket captured, byte[] bytes, IPPacket ip, TransportPacket transport)
    {
        var skipped = captured.Length - bytes.Length;

        // With segmentation left to the network card, an outgoing packet's IP length is zero.
        var start = transport.HeaderSegment.Offset + transport.HeaderSegment.Length;
        var end = ip.TotalLength > 0 ? Math.Min(ip.HeaderSegment.Offset + ip.TotalLength, bytes.Length) : bytes.Length;
        var kept = Math.Max(0, Math.Min(end, captured.Bytes.Length - skipped) - start);
        var info = new PacketInfo(
            captured.Time,
            new IPEndPoint(ip.SourceAddress, transport.SourcePort).ToString(),
            new IPEndPoint(ip.DestinationAddress, transport.DestinationPort).ToString());
        var segment = new Segment(captured.Number, info, bytes[start..(start + kept)], Math.Max(0, end - start));
        return transport switch
        {
            TcpPacket tcp => segment with
            {
                Sequence = tcp.SequenceNumber,
                Acknowledges = tcp.Acknowledgment ? tcp.AcknowledgmentNumber : null,
                IsSyn = tcp.Synchronize,
                IsFin = tcp.Finished,
            },

            // The first fragment of a datagram holds less than its UDP header declares.
            _ => segment with { Length = Math.Max(segment.Length, ((UdpPacket)transport).Length - UdpHeaderLength) },
        };
    }
}
