namespace QuoteCert.Engine;

/// <summary>Limit orders, changes to them, and requests for quote.</summary>
internal sealed class OrderHandler(Floor floor, Matcher matcher, VenueCancels cancels)
{
    public void Apply(NewOrder command, Timestamp now)
    {
        var orders = floor.TraderOf(command.Participant).Orders;
        if (command.Instrument is not { } instrument)
        {
            Refuse(command, RejectReason.UnknownInstrument);
            return;
        }

        var book = floor.BookOf(instrument);
        var full = command.TimeInForce == TimeInForce.Day && orders.Count >= floor.Market.Rules.MaxRestingOrders;
        var fault = CheckTerms(command.Participant, book, command.Side, command.Price, command.Size)
            ?? (orders.Find(command.ClientOrderId) is not null ? RejectReason.DuplicateOrderId
                : full ? RejectReason.TooManyOrders
                : null);
        if (fault is { } reason)
        {
            Refuse(command, reason);
            return;
        }

        var order = orders.Open(book, floor.Ids.NextOrder(), command.ClientOrderId);
        order.Origin = command.Origin;
        order.TimeInForce = command.TimeInForce;
        order.SelfMatchCancelsThis = command.SelfMatchCancelsThis;
        order.Resting.Side = command.Side;
        order.Resting.Price = command.Price;
        order.Resting.Size = command.Size;
        order.Resting.Leaves = command.Size;
        floor.Events.Add(order.Report(OrderOutcome.Accepted, floor.Ids.NextExec()));
        Enter(order, now);
    }

    public void Apply(CancelOrder command)
    {
        if (Find(command, OrderOutcome.CancelRefused) is { } order)
        {
            Cancel(command, order);
        }
    }

    public void Apply(ReplaceOrder command, Timestamp now)
    {
        if (Find(command, OrderOutcome.ReplaceRefused) is not { } order)
        {
            return;
        }

        var (orders, book, resting) = (order.Trader.Orders, order.Book, order.Resting);
        var taken = orders.Find(command.ClientOrderId) is { } namesake && namesake != order;
        var fault = CheckTerms(command.Participant, book, command.Side, command.Price, command.Size)
            ?? (taken ? RejectReason.DuplicateOrderId : null);
        if (fault is { } reason)
        {
            Refuse(command, OrderOutcome.ReplaceRefused, reason, order);
            return;
        }

        var leaves = command.DeductFills ? command.Size - resting.Filled : command.Size;
        if (leaves <= 0)
        {
            Cancel(command, order);
            return;
        }

        if (!resting.KeepsPlace(command.Price, leaves, command.Origin))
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
        floor.Events.Add(Answer(command, order, OrderOutcome.Replaced));
        orders.Rename(order, NewClientId(command, order));
        order.Origin = command.Origin;
        if (!resting.IsQueued)
        {
            Enter(order, now);
        }
    }

    public void Apply(RequestForQuote request)
    {
        RejectReason? reason =
            request.Instrument is not { } instrument ? RejectReason.UnknownInstrument
            : !floor.PitOf(instrument.Group).TakesOrders ? RejectReason.MarketNotOpen
            : request.Size < 0 ? RejectReason.SizeNotPositive
            : request.Size > instrument.MaxSize ? RejectReason.SizeTooLarge
            : null;
        floor.Events.Add(new QuoteRequestAck(request, reason is null ? floor.Ids.NextRequest() : 0, reason));
    }

    private static RejectReason? CheckTerms(Participant participant, Book book, Side side, Price price, int size) =>
        book.Pit.LocksOut(participant) ? RejectReason.GroupLocked
        : !book.Pit.TakesOrders ? RejectReason.MarketNotOpen
        : PriceChecks.Check(book.Instrument, side, price, size) is { } reason
            && !(reason == RejectReason.OutsideBand && book.Pit.WaivesBand(participant)) ? reason
        : book.Pit.State == MarketState.PreOpen && book.WouldTrade(side, price) ? RejectReason.WouldCrossBeforeOpen
        : null;

    private static ShortText NewClientId(OrderChange command, Order order) =>
        command.ClientOrderId.IsEmpty ? order.ClientId : command.ClientOrderId;

    private void Enter(Order order, Timestamp now)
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
        floor.Events.Add(Answer(command, order, OrderOutcome.Cancelled));
    }

    /// <summary>The order that a change names, among its sender's own; or null, having refused the change.</summary>
    private Order? Find(OrderChange command, OrderOutcome refusal)
    {
        var orders = floor.TraderOf(command.Participant).Orders;
        var named = command.OrderId != 0 ? orders.Find(command.OrderId) : orders.Find(command.OriginalClientOrderId);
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

        Refuse(command, refusal, reason, order);
        return null;
    }

    /// <summary>The order as it stands, under the change's own ID and origin.</summary>
    private OrderReport Answer(OrderChange command, Order order, OrderOutcome outcome)
    {
        var report = order.Report(outcome, floor.Ids.NextExec());
        return report with
        {
            Order = report.Order with { ClientOrderId = NewClientId(command, order), Origin = command.Origin },
            OriginalClientOrderId = order.ClientId,
        };
    }

    private void Refuse(OrderChange command, OrderOutcome outcome, RejectReason reason, Order? order)
    {
        if (order is not null)
        {
            floor.Events.Add(Answer(command, order, outcome) with { Reason = reason });
            return;
        }

        var unknown = new OrderState { ClientOrderId = command.ClientOrderId, Side = command.Side };
        floor.Events.Add(
            Refusal(command, outcome, reason, unknown) with { OriginalClientOrderId = command.OriginalClientOrderId });
    }

    private void Refuse(NewOrder command, RejectReason reason) =>
        floor.Events.Add(Refusal(command, OrderOutcome.Refused, reason, new OrderState
        {
            ClientOrderId = command.ClientOrderId,
            Side = command.Side,
            Price = command.Price,
            Size = command.Size,
            TimeInForce = command.TimeInForce,
        }));

    private OrderReport Refusal(
        InstrumentCommand command, OrderOutcome outcome, RejectReason reason, OrderState sent) =>
        new()
        {
            Participant = command.Participant,
            Outcome = outcome,
            Instrument = command.Instrument,
            Order = sent with { Origin = command.Origin },
            ExecId = floor.Ids.NextExec(),
            Reason = reason,
        };
}
