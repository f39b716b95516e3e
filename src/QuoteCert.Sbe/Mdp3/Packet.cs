using System.Buffers.Binary;
using System.Runtime.InteropServices;
using QuoteCert.Sbe.Layouts;

namespace QuoteCert.Sbe.Mdp3;

/// <summary>
/// Writes the parts of an MDP 3.0 datagram: a packet number and a send time, then messages, each of which opens with a
/// 16-bit size that counts itself.
/// </summary>
public static class Packet
{
    public const int MaxLength = 1420;
    public const int HeaderLength = sizeof(uint) + sizeof(long);

    /// <summary>The room for messages in one packet.</summary>
    public const int MaxBodyLength = MaxLength - HeaderLength;

    public const int SizeLength = sizeof(ushort);

    // The heartbeat has no fields, and C# has no struct of no bytes.
    private const ushort HeartbeatTemplate = 12;

    public static SbeSchema Schema { get; } = new(
        id: 1,
        version: 13,
        typeof(ChannelReset4),
        typeof(SecurityStatus30),
        typeof(MDIncrementalRefreshVolume37),
        typeof(QuoteRequest39),
        typeof(MDIncrementalRefreshBook46),
        typeof(MDIncrementalRefreshTradeSummary48),
        typeof(MDIncrementalRefreshLimitsBanding50),
        typeof(SnapshotFullRefresh52),
        typeof(MDInstrumentDefinitionFuture54),
        typeof(MDInstrumentDefinitionOption55));

    public static void WriteNumber(Span<byte> packet, uint number) =>
        BinaryPrimitives.WriteUInt32LittleEndian(packet, number);

    public static void WriteSendingTime(Span<byte> packet, long unixNanos) =>
        BinaryPrimitives.WriteInt64LittleEndian(packet[sizeof(uint)..], unixNanos);

    public static Span<byte> WriteHeartbeat(Span<byte> buffer)
    {
        MemoryMarshal.Write(buffer[SizeLength..], new SbeHeader(0, HeartbeatTemplate, Schema.Id, Schema.Version));
        return Seal(buffer, SizeLength + SbeHeader.Length);
    }

    /// <summary>The length of a message whose groups are all empty.</summary>
    public static int BareLength<T>()
        where T : unmanaged
    {
        var layout = MessageLayout.Of<T>();
        var length = SizeLength + SbeHeader.Length + layout.Length;
        foreach (var group in layout.Groups)
        {
            length += group.HeaderLength;
        }

        return length;
    }

    /// <summary>Starts a message in the buffer. Its groups follow in the template's order.</summary>
    public static MessageBuilder Begin<T>(Span<byte> buffer, scoped in T root)
        where T : unmanaged =>
        new(buffer, SizeLength + Schema.WriteRoot(buffer[SizeLength..], root), MessageLayout.Of<T>().Groups);

    internal static Span<byte> Seal(Span<byte> buffer, int length)
    {
        BinaryPrimitives.WriteUInt16LittleEndian(buffer, checked((ushort)length));
        return buffer[..length];
    }
}

/// <summary>A message that has its root block, and waits for its groups.</summary>
public readonly ref struct MessageBuilder
{
    private readonly Span<byte> _buffer;
    private readonly int _length;
    private readonly ReadOnlySpan<GroupLayout> _groupsToCome;

    internal MessageBuilder(Span<byte> buffer, int length, ReadOnlySpan<GroupLayout> groupsToCome)
    {
        _buffer = buffer;
        _length = length;
        _groupsToCome = groupsToCome;
    }

    /// <summary>Adds the template's next group.</summary>
    public MessageBuilder With<TEntry>(params scoped ReadOnlySpan<TEntry> entries)
        where TEntry : unmanaged
    {
        var group = _groupsToCome[0];
        return entries.IsEmpty || group.Type == typeof(TEntry)
            ? new(_buffer, _length + SbeSchema.WriteGroup(_buffer[_length..], group, entries), _groupsToCome[1..])
            : throw new ArgumentException($"The next group is {group.Name}.", nameof(entries));
    }

    /// <summary>Leaves the remaining groups empty, and returns the part of the buffer used.</summary>
    public Span<byte> End() => _groupsToCome.IsEmpty ? Packet.Seal(_buffer, _length) : With<byte>().End();
}
