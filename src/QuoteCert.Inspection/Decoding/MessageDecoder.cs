using QuoteCert.Gateways.Fix;
using QuoteCert.Journal.Messages;

namespace QuoteCert.Inspection.Decoding;

public static class MessageDecoder
{
    /// <summary>Makes what it can of any bytes, however garbled. Safe on any thread.</summary>
    public static DecodedMessage Decode(this Protocol protocol, ReadOnlySpan<byte> message) =>
        protocol == Protocol.ILink3
            ? ILink3Decoder.Decode(message, out _)
            : FixDecoder.Decode(FixProtocol.Of(protocol).Definitions, message);

    public static DecodedMessage Decode(this WireMessage message) => message.Protocol.Decode(message.Bytes);
}
