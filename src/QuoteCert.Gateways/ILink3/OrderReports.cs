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
        var report = new ExecutionReportTradeOutright525
        {
            ExecID = Wire.Digits<N40>(fill.ExecId),
            SenderID = outbox.SenderOf(party),
            ClOrdID = new(order.ClientOrderId.Bytes),
            PartyDetailsListReqID = party.PartyDetailsId,
            LastPx = fill.Price.OnWire(),
            OrderID = (ulong)order.OrderId,
            Price = order.Price.OnWire(),
            TransactTime = (ulong)fill.Time.UnixNanos,
            OrderRequestID = party.RequestId,
            SecExecID = (ulong)fill.ExecId,
            Location = outbox.LocationOf(order.Party),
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
        };
        Send(report, fill);
    }

    public void Send(in FillBusted bust)
    {
        var (fill, order) = (bust.Fill, bust.Fill.Order);
        var report = new ExecutionReportTradeAddendumOutright548
        {
            ExecID = Wire.Digits<N40>(bust.ExecId),
            SenderID = outbox.SenderOf(order.Party),
            ClOrdID = new(order.ClientOrderId.Bytes),
            PartyDetailsListReqID = order.Party.PartyDetailsId,
            LastPx = fill.Price.OnWire(),
            OrderID = (ulong)order.OrderId,
            TransactTime = outbox.Now.UnixNanos,
            SecExecID = (ulong)bust.ExecId,
            OrigSecondaryExecutionID = (ulong)fill.ExecId,
            Location = outbox.LocationOf(order.Party),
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
        };
        Send(report, fill);
    }

    public void Send(in OrderReport report, in RequestEcho echo) =>
        Send(report, echo, Wire.Digits<N40>(report.ExecId), report.Reason?.Describe());

    /// <summary>The engine's ExecIDs are all digits, so these cannot collide with them.</summary>
    public void Reject(InstrumentCommand command, in RequestEcho echo, string text) =>
        Send(command.AsRejected(), echo, $"R{outbox.Now.UnixNanos}-{++_rejections}", text);

    public void EndRequest() => _entering = 0;

    private void Send<T>(in T report, in Fill fill)
        where T : unmanaged
    {
        var parts = fill.Parts(stackalloc FillPart[FillReasons.Most]);
        Span<FillReason> reasons = stackalloc FillReason[parts.Length];
        for (var index = 0; index < parts.Length; index++)
        {
            reasons[index] = new FillReason
            {
                FillPx = fill.Price.OnWire(),
                FillQty = (uint)parts[index].Size,
                FillExecID = Wire.Digits<N2>(index + 1),
                FillYieldType = (byte)parts[index].Reason,
            };
        }

        outbox.SendPartyDetails(fill.Order.Party);
        outbox.Send<T, FillReason>(report, reasons, fill.Order.Party.Carried);
    }

    private void Send(in OrderReport report, in RequestEcho echo, Text<N40> execId, string? rejection)
    {
        var order = report.Order;
        var reported = new ReportedOrder
        {
            ExecID = execId,
            SenderID = outbox.SenderOf(order.Party),
            ClOrdID = new(order.ClientOrderId.Bytes),
            PartyDetailsListReqID = order.Party.PartyDetailsId,
            OrderID = (ulong)order.OrderId,
            Price = order.Price.OnWire(),
            TransactTime = outbox.Now.UnixNanos,
            OrderRequestID = order.Party.RequestId,
            Location = outbox.LocationOf(order.Party),
            SecurityID = report.Instrument?.SecurityId ?? 0,
        };
        outbox.SendPartyDetails(order.Party);
        var carried = order.Party.Carried;
        switch (report.Outcome)
        {
            case OrderOutcome.Accepted:
                _entering = order.OrderId;
                outbox.Send(NewOf(reported, order), carried);
                break;
            case OrderOutcome.Replaced:
                _entering = order.OrderId;
                outbox.Send(ModifyOf(reported, order), carried);
                break;
            case OrderOutcome.Cancelled:
                outbox.Send(CancelOf(reported, order, report.Cause), carried, report.OriginalCarried);
                break;
            case OrderOutcome.Expired:
                outbox.Send(EliminationOf(reported, order), carried);
                break;
            case OrderOutcome.Rejected:
                outbox.Send(RejectOf(reported, echo.NewOrder, report, rejection), carried);
                break;
            default:
                SendChangeReject(reported, echo.OrderId, report, rejection);
                break;
        }
    }

    private static ExecutionReportNew522 NewOf(in ReportedOrder reported, in OrderState order) => new()
    {
        Order = reported,
        OrderQty = (uint)order.Size,
        OrdType = OrderType.Limit,
        Side = order.Side.OnWire(),
        TimeInForce = order.TimeInForce.OnWire(),
        ManualOrderIndicator = order.Party.Entry(),
    };

    private static ExecutionReportModify531 ModifyOf(in ReportedOrder reported, in OrderState order) => new()
    {
        Order = reported,
        OrderQty = (uint)order.Size,
        CumQty = (uint)order.Filled,
        LeavesQty = (uint)order.Leaves,
        OrdType = OrderType.Limit,
        Side = order.Side.OnWire(),
        TimeInForce = order.TimeInForce.OnWire(),
        ManualOrderIndicator = order.Party.Entry(),
    };

    private ExecutionReportCancel534 CancelOf(in ReportedOrder reported, in OrderState order, CancelCause? by) => new()
    {
        Order = reported,
        OrderQty = (uint)order.Size,
        CumQty = (uint)order.Filled,
        OrdType = OrderType.Limit,
        Side = order.Side.OnWire(),
        TimeInForce = order.TimeInForce.OnWire(),
        ManualOrderIndicator = order.Party.Entry(),
        ExecRestatementReason = RestatementOf(by, order),
    };

    private RestatementReason? RestatementOf(CancelCause? cause, in OrderState order) => cause switch
    {
        null => null,
        CancelCause.Disconnect => RestatementReason.CancelOnDisconnect,
        CancelCause.SelfMatch when order.OrderId == _entering => RestatementReason.SelfMatchNewest,
        CancelCause.SelfMatch => RestatementReason.SelfMatchOldest,
        _ => RestatementReason.Exchange,
    };

    private static ExecutionReportElimination524 EliminationOf(in ReportedOrder reported, in OrderState order) => new()
    {
        Order = reported,
        CumQty = (uint)order.Filled,
        OrderQty = (uint)order.Size,
        OrdType = OrderType.Limit,
        Side = order.Side.OnWire(),
        TimeInForce = order.TimeInForce.OnWire(),
        ManualOrderIndicator = order.Party.Entry(),
    };

    private static ExecutionReportReject523 RejectOf(
        in ReportedOrder reported, in NewOrderSingle514 asked, in OrderReport report, string? text) => new()
        {
            Text = text,
            ExecID = reported.ExecID,
            SenderID = reported.SenderID,
            ClOrdID = reported.ClOrdID,
            PartyDetailsListReqID = reported.PartyDetailsListReqID,
            Price = asked.Price,
            TransactTime = reported.TransactTime,
            OrderRequestID = reported.OrderRequestID,
            Location = reported.Location,
            SecurityID = asked.SecurityID,
            OrderQty = asked.OrderQty,
            OrdRejReason = (ushort)report.Reason.OrderRejectCode(),
            OrdType = asked.OrdType,
            Side = asked.Side,
            TimeInForce = asked.TimeInForce,
            ManualOrderIndicator = report.Order.Party.Entry(),
        };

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
            outbox.Send(new OrderCancelReject535 { Reject = reject }, report.Order.Party.Carried);
        }
        else
        {
            outbox.Send(new OrderCancelReplaceReject536 { Reject = reject }, report.Order.Party.Carried);
        }
    }
}
