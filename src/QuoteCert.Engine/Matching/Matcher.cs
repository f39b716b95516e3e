using QuoteCert.Engine.Books;

namespace QuoteCert.Engine.Matching;

/// <summary>Trades an arriving order or quote side against its book.</summary>
internal sealed class Matcher(MarketBooks books, QuoteProtection protection, VenueCancels cancels)
{
    private long _sweep;
    private (long Sweep, Price Price, long Id) _summary;

    /// <summary>
    /// Trades until it is filled or no longer crosses. A protection or self-match may cancel it, or anything in its
    /// way, between two fills; that shows as nothing left open.
    /// </summary>
    public void Sweep(BookOrder aggressor, EngineTime now)
    {
        _sweep++;
        var book = aggressor.Owner.Book;
        var allocator = book.GroupState.Allocator;
        var opposite = aggressor.Side.Opposite();
        while (aggressor.Leaves > 0 && book.WouldTrade(aggressor.Side, aggressor.Price))
        {
            var shares = allocator.Gather(book, opposite);
            if (PreventSelfMatch(aggressor, shares))
            {
                continue;
            }

            allocator.Allocate(shares, aggressor.Leaves, ref book[opposite]);
            foreach (var (order, lots) in shares)
            {
                if (lots > 0 && order.Leaves > 0 && aggressor.Leaves > 0)
                {
                    Trade(aggressor, order, lots, now);
                }
            }
        }
    }

    /// <summary>Returns whether it cancelled anything.</summary>
    private bool PreventSelfMatch(BookOrder aggressor, ReadOnlySpan<Share> inReach)
    {
        var cancelled = false;
        foreach (var (order, _) in inReach)
        {
            if (!aggressor.Owner.SelfMatches(order.Owner))
            {
                continue;
            }

            if (aggressor.Owner is Order { SelfMatchCancelsThis: true })
            {
                cancels.CancelSelfMatch(aggressor.Owner);
                return true;
            }

            cancels.CancelSelfMatch(order.Owner);
            cancelled = true;
        }

        return cancelled;
    }

    private void Trade(BookOrder aggressor, BookOrder resting, int lots, EngineTime now)
    {
        var id = books.Ids.NextTrade();
        if (_summary.Sweep != _sweep || _summary.Price != resting.Price)
        {
            _summary = (_sweep, resting.Price, id);
        }

        var trade = new Trade(
            id,
            _summary.Id,
            resting.Owner.Book.Instrument,
            resting.Price,
            lots,
            aggressor.Side,
            aggressor.OrderId,
            resting.OrderId);
        var aggressorFill = Execute(aggressor, trade, isAggressor: true);
        var restingFill = Execute(resting, trade, isAggressor: false);
        books.Events.Add(trade);
        books.Events.Add(aggressorFill);
        books.Events.Add(restingFill);
        books.Trades.Remember(new RecentTrade(aggressorFill, restingFill, now.Wall));
        protection.OnFill(aggressor, lots, _sweep, now);
        protection.OnFill(resting, lots, _sweep, now);
    }

    private Fill Execute(BookOrder order, in Trade trade, bool isAggressor)
    {
        order.Filled += trade.Size;
        order.FilledNanos += (Int128)trade.Price.Nanos * trade.Size;
        order.Owner.Book.SetLeaves(order, order.Leaves - trade.Size);
        order.Owner.ParticipantState.AddToPosition(trade.Instrument, order.Side, trade.Size);
        order.Owner.RetireIfSpent();
        return new Fill
        {
            Participant = order.Owner.ParticipantState.Participant,
            Instrument = trade.Instrument,
            Order = order.ToState(),
            ExecId = books.Ids.NextExec(),
            TradeId = trade.TradeId,
            SummaryId = trade.SummaryId,
            Price = trade.Price,
            Size = trade.Size,
            IsAggressor = isAggressor,
        };
    }
}
