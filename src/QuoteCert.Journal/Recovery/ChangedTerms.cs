using QuoteCert.Engine.Checkpoints;

namespace QuoteCert.Journal.Recovery;

/// <summary>Brings the books into line with instruments and groups that were edited between two runs.</summary>
internal sealed class ChangedTerms(Market before, Market now)
{
    /// <param name="state">As <see cref="StateMigration"/> has left it.</param>
    public List<Command> CommandsFor(EngineState state, Action<string> notify)
    {
        var (commands, cancelled) = (new List<Command>(), new List<Instrument>());
        foreach (var saved in state.Participants)
        {
            var owner = now.Participants.Single(participant => participant.Name == saved.Name);
            foreach (var order in saved.Orders.Where(order => !StillFits(order.SecurityId, order.Resting)))
            {
                commands.Add(new PullOrder(owner, order.Resting.OrderId));
                cancelled.Add(now.FindInstrument(order.SecurityId)!);
            }

            // A session's quotes have gone with its link by then, so this is for those of an owner that has no link.
            commands.AddRange(
                from quotes in saved.Groups
                where quotes.Quotes.Any(quote => quote.Sides().Any(side => !StillFits(quote.SecurityId, side)))
                select new PullQuotes(owner, CancelCause.Logout, now.FindGroup(quotes.Group)));
        }

        if (cancelled.Count > 0)
        {
            notify($"{cancelled.Count:N0} resting orders were cancelled, because they do not fit the new tick, band, "
                + $"largest size, strike, expiry or group of: {StateMigration.Some(cancelled)}.");
        }

        commands.AddRange(
            from listed in now.Groups
            where before.FindGroup(listed.Code) is { } old && old.InitialState != listed.InitialState
            select new SetMarketState(listed, listed.InitialState));
        return commands;
    }

    private bool StillFits(int securityId, SavedBookOrder order)
    {
        var (old, current) = (before.FindInstrument(securityId)!, now.FindInstrument(securityId)!);
        return (old.Group.Code, old.PutCall, old.Strike) == (current.Group.Code, current.PutCall, current.Strike)
            && (old.Expiry ?? current.Expiry) == (current.Expiry ?? old.Expiry)
            && current.Ticks.Allows(order.Price)
            && (order.Leaves <= current.MaxSize || old.MaxSize == current.MaxSize)
            && (!current.IsOutsideBand(order.Side, order.Price) || old.IsOutsideBand(order.Side, order.Price));
    }
}
