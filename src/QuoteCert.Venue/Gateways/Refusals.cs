using QuoteCert.Engine;

namespace QuoteCert.Venue;

/// <summary>What every gateway says of a refusal, whatever its wire.</summary>
internal static class Refusals
{
    /// <summary>Why the message was refused, or else why its first refused entry was.</summary>
    public static RejectReason? FirstReason(this in QuoteAck ack) =>
        ack.Reason ?? (ack.Refused.IsEmpty ? null : ack.Refused.Span[0].Reason);

    public static RejectReason? FirstReason(this in CancelAck ack) =>
        ack.Reason ?? (ack.Refused.IsEmpty ? null : ack.Refused.Span[0].Reason);

    /// <summary>Tag 58 of a Mass Quote's acknowledgment.</summary>
    public static string? RefusalText(this in QuoteAck ack) =>
        ack.FirstReason() is RejectReason.ProtectionBlock ? GlobexCodes.ProtectionText : ack.FirstReason()?.Describe();

    /// <summary>Refuses an order of a kind that the engine lacks, just as the engine would refuse one.</summary>
    public static OrderReport AsRefused(this InstrumentCommand command)
    {
        var (outcome, order, originalId) = command switch
        {
            NewOrder added => (OrderOutcome.Refused, Terms(added.ClientOrderId, added.Side, added.Size), default),
            ReplaceOrder change => (
                OrderOutcome.ReplaceRefused,
                Terms(change.ClientOrderId, change.Side, change.Size) with { OrderId = Math.Max(change.OrderId, 0) },
                change.OriginalClientOrderId),
            _ => throw new ArgumentOutOfRangeException(nameof(command), command, "Only an order has terms to refuse."),
        };
        return new OrderReport
        {
            Participant = command.Participant,
            Outcome = outcome,
            Instrument = command.Instrument,
            Order = order,
            OriginalClientOrderId = originalId,
        };

        OrderState Terms(ShortText id, Side side, int size) =>
            new() { ClientOrderId = id, Side = side, Size = size, Origin = command.Origin };
    }
}
