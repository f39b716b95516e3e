using System.Runtime.CompilerServices;
using QuoteCert.Engine;
using QuoteCert.Venue;
using QuoteCert.Venue.Trading;

namespace QuoteCert.Web.Services;

/// <summary>What an operator sees of the market and does to it.</summary>
internal sealed class MarketService(VenueHost venue)
{
    /// <summary>A chain is read on the venue's thread, so its length is bounded.</summary>
    public const int MaxChainRows = 200;

    private const int TradesSearched = 1_000;
    private const int TradesListed = 100;

    private readonly Market _market = venue.Market;
    private readonly HashSet<InstrumentGroup> _quotable =
        [.. venue.Market.Participants.SelectMany(p => p.QuotableGroups)];
    private readonly ConditionalWeakTable<IReadOnlyList<Instrument>, Strike[]> _strikes = [];

    public IEnumerable<InstrumentView> Instruments(string? group) =>
        (group is null ? _market.Instruments : _market.Group(group).Instruments).Select(option => new InstrumentView(
            option.SecurityId,
            option.Description,
            option.Group.Code,
            option.Group.Product,
            _quotable.Contains(option.Group),
            option.PutCall,
            option.Strike.ToDecimal(),
            option.Ticks.TickAt(option.ReferencePrice).ToDecimal(),
            option.ReferencePrice.ToDecimal(),
            option.Delta,
            option.Vega,
            option.MaxSize,
            option.Band?.ToDecimal(),
            option.Expiry,
            option.Underlying?.Symbol));

    public Task<List<GroupView>> GroupsAsync() =>
        venue.InvokeAsync(exchange => _market.Groups.Select(group => View(exchange.View, group)).ToList());

    public Task<BookView> BookAsync(int securityId) => venue.InvokeAsync(exchange =>
    {
        var option = _market.Instrument(securityId);
        return new BookView(Levels(Side.Buy), Levels(Side.Sell));

        LevelView[] Levels(Side side) => [.. exchange.View.Levels(option, side).Select(LevelView.Of)];
    });

    public Task<ChainView> ChainAsync(string code, string? session, int skip, int take)
    {
        var group = _market.Group(code);
        var strikes = _strikes.GetValue(group.Instruments, ByStrike);
        var shown = strikes.Skip(Paging.Skip(skip)).Take(Paging.Take(take, MaxChainRows));
        return venue.InvokeAsync(exchange =>
        {
            var (books, quoter) = (exchange.View, session is null ? null : venue.Session(session).Participant);
            var rows = shown.Select(strike => new ChainRow(
                strike.Price.ToDecimal(), strike.Expiry,
                View(books, strike.Call, quoter), View(books, strike.Put, quoter)));
            return new ChainView(View(books, group), strikes.Length, [.. rows]);
        });
    }

    public Task<OrderResult> PlaceAsync(HouseOrder order) => venue.InvokeAsync(exchange =>
    {
        var option = _market.Instrument(order.SecurityId);
        var events = exchange.ApplyAndRecord(new NewOrder
        {
            Participant = _market.House,
            Instrument = option,
            Side = order.Side,
            Price = Price.TryFrom(order.Price, out var price) ? price : throw new UserException(
                $"{order.Price} is not a price. Give at most nine decimal places, and no more than {Price.Max}."),
            Size = order.Size,
            TimeInForce = order.TimeInForce,
        });

        var report = events.OfType<OrderReport>().First(report => report.Participant == _market.House);
        return report.Reason is { } reason
            ? throw Rejection(option, reason)
            : new OrderResult(report.Order.OrderId,
                [.. events.OfType<Trade>().Select(t => Trade(exchange, t.TradeId))]);
    });

    public Task<List<TradeView>> TradesAsync(string? code) => venue.InvokeAsync(exchange =>
    {
        var group = code is null ? null : _market.Group(code);
        return exchange.View.RecentTrades(group is null ? TradesListed : TradesSearched)
            .Where(record => group is null || record.Trade.Instrument.Group == group)
            .Take(TradesListed)
            .Select(TradeView.Of)
            .ToList();
    });

