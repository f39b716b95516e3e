using QuoteCert.Engine.Books;

namespace QuoteCert.Engine.Matching;

/// <summary>Cancels that the owner did not ask for, each with its notice.</summary>
internal sealed class VenueCancels(MarketBooks books)
{
    public void CancelQuotes(GroupQuotes quotes, CancelCause cause, bool evenIfEmpty = false)
    {
        var cancelled = quotes.CancelAll();
        if (cancelled > 0 || evenIfEmpty)
        {
            Notify(quotes, cause, cancelled, quotes.LastParty);
        }
    }

    public void CancelSelfMatch(OrderOrQuote resting)
    {
        if (resting is Quote quote)
        {
            quote.Cancel();
            Notify(quote.GroupQuotes, CancelCause.SelfMatch, cancelled: 1, quote.Party);
        }
        else
        {
            EndOrder((Order)resting, OrderOutcome.Cancelled, CancelCause.SelfMatch);
        }
    }

    public void Expire(Quote quote)
    {
        quote.Cancel();
        var expired = new ExpiredQuote(quote.Book.Instrument, quote.SetId, quote.ClientId);
        Notify(quote.GroupQuotes, CancelCause.Expired, cancelled: 1, quote.Party, expired);
    }

    public void EndOrders(ParticipantState owner, InstrumentGroup? group, OrderOutcome outcome, CancelCause cause)
    {
        foreach (var order in owner.Orders.In(group))
        {
            EndOrder(order, outcome, cause);
        }
    }

    public void EndOrder(Order order, OrderOutcome outcome, CancelCause? cause)
    {
        order.Cancel();
        books.Events.Add(order.Report(outcome, books.Ids.NextExec()) with { Cause = cause });
    }

    private static CancelScope ScopeOf(CancelCause cause) => cause switch
    {
        CancelCause.Disconnect or CancelCause.Logout or CancelCause.Throttle or CancelCause.OperatorAll =>
            CancelScope.All,
        CancelCause.SelfMatch or CancelCause.Expired => CancelScope.Instrument,
        _ => CancelScope.Group,
    };

    private void Notify(
        GroupQuotes quotes, CancelCause cause, int cancelled, in PartyInfo party, ExpiredQuote? expired = null) =>
        books.Events.Add(new CancelAck
        {
            Participant = quotes.Participant,
            QuoteId = quotes.LastQuoteId,
            Party = party,
            Scope = ScopeOf(cause),
            Cause = cause,
            Group = quotes.Group,
            Cancelled = cancelled,
            Expired = expired,
        });
}
