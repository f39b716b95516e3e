using QuoteCert.Engine.Books;
using QuoteCert.Engine.Matching;

namespace QuoteCert.Engine.Handlers;

/// <summary>Ends the quotes and orders whose validity time has come, and finds the next such time.</summary>
internal sealed class ExpiryHandler(MarketBooks books, VenueCancels cancels)
{
    private readonly List<Quote> _due = [];

    public void Apply(Timestamp now)
    {
        books.NextExpiry = null;
        foreach (var owner in books.Participants)
        {
            ExpireQuotes(owner, now);
            foreach (var order in owner.Orders.WithValidity())
            {
                if (IsDue(order, now))
                {
                    cancels.EndOrder(order, OrderOutcome.Expired, CancelCause.Expired);
                }
            }
        }
    }

    private void ExpireQuotes(ParticipantState owner, Timestamp now)
    {
        _due.Clear();
        foreach (var quotes in owner.PermittedGroups)
        {
            foreach (var quote in quotes.Live)
            {
                if (IsDue(quote, now))
                {
                    _due.Add(quote);
                }
            }
        }

        _due.Sort(static (left, right) => left.Book.Instrument.Index.CompareTo(right.Book.Instrument.Index));
        _due.ForEach(cancels.Expire);
    }

    /// <summary>One that is not yet due counts towards the next expiry.</summary>
    private bool IsDue(OrderOrQuote resting, Timestamp now)
    {
        if (now.HasReached(resting.ValidUntil))
        {
            return true;
        }

        books.SetValidity(resting, resting.ValidUntil);
        return false;
    }
}
