using QuoteCert.Engine;

namespace QuoteCert.Venue.Journaling;

/// <summary>The engine's state in a checkpoint. It is written between two quotes, where JSON is too slow.</summary>
internal static class StateCodec
{
    public static RecordWriter Write(RecordWriter w, EngineState state) => w
        .Number(state.LastIds.Order).Number(state.LastIds.Exec).Number(state.LastIds.Trade)
        .Number(state.LastIds.QuoteRequest)
        .List(state.Groups, static (w, group) => w.Text(group.Code).Code(group.State).Text(group.LockHolder))
        .List(state.Participants, Write)
        .List(state.Trades, Write);

    public static EngineState Read(RecordReader r) => new(
        new SavedIds(r.Number(), r.Number(), r.Number(), r.Number()),
        r.List(static r => new SavedGroup(r.Text(), r.Code<MarketState>(), r.OptionalText())),
        r.List(ReadParticipant),
        r.List(ReadTrade));

    private static RecordWriter Write(RecordWriter w, SavedParticipant participant) => w
        .Text(participant.Name)
        .List(participant.Sheets, Write)
        .List(participant.LineTallies, static (w, line) => w.Text(line.Key).Part(line.Value, Write))
        .List(participant.Orders, Write);

    private static SavedParticipant ReadParticipant(RecordReader r) =>
        new(r.Text(), r.List(ReadSheet), r.Map(static r => (r.Text(), ReadTally(r))), r.List(ReadOrder));

    private static RecordWriter Write(RecordWriter w, SavedSheet sheet) => w
        .Text(sheet.Group).Limits(sheet.Limits).Part(sheet.Tally, Write).Flag(sheet.Blocked).Id(sheet.LastQuoteId)
        .Origin(sheet.LastOrigin).List(sheet.Quotes, Write);

    private static SavedSheet ReadSheet(RecordReader r) =>
        new(r.Text(), r.Limits(), ReadTally(r), r.Flag(), r.Id(), r.Origin(), r.List(ReadQuote));

    private static RecordWriter Write(RecordWriter w, SavedTally tally) =>
        w.Number(tally.WindowStart?.UnixNanos ?? -1).List(tally.Billionths, static (w, count) => w.Wide(count));

    private static SavedTally ReadTally(RecordReader r) =>
        new(r.Number() is not -1 and var start ? new Timestamp(start) : null, r.List(static r => r.Wide()));

    private static RecordWriter Write(RecordWriter w, SavedQuote quote)
    {
        w.Number(quote.SecurityId).Id(quote.EntryId).Id(quote.SetId).Origin(quote.Origin);
        return WriteSide(WriteSide(w, quote.Bid), quote.Offer);
    }

    private static SavedQuote ReadQuote(RecordReader r) =>
        new(r.Int(), r.Id(), r.Id(), r.Origin(), ReadSide(r, Side.Buy), ReadSide(r, Side.Sell));

    private static RecordWriter WriteSide(RecordWriter w, in SavedResting? side) =>
        side is { } resting ? Write(w.Flag(true), resting) : w.Flag(false);

    private static SavedResting? ReadSide(RecordReader r, Side side) => r.Flag() ? ReadResting(r, side) : null;

    private static RecordWriter Write(RecordWriter w, SavedOrder order)
    {
        w.Number(order.SecurityId).Id(order.ClientOrderId).Origin(order.Origin).Flag(order.SelfMatchCancelsThis);
        return Write(w.Code(order.Resting.Side), order.Resting);
    }

    private static SavedOrder ReadOrder(RecordReader r) =>
        new(r.Int(), r.Id(), r.Origin(), r.Flag(), ReadResting(r, r.Code<Side>()));

    private static RecordWriter Write(RecordWriter w, in SavedResting resting) => w
        .Number(resting.OrderId).Price(resting.Price).Number(resting.Size).Number(resting.Filled)
        .Number(resting.Leaves).Wide(resting.FilledNanos).Number(resting.Turn).Number(resting.TopAllowance);

    private static SavedResting ReadResting(RecordReader r, Side side) =>
        new(r.Number(), side, r.Price(), r.Int(), r.Int(), r.Int(), r.Wide(), r.Number(), r.Int());

    private static RecordWriter Write(RecordWriter w, SavedTrade trade) => w
        .Number(trade.TradeId).Number(trade.SummaryId).Number(trade.SecurityId).Price(trade.Price).Number(trade.Size)
        .Number(trade.Time.UnixNanos).Flag(trade.Busted).Part(trade.Aggressor, Write).Part(trade.Resting, Write);

    private static SavedTrade ReadTrade(RecordReader r) => new(
        r.Number(), r.Number(), r.Int(), r.Price(), r.Int(), new Timestamp(r.Number()), r.Flag(),
        ReadFill(r), ReadFill(r));

    private static RecordWriter Write(RecordWriter w, SavedFill fill)
    {
        var order = fill.Order;
        return w.Text(fill.Participant).Number(fill.ExecId)
            .Number(order.OrderId).Id(order.ClientOrderId).Origin(order.Origin).Code(order.Side).Price(order.Price)
            .Number(order.Size).Number(order.Filled).Number(order.Leaves).Price(order.AveragePrice)
            .Code(order.TimeInForce).Flag(order.IsQuote);
    }

    private static SavedFill ReadFill(RecordReader r) => new(r.Text(), r.Number(), new OrderState
    {
        OrderId = r.Number(),
        ClientOrderId = r.Id(),
        Origin = r.Origin(),
        Side = r.Code<Side>(),
        Price = r.Price(),
        Size = r.Int(),
        Filled = r.Int(),
        Leaves = r.Int(),
        AveragePrice = r.Price(),
        TimeInForce = r.Code<TimeInForce>(),
        IsQuote = r.Flag(),
    });
}
