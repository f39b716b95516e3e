using System.Buffers.Binary;

namespace QuoteCert.Inspection.Captures;

/// <param name="Number">From 1, as Wireshark counts.</param>
/// <param name="Length">On the wire. It is more than was captured if the snap length cut the packet.</param>
internal sealed record CapturedPacket(long Number, DateTimeOffset? Time, int LinkType, byte[] Bytes, int Length);

/// <summary>
/// Reads the records of a pcap or pcapng file one at a time. Libraries do this only through libpcap, which is native.
/// </summary>
internal sealed class CaptureFile(Stream input)
{
    private const uint Microseconds = 0xA1B2_C3D4, Nanoseconds = 0xA1B2_3C4D;
    private const uint SectionBlock = 0x0A0D_0D0A, ByteOrderMark = 0x1A2B_3C4D;
    private const uint InterfaceBlock = 1, OldPacketBlock = 2, SimplePacketBlock = 3, PacketBlock = 6;
    private const int MostRecordBytes = 16 << 20, MostPacketBytes = 1 << 20, MostInterfaces = 4096;

    private readonly List<Interface> _interfaces = [];
    private bool _isBigEndian;

    public long Count { get; private set; }

    /// <summary>The file ends within a record, as when its writer was killed.</summary>
    public bool IsCutShort { get; private set; }

    /// <summary>A record made no sense, so nothing after it could be read.</summary>
    public bool IsDamaged { get; private set; }

    /// <summary>The first four bytes of pcapng are line breaks, so its byte-order mark is needed too.</summary>
    public static bool Begins(ReadOnlySpan<byte> start) =>
        Is(start, Microseconds) || Is(start, Nanoseconds) || (Is(start, SectionBlock) && Is(start, ByteOrderMark, 8));

    public IEnumerable<CapturedPacket> Packets() =>
        Read(sizeof(uint)) is not { } magic ? [] : Is(magic, SectionBlock) ? Blocks(magic) : Records(magic);

    private static bool Is(ReadOnlySpan<byte> bytes, uint magic, int at = 0) => bytes.Length >= at + sizeof(uint)
        && (BinaryPrimitives.ReadUInt32LittleEndian(bytes[at..]) == magic
            || BinaryPrimitives.ReadUInt32BigEndian(bytes[at..]) == magic);

    private static DateTimeOffset? TimeOf(Int128 ticks) =>
        ticks >= 0 && ticks < (DateTimeOffset.MaxValue - DateTimeOffset.UnixEpoch).Ticks
            ? DateTimeOffset.UnixEpoch.AddTicks((long)ticks)
            : null;

    private IEnumerable<CapturedPacket> Records(byte[] magic)
    {
        _isBigEndian = magic[0] == 0xA1;
        var perSecond = Is(magic, Nanoseconds) ? 1_000_000_000 : 1_000_000;
        if (Read(20) is not { } header)
        {
            yield break;
        }

        var linkType = (ushort)Word(header, 16);
        while (Read(16, mayEnd: true) is { } record && Read(Word(record, 8)) is { } bytes)
        {
            var ticks = (((Int128)Word(record, 0) * perSecond) + Word(record, 4)) * TimeSpan.TicksPerSecond / perSecond;
            yield return Packet(TimeOf(ticks), linkType, bytes, Word(record, 12));
        }
    }

    private IEnumerable<CapturedPacket> Blocks(byte[] first)
    {
        // A block is its type, its length, a body and its length again. The length's byte order is in the body.
        for (var type = first; type is not null && Read(8) is { } opening; type = Read(4, mayEnd: true))
        {
            if (Is(type, SectionBlock))
            {
                _isBigEndian = opening[4] == 0x1A;
                _interfaces.Clear();
            }

            if (Read(Word(opening, 0) - 12L) is not { } rest)
            {
                break;
            }

            byte[] block = [.. opening.AsSpan(4), .. rest];
            IsDamaged = Word(block, block.Length - 4) != Word(opening, 0);
            if (!IsDamaged && PacketIn(Word(type, 0), block.AsSpan(..^4)) is { } packet)
            {
                yield return packet;
            }

            if (IsDamaged)
            {
                break;
            }
        }
    }

    private CapturedPacket? PacketIn(uint type, ReadOnlySpan<byte> body)
    {
        switch (type)
        {
            case InterfaceBlock when body.Length >= 8 && _interfaces.Count < MostInterfaces:
                _interfaces.Add(InterfaceOf(body));
                return null;
            case SimplePacketBlock when body.Length >= 4 && _interfaces is [var only, ..]:
                var captured = (int)Math.Min(Math.Min(Word(body, 0), only.SnapLength), body.Length - 4);
                return Packet(null, only.LinkType, body.Slice(4, captured).ToArray(), Word(body, 0));
            case PacketBlock or OldPacketBlock when body.Length >= 20 && Word(body, 12) <= body.Length - 20
                && (type == PacketBlock ? Word(body, 0) : Half(body, 0)) is var index && index < _interfaces.Count:
                var (linkType, _, perSecond) = _interfaces[(int)index];
                var ticks = (((Int128)Word(body, 4) << 32) + Word(body, 8)) * TimeSpan.TicksPerSecond / perSecond;
                return Packet(TimeOf(ticks), linkType, body.Slice(20, (int)Word(body, 12)).ToArray(), Word(body, 16));
            default:
                IsDamaged = type is InterfaceBlock or OldPacketBlock or SimplePacketBlock or PacketBlock;
                return null;
        }
    }

    private Interface InterfaceOf(ReadOnlySpan<byte> body)
    {
        const int TimeResolution = 9;
        Int128 perSecond = 1_000_000;
        for (var at = 8; at + 4 < body.Length; at += 4 + ((Half(body, at + 2) + 3) & ~3))
        {
            if (Half(body, at) == TimeResolution)
            {
                // A power of ten or, with the top bit set, of two.
                var power = body[at + 4];
                perSecond = (Int128)Math.Clamp(Math.Pow(power < 128 ? 10 : 2, power % 128), 1, 1e30);
            }
        }

        return new Interface(Half(body, 0), Word(body, 4) is > 0 and var snap ? snap : uint.MaxValue, perSecond);
    }

    private CapturedPacket Packet(DateTimeOffset? time, int linkType, byte[] bytes, uint length) =>
        new(++Count, time, linkType, bytes, Math.Max(bytes.Length, (int)Math.Min(length, MostPacketBytes)));

    /// <summary>Null at the end of what can be read.</summary>
    private byte[]? Read(long length, bool mayEnd = false)
    {
        if (length is < 0 or > MostRecordBytes)
        {
            IsDamaged = true;
            return null;
        }

        var bytes = new byte[length];
        var count = input.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        IsCutShort = count < length && (count > 0 || !mayEnd);
        return count == length ? bytes : null;
    }

    private uint Word(ReadOnlySpan<byte> bytes, int at) => _isBigEndian
        ? BinaryPrimitives.ReadUInt32BigEndian(bytes[at..])
        : BinaryPrimitives.ReadUInt32LittleEndian(bytes[at..]);

    private ushort Half(ReadOnlySpan<byte> bytes, int at) => _isBigEndian
        ? BinaryPrimitives.ReadUInt16BigEndian(bytes[at..])
        : BinaryPrimitives.ReadUInt16LittleEndian(bytes[at..]);

    private sealed record Interface(int LinkType, uint SnapLength, Int128 UnitsPerSecond);
}
