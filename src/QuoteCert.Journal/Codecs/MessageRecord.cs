using System.Text;
using QuoteCert.Journal.Messages;

namespace QuoteCert.Journal.Codecs;

/// <summary>A message as it is stored. It names its session, so it can be read with no other record at hand.</summary>
/// <param name="Session">In UTF-8; empty if the connection belonged to none.</param>
/// <param name="Number">Present if it may be resent.</param>
public readonly record struct MessageRecord(
    ArraySegment<byte> Session, Protocol Protocol, Direction Direction, MessageNumber? Number, ArraySegment<byte> Bytes)
{
    /// <summary>Writes all but the message's own bytes, which end the record.</summary>
    internal static RecordWriter WriteLabel(
        RecordWriter writer, ReadOnlySpan<byte> session, Protocol protocol, Direction direction, MessageNumber? number)
    {
        var start = writer.BeginPart();
        writer.Bytes(session).Code(protocol).Code(direction).Flag(number.HasValue);
        return (number is { } key ? writer.Unsigned(key.Uuid).Number(key.Sequence) : writer).EndPart(start);
    }

    internal static MessageRecord Read(RecordReader reader) => reader.Part(ReadLabel) with { Bytes = reader.Rest() };

    public WireMessage ToWireMessage(Timestamp time) =>
        new(time, Session.Count == 0 ? null : Encoding.UTF8.GetString(Session), Protocol, Direction, [.. Bytes]);

    private static MessageRecord ReadLabel(RecordReader reader) => new(
        reader.Bytes(),
        reader.Code<Protocol>(),
        reader.Code<Direction>(),
        reader.Flag() ? new MessageNumber(reader.Unsigned(), reader.Int()) : null,
        Bytes: default);
}
