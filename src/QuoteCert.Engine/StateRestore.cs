using QuoteCert.Engine.Books;
using QuoteCert.Engine.Checkpoints;

namespace QuoteCert.Engine;

/// <summary>Fills a new floor from an <see cref="EngineState"/>.</summary>
internal sealed class StateRestore(MarketBooks books)
{
    private readonly Dictionary<string, ParticipantState> _participants =
        books.Participants.ToDictionary(each => each.Participant.Name);
    private readonly List<(BookOrder Order, int TopAllowance)> _resting = [];

    public void Load(EngineState state)
    {
        (books.Ids.LastOrder, books.Ids.LastExec, books.Ids.LastTrade, books.Ids.LastRequest) = state.LastIds;
        foreach (var group in state.Groups)
        {
            var groupState = books.GroupOf(GroupNamed(group.Code));
            groupState.State = group.State;
            groupState.LockHolder = group.LockHolder is { } name ? ParticipantNamed(name).Participant : null;
        }

        foreach (var participant in state.Participants)
        {
            Load(participant, state.Trades);
        }

        // Last in its queue first, so that each order joins the front and none has to be moved.
        foreach (var (order, topAllowance) in _resting.OrderBy(each => each.Order.HasQuoteSlot ? null : each.Order))
        {
            order.Owner.Book.Restore(order, topAllowance);
        }

        foreach (var trade in state.Trades)
        {
            books.Trades.Remember(new RecentTrade(
                FillOf(trade, isAggressor: true), FillOf(trade, isAggressor: false), trade.Time, trade.Busted));
        }
    }

    private static InvalidDataException Missing(string what) => new(
        $"The saved state refers to {what}, which this market lacks. Use the configuration that it was saved under.");

    /// <summary>The best that can be done for an older state, which has only its latest trades.</summary>
    private static IEnumerable<SavedPosition> PositionsFrom(IReadOnlyList<SavedTrade> trades, string participant) =>
        from trade in trades
        from fill in new[] { trade.Aggressor, trade.Resting }
        where !trade.Busted && fill.Participant == participant
        group fill.Order.Side == Side.Buy ? trade.Size : -(long)trade.Size by trade.SecurityId into lots
        select new SavedPosition(lots.Key, lots.Sum());

    private void Load(SavedParticipant saved, IReadOnlyList<SavedTrade> trades)
    {
        var owner = ParticipantNamed(saved.Name);
        foreach (var quotes in saved.Groups)
        {
            Load(quotes, owner);
        }

        foreach (var (line, counters) in saved.LineCounters)
        {
            var lineCounters = owner.LineCounters.GetValueOrDefault(line)
                ?? throw Missing($"protection on line {line}");
            lineCounters.Resume(counters);
        }

        foreach (var (securityId, net) in saved.Positions ?? PositionsFrom(trades, saved.Name))
        {
            owner.Positions[BookOf(securityId).Instrument] = net;
        }

        owner.Requests.Load(saved.Requests ?? new([], []));
        foreach (var savedOrder in saved.Orders)
        {
            var book = BookOf(savedOrder.SecurityId);
            var order = owner.Orders.Open(book, savedOrder.Resting.OrderId, savedOrder.ClientOrderId);
            order.Party = savedOrder.Party;
            order.SelfMatchCancelsThis = savedOrder.SelfMatchCancelsThis;
            books.SetValidity(order, savedOrder.ValidUntil);
            Load(savedOrder.Resting, order.Resting);
        }
    }

    private void Load(SavedGroupQuotes saved, ParticipantState owner)
    {
        var quotes = owner.QuotesIn(GroupNamed(saved.Group));
        quotes.Counters = new ProtectionCounters(saved.Limits);
        quotes.Counters.Resume(saved.Counters);
        quotes.Blocked = saved.Blocked;
        quotes.LastQuoteId = saved.LastQuoteId;
        quotes.LastParty = saved.LastParty;
        foreach (var savedQuote in saved.Quotes)
        {
            var quote = owner.QuoteOn(BookOf(savedQuote.SecurityId));
            if (quote.GroupQuotes != quotes || !quotes.Permitted)
            {
                throw Missing($"permission for {owner.Participant} to quote {quote.Book.Instrument} in {saved.Group}");
            }

            quote.ClientId = savedQuote.EntryId;
            quote.SetId = savedQuote.SetId;
            quote.Party = savedQuote.Party;
            books.SetValidity(quote, savedQuote.ValidUntil);
            quotes.Add(quote);
            foreach (var side in savedQuote.Sides())
            {
                Load(side, quote[side.Side]);
            }
        }
    }

    private void Load(SavedBookOrder saved, BookOrder order)
    {
        (order.OrderId, order.Side, order.Price, order.Size, order.Filled, order.Leaves, order.FilledNanos,
            order.TimePriority, var topAllowance) = saved;
        _resting.Add((order, topAllowance));
    }

    private Fill FillOf(SavedTrade trade, bool isAggressor)
    {
        var saved = isAggressor ? trade.Aggressor : trade.Resting;
        return new Fill
        {
            Participant = ParticipantNamed(saved.Participant).Participant,
            Instrument = BookOf(trade.SecurityId).Instrument,
            Order = saved.Order,
            ExecId = saved.ExecId,
            TradeId = trade.TradeId,
            SummaryId = trade.SummaryId,
            Price = trade.Price,
            Size = trade.Size,
            IsAggressor = isAggressor,
            Allocation = saved.Allocation,
            Time = trade.Time,
        };
    }

    private ParticipantState ParticipantNamed(string name) =>
        _participants.GetValueOrDefault(name) ?? throw Missing($"session {name}");

    private InstrumentGroup GroupNamed(string code) => books.Market.FindGroup(code) ?? throw Missing($"group {code}");

    private Book BookOf(int securityId) =>
        books.BookOf(books.Market.FindInstrument(securityId) ?? throw Missing($"security ID {securityId}"));
}
