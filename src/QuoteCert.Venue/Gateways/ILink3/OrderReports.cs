using QuoteCert.Engine;
using QuoteCert.Sbe;
using QuoteCert.Sbe.ILink3;

namespace QuoteCert.Venue.Gateways.ILink3;

/// <summary>Sends fills, busts, and everything else that happens to an order.</summary>
internal sealed class OrderReports(Outbox outbox, RequestEcho echo)
{
    private long _refusals;

    // The order that the request being answered has placed or replaced.
    private long _entering;

    private MarketDate Today =>
        MarketDate.From(DateOnly.FromDateTime(new Timestamp((long)outbox.Now).ToDateTimeOffset().UtcDateTime));

    public void Send(in Fill fill)
    {
        var order = fill.Order;
        var origin = order.Origin;
        outbox.Introduce(origin, isAnswer: false);
        outbox.Send(new ExecutionReportTradeOutright525
        {
            ExecID = Wire.Digits<N40>(fill.ExecId),
            SenderID = origin.SenderId(),
            ClOrdID = new(order.ClientOrderId.Bytes),
            PartyDetailsListReqID = origin.PartyDetailsId,
            LastPx = fill.Price.OnWire(),
            OrderID = (ulong)order.OrderId,
            Price = order.Price.OnWire(),
            TransactTime = outbox.Now,
            OrderRequestID = origin.RequestId,
            SecExecID = (ulong)fill.ExecId,
            Location = echo.Location,
            SecurityID = fill.Instrument.SecurityId,
            OrderQty = (uint)order.Size,
            LastQty = (uint)fill.Size,
            CumQty = (uint)order.Filled,
            MDTradeEntryID = (uint)fill.SummaryId,
            SideTradeID = (uint)fill.ExecId,
            LeavesQty = (uint)order.Leaves,
            TradeDate = Today,
            OrdStatus = order.Leaves > 0 ? FillStatus.PartiallyFilled : FillStatus.Filled,
            OrdType = OrderType.Limit,
            Side = order.Side.OnWire(),
            TimeInForce = order.TimeInForce.OnWire(),
            ManualOrderIndicator = origin.Entry(),
            AggressorIndicator = fill.IsAggressor.OnWire(),
        });
    }

    public void Send(in FillBusted bust)
    {
        var (fill, order) = (bust.Fill, bust.Fill.Order);
        outbox.Introduce(order.Origin, isAnswer: false);
        outbox.Send(new ExecutionReportTradeAddendumOutright548
        {
            ExecID = Wire.Digits<N40>(bust.ExecId),
            SenderID = order.Origin.SenderId(),
            ClOrdID = new(order.ClientOrderId.Bytes),
            PartyDetailsListReqID = order.Origin.PartyDetailsId,
            LastPx = fill.Price.OnWire(),
            OrderID = (ulong)order.OrderId,
            TransactTime = outbox.Now,
            SecExecID = (ulong)bust.ExecId,
            OrigSecondaryExecutionID = (ulong)fill.ExecId,
            Location = echo.Location,
            SecurityID = fill.Instrument.SecurityId,
            LastQty = (uint)fill.Size,
            SideTradeID = (uint)bust.ExecId,
            OrigSideTradeID = (uint)fill.ExecId,
            TradeDate = Today,
            OrdStatus = TradeAddendum.Cancel,
            ExecType = TradeAddendum.Cancel,
            Side = order.Side.OnWire(),
            ManualOrderIndicator = order.Origin.Entry(),
            MDTradeEntryID = (uint)fill.SummaryId,
            ExecRefID = Wire.Digits<N40>(fill.ExecId),
        });
    }

    public void Send(in OrderReport report) => Send(report, Wire.Digits<N40>(report.ExecId), report.Reason?.Describe());

    /// <summary>The engine's ExecIDs are all digits, so these cannot collide with them.</summary>
    public void Refuse(InstrumentCommand command, string text) =>
        Send(command.AsRefused(), $"R{outbox.Now}-{++_refusals}", text);

    public void EndRequest() => _entering = 0;

    private void Send(in OrderReport report, Text<N40> execId, string? refusal)
    {
        var order = report.Order;
        var reported = new ReportedOrder
        {
            ExecID = execId,
            SenderID = order.Origin.SenderId(),
            ClOrdID = new(order.ClientOrderId.Bytes),
            PartyDetailsListReqID = order.Origin.PartyDetailsId,
            OrderID = (ulong)order.OrderId,
            Price = order.Price.OnWire(),
            TransactTime = outbox.Now,
            OrderRequestID = order.Origin.RequestId,
            Location = echo.Location,
            SecurityID = report.Instrument?.SecurityId ?? 0,
        };
        outbox.Introduce(order.Origin, isAnswer: report.Cause is null);
        switch (report.Outcome)
        {
            case OrderOutcome.Accepted:
                _entering = order.OrderId;
                SendNew(reported, order);
                break;
            case OrderOutcome.Replaced:
                _entering = order.OrderId;
                SendModify(reported, order);
                break;
            case OrderOutcome.Cancelled:
                SendCancel(reported, order, report.Cause);
                break;
            case OrderOutcome.Expired:
                SendElimination(reported, order);
                break;
            case OrderOutcome.Refused:
                SendReject(reported, echo.NewOrder, report, refusal);
                break;
            default:
                SendChangeReject(reported, report, refusal);
                break;
        }
    }

