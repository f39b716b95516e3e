namespace QuoteCert.Engine;

/// <summary>Fills a new floor from an <see cref="EngineState"/>.</summary>
internal sealed class StateRestore(Floor floor)
{
    private readonly Dictionary<string, Trader> _traders = floor.Traders.ToDictionary(t => t.Participant.Name);
    private readonly List<(Resting Order, int TopAllowance)> _resting = [];

    public void Load(EngineState state)
    {
        (floor.Ids.LastOrder, floor.Ids.LastExec, floor.Ids.LastTrade, floor.Ids.LastRequest) = state.LastIds;
        foreach (var group in state.Groups)
        {
            var pit = floor.PitOf(GroupNamed(group.Code));
            pit.State = group.State;
            pit.LockHolder = group.LockHolder is { } name ? TraderNamed(name).Participant : null;
        }

        foreach (var participant in state.Participants)
        {
            Load(participant);
        }

        // Last in its queue first, so that each order joins the front and none has to be moved.
        foreach (var (order, topAllowance) in _resting.OrderBy(resting => resting.Order.HasSeat ? null : resting.Order))
        {
            order.Owner.Book.Restore(order, topAllowance);
        }

        foreach (var trade in state.Trades)
        {
            floor.Trades.Remember(new RememberedTrade(
                FillOf(trade, isAggressor: true), FillOf(trade, isAggressor: false), trade.Time, trade.Busted));
        }
    }

    private static InvalidDataException Missing(string what) => new(
        $"The saved state refers to {what}, which this market lacks. Use the configuration that it was saved under.");

    private void Load(SavedParticipant saved)
    {
        var trader = TraderNamed(saved.Name);
        foreach (var sheet in saved.Sheets)
        {
            Load(sheet, trader);
        }

        foreach (var (line, tally) in saved.LineTallies)
        {
            var lineTally = trader.LineTallies.GetValueOrDefault(line) ?? throw Missing($"protection on line {line}");
            lineTally.Resume(tally);
        }

        foreach (var savedOrder in saved.Orders)
        {
            var book = BookOf(savedOrder.SecurityId);
            var order = trader.Orders.Open(book, savedOrder.Resting.OrderId, savedOrder.ClientOrderId);
            order.Origin = savedOrder.Origin;
            order.SelfMatchCancelsThis = savedOrder.SelfMatchCancelsThis;
            Load(savedOrder.Resting, order.Resting);
        }
    }

    private void Load(SavedSheet saved, Trader trader)
    {
        var sheet = trader.SheetOf(GroupNamed(saved.Group));
        sheet.Tally = new Tally(saved.Limits);
        sheet.Tally.Resume(saved.Tally);
        sheet.Blocked = saved.Blocked;
        sheet.LastQuoteId = saved.LastQuoteId;
        sheet.LastOrigin = saved.LastOrigin;
        foreach (var savedQuote in saved.Quotes)
        {
            var quote = trader.QuoteOn(BookOf(savedQuote.SecurityId));
            if (quote.Sheet != sheet || !sheet.Permitted)
            {
                throw Missing($"permission for {trader.Participant} to quote {quote.Book.Instrument} in {saved.Group}");
            }

            quote.ClientId = savedQuote.EntryId;
            quote.SetId = savedQuote.SetId;
            quote.Origin = savedQuote.Origin;
            sheet.Add(quote);
            foreach (var side in savedQuote.Sides())
            {
                Load(side, quote[side.Side]);
            }
        }
    }

    private void Load(SavedResting saved, Resting order)
    {
        (order.OrderId, order.Side, order.Price, order.Size, order.Filled, order.Leaves, order.FilledNanos, order.Turn,
            var topAllowance) = saved;
        _resting.Add((order, topAllowance));
    }

    private Fill FillOf(SavedTrade trade, bool isAggressor)
    {
        var saved = isAggressor ? trade.Aggressor : trade.Resting;
        return new Fill
        {
            Participant = TraderNamed(saved.Participant).Participant,
            Instrument = BookOf(trade.SecurityId).Instrument,
            Order = saved.Order,
            ExecId = saved.ExecId,
            TradeId = trade.TradeId,
            SummaryId = trade.SummaryId,
            Price = trade.Price,
            Size = trade.Size,
            IsAggressor = isAggressor,
        };
    }

    private Trader TraderNamed(string name) => _traders.GetValueOrDefault(name) ?? throw Missing($"session {name}");

    private InstrumentGroup GroupNamed(string code) => floor.Market.FindGroup(code) ?? throw Missing($"group {code}");

    private Book BookOf(int securityId) =>
        floor.BookOf(floor.Market.FindInstrument(securityId) ?? throw Missing($"security ID {securityId}"));
}
