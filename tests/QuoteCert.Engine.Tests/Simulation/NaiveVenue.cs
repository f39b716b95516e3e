namespace QuoteCert.Engine.Tests;

/// <summary>
/// The trading rules said a second time, as plainly as possible and with none of the engine's code: one list of all
/// that rests, searched and sorted afresh for every question, and tallies added up from a log of fills.
/// </summary>
internal sealed partial class NaiveVenue(Market market)
{
    private readonly List<Row> _rows = [];
    private readonly List<(Trade Trade, Fill Aggressor, Fill Resting)> _trades = [];
    private readonly HashSet<long> _busted = [];
    private readonly Dictionary<InstrumentGroup, MarketState> _states =
        market.Groups.ToDictionary(g => g, g => g.InitialState);
    private readonly Dictionary<InstrumentGroup, Participant?> _locks = [];
    private List<IEngineEvent> _events = [];
    private EngineTime _now;
    private long _orderIds;
    private long _execIds;
    private long _requestIds;
    private long _arrivals;

    public List<IEngineEvent> Apply(Command command, EngineTime now)
    {
        (_events, _now) = ([], now);
        Action apply = command switch
        {
            MassQuote quote => () => Quote(quote),
            QuoteCancel cancel => () => CancelQuotes(cancel),
            NewOrder order => () => NewOrder(order),
            OrderChange change => () => ChangeOrder(change),
            RequestForQuote request => () => Request(request),
            SetMarketState change => () => SetState(change.Group, change.State),
            SetProtections change => () => SetLimits(change),
            SetBlock change => () => SetBlock(change),
            PullQuotes pull => () => Pull(pull),
            PullOrder pull => () => Orders(pull.Participant).FindAll(row => row.Id == pull.OrderId)
                .ForEach(row => End(row, OrderOutcome.Cancelled, CancelCause.OperatorGroup)),
            ClearBooks clear => () => Clear(clear.Group, CancelCause.OperatorGroup, OrderOutcome.Cancelled),
            LockGroup change => () => _locks[change.Group] = change.Holder,
            BustTrade bust => () => Bust(bust.TradeId),
            ExpireDue => Expire,
            _ => throw new ArgumentException($"No rule for {command}"),
        };
        apply();
        _rows.RemoveAll(row => row.Leaves == 0);
        return _events;
    }

    public List<BookLevel> Levels(Instrument instrument, Side side) =>
    [
        .. Queue(instrument, side).GroupBy(row => row.Price)
            .Select(level => new BookLevel(level.Key, level.Sum(row => row.Leaves), level.Count())),
    ];

    private static RejectReason? CheckPrice(Instrument instrument, Side side, Price price, int size, bool banded = true)
    {
        var (value, reference) = (price.ToDecimal(), instrument.ReferencePrice.ToDecimal());
        var tick = value > instrument.Ticks.Boundary.ToDecimal() ? instrument.Ticks.Large : instrument.Ticks.Small;
        var band = banded ? instrument.Band?.ToDecimal() : null;
        return FirstOf(
            (size < 1, RejectReason.SizeNotPositive),
            (size > instrument.MaxSize, RejectReason.SizeTooLarge),
            (value <= 0, RejectReason.PriceNotPositive),
            (value > 1_000_000_000, RejectReason.PriceTooLarge),
            (value % tick.ToDecimal() != 0, RejectReason.OffTick),
            (side == Side.Buy && value > reference + band, RejectReason.OutsideBand),
            (side == Side.Sell && value < reference - band, RejectReason.OutsideBand));
    }

    private static RejectReason? FirstOf(params (bool Broken, RejectReason Reason)[] rules) =>
        rules.Where(rule => rule.Broken).Select(rule => (RejectReason?)rule.Reason).FirstOrDefault();

    private bool IsLockedOut(Participant who, InstrumentGroup group) =>
        _locks.GetValueOrDefault(group) is { } holder
        && holder != who && who != market.House;

    private IEnumerable<Row> Open(Participant who) => _rows.Where(row => row.Owner == who && row.Leaves > 0);

    private List<Row> Queue(Instrument instrument, Side side) =>
    [
        .. _rows.Where(row => row.Instrument == instrument && row.Side == side && row.Leaves > 0 && row.Arrival > 0)
            .OrderBy(row => side == Side.Buy ? -row.Price.Nanos : row.Price.Nanos)
            .ThenBy(row => row.Arrival),
    ];

