using QuoteCert.Engine.Books;
using QuoteCert.Engine.Checkpoints;
using QuoteCert.Engine.Handlers;
using QuoteCert.Engine.Matching;

namespace QuoteCert.Engine;

/// <summary>
/// The venue's books and trading rules: commands and their times in, events out. It has no clock and no randomness,
/// and only one thread at a time may use it.
/// </summary>
public sealed class MatchingEngine : IMarketView
{
    private readonly MarketBooks _books;
    private readonly MassQuoteHandler _massQuotes;
    private readonly QuoteCancelHandler _quoteCancels;
    private readonly OrderHandler _orders;
    private readonly OperatorHandler _operator;
    private readonly ExpiryHandler _expiry;

    public MatchingEngine(Market market, EngineListener listener)
    {
        _books = new MarketBooks(market, listener);
        var cancels = new VenueCancels(_books);
        var matcher = new Matcher(_books, new QuoteProtection(_books, cancels), cancels);
        _massQuotes = new MassQuoteHandler(_books, new QuoteEntryHandler(_books, matcher), cancels);
        _quoteCancels = new QuoteCancelHandler(_books);
        _orders = new OrderHandler(_books, matcher, cancels);
        _operator = new OperatorHandler(_books, cancels);
        _expiry = new ExpiryHandler(_books, cancels);
    }

    /// <summary>Carries on from a captured state, without telling the listener of it.</summary>
    /// <exception cref="InvalidDataException">The state refers to something that the market lacks.</exception>
    public MatchingEngine(Market market, EngineListener listener, EngineState state)
        : this(market, listener) => new StateRestore(_books).Load(state);

    /// <summary>Nothing expires before this. Once it has come, give the engine an <see cref="ExpireDue"/>.</summary>
    public Timestamp? NextExpiry => _books.NextExpiry;

    /// <summary>A view, since a copy would be too large: read what is wanted before the next command.</summary>
    public EngineState Capture() => StateCapture.Of(_books);

    /// <summary>Carries out the whole command, and then tells the listener what happened.</summary>
    public void Apply(Command command, EngineTime now)
    {
        _books.Changes.BeginCommand();
        if (command is ClientCommand request && request.Participant != _books.Market.House)
        {
            _books.StateOf(request.Participant).Requests.Remember(request);
        }

        Dispatch(command, now);
        _books.Events.Deliver(_books.Changes.Instruments);
    }

    public MarketState StateOf(InstrumentGroup group) => _books.GroupOf(group).State;

    public Participant? LockHolder(InstrumentGroup group) => _books.GroupOf(group).LockHolder;

    public int CopyLevels(Instrument instrument, Side side, Span<BookLevel> levels) =>
        _books.FindBook(instrument)?[side].CopyLevels(levels) ?? 0;

    public IReadOnlyList<BookLevel> Levels(Instrument instrument, Side side)
    {
        var levels = new BookLevel[_books.FindBook(instrument)?[side].MostLevels ?? 0];
        return levels[..CopyLevels(instrument, side, levels)];
    }

    public QuoteEntry? QuoteOf(Participant participant, Instrument instrument) =>
        _books.StateOf(participant).FindLiveQuote(instrument)?.ToEntry();

    public IReadOnlyList<QuoteEntry> QuotesOf(Participant participant, InstrumentGroup group) =>
    [
        .. LiveQuotes(participant, group).ToArray()
            .OrderBy(quote => quote.Book.Instrument.Index)
            .Select(quote => quote.ToEntry()),
    ];

    public int QuoteCount(Participant participant, InstrumentGroup group) => LiveQuotes(participant, group).Length;

    public OrderState? OrderNamedBy(OrderChange change) =>
        _books.StateOf(change.Participant).Orders.Find(change)?.Resting.ToState();

    public bool HasOrder(long orderId) => _books.Participants.Any(owner => owner.Orders.Find(orderId) is not null);

    public Recall RecallOf(ClientCommand request) => _books.StateOf(request.Participant).Requests.RecallOf(request);

    public IReadOnlyDictionary<Instrument, long> PositionsOf(Participant participant) =>
        _books.StateOf(participant).Positions.Where(position => position.Value != 0).ToDictionary();

    public bool IsBlocked(Participant participant, InstrumentGroup group) =>
        _books.StateOf(participant).FindQuotes(group) is { Blocked: true };

    public ProtectionStatus ProtectionOf(Participant participant, InstrumentGroup group, EngineTime now)
    {
        var quotes = _books.StateOf(participant).FindQuotes(group);
        var counters = quotes?.Counters ?? ProtectionCounters.Initial(participant, group);
        return new ProtectionStatus(counters.Limits, quotes is { Blocked: true }, counters.ReadAt(now));
    }

    public TradeRecord? FindTrade(long tradeId) => _books.Trades.Find(tradeId)?.ToRecord();

    public IReadOnlyList<TradeRecord> RecentTrades(int count) =>
        [.. _books.Trades.NewestFirst.Take(count).Select(trade => trade.ToRecord())];

    private ReadOnlySpan<Quote> LiveQuotes(Participant participant, InstrumentGroup group) =>
        _books.StateOf(participant).FindQuotes(group) is { } quotes ? quotes.Live : [];

    private void Dispatch(Command command, EngineTime now)
    {
        switch (command)
        {
            case MassQuote quote:
                _massQuotes.Apply(quote, now);
                break;
            case QuoteCancel cancel:
                _quoteCancels.Apply(cancel);
                break;
            case NewOrder order:
                _orders.Apply(order, now);
                break;
            case CancelOrder cancel:
                _orders.Apply(cancel);
                break;
            case ReplaceOrder replace:
                _orders.Apply(replace, now);
                break;
            case RequestForQuote request:
                _orders.Apply(request, now);
                break;
            case SetMarketState change:
                _operator.Apply(change);
                break;
            case SetProtections change:
                _operator.Apply(change);
                break;
            case SetBlock change:
                _operator.Apply(change);
                break;
            case PullQuotes pull:
                _operator.Apply(pull);
                break;
            case PullOrder pull:
                _operator.Apply(pull);
                break;
            case ClearBooks clear:
                _operator.Apply(clear);
                break;
            case LockGroup change:
                _operator.Apply(change);
                break;
            case BustTrade bust:
                _operator.Apply(bust);
                break;
            case AddInstrument addition:
                _operator.Apply(addition);
                break;
            case ExpireDue:
                _expiry.Apply(now.Wall);
                break;
            case ForgetRequests forget:
                _books.StateOf(forget.Participant).Requests = new RecentRequests();
                break;
            default:
                throw new ArgumentException(
                    $"The engine has no handler for {command.GetType().Name}.", nameof(command));
        }
    }
}
