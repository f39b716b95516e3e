using QuoteCert.Engine.Checkpoints;

namespace QuoteCert.Journal.Codecs;

/// <summary>The engine's state in a checkpoint. It is written between two quotes, where JSON is too slow.</summary>
internal static class StateCodec
{
    public static RecordWriter Write(RecordWriter w, EngineState state) => w
        .Part(state.LastIds, Write)
        .List(state.Groups, static (w, group) => w.Text(group.Code).Code(group.State).Text(group.LockHolder))
        .List(state.Participants, Write)
        .List(state.Trades, Write);

    public static EngineState Read(RecordReader r) => new(
        r.Part(static r => new SavedIds(r.Number(), r.Number(), r.Number(), r.Number())),
        r.List(static r => new SavedGroup(r.Text(), r.Code<MarketState>(), r.OptionalText())),
        r.List(ReadParticipant),
        r.List(ReadTrade));

    private static RecordWriter Write(RecordWriter w, SavedIds last) =>
        w.Number(last.Order).Number(last.Exec).Number(last.Trade).Number(last.QuoteRequest);

    private static RecordWriter Write(RecordWriter w, SavedParticipant participant) => w
        .Text(participant.Name)
        .List(participant.Groups, Write)
        .List(participant.LineCounters, static (w, line) => w.Text(line.Key).Part(line.Value, Write))
        .List(participant.Orders, Write)
        .List(participant.Positions ?? [], static (w, position) => w.Number(position.SecurityId).Number(position.Net))
        .Part(participant.Requests ?? new([], []), Write);

    private static SavedParticipant ReadParticipant(RecordReader r) => new(
        r.Text(),
        r.List(ReadGroupQuotes),
        r.Map(static r => (r.Text(), r.Part(ReadCounters))),
        r.List(ReadOrder),
        r.Appended<List<SavedPosition>?>(static r => r.List(static r => new SavedPosition(r.Int(), r.Number())), null),
        r.Appended<SavedRequests?>(static r => r.Part(ReadRequests), otherwise: null));

    private static RecordWriter Write(RecordWriter w, SavedRequests requests) => w
        .List(requests.Orders, static (w, id) => w.Unsigned(id))
        .List(requests.Quotes, static (w, id) => w.Unsigned(id));

    private static SavedRequests ReadRequests(RecordReader r) =>
        new(r.List(static r => r.Unsigned()), r.List(static r => r.Unsigned()));

    private static RecordWriter Write(RecordWriter w, SavedGroupQuotes saved) => w
        .Text(saved.Group).Limits(saved.Limits).Part(saved.Counters, Write).Flag(saved.Blocked).Id(saved.LastQuoteId)
        .Party(saved.LastParty).List(saved.Quotes, Write);

    private static SavedGroupQuotes ReadGroupQuotes(RecordReader r) =>
        new(r.Text(), r.Limits(), r.Part(ReadCounters), r.Flag(), r.Id(), r.Party(), r.List(ReadQuote));

    private static RecordWriter Write(RecordWriter w, SavedCounters counters) =>
        w.OptionalNumber(counters.WindowStart?.Ticks).List(counters.Billionths, static (w, count) => w.Wide(count));

    private static SavedCounters ReadCounters(RecordReader r) =>
        new(r.OptionalMonotonic(), r.List(static r => r.Wide()));

    private static RecordWriter Write(RecordWriter w, SavedQuote quote)
    {
        w.Number(quote.SecurityId).Id(quote.EntryId).Id(quote.SetId).Party(quote.Party);
        return WriteSide(WriteSide(w, quote.Bid), quote.Offer).ValidUntil(quote.ValidUntil);
    }

    private static SavedQuote ReadQuote(RecordReader r) =>
        new(r.Int(), r.Id(), r.Id(), r.Party(), ReadSide(r, Side.Buy), ReadSide(r, Side.Sell), r.ValidUntil());

    private static RecordWriter WriteSide(RecordWriter w, in SavedBookOrder? side) =>
        side is { } resting ? Write(w.Flag(true), resting) : w.Flag(false);

    private static SavedBookOrder? ReadSide(RecordReader r, Side side) => r.Flag() ? ReadResting(r, side) : null;

    private static RecordWriter Write(RecordWriter w, SavedOrder order)
    {
        w.Number(order.SecurityId).Id(order.ClientOrderId).Party(order.Party).Flag(order.SelfMatchCancelsThis);
        return Write(w.Code(order.Resting.Side), order.Resting).ValidUntil(order.ValidUntil);
    }

    private static SavedOrder ReadOrder(RecordReader r) =>
        new(r.Int(), r.Id(), r.Party(), r.Flag(), ReadResting(r, r.Code<Side>()), r.ValidUntil());

    private static RecordWriter Write(RecordWriter w, in SavedBookOrder resting)
    {
        var start = w.BeginPart();
        return w.Number(resting.OrderId).Price(resting.Price).Number(resting.Size).Number(resting.Filled)
            .Number(resting.Leaves).Wide(resting.FilledNanos).Number(resting.TimePriority).Number(resting.TopAllowance)
            .EndPart(start);
    }

    private static SavedBookOrder ReadResting(RecordReader r, Side side) => r.Part(r =>
        new SavedBookOrder(r.Number(), side, r.Price(), r.Int(), r.Int(), r.Int(), r.Wide(), r.Number(), r.Int()));

    private static RecordWriter Write(RecordWriter w, SavedTrade trade) => w
        .Number(trade.TradeId).Number(trade.SummaryId).Number(trade.SecurityId).Price(trade.Price).Number(trade.Size)
        .Number(trade.Time.UnixNanos).Flag(trade.Busted).Part(trade.Aggressor, Write).Part(trade.Resting, Write);

    private static SavedTrade ReadTrade(RecordReader r) => new(
        r.Number(), r.Number(), r.Int(), r.Price(), r.Int(), new Timestamp(r.Number()), r.Flag(),
        r.Part(ReadFill), r.Part(ReadFill));

    private static RecordWriter Write(RecordWriter w, SavedFill fill) =>
        w.Text(fill.Participant).Number(fill.ExecId).Part(fill.Order, Write)
            .Number(fill.Allocation.Top).Number(fill.Allocation.LeadMarketMaker).Number(fill.Allocation.ProRata);

    private static SavedFill ReadFill(RecordReader r) => new(
        r.Text(),
        r.Number(),
        r.Part(ReadOrderState),
        r.Appended(static r => new Allocation(r.Int(), r.Int(), r.Int()), otherwise: default));

    private static RecordWriter Write(RecordWriter w, OrderState order) => w
        .Number(order.OrderId).Id(order.ClientOrderId).Party(order.Party).Code(order.Side).Price(order.Price)
        .Number(order.Size).Number(order.Filled).Number(order.Leaves).Price(order.AveragePrice)
        .Code(order.TimeInForce).Flag(order.IsQuote);

    private static OrderState ReadOrderState(RecordReader r) => new()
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
    };
}
