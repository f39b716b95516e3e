namespace QuoteCert.Engine.Tests;

/// <summary>Checks what must hold under any rules, from the engine's own events and books and with no model.</summary>
internal sealed class Auditor(Market market, IMarketView view)
{
    private readonly Dictionary<long, (Instrument? Instrument, OrderState State)> _orders = [];
    private readonly Dictionary<(Instrument, Side), IReadOnlyList<BookLevel>> _levels = [];
    private readonly HashSet<(Participant, InstrumentGroup)> _blocked = [];
    private readonly Dictionary<(Participant, Instrument), long> _positions = [];

    public void Check(Command command, EngineTime now, List<IEngineEvent> events, Instrument[] changedBooks)
    {
        NothingTradesOnBlockedQuotes(command, now, events);
        EachTradeHasABuyerAndASeller(events);
        FollowOrders(events);
        PositionsAreFillsLessBusts(events);
        Assert.Distinct(changedBooks);
        foreach (var instrument in market.Instruments)
        {
            var (bids, offers) = (view.Levels(instrument, Side.Buy), view.Levels(instrument, Side.Sell));
            Assert.True(bids is [] || offers is [] || bids[0].Price < offers[0].Price, $"{instrument} is crossed.");
            foreach (var (side, levels) in new[] { (Side.Buy, bids), (Side.Sell, offers) })
            {
                Assert.Equal(OpenLots(instrument, side), levels.Sum(level => level.Size));
                var same = levels.SequenceEqual(_levels.GetValueOrDefault((instrument, side), []));
                Assert.True(same || changedBooks.Contains(instrument), $"{instrument} changed unannounced.");
                _levels[(instrument, side)] = levels;
            }
        }
    }

    private void EachTradeHasABuyerAndASeller(List<IEngineEvent> events)
    {
        var (trades, fills) = (events.OfType<Trade>(), events.OfType<Fill>().ToLookup(fill => fill.IsAggressor));
        var resting = trades.Select(t => (t.TradeId, t.Instrument, t.Price, t.Size, t.AggressorSide.Opposite()));
        var house = fills[true].Any(fill => fill.Participant == market.House);
        var aggressors = trades.GroupBy(t => (t.AggressorOrderId, t.Price, house ? t.TradeId : 0), (at, all) =>
            (all.First().TradeId, all.First().Instrument, at.Price, all.Sum(t => t.Size), all.First().AggressorSide));
        Assert.True(resting.SequenceEqual(fills[false].Select(Terms)), "Resting fills do not match trades.");
        Assert.True(aggressors.SequenceEqual(fills[true].Select(Terms)), "An aggressor needs one fill for each price.");

        static (long, Instrument, Price, int, Side) Terms(Fill fill) =>
            (fill.TradeId, fill.Instrument, fill.Price, fill.Size, fill.Order.Side);
    }

    private void PositionsAreFillsLessBusts(List<IEngineEvent> events)
    {
        var booked = events.OfType<Fill>().Select(fill => (fill, fill.Size))
            .Concat(events.OfType<FillBusted>().Select(bust => (bust.Fill, -bust.Fill.Size)));
        foreach (var (fill, lots) in booked)
        {
            var key = (fill.Participant, fill.Instrument);
            _positions[key] = _positions.GetValueOrDefault(key) + (fill.Order.Side == Side.Buy ? lots : -lots);
        }

        var held = market.Participants.SelectMany(
            view.PositionsOf, (who, position) => KeyValuePair.Create((who, position.Key), position.Value));
        Assert.True(held.ToHashSet().SetEquals(_positions.Where(each => each.Value != 0)), "Positions are wrong.");
    }

    private void NothingTradesOnBlockedQuotes(Command command, EngineTime now, List<IEngineEvent> events)
    {
        _blocked.RemoveWhere(block =>
            command is MassQuote { ResetProtection: true } reset && reset.Participant == block.Item1);
        foreach (var happened in events)
        {
            if (happened is CancelAck { Cause: CancelCause.Protection, Group: { } group } ack)
            {
                _blocked.Add((ack.Participant, group));
            }
            else if (happened is Fill { Order.IsQuote: true } fill)
            {
                Assert.DoesNotContain((fill.Participant, fill.Instrument.Group), _blocked);
            }
        }

        _blocked.Clear();
        _blocked.UnionWith(
            from who in market.Participants
            from quotable in who.QuotableGroups
            where view.ProtectionOf(who, quotable, now).Blocked
            select (who, quotable));
        Assert.All(_blocked, block => Assert.Equal(0, view.QuoteCount(block.Item1, block.Item2)));
    }

    private void FollowOrders(List<IEngineEvent> events)
    {
        foreach (var happened in events)
        {
            if (happened is OrderReport { Reason: null } report)
            {
                _orders[report.Order.OrderId] = (report.Instrument, report.Order);
            }
            else if (happened is Fill { Order: var after } fill)
            {
                Assert.Equal(after.Size, after.Filled + after.Leaves);
                if (!after.IsQuote)
                {
                    Assert.Equal(_orders[after.OrderId].State.Leaves - fill.Size, after.Leaves);
                    _orders[after.OrderId] = (fill.Instrument, after);
                }
            }
        }
    }

    /// <summary>What the owners believe they have resting.</summary>
    private long OpenLots(Instrument instrument, Side side) =>
        _orders.Values.Where(o => o.Instrument == instrument && o.State.Side == side).Sum(o => o.State.Leaves)
        + market.Participants.Sum(who => view.QuoteOf(who, instrument)?[side]?.Size ?? 0);
}
