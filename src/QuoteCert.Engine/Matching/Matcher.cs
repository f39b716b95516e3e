using QuoteCert.Engine.Books;

namespace QuoteCert.Engine.Matching;

/// <summary>Trades an arriving order or quote side against its book.</summary>
internal sealed class Matcher(MarketBooks books, QuoteProtection protection, VenueCancels cancels)
{
    private long _sweep;

    // The aggressor's trades at the latest price: the ID of the first, and the place of its fill among the events.
    private (long Sweep, Price Price, long Id, int Fill) _summary;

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
            foreach (var share in shares)
            {
                if (share.Lots > 0 && share.Order.Leaves > 0 && aggressor.Leaves > 0)
                {
                    Trade(aggressor, share, now);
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
            if (!aggressor.Owner.SelfMatches(order.Owner, acrossFirms: books.Market.Rules.SelfMatchIds.Count > 0))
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

    /// <summary>An aggressor has one fill for each price, which grows with each trade there.</summary>
    private void Trade(BookOrder aggressor, in Share share, EngineTime now)
    {
        var (resting, lots) = share;
        var id = books.Ids.NextTrade();
        if (_summary.Sweep != _sweep || _summary.Price != resting.Price)
        {
            _summary = (_sweep, resting.Price, id, Fill: 0);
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
        var joinsFill = id != _summary.Id && JoinsFills(aggressor.Owner.ParticipantState.Participant);
        var execId = joinsFill ? books.Events.FillAt(_summary.Fill).ExecId : books.Ids.NextExec();
        var aggressorFill = Execute(aggressor, trade, execId, now) with { IsAggressor = true };
        var restingFill = Execute(resting, trade, books.Ids.NextExec(), now) with { Allocation = share.Allocation };
        books.Events.Add(trade);
        if (joinsFill)
        {
            ref var fill = ref books.Events.FillAt(_summary.Fill);
            fill = fill.Plus(aggressorFill);
        }
        else
        {
            _summary.Fill = books.Events.Add(aggressorFill);
        }

        books.Events.Add(restingFill);
        books.Trades.Remember(new RecentTrade(aggressorFill, restingFill, now.Wall));
        protection.OnFill(aggressor, lots, _sweep, now);
        protection.OnFill(resting, lots, _sweep, now);
    }

    /// <summary>The house is sent no fills. Keeping its apart lets a test bust one trade and no other.</summary>
    private bool JoinsFills(Participant aggressor) =>
        aggressor != books.Market.House && books.Market.Rules.Edition > RulesEdition.First;

    private static Fill Execute(BookOrder order, in Trade trade, long execId, EngineTime now)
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
            ExecId = execId,
            TradeId = trade.TradeId,
            SummaryId = trade.SummaryId,
            Price = trade.Price,
            Size = trade.Size,
            Time = now.Wall,
        };
    }
}
