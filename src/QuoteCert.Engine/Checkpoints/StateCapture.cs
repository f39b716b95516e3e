namespace QuoteCert.Engine;

/// <summary>Copies a floor into an <see cref="EngineState"/>, which shares nothing that can change.</summary>
internal static class StateCapture
{
    public static EngineState Of(Floor floor) => new(
        new SavedIds(floor.Ids.LastOrder, floor.Ids.LastExec, floor.Ids.LastTrade, floor.Ids.LastRequest),
        [.. floor.Pits.Select(pit => new SavedGroup(pit.Group.Code, pit.State, pit.LockHolder?.Name))],
        [.. floor.Traders.Select(Save)],
        [.. floor.Books.SelectMany(SaveSides)],
        [.. floor.Trades.NewestFirst.Select(Save).Reverse()]);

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
        [.. sheet.Quotes.ToArray().Select(Save)]);

    private static SavedTally Save(Tally tally) => new(tally.WindowStart, [.. tally.Units]);

    private static SavedQuote Save(Quote quote) => new(
        quote.Book.Instrument.SecurityId,
        quote.ClientId,
        quote.SetId,
        quote.Origin,
        [.. new[] { quote.Bid, quote.Offer }.Where(side => side.Leaves > 0).Select(Save)]);

    private static SavedOrder Save(Order order) => new(
        order.Book.Instrument.SecurityId, order.ClientId, order.Origin, order.SelfMatchCancelsThis,
        Save(order.Resting));

    private static SavedResting Save(Resting order) =>
        new(order.OrderId, order.Side, order.Price, order.Size, order.Filled, order.Leaves, order.FilledNanos);

    private static IEnumerable<SavedBookSide> SaveSides(Book book) =>
        new[] { Save(book, Side.Buy), Save(book, Side.Sell) }.Where(side => side.Queue.Count > 0);

    private static SavedBookSide Save(Book book, Side side) => new(
        book.Instrument.SecurityId,
        side,
        [.. book[side].Queue().Select(rung => book.Roster[rung.Handle].OrderId)],
        book[side].TopAllowance);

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
