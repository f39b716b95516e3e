using QuoteCert.Engine.Books;
using QuoteCert.Engine.Matching;

namespace QuoteCert.Engine.Handlers;

/// <summary>Limit orders, changes to them, and requests for quote.</summary>
internal sealed class OrderHandler(MarketBooks books, Matcher matcher, VenueCancels cancels)
{
    public void Apply(NewOrder command, EngineTime now)
    {
        var orders = books.StateOf(command.Participant).Orders;
        if (command.Instrument is not { } instrument)
        {
            Reject(command, RejectReason.UnknownInstrument);
            return;
        }

        var book = books.BookOf(instrument);
        var full = command.TimeInForce == TimeInForce.Day && orders.Count >= books.Market.Rules.MaxRestingOrders;
        var fault = CheckTerms(command, book, command.Side, command.Price, command.Size)
            ?? CheckValidity(command.ValidUntil, now)
            ?? (orders.Find(command.ClientOrderId) is not null ? RejectReason.DuplicateOrderId
                : full ? RejectReason.TooManyOrders
                : null);
        if (fault is { } reason)
        {
            Reject(command, reason);
            return;
        }

        var order = orders.Open(book, books.Ids.NextOrder(), command.ClientOrderId);
        order.Party = command.Party;
        order.TimeInForce = command.TimeInForce;
        order.SelfMatchCancelsThis = command.SelfMatchCancelsThis;
        books.SetValidity(order, command.ValidUntil);
        order.Resting.Side = command.Side;
        order.Resting.Price = command.Price;
        order.Resting.Size = command.Size;
        order.Resting.Leaves = command.Size;
        books.Events.Add(order.Report(OrderOutcome.Accepted, books.Ids.NextExec()));
        Enter(order, now);
    }

    public void Apply(CancelOrder command)
    {
        if (Find(command, OrderOutcome.CancelRejected) is { } order)
        {
            Cancel(command, order);
        }
    }

    public void Apply(ReplaceOrder command, EngineTime now)
    {
        if (Find(command, OrderOutcome.ReplaceRejected) is not { } order)
        {
            return;
        }

        var (orders, book, resting) = (order.ParticipantState.Orders, order.Book, order.Resting);
        var taken = orders.Find(command.ClientOrderId) is { } namesake && namesake != order;
        var fault = CheckTerms(command, book, command.Side, command.Price, command.Size)
            ?? CheckValidity(command.ValidUntil, now)
            ?? (taken ? RejectReason.DuplicateOrderId : null);
        if (fault is { } reason)
        {
            Reject(command, OrderOutcome.ReplaceRejected, reason, order);
            return;
        }

        var leaves = command.DeductFills ? command.Size - resting.Filled : command.Size;
        if (leaves <= 0)
        {
            Cancel(command, order);
            return;
        }

        if (!resting.KeepsPlace(command.Price, leaves, command.Party))
        {
            book.Dequeue(resting);
        }

        if (!command.DeductFills)
        {
            resting.ForgetFills();
        }

        book.SetLeaves(resting, leaves);
        resting.Price = command.Price;
        resting.Size = command.Size;
        books.SetValidity(order, command.ValidUntil);
        books.Events.Add(Answer(command, order, OrderOutcome.Replaced));
        orders.Rename(order, NewClientId(command, order));
        order.Party = command.Party;
        order.SelfMatchCancelsThis = command.SelfMatchCancelsThis ?? order.SelfMatchCancelsThis;
        if (!resting.IsQueued)
        {
            Enter(order, now);
        }
    }

    public void Apply(RequestForQuote request, EngineTime now)
    {
        RejectReason? reason =
            request.Instrument is not { } instrument ? RejectReason.UnknownInstrument
            : !books.GroupOf(instrument.Group).TakesOrders ? RejectReason.MarketNotOpen
            : request.Size < 0 ? RejectReason.SizeNotPositive
            : request.Size > instrument.MaxSize ? RejectReason.SizeTooLarge
            : CheckValidity(request.ValidUntil, now);
        books.Events.Add(new QuoteRequestAck(request, reason is null ? books.Ids.NextRequest() : 0, reason));
    }

