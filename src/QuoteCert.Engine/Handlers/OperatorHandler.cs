namespace QuoteCert.Engine;

/// <summary>What the venue itself does to the market.</summary>
internal sealed class OperatorHandler(Floor floor, VenueCancels cancels)
{
    public void Apply(SetMarketState command)
    {
        var pit = floor.PitOf(command.Group);
        if (pit.State == command.State)
        {
            return;
        }

        pit.State = command.State;
        floor.Events.Add(new MarketStateChanged(command.Group, command.State));
        if (command.State == MarketState.Closed)
        {
            Empty(command.Group, CancelCause.GroupClosed, OrderOutcome.Expired);
        }
        else if (command.State == MarketState.Paused && floor.Market.Rules.PauseCancelsQuotes)
        {
            Empty(command.Group, CancelCause.GroupClosed, orderOutcome: null);
        }
    }

    public void Apply(ClearBooks command) => Empty(command.Group, CancelCause.OperatorGroup, OrderOutcome.Cancelled);

    public void Apply(LockGroup command) => floor.PitOf(command.Group).LockHolder = command.Holder;

    public void Apply(SetProtections command) =>
        floor.TraderOf(command.Participant).SheetOf(command.Group).Tally = new Tally(command.Limits);

    public void Apply(SetBlock command)
    {
        var sheet = floor.TraderOf(command.Participant).SheetOf(command.Group);
        if (command.Blocked)
        {
            sheet.Blocked = true;
            cancels.CancelQuotes(sheet, CancelCause.OperatorGroup);
        }
        else
        {
            sheet.Unblock();
        }
    }

    public void Apply(PullQuotes command)
    {
        var trader = floor.TraderOf(command.Participant);
        var byOperator = command.Cause is CancelCause.OperatorAll or CancelCause.OperatorGroup;
        ReadOnlySpan<QuoteSheet> sheets =
            command.Group is { } group ? [trader.SheetOf(group)] : trader.PermittedSheets.AsSpan();
        foreach (var sheet in sheets)
        {
            cancels.CancelQuotes(sheet, command.Cause, evenIfEmpty: byOperator);
        }

        if (command.Cause == CancelCause.Disconnect && command.Participant.CancelOrdersOnDisconnect)
        {
            cancels.EndOrders(trader, command.Group, OrderOutcome.Cancelled, CancelCause.Disconnect);
        }
    }

    /// <summary>A bust returns no size to the book and takes nothing off a protection's tally.</summary>
    public void Apply(BustTrade command)
    {
        if (floor.Trades.Bust(command.TradeId) is { } busted)
        {
            floor.Events.Add(new TradeBusted(busted.Trade));
            floor.Events.Add(new FillBusted(busted.Aggressor, floor.Ids.NextExec()));
            floor.Events.Add(new FillBusted(busted.Resting, floor.Ids.NextExec()));
        }
    }

    /// <param name="orderOutcome">Null leaves orders where they are.</param>
    private void Empty(InstrumentGroup group, CancelCause cause, OrderOutcome? orderOutcome)
    {
        foreach (var trader in floor.Traders)
        {
            if (trader.FindSheet(group) is { } sheet)
            {
                cancels.CancelQuotes(sheet, cause);
            }

            if (orderOutcome is { } outcome)
            {
                cancels.EndOrders(trader, group, outcome, cause);
            }
        }
    }
}
