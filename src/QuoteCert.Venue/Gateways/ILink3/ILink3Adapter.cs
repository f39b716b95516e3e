using QuoteCert.Engine;
using QuoteCert.Sbe.ILink3;
using QuoteCert.Venue.Gateways.ILink3;

namespace QuoteCert.Venue;

/// <summary>iLink 3: SBE messages over a FIXP session.</summary>
public sealed class ILink3Adapter : IProtocolAdapter
{
    private ILink3Adapter()
    {
    }

    public static ILink3Adapter Instance { get; } = new();

    public Protocol Protocol => Protocol.ILink3;

    public SessionGateway CreateGateway(TradingSession session) => new ILink3Gateway(session);

    public IConnectionHandler Accept(Connection connection, Exchange exchange) =>
        new ILink3Handler(connection, exchange);

    public DecodedMessage Decode(ReadOnlySpan<byte> message) => ILink3Decoder.Decode(message);

    public void Mask(Span<byte> message) => Signature.Mask(message);

    /// <summary>
    /// Why the venue would refuse a client's frame before the engine saw it, by the very checks that a live session
    /// makes. What depends on a session's state is not judged: numbers, clock, credentials and party details IDs.
    /// </summary>
    /// <param name="command">What the engine would be given, for a business message without fault.</param>
    public static MessageRefused? Check(
        ReadOnlySpan<byte> frame, VenueSettings settings, Participant sender, out ClientCommand? command)
    {
        command = null;
        if (FrameCheck.Of(frame) is { } termination)
        {
            return new MessageRefused(termination.Reason);
        }

        var message = Frame.Read(frame);
        if (ClientTemplate.IsSessionMessage(message.TemplateId))
        {
            return null;
        }

        var refusal = message.TemplateId == PartyDetailsDefinitionRequest518.Id
            ? new PartyDefinition().Read(message)
            : new CommandReader(settings, sender).Read(message, out command);
        command = refusal is null ? command : null;
        return refusal?.ToEvent();
    }
}
