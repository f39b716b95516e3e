namespace QuoteCert.Engine.Tests;

/// <summary>An event as one short line, in which anything absent is left out.</summary>
internal static class EventText
{
    public static string Of(IEngineEvent happened) =>
        string.Join(' ', Parts(happened).Where(part => $"{part}" != ""));

    private static object?[] Parts(IEngineEvent happened) => happened switch
    {
        QuoteAck ack =>
        [
            ack.Participant, "accepted", ack.Accepted, ack.Reason, ack.ProtectionReset ? "reset" : null,
            .. ack.Rejected.ToArray().Select(entry => $"{entry.Index}:{entry.Reason}"),
        ],
        CancelAck ack =>
        [
            ack.Participant, "cancelled", ack.Cancelled, ack.Scope, ack.Group, ack.Cause, ack.Reason,
            ack.QuoteId,
            .. ack.Rejected.ToArray().Select(target => $"{target.Index}:{target.Reason}"),
        ],
        ProtectionTripped trip =>
            [trip.Participant, "tripped", trip.Group, trip.Counter, $"{trip.Count}/{trip.Threshold}"],
        Fill fill =>
        [
            fill.Participant, fill.Order.Side == Side.Buy ? "bought" : "sold", $"{fill.Size}@{fill.Price}",
            "leaves", fill.Order.Leaves,
        ],
        OrderReport report =>
        [
            report.Participant, report.Outcome, report.Order.ClientOrderId,
            report.Reason, report.Cause, report.Order.Leaves > 0 ? $"leaves {report.Order.Leaves}" : null,
        ],
        Trade trade => ["trade", trade.TradeId, trade.Instrument],
        TradeBusted bust => ["bust", bust.Trade.TradeId],
        FillBusted bust => ["bust", .. Parts(bust.Fill)],
        QuoteRequestAck ack => [ack.Participant, "request", ack.VenueRequestId, ack.Reason],
        MarketStateChanged change => [change.Group, change.State],
        _ => [happened],
    };
}
