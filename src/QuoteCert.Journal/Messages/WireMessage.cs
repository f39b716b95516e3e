namespace QuoteCert.Journal.Messages;

/// <summary>A message as it crossed the wire.</summary>
/// <param name="Session">Null for traffic on a connection that belongs to no session.</param>
public sealed record WireMessage(Timestamp Time, string? Session, Protocol Protocol, Direction Direction, byte[] Bytes)
{
    /// <summary>A message that waited behind a sequence gap is acted on later than it was received.</summary>
    public bool IsSameAs(WireMessage? other) =>
        other is not null && Direction == other.Direction && Bytes.AsSpan().SequenceEqual(other.Bytes);
}

/// <summary>The values are stored in journals.</summary>
public enum Direction : byte
{
    Inbound = 0,
    Outbound = 1,

    /// <summary>Numbered and stored, but not transmitted: the client was away, or a test lost it on purpose.</summary>
    Withheld = 2,
}

/// <summary>Where an outbound message stands in its session's numbering.</summary>
public readonly record struct MessageNumber(ulong Uuid, int Sequence);
