using QuoteCert.Engine.Books;
using QuoteCert.Engine.Checkpoints;

namespace QuoteCert.Engine;

/// <summary>Presents a floor as an <see cref="EngineState"/>. Its long lists are read only when asked for.</summary>
internal static class StateCapture
{
    public static EngineState Of(MarketBooks books) => new(
        new SavedIds(books.Ids.LastOrder, books.Ids.LastExec, books.Ids.LastTrade, books.Ids.LastRequest),
        [.. books.Groups.Select(each => new SavedGroup(each.Group.Code, each.State, each.LockHolder?.Name))],
        [.. books.Participants.Select(Save)],
        new Projection<SavedTrade>(books.Trades.Count, index => Save(books.Trades[index])));

    private static SavedParticipant Save(ParticipantState owner) => new(
        owner.Participant.Name,
        [.. owner.Groups.Select(Save)],
        owner.LineCounters.ToDictionary(line => line.Key, line => Save(line.Value)),
        [.. owner.Orders.In(group: null).Select(Save)],
        [
            .. from position in owner.Positions
               where position.Value != 0
               orderby position.Key.Index
               select new SavedPosition(position.Key.SecurityId, position.Value),
        ],
        owner.Requests.Save());

    private static SavedGroupQuotes Save(GroupQuotes quotes) => new(
        quotes.Group.Code,
        quotes.Counters.Limits,
        Save(quotes.Counters),
        quotes.Blocked,
        quotes.LastQuoteId,
        quotes.LastParty,
        new Projection<SavedQuote>(quotes.Live.Length, index => Save(quotes.Live[index])));

    private static SavedCounters Save(ProtectionCounters counters) => new(counters.WindowStart, [.. counters.Units]);

    private static SavedQuote Save(Quote quote) => new(
        quote.Book.Instrument.SecurityId,
        quote.ClientId,
        quote.SetId,
        quote.Party,
        quote.Bid.Leaves > 0 ? Save(quote.Bid) : null,
        quote.Offer.Leaves > 0 ? Save(quote.Offer) : null,
        quote.ValidUntil);

    private static SavedOrder Save(Order order) => new(
        order.Book.Instrument.SecurityId, order.ClientId, order.Party, order.SelfMatchCancelsThis,
        Save(order.Resting), order.ValidUntil);

    private static SavedBookOrder Save(BookOrder order) => new(
        order.OrderId, order.Side, order.Price, order.Size, order.Filled, order.Leaves, order.FilledNanos,
        order.TimePriority, order.Owner.Book[order.Side].TopAllowanceOf(order));

    private static SavedTrade Save(RecentTrade remembered)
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

    private static SavedFill Save(Fill fill) => new(fill.Participant.Name, fill.ExecId, fill.Order, fill.Allocation);
}
