using QuoteCert.Engine;

namespace QuoteCert.Venue;

/// <summary>A message as it crossed the wire.</summary>
/// <param name="Session">Null for traffic on a connection that belongs to no session.</param>
public sealed record WireMessage(Timestamp Time, string? Session, Protocol Protocol, Direction Direction, byte[] Bytes)
{
    public DecodedMessage Decode() => Protocol.Adapter().Decode(Bytes);
}

/// <summary>The values are stored in journals.</summary>
public enum Direction : byte
{
    Inbound = 0,
    Outbound = 1,

    /// <summary>Numbered and stored, but not transmitted: the client was away, or a test lost it on purpose.</summary>
    Withheld = 2,
}
