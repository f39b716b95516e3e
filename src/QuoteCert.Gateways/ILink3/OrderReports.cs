using QuoteCert.Gateways.Codes;
using QuoteCert.Sbe.ILink3.Messages;
using QuoteCert.Sbe.Values;

namespace QuoteCert.Gateways.ILink3;

/// <summary>Sends fills, busts, and everything else that happens to an order.</summary>
internal sealed class OrderReports(Outbox outbox)
{
    private long _rejections;

    // The order that the request being answered has placed or replaced.
    private long _entering;

    public void Send(in Fill fill)
    {
        var order = fill.Order;
        var party = order.Party;
        outbox.SendPartyDetails(party, onDemand: null);
        outbox.Send(new ExecutionReportTradeOutright525
        {
            ExecID = Wire.Digits<N40>(fill.ExecId),
            SenderID = party.SenderId(),
            ClOrdID = new(order.ClientOrderId.Bytes),
            PartyDetailsListReqID = party.PartyDetailsId,
            LastPx = fill.Price.OnWire(),
            OrderID = (ulong)order.OrderId,
            Price = order.Price.OnWire(),
            TransactTime = outbox.Now.UnixNanos,
            OrderRequestID = party.RequestId,
            SecExecID = (ulong)fill.ExecId,
            Location = outbox.Location,
            SecurityID = fill.Instrument.SecurityId,
            OrderQty = (uint)order.Size,
            LastQty = (uint)fill.Size,
            CumQty = (uint)order.Filled,
            MDTradeEntryID = (uint)fill.SummaryId,
            SideTradeID = (uint)fill.ExecId,
            LeavesQty = (uint)order.Leaves,
            TradeDate = MarketDate.From(fill.Time.TradeDate()),
            OrdStatus = order.Leaves > 0 ? FillStatus.PartiallyFilled : FillStatus.Filled,
            OrdType = OrderType.Limit,
            Side = order.Side.OnWire(),
            TimeInForce = order.TimeInForce.OnWire(),
            ManualOrderIndicator = party.Entry(),
            AggressorIndicator = fill.IsAggressor.OnWire(),
        });
    }

    public void Send(in FillBusted bust)
    {
        var (fill, order) = (bust.Fill, bust.Fill.Order);
        outbox.SendPartyDetails(order.Party, onDemand: null);
        outbox.Send(new ExecutionReportTradeAddendumOutright548
        {
            ExecID = Wire.Digits<N40>(bust.ExecId),
            SenderID = order.Party.SenderId(),
            ClOrdID = new(order.ClientOrderId.Bytes),
            PartyDetailsListReqID = order.Party.PartyDetailsId,
            LastPx = fill.Price.OnWire(),
            OrderID = (ulong)order.OrderId,
            TransactTime = outbox.Now.UnixNanos,
            SecExecID = (ulong)bust.ExecId,
            OrigSecondaryExecutionID = (ulong)fill.ExecId,
            Location = outbox.Location,
            SecurityID = fill.Instrument.SecurityId,
            LastQty = (uint)fill.Size,
            SideTradeID = (uint)bust.ExecId,
            OrigSideTradeID = (uint)fill.ExecId,
            TradeDate = MarketDate.From(fill.Time.TradeDate()),
            OrdStatus = TradeAddendum.Cancel,
            ExecType = TradeAddendum.Cancel,
            Side = order.Side.OnWire(),
            ManualOrderIndicator = order.Party.Entry(),
            MDTradeEntryID = (uint)fill.SummaryId,
            ExecRefID = Wire.Digits<N40>(fill.ExecId),
        });
    }

    public void Send(in OrderReport report, in RequestEcho echo) =>
        Send(report, echo, Wire.Digits<N40>(report.ExecId), report.Reason?.Describe());

    /// <summary>The engine's ExecIDs are all digits, so these cannot collide with them.</summary>
    public void Reject(InstrumentCommand command, in RequestEcho echo, string text) =>
        Send(command.AsRejected(), echo, $"R{outbox.Now.UnixNanos}-{++_rejections}", text);

    public void EndRequest() => _entering = 0;

    private void Send(in OrderReport report, in RequestEcho echo, Text<N40> execId, string? rejection)
    {
        var order = report.Order;
        var reported = new ReportedOrder
        {
            ExecID = execId,
            SenderID = order.Party.SenderId(),
            ClOrdID = new(order.ClientOrderId.Bytes),
            PartyDetailsListReqID = order.Party.PartyDetailsId,
            OrderID = (ulong)order.OrderId,
            Price = order.Price.OnWire(),
            TransactTime = outbox.Now.UnixNanos,
            OrderRequestID = order.Party.RequestId,
            Location = outbox.Location,
            SecurityID = report.Instrument?.SecurityId ?? 0,
        };
        outbox.SendPartyDetails(order.Party, report.Cause is null ? echo.OnDemand : null);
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
            case OrderOutcome.Rejected:
                SendReject(reported, echo.NewOrder, report, rejection);
                break;
            default:
                SendChangeReject(reported, echo.OrderId, report, rejection);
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
        ManualOrderIndicator = order.Party.Entry(),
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
        ManualOrderIndicator = order.Party.Entry(),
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
            ManualOrderIndicator = order.Party.Entry(),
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
            ManualOrderIndicator = order.Party.Entry(),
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
            ManualOrderIndicator = report.Order.Party.Entry(),
        });

    private void SendChangeReject(in ReportedOrder reported, ulong namedId, in OrderReport report, string? text)
    {
        var reject = new OrderChangeReject
        {
            Text = text,
            ExecID = reported.ExecID,
            SenderID = reported.SenderID,
            ClOrdID = reported.ClOrdID,
            PartyDetailsListReqID = reported.PartyDetailsListReqID,
            OrderID = reported.OrderID == 0 ? namedId : reported.OrderID,
            TransactTime = reported.TransactTime,
            OrderRequestID = reported.OrderRequestID,
            Location = reported.Location,
            CxlRejReason = (ushort)report.Reason.OrderRejectCode(),
            ManualOrderIndicator = report.Order.Party.Entry(),
        };
        if (report.Outcome == OrderOutcome.CancelRejected)
        {
            outbox.Send(new OrderCancelReject535 { Reject = reject });
        }
        else
        {
            outbox.Send(new OrderCancelReplaceReject536 { Reject = reject });
        }
    }
}
