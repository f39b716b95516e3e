using QuoteCert.Engine.Checkpoints;

namespace QuoteCert.Journal.Codecs;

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
        .List(participant.Groups, Write)
        .List(participant.LineCounters, static (w, line) => w.Text(line.Key).Part(line.Value, Write))
        .List(participant.Orders, Write);

    private static SavedParticipant ReadParticipant(RecordReader r) =>
        new(r.Text(), r.List(ReadGroupQuotes), r.Map(static r => (r.Text(), ReadCounters(r))), r.List(ReadOrder));

    private static RecordWriter Write(RecordWriter w, SavedGroupQuotes saved) => w
        .Text(saved.Group).Limits(saved.Limits).Part(saved.Counters, Write).Flag(saved.Blocked).Id(saved.LastQuoteId)
        .Party(saved.LastParty).List(saved.Quotes, Write);

    private static SavedGroupQuotes ReadGroupQuotes(RecordReader r) =>
        new(r.Text(), r.Limits(), ReadCounters(r), r.Flag(), r.Id(), r.Party(), r.List(ReadQuote));

    private static RecordWriter Write(RecordWriter w, SavedCounters tally) =>
        w.Number(tally.WindowStart?.UnixNanos ?? -1).List(tally.Billionths, static (w, count) => w.Wide(count));

    private static SavedCounters ReadCounters(RecordReader r) =>
        new(r.Number() is not -1 and var start ? new Timestamp(start) : null, r.List(static r => r.Wide()));

    private static RecordWriter Write(RecordWriter w, SavedQuote quote)
    {
        w.Number(quote.SecurityId).Id(quote.EntryId).Id(quote.SetId).Party(quote.Party);
        return WriteSide(WriteSide(w, quote.Bid), quote.Offer);
    }

    private static SavedQuote ReadQuote(RecordReader r) =>
        new(r.Int(), r.Id(), r.Id(), r.Party(), ReadSide(r, Side.Buy), ReadSide(r, Side.Sell));

    private static RecordWriter WriteSide(RecordWriter w, in SavedBookOrder? side) =>
        side is { } resting ? Write(w.Flag(true), resting) : w.Flag(false);

    private static SavedBookOrder? ReadSide(RecordReader r, Side side) => r.Flag() ? ReadResting(r, side) : null;

    private static RecordWriter Write(RecordWriter w, SavedOrder order)
    {
        w.Number(order.SecurityId).Id(order.ClientOrderId).Party(order.Party).Flag(order.SelfMatchCancelsThis);
        return Write(w.Code(order.Resting.Side), order.Resting);
    }

    private static SavedOrder ReadOrder(RecordReader r) =>
        new(r.Int(), r.Id(), r.Party(), r.Flag(), ReadResting(r, r.Code<Side>()));

    private static RecordWriter Write(RecordWriter w, in SavedBookOrder resting) => w
        .Number(resting.OrderId).Price(resting.Price).Number(resting.Size).Number(resting.Filled)
        .Number(resting.Leaves).Wide(resting.FilledNanos).Number(resting.TimePriority).Number(resting.TopAllowance);

    private static SavedBookOrder ReadResting(RecordReader r, Side side) =>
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
            .Number(order.OrderId).Id(order.ClientOrderId).Party(order.Party).Code(order.Side).Price(order.Price)
            .Number(order.Size).Number(order.Filled).Number(order.Leaves).Price(order.AveragePrice)
            .Code(order.TimeInForce).Flag(order.IsQuote);
    }

    private static SavedFill ReadFill(RecordReader r) => new(r.Text(), r.Number(), new OrderState
    {
        OrderId = r.Number(),
        ClientOrderId = r.Id(),
        Party = r.Party(),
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
