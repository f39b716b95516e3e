using QuoteCert.Engine.Books;
using QuoteCert.Engine.Matching;

namespace QuoteCert.Engine.Handlers;

/// <summary>What the venue itself does to the market.</summary>
internal sealed class OperatorHandler(MarketBooks books, VenueCancels cancels)
{
    public void Apply(SetMarketState command)
    {
        var groupState = books.GroupOf(command.Group);
        if (groupState.State == command.State)
        {
            return;
        }

        groupState.State = command.State;
        books.Events.Add(new MarketStateChanged(command.Group, command.State));
        if (command.State == MarketState.Closed)
        {
            var tellsAll = books.Market.Rules.Edition > RulesEdition.First;
            Empty(command.Group, CancelCause.GroupClosed, OrderOutcome.Expired, tellsAll);
        }
        else if (command.State == MarketState.Paused && books.Market.Rules.PauseCancelsQuotes)
        {
            Empty(command.Group, CancelCause.GroupClosed, orderOutcome: null);
        }
    }

    public void Apply(ClearBooks command) => Empty(command.Group, CancelCause.OperatorGroup, OrderOutcome.Cancelled);

    public void Apply(LockGroup command) => books.GroupOf(command.Group).LockHolder = command.Holder;

    public void Apply(SetProtections command) =>
        books.StateOf(command.Participant).QuotesIn(command.Group).Counters = new ProtectionCounters(command.Limits);

    public void Apply(SetBlock command)
    {
        var quotes = books.StateOf(command.Participant).QuotesIn(command.Group);
        if (command.Blocked)
        {
            quotes.Blocked = true;
            cancels.CancelQuotes(quotes, CancelCause.OperatorGroup);
        }
        else
        {
            quotes.Unblock();
        }
    }

    public void Apply(PullQuotes command)
    {
        var owner = books.StateOf(command.Participant);
        var byOperator = command.Cause is CancelCause.OperatorAll or CancelCause.OperatorGroup;
        ReadOnlySpan<GroupQuotes> sheets =
            command.Group is { } group ? [owner.QuotesIn(group)] : owner.PermittedGroups.AsSpan();
        foreach (var quotes in sheets)
        {
            cancels.CancelQuotes(quotes, command.Cause, evenIfEmpty: byOperator);
        }

        if (command.Cause == CancelCause.Disconnect && command.Participant.CancelOrdersOnDisconnect)
        {
            cancels.EndOrders(owner, command.Group, OrderOutcome.Cancelled, CancelCause.Disconnect);
        }
    }

    public void Apply(PullOrder command)
    {
        if (books.StateOf(command.Participant).Orders.Find(command.OrderId) is { } order)
        {
            cancels.EndOrder(order, OrderOutcome.Cancelled, CancelCause.OperatorGroup);
        }
    }

    /// <summary>A bust returns no size to the book and takes nothing off a protection's tally.</summary>
    public void Apply(BustTrade command)
    {
        if (books.Trades.Bust(command.TradeId) is [_, ..] trades)
        {
            trades.ForEach(busted => books.Events.Add(new TradeBusted(busted.Trade)));
            Bust(trades.Select(busted => busted.Aggressor).Aggregate((fill, next) => fill.Plus(next)));
            trades.ForEach(busted => Bust(busted.Resting));
        }
    }

    public void Apply(AddInstrument command)
    {
        if (books.Market.WhyNotAdd(command.Instrument) is null)
        {
            books.Market.Add([command.Instrument]);
            books.Events.Add(new InstrumentAdded(command.Instrument));
        }
    }

    private void Bust(in Fill fill)
    {
        books.StateOf(fill.Participant).AddToPosition(fill.Instrument, fill.Order.Side, -fill.Size);
        books.Events.Add(new FillBusted(fill, books.Ids.NextExec()));
    }

    /// <param name="orderOutcome">Null leaves orders where they are.</param>
    /// <param name="tellsAll">Whether all who may quote the group are told, with quotes in it or without.</param>
    private void Empty(InstrumentGroup group, CancelCause cause, OrderOutcome? orderOutcome, bool tellsAll = false)
    {
        foreach (var owner in books.Participants)
        {
            if (owner.FindQuotes(group) is { } quotes)
            {
                cancels.CancelQuotes(quotes, cause, evenIfEmpty: tellsAll && quotes.Permitted);
            }

            if (orderOutcome is { } outcome)
            {
                cancels.EndOrders(owner, group, outcome, cause);
            }
        }
    }
}
