using QuoteCert.Inspection.Decoding;

namespace QuoteCert.Inspection.Finding;

internal enum Framing
{
    Fix,
    ILink3,
    Mdp3,
}

/// <summary>The packet of a capture in which a message begins.</summary>
/// <param name="Time">Null if the capture does not say.</param>
/// <param name="Source">An address and a port.</param>
public sealed record PacketInfo(DateTimeOffset? Time, string Source, string Destination);

/// <param name="Line">In a capture, the packet's number.</param>
internal sealed record Position(long Line, PacketInfo? Packet = null);

/// <summary>What earlier messages have shown of one TCP connection, or of a log.</summary>
internal sealed class Conversation
{
    /// <summary>The client's address and port.</summary>
    public string? Client { get; set; }

    /// <summary>Only a logon names its session on iLink 3, so the frames after it are that session's.</summary>
    public Participant? LoggedOn { get; set; }
}

/// <summary>A message as it was, or would have been, on the wire.</summary>
internal sealed record FoundMessage(Position Position, Framing Framing, byte[] Bytes)
{
    public string? File { get; init; }

    /// <summary>Null outside a TCP connection.</summary>
    public Conversation? Conversation { get; init; }

    public MdpPacketHeader? MdpPacket { get; init; }

    /// <summary>How many bytes just before it belong to no message.</summary>
    public long StrayBytes { get; init; }

    /// <summary>The capture lacks its end, which is no fault of its sender.</summary>
    public bool IsIncomplete { get; init; }

    /// <summary>It was pasted with nothing between its fields, so only the first three are known.</summary>
    public bool LacksSeparators { get; init; }

    public string? Note { get; init; }

    /// <summary>A fault that shows in the stream, and not in the message's own bytes.</summary>
    public string? Fault { get; init; }

    /// <summary>Whether its connection is known to run from a venue to a client.</summary>
    public bool IsToClient => Conversation?.Client is { } client && client == Position.Packet?.Destination;
}
