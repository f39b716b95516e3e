namespace QuoteCert.Engine;

/// <summary>Cancels that the owner did not ask for, each with its notice.</summary>
internal sealed class VenueCancels(Floor floor)
{
    public void CancelQuotes(QuoteSheet sheet, CancelCause cause, bool evenIfEmpty = false)
    {
        var cancelled = sheet.CancelAll();
        if (cancelled > 0 || evenIfEmpty)
        {
            Notify(sheet, cause, cancelled, sheet.LastOrigin);
        }
    }

    public void CancelSelfMatch(Interest interest)
    {
        if (interest is Quote quote)
        {
            quote.Cancel();
            Notify(quote.Sheet, CancelCause.SelfMatch, cancelled: 1, quote.Origin);
        }
        else
        {
            EndOrder((Order)interest, OrderOutcome.Cancelled, CancelCause.SelfMatch);
        }
    }

    public void EndOrders(Trader trader, InstrumentGroup? group, OrderOutcome outcome, CancelCause cause)
    {
        foreach (var order in trader.Orders.In(group))
        {
            EndOrder(order, outcome, cause);
        }
    }

    public void EndOrder(Order order, OrderOutcome outcome, CancelCause? cause)
    {
        order.Cancel();
        floor.Events.Add(order.Report(outcome, floor.Ids.NextExec()) with { Cause = cause });
    }

    private static CancelScope ScopeOf(CancelCause cause) => cause switch
    {
        CancelCause.Disconnect or CancelCause.Logout or CancelCause.Throttle or CancelCause.OperatorAll =>
            CancelScope.All,
        CancelCause.SelfMatch => CancelScope.Instrument,
        _ => CancelScope.Group,
    };

    private void Notify(QuoteSheet sheet, CancelCause cause, int cancelled, in Origin origin) =>
        floor.Events.Add(new CancelAck
        {
            Participant = sheet.Participant,
            QuoteId = sheet.LastQuoteId,
            Origin = origin,
            Scope = ScopeOf(cause),
            Cause = cause,
            Group = sheet.Group,
            Cancelled = cancelled,
        });
}
