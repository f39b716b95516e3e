namespace QuoteCert.Engine;

/// <summary>Presents a floor as an <see cref="EngineState"/>. Its long lists are read only when asked for.</summary>
internal static class StateCapture
{
    public static EngineState Of(Floor floor) => new(
        new SavedIds(floor.Ids.LastOrder, floor.Ids.LastExec, floor.Ids.LastTrade, floor.Ids.LastRequest),
        [.. floor.Pits.Select(pit => new SavedGroup(pit.Group.Code, pit.State, pit.LockHolder?.Name))],
        [.. floor.Traders.Select(Save)],
        new Projection<SavedTrade>(floor.Trades.Count, index => Save(floor.Trades[index])));

    private static SavedParticipant Save(Trader trader) => new(
        trader.Participant.Name,
        [.. trader.Sheets.Select(Save)],
        trader.LineTallies.ToDictionary(line => line.Key, line => Save(line.Value)),
        [.. trader.Orders.In(group: null).Select(Save)]);

    private static SavedSheet Save(QuoteSheet sheet) => new(
        sheet.Group.Code,
        sheet.Tally.Limits,
        Save(sheet.Tally),
        sheet.Blocked,
        sheet.LastQuoteId,
        sheet.LastOrigin,
        new Projection<SavedQuote>(sheet.Quotes.Length, index => Save(sheet.Quotes[index])));

    private static SavedTally Save(Tally tally) => new(tally.WindowStart, [.. tally.Units]);

    private static SavedQuote Save(Quote quote) => new(
        quote.Book.Instrument.SecurityId,
        quote.ClientId,
        quote.SetId,
        quote.Origin,
        quote.Bid.Leaves > 0 ? Save(quote.Bid) : null,
        quote.Offer.Leaves > 0 ? Save(quote.Offer) : null);

    private static SavedOrder Save(Order order) => new(
        order.Book.Instrument.SecurityId, order.ClientId, order.Origin, order.SelfMatchCancelsThis,
        Save(order.Resting));

    private static SavedResting Save(Resting order) => new(
        order.OrderId, order.Side, order.Price, order.Size, order.Filled, order.Leaves, order.FilledNanos, order.Turn,
        order.Owner.Book[order.Side].TopAllowanceOf(order));

    private static SavedTrade Save(RememberedTrade remembered)
    {
        var trade = remembered.Trade;
        return new SavedTrade(
            trade.TradeId,
            trade.SummaryId,
            trade.Instrument.SecurityId,
            trade.Price,
            trade.Size,
            remembered.Time,
            remembered.Busted,
            Save(remembered.Aggressor),
            Save(remembered.Resting));
    }

    private static SavedFill Save(Fill fill) => new(fill.Participant.Name, fill.ExecId, fill.Order);
}