    public Task<TradeView> BustAsync(long tradeId) => venue.InvokeAsync(exchange =>
    {
        if (Trade(exchange, tradeId).Busted)
        {
            throw new ConflictException($"Trade {tradeId} is busted already.");
        }

        exchange.Apply(new BustTrade(tradeId));
        return Trade(exchange, tradeId);
    });

    public Task<GroupView> SetStateAsync(string code, MarketState state) =>
        ChangeAsync(code, group => new SetMarketState(group, state));

    public Task<GroupView> ClearAsync(string code) => ChangeAsync(code, group => new ClearBooks(group));

    private static TradeView Trade(Exchange exchange, long tradeId) => TradeView.Of(exchange.View.FindTrade(tradeId)
        ?? throw new NotFoundException($"There is no recent trade {tradeId}. GET /api/trades lists the latest."));

    private static UserException Rejection(Instrument option, RejectReason reason)
    {
        var rejected = $"The order for {option} was rejected. {reason.Describe()}";
        var tick = option.Ticks.TickAt(option.ReferencePrice);
        var band = option.Band is { } width ? $", the band {width} around {option.ReferencePrice}" : "";
        return reason is RejectReason.MarketNotOpen or RejectReason.WouldCrossBeforeOpen or RejectReason.TooManyOrders
            ? new ConflictException(rejected)
            : new UserException($"{rejected} The tick is {tick}{band}, and sizes 1 to {option.MaxSize}.");
    }

    /// <summary>Options that share an expiry, strike and kind, such as two weeklies, take a row each.</summary>
    private static Strike[] ByStrike(IReadOnlyList<Instrument> chain) =>
    [
        .. from option in chain
           group option by (option.Expiry, option.Strike) into twins
           orderby twins.Key.Expiry, twins.Key.Strike
           let kinds = twins.ToLookup(option => option.PutCall)
           from row in Enumerable.Range(0, kinds.Max(kind => kind.Count()))
           select new Strike(
               twins.Key.Strike,
               twins.Key.Expiry,
               kinds[PutCall.Call].ElementAtOrDefault(row),
               kinds[PutCall.Put].ElementAtOrDefault(row)),
    ];

    private static OptionView? View(IMarketView books, Instrument? option, Participant? quoter)
    {
        if (option is null)
        {
            return null;
        }

        var quote = quoter is null ? null : books.QuoteOf(quoter, option);
        return new OptionView(option.SecurityId, option.Description, option.ReferencePrice.ToDecimal(), option.Delta)
        {
            Bid = Best(Side.Buy),
            Offer = Best(Side.Sell),
            SessionBid = Quoted(quote?.Bid),
            SessionOffer = Quoted(quote?.Offer),
        };

        LevelView? Best(Side side)
        {
            Span<BookLevel> best = stackalloc BookLevel[1];
            return books.CopyLevels(option, side, best) > 0 ? LevelView.Of(best[0]) : null;
        }

        static LevelView? Quoted(QuoteSide? side) => side is { Size: > 0 } s ? new(s.Price.ToDecimal(), s.Size) : null;
    }

    private GroupView View(IMarketView books, InstrumentGroup group) => new(
        group.Code,
        group.Product,
        _quotable.Contains(group),
        books.StateOf(group),
        group.Instruments.Count,
        books.LockHolder(group)?.Name);

    private Task<GroupView> ChangeAsync(string code, Func<InstrumentGroup, Command> change) =>
        venue.InvokeAsync(exchange =>
        {
            var group = _market.Group(code);
            exchange.Apply(change(group));
            return View(exchange.View, group);
        });

    private sealed record Strike(Price Price, DateOnly? Expiry, Instrument? Call, Instrument? Put);
}
