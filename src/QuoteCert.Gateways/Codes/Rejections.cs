namespace QuoteCert.Gateways.Codes;

/// <summary>What every gateway says of a rejection, whatever its wire.</summary>
public static class Rejections
{
    /// <summary>Why the message was rejected, or else why its first rejected entry was.</summary>
    public static RejectReason? FirstReason(this in QuoteAck ack) =>
        ack.Reason ?? (ack.Rejected.IsEmpty ? null : ack.Rejected.Span[0].Reason);

    public static RejectReason? FirstReason(this in CancelAck ack) =>
        ack.Reason ?? (ack.Rejected.IsEmpty ? null : ack.Rejected.Span[0].Reason);

    /// <summary>Tag 58 of a Mass Quote's acknowledgment.</summary>
    public static string? RejectionText(this in QuoteAck ack) =>
        ack.FirstReason() is RejectReason.ProtectionBlock ? GlobexCodes.ProtectionText : ack.FirstReason()?.Describe();

    /// <summary>Rejects an order of a kind that the engine lacks, just as the engine would reject one.</summary>
    public static OrderReport AsRejected(this InstrumentCommand command)
    {
        var (outcome, order, originalId) = command switch
        {
            NewOrder added => (OrderOutcome.Rejected, Terms(added.ClientOrderId, added.Side, added.Size), default),
            ReplaceOrder change => (
                OrderOutcome.ReplaceRejected,
                Terms(change.ClientOrderId, change.Side, change.Size) with { OrderId = Math.Max(change.OrderId, 0) },
                change.OriginalClientOrderId),
            _ => throw new ArgumentOutOfRangeException(nameof(command), command, "Only an order has terms to reject."),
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
            new() { ClientOrderId = id, Side = side, Size = size, Party = command.Party };
    }
}
