using QuoteCert.Sbe.ILink3;
using QuoteCert.Sbe.ILink3.Messages;
using QuoteCert.Venue.Sessions;
using QuoteCert.Venue.Settings;

namespace QuoteCert.Gateways.ILink3;

/// <summary>Checks an iLink 3 frame with no live session.</summary>
public static class ILink3Check
{
    /// <summary>
    /// Why the venue would reject a client's frame before the engine saw it, by the very checks that a live session
    /// makes. What depends on a session's state is not judged: numbers, clock, credentials and party details IDs.
    /// </summary>
    /// <param name="command">What the engine would be given, for a business message without fault.</param>
    public static MessageRejected? Of(
        ReadOnlySpan<byte> frame, VenueSettings settings, Participant sender, out ClientCommand? command)
    {
        command = null;
        if (FrameCheck.Of(frame) is { } termination)
        {
            return new MessageRejected(termination.Reason);
        }

        var message = Frame.Read(frame);
        if (ClientTemplate.IsSessionMessage(message.TemplateId))
        {
            return message.TemplateId == Sequence506.Id && FrameCheck.OfSequence(message) is { } fault
                ? new MessageRejected(fault.Reason)
                : null;
        }

        var rejection = message.TemplateId == PartyDetailsDefinitionRequest518.Id
            ? new PartyDefinition().Read(message)
            : new CommandReader(settings, sender).Read(message, out command);
        command = rejection is null ? command : null;
        return rejection?.ToEvent();
    }
}
