using System.Buffers.Binary;

namespace QuoteCert.Testing;

/// <summary>Reads classic little-endian capture files of IPv4 over Ethernet.</summary>
internal static class Pcap
{
    private const int FileHeaderLength = 24;
    private const int RecordHeaderLength = 16;
    private const int Tcp = 6, Udp = 17;

    /// <summary>The TCP or UDP payload of each packet. It is empty for any other protocol.</summary>
    public static List<byte[]> Payloads(string path)
    {
        var payloads = new List<byte[]>();
        ReadOnlySpan<byte> rest = File.ReadAllBytes(path).AsSpan(FileHeaderLength);
        while (!rest.IsEmpty)
        {
            var length = BinaryPrimitives.ReadInt32LittleEndian(rest[8..]);
            payloads.Add(PayloadOf(rest.Slice(RecordHeaderLength, length)).ToArray());
            rest = rest[(RecordHeaderLength + length)..];
        }

        return payloads;
    }

    private static ReadOnlySpan<byte> PayloadOf(ReadOnlySpan<byte> ethernet)
    {
        var hasVlanTag = BinaryPrimitives.ReadUInt16BigEndian(ethernet[12..]) == 0x8100;
        var ip = ethernet[(hasVlanTag ? 18 : 14)..];
        var transport = ip[((ip[0] & 0x0F) * 4)..BinaryPrimitives.ReadUInt16BigEndian(ip[2..])];
        return ip[9] is not (Tcp or Udp) ? [] : transport[(ip[9] == Tcp ? (transport[12] >> 4) * 4 : 8)..];
    }
}