    private void SetState(InstrumentGroup group, MarketState state)
    {
        if (_states[group] == state)
        {
            return;
        }

        _states[group] = state;
        _events.Add(new MarketStateChanged(group, state));
        if (state == MarketState.Closed)
        {
            Clear(group, CancelCause.GroupClosed, OrderOutcome.Expired, tellAll: true);
        }

        if (state == MarketState.Paused && market.Rules.PauseCancelsQuotes)
        {
            market.Participants.ToList().ForEach(who => PullGroup(who, group, CancelCause.GroupClosed));
        }
    }

    private void Clear(InstrumentGroup group, CancelCause cause, OrderOutcome outcome, bool tellAll = false)
    {
        foreach (var who in market.Participants)
        {
            PullGroup(who, group, cause, always: tellAll && who.QuotableGroups.Contains(group));
            Orders(who).Where(row => row.Instrument.Group == group).ToList().ForEach(row => End(row, outcome, cause));
        }
    }

    private void Pull(PullQuotes pull)
    {
        var who = pull.Participant;
        foreach (var group in market.Groups.Where(g =>
            pull.Group is null ? who.QuotableGroups.Contains(g) : g == pull.Group))
        {
            PullGroup(
                who, group, pull.Cause, always: pull.Cause is CancelCause.OperatorAll or CancelCause.OperatorGroup);
        }

        if (pull.Cause == CancelCause.Disconnect && who.CancelOrdersOnDisconnect)
        {
            Orders(who).ForEach(row => End(row, OrderOutcome.Cancelled, CancelCause.Disconnect));
        }
    }

    private bool HasPassed(Timestamp? time) => time is { } given && given.UnixNanos <= _now.Wall.UnixNanos;

    private void Expire()
    {
        foreach (var who in market.Participants)
        {
            foreach (var instrument in market.Instruments)
            {
                if (QuoteRows(who, instrument) is [var side, ..] sides && HasPassed(side.ValidUntil))
                {
                    _events.Add(Notice(who, instrument.Group, CancelCause.Expired, Withdraw(sides)) with
                    {
                        Party = side.Party,
                        Scope = CancelScope.Instrument,
                        Expired = new ExpiredQuote(instrument, side.SetId, side.ClientId),
                    });
                }
            }

            Orders(who).FindAll(row => HasPassed(row.ValidUntil))
                .ForEach(row => End(row, OrderOutcome.Expired, CancelCause.Expired));
        }
    }

    private void Bust(long tradeId)
    {
        var fill = _trades.Find(each => each.Trade.TradeId == tradeId).Aggressor;
        if (_trades.TakeLast(market.Rules.BustableTrades).Any(each => each.Trade.TradeId == fill.SummaryId)
            && _busted.Add(fill.ExecId))
        {
            var parts = _trades.FindAll(each => each.Aggressor.ExecId == fill.ExecId);
            parts.ForEach(each => _events.Add(new TradeBusted(each.Trade)));
            _events.Add(new FillBusted(AggressorsFill(fill.ExecId), ++_execIds));
            parts.ForEach(each => _events.Add(new FillBusted(each.Resting, ++_execIds)));
        }
    }

    /// <summary>
    /// An order or a quote side. One whose <see cref="Arrival"/> is zero has not joined the book yet.
    /// </summary>
    private sealed class Row(Participant owner, Instrument instrument, Side side, long id)
    {
        public Participant Owner => owner;

        public Instrument Instrument => instrument;

        public Side Side => side;

        public long Id => id;

        public NewOrder? Order { get; init; }

        public bool IsQuote => Order is null;

        public ShortText ClientId { get; set; }

        public bool Yields { get; set; }

        public ShortText SetId { get; set; }

        public PartyInfo Party { get; set; }

        public Price Price { get; set; }

        public int Size { get; set; }

        public int Leaves { get; set; }

        public Timestamp? ValidUntil { get; set; }

        public long Arrival { get; set; }

        public int TopAllowance { get; set; }

        public List<(Price Price, int Lots)> Fills { get; } = [];

        public int Filled => Fills.Sum(fill => fill.Lots);

        public OrderState State => new()
        {
            OrderId = Id,
            ClientOrderId = ClientId,
            Party = Party,
            Side = Side,
            Price = Price,
            Size = Size,
            Filled = Filled,
            Leaves = Leaves,
            AveragePrice = new Price(Fills.Sum(fill => fill.Price.Nanos * fill.Lots) / Math.Max(1, Filled)),
            TimeInForce = Order?.TimeInForce ?? TimeInForce.Day,
            IsQuote = IsQuote,
        };

        public void Amend(Price price, int size, int leaves, PartyInfo origin)
        {
            if (price != Price || leaves > Leaves || origin.Account != Party.Account)
            {
                (Arrival, TopAllowance) = (0, 0);
            }

            (Price, Size, Leaves) = (price, size, leaves);
        }
    }
}