    private void SendNew(in ReportedOrder reported, in OrderState order) => outbox.Send(new ExecutionReportNew522
    {
        Order = reported,
        OrderQty = (uint)order.Size,
        OrdType = OrderType.Limit,
        Side = order.Side.OnWire(),
        TimeInForce = order.TimeInForce.OnWire(),
        ManualOrderIndicator = order.Origin.Entry(),
    });

    private void SendModify(in ReportedOrder reported, in OrderState order) => outbox.Send(new ExecutionReportModify531
    {
        Order = reported,
        OrderQty = (uint)order.Size,
        CumQty = (uint)order.Filled,
        LeavesQty = (uint)order.Leaves,
        OrdType = OrderType.Limit,
        Side = order.Side.OnWire(),
        TimeInForce = order.TimeInForce.OnWire(),
        ManualOrderIndicator = order.Origin.Entry(),
    });

    private void SendCancel(in ReportedOrder reported, in OrderState order, CancelCause? cause) =>
        outbox.Send(new ExecutionReportCancel534
        {
            Order = reported,
            OrderQty = (uint)order.Size,
            CumQty = (uint)order.Filled,
            OrdType = OrderType.Limit,
            Side = order.Side.OnWire(),
            TimeInForce = order.TimeInForce.OnWire(),
            ManualOrderIndicator = order.Origin.Entry(),
            ExecRestatementReason = RestatementOf(cause, order),
        });

    private RestatementReason? RestatementOf(CancelCause? cause, in OrderState order) => cause switch
    {
        null => null,
        CancelCause.Disconnect => RestatementReason.CancelOnDisconnect,
        CancelCause.SelfMatch when order.OrderId == _entering => RestatementReason.SelfMatchNewest,
        CancelCause.SelfMatch => RestatementReason.SelfMatchOldest,
        _ => RestatementReason.Exchange,
    };

    private void SendElimination(in ReportedOrder reported, in OrderState order) =>
        outbox.Send(new ExecutionReportElimination524
        {
            Order = reported,
            CumQty = (uint)order.Filled,
            OrderQty = (uint)order.Size,
            OrdType = OrderType.Limit,
            Side = order.Side.OnWire(),
            TimeInForce = order.TimeInForce.OnWire(),
            ManualOrderIndicator = order.Origin.Entry(),
        });

    private void SendReject(in ReportedOrder reported, NewOrderSingle514 asked, in OrderReport report, string? text) =>
        outbox.Send(new ExecutionReportReject523
        {
            Text = text,
            ExecID = reported.ExecID,
            SenderID = reported.SenderID,
            ClOrdID = reported.ClOrdID,
            PartyDetailsListReqID = reported.PartyDetailsListReqID,
            Price = asked.Price,
            StopPx = asked.StopPx,
            TransactTime = reported.TransactTime,
            OrderRequestID = reported.OrderRequestID,
            Location = reported.Location,
            SecurityID = asked.SecurityID,
            OrderQty = asked.OrderQty,
            MinQty = asked.MinQty,
            DisplayQty = asked.DisplayQty,
            OrdRejReason = (ushort)report.Reason.OrderRejectCode(),
            ExpireDate = asked.ExpireDate,
            OrdType = asked.OrdType,
            Side = asked.Side,
            TimeInForce = asked.TimeInForce,
            ManualOrderIndicator = report.Order.Origin.Entry(),
        });

    private void SendChangeReject(in ReportedOrder reported, in OrderReport report, string? text)
    {
        var reject = new OrderChangeReject
        {
            Text = text,
            ExecID = reported.ExecID,
            SenderID = reported.SenderID,
            ClOrdID = reported.ClOrdID,
            PartyDetailsListReqID = reported.PartyDetailsListReqID,
            OrderID = reported.OrderID == 0 ? echo.OrderId : reported.OrderID,
            TransactTime = reported.TransactTime,
            OrderRequestID = reported.OrderRequestID,
            Location = reported.Location,
            CxlRejReason = (ushort)report.Reason.OrderRejectCode(),
            ManualOrderIndicator = report.Order.Origin.Entry(),
        };
        if (report.Outcome == OrderOutcome.CancelRefused)
        {
            outbox.Send(new OrderCancelReject535 { Reject = reject });
        }
        else
        {
            outbox.Send(new OrderCancelReplaceReject536 { Reject = reject });
        }
    }
}
