namespace QuoteCert.Engine.Tests;

internal sealed partial class NaiveVenue
{
    private List<Row> Orders(Participant who) => [.. Open(who).Where(row => !row.IsQuote).OrderBy(row => row.Id)];

    private bool IsShut(InstrumentGroup group) => _states[group] is MarketState.Paused or MarketState.Closed;

    private RejectReason? CheckOrder(Participant who, Instrument instrument, Side side, Price price, int size) =>
        FirstOf(
            (IsLockedOut(who, instrument.Group), RejectReason.GroupLocked),
            (IsShut(instrument.Group), RejectReason.MarketNotOpen))
        ?? CheckPrice(
            instrument, side, price, size, who != market.House || _locks.GetValueOrDefault(instrument.Group) is null)
        ?? FirstOf((
            _states[instrument.Group] == MarketState.PreOpen && Reachable(instrument, side, price).Count > 0,
            RejectReason.WouldCrossBeforeOpen));

    private RejectReason? CheckId(Participant who, ShortText id, Row? except) =>
        FirstOf((
            Orders(who).Exists(row => row != except && row.ClientId == id && id != ""),
            RejectReason.DuplicateOrderId));

    private OrderReport Report(Participant who, Instrument? instrument, OrderOutcome outcome, OrderState state) =>
        new() { Participant = who, Instrument = instrument, Outcome = outcome, Order = state, ExecId = ++_execIds };

    private void End(Row row, OrderOutcome outcome, CancelCause? cause)
    {
        row.Leaves = 0;
        _events.Add(Report(row.Owner, row.Instrument, outcome, row.State) with { Cause = cause });
    }

    private void NewOrder(NewOrder order)
    {
        var who = order.Participant;
        var full = order.TimeInForce == TimeInForce.Day && Orders(who).Count >= market.Rules.MaxRestingOrders;
        var fault = order.Instrument is null
            ? RejectReason.UnknownInstrument
            : CheckSelfMatchId(order.Party)
                ?? CheckOrder(who, order.Instrument, order.Side, order.Price, order.Size)
                ?? FirstOf((HasPassed(order.ValidUntil), RejectReason.AlreadyExpired))
                ?? CheckId(who, order.ClientOrderId, except: null)
                ?? FirstOf((full, RejectReason.TooManyOrders));
        var row = new Row(who, order.Instrument ?? market.Instruments[0], order.Side, fault is null ? ++_orderIds : 0)
        {
            Order = order,
            Yields = order.SelfMatchCancelsThis,
            ClientId = order.ClientOrderId,
            Party = order.Party,
            Price = order.Price,
            Size = order.Size,
            ValidUntil = order.ValidUntil,
            Leaves = fault is null ? order.Size : 0,
        };
        var outcome = fault is null ? OrderOutcome.Accepted : OrderOutcome.Rejected;
        _events.Add(Report(who, order.Instrument, outcome, row.State) with { Reason = fault });
        _rows.Add(row);
        Arrive(row);
    }

    private void ChangeOrder(OrderChange change)
    {
        var (who, replace) = (change.Participant, change as ReplaceOrder);
        var rejection = replace is null ? OrderOutcome.CancelRejected : OrderOutcome.ReplaceRejected;
        var row = Orders(who).Find(row => row.Instrument == change.Instrument && (change.OrderId == 0
            ? row.ClientId == change.OriginalClientOrderId && row.ClientId != ""
            : row.Id == change.OrderId));
        void Answer(OrderOutcome outcome, RejectReason? reason)
        {
            var state = (row?.State ?? new OrderState { Side = change.Side }) with { Party = change.Party };
            state = change.ClientOrderId == "" ? state : state with { ClientOrderId = change.ClientOrderId };
            var original = row?.ClientId ?? change.OriginalClientOrderId;
            _events.Add(Report(who, change.Instrument, outcome, state) with
            {
                Reason = reason,
                OriginalClientOrderId = original,
                OriginalCarried = row?.Party.Carried,
            });
        }

        if (row is null)
        {
            Answer(rejection, change.Instrument is null ? RejectReason.UnknownInstrument : RejectReason.NoSuchOrder);
            return;
        }

        var fault = row.Side != change.Side ? RejectReason.SideChanged
            : replace is null ? null
            : CheckSelfMatchId(change.Party)
                ?? CheckOrder(who, row.Instrument, row.Side, replace.Price, replace.Size)
                ?? FirstOf((HasPassed(replace.ValidUntil), RejectReason.AlreadyExpired))
                ?? CheckId(who, change.ClientOrderId, row);
        if (fault is not null)
        {
            Answer(rejection, fault);
        }
        else if (replace is null || (replace.DeductFills && replace.Size <= row.Filled))
        {
            row.Leaves = 0;
            Answer(OrderOutcome.Cancelled, null);
        }
        else
        {
            row.Fills.RemoveAll(_ => !replace.DeductFills);
            row.Amend(replace.Price, replace.Size, replace.Size - row.Filled, replace.Party);
            row.ValidUntil = replace.ValidUntil;
            Answer(OrderOutcome.Replaced, null);
            (row.ClientId, row.Party) =
                (change.ClientOrderId == "" ? row.ClientId : change.ClientOrderId, change.Party);
            row.Yields = replace.SelfMatchCancelsThis ?? row.Yields;
            if (row.Arrival == 0)
            {
                Arrive(row);
            }
        }
    }

    private void Request(RequestForQuote request)
    {
        var fault = request.Instrument is null ? RejectReason.UnknownInstrument : FirstOf(
            (IsShut(request.Instrument.Group), RejectReason.MarketNotOpen),
            (request.Size < 0, RejectReason.SizeNotPositive),
            (request.Size > request.Instrument.MaxSize, RejectReason.SizeTooLarge),
            (HasPassed(request.ValidUntil), RejectReason.AlreadyExpired));
        _events.Add(new QuoteRequestAck(request, fault is null ? ++_requestIds : 0, fault));
    }
}