    private RejectReason? CheckTerms(ClientCommand command, Book book, Side side, Price price, int size) =>
        !books.Market.Rules.AcceptsSelfMatchId(command.Party.SelfMatchId) ? RejectReason.UnregisteredSelfMatchId
        : book.GroupState.LocksOut(command.Participant) ? RejectReason.GroupLocked
        : !book.GroupState.TakesOrders ? RejectReason.MarketNotOpen
        : PriceChecks.Check(book.Instrument, side, price, size) is { } reason
            && !(reason == RejectReason.OutsideBand && book.GroupState.WaivesBand(command.Participant)) ? reason
        : book.GroupState.State == MarketState.PreOpen && book.WouldTrade(side, price)
            ? RejectReason.WouldCrossBeforeOpen
        : null;

    private static RejectReason? CheckValidity(Timestamp? validUntil, EngineTime now) =>
        now.Wall.HasReached(validUntil) ? RejectReason.AlreadyExpired : null;

    private static ShortText NewClientId(OrderChange command, Order order) =>
        command.ClientOrderId.IsEmpty ? order.ClientId : command.ClientOrderId;

    private void Enter(Order order, EngineTime now)
    {
        matcher.Sweep(order.Resting, now);
        if (order.Resting.Leaves == 0)
        {
            return;
        }

        if (order.TimeInForce == TimeInForce.Day)
        {
            order.Book.Add(order.Resting);
        }
        else
        {
            cancels.EndOrder(order, OrderOutcome.Expired, cause: null);
        }
    }

    private void Cancel(OrderChange command, Order order)
    {
        order.Cancel();
        books.Events.Add(Answer(command, order, OrderOutcome.Cancelled));
    }

    /// <summary>The order that a change names, among its sender's own; or null, having rejected the change.</summary>
    private Order? Find(OrderChange command, OrderOutcome rejection)
    {
        var named = books.StateOf(command.Participant).Orders.Find(command);
        var order = named?.Book.Instrument == command.Instrument ? named : null;
        RejectReason? fault =
            command.Instrument is null ? RejectReason.UnknownInstrument
            : order is null ? RejectReason.NoSuchOrder
            : order.Resting.Side != command.Side ? RejectReason.SideChanged
            : null;
        if (fault is not { } reason)
        {
            return order;
        }

        Reject(command, rejection, reason, order);
        return null;
    }

    /// <summary>The order as it stands, under the change's own ID and party info.</summary>
    private OrderReport Answer(OrderChange command, Order order, OrderOutcome outcome)
    {
        var report = order.Report(outcome, books.Ids.NextExec());
        return report with
        {
            Order = report.Order with { ClientOrderId = NewClientId(command, order), Party = command.Party },
            OriginalClientOrderId = order.ClientId,
            OriginalCarried = order.Party.Carried,
        };
    }

    private void Reject(OrderChange command, OrderOutcome outcome, RejectReason reason, Order? order)
    {
        if (order is not null)
        {
            books.Events.Add(Answer(command, order, outcome) with { Reason = reason });
            return;
        }

        var unknown = new OrderState { ClientOrderId = command.ClientOrderId, Side = command.Side };
        books.Events.Add(Rejection(command, outcome, reason, unknown) with
        {
            OriginalClientOrderId = command.OriginalClientOrderId,
        });
    }

    private void Reject(NewOrder command, RejectReason reason) =>
        books.Events.Add(Rejection(command, OrderOutcome.Rejected, reason, new OrderState
        {
            ClientOrderId = command.ClientOrderId,
            Side = command.Side,
            Price = command.Price,
            Size = command.Size,
            TimeInForce = command.TimeInForce,
        }));

    private OrderReport Rejection(
        InstrumentCommand command, OrderOutcome outcome, RejectReason reason, OrderState sent) =>
        new()
        {
            Participant = command.Participant,
            Outcome = outcome,
            Instrument = command.Instrument,
            Order = sent with { Party = command.Party },
            ExecId = books.Ids.NextExec(),
            Reason = reason,
        };
}
