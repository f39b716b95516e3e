using QuoteCert.Sbe.Mdp3;
using QuoteCert.Venue.Trading;

namespace QuoteCert.Gateways.Mdp3;

/// <summary>
/// Packs messages into numbered packets, and holds those until they may be sent. When it is full, each new packet
/// overwrites the one before. The lost one keeps its number, so listeners see a gap and recover.
/// </summary>
internal sealed class PacketQueue(Exchange exchange, int capacity, params FeedSocket[] sockets)
{
    private readonly byte[] _packets = new byte[capacity * Packet.MaxLength];
    private readonly int[] _lengths = new int[capacity];
    private TimeSpan? _lastSentAt;

    /// <summary>Packets that wait, the one being filled included.</summary>
    public int Count { get; private set; }

    /// <summary>What the packet being filled can still take.</summary>
    public int Room => Count == 0 ? 0 : Packet.MaxLength - _lengths[Count - 1];

    public uint LastNumber { get; private set; }

    public long Overwritten { get; private set; }

    public bool IsHeartbeatDue => Count == 0 && (_lastSentAt is not { } sentAt
        || exchange.Elapsed - sentAt >= TimeSpan.FromSeconds(exchange.Settings.Feeds.HeartbeatSeconds));

    public void RestartNumbers() => LastNumber = 0;

    /// <summary>Returns the stored copy, which may be amended until the next message is added.</summary>
    public Memory<byte> Add(ReadOnlySpan<byte> message)
    {
        if (message.Length > Room)
        {
            StartPacket();
        }

        var copy = _packets.AsMemory(((Count - 1) * Packet.MaxLength) + _lengths[Count - 1], message.Length);
        message.CopyTo(copy.Span);
        _lengths[Count - 1] += message.Length;
        return copy;
    }

    public void AddHeartbeat() => Add(Packet.WriteHeartbeat(stackalloc byte[16]));

    /// <summary>Every socket gets the same bytes.</summary>
    public void Send()
    {
        for (var index = 0; index < Count; index++)
        {
            var packet = _packets.AsSpan(index * Packet.MaxLength, _lengths[index]);
            Packet.WriteSendingTime(packet, exchange.Now.UnixNanos);
            foreach (var socket in sockets)
            {
                socket.Send(packet);
            }

            _lastSentAt = exchange.Elapsed;
        }

        Count = 0;
    }

    private void StartPacket()
    {
        if (Count < capacity)
        {
            Count++;
        }
        else
        {
            Overwritten++;
        }

        _lengths[Count - 1] = Packet.HeaderLength;
        Packet.WriteNumber(_packets.AsSpan((Count - 1) * Packet.MaxLength), ++LastNumber);
    }
}
