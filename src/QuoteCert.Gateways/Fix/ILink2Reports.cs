using QuoteCert.Fix.Sessions;
using QuoteCert.Fix.Wire;
using QuoteCert.Gateways.Codes;

namespace QuoteCert.Gateways.Fix;

/// <summary>Acknowledgments keep CME's order of fields; execution reports go by tag number, as CME's do.</summary>
internal sealed class ILink2Reports(FixSession session) : ReportWriter(session)
{
    private const int ExecRefIdLength = 9;

    public override void Send(in QuoteAck ack, in RequestEcho echo, FixTime now)
    {
        var writer = Session.Begin(MsgType.QuoteAck, now, ack.Party.Operator.Bytes)
            .Add(Tag.QuoteReqID, echo.QuoteRequestId.Bytes)
            .Add(Tag.QuoteAckStatus, ack.Reason is null ? '0' : '5')
            .Add(Tag.QuoteID, ack.QuoteId.Bytes)
            .Add(Tag.QuoteRejectReason, CodeOf(ack.Reason))
            .AddUpperCase(Tag.MMAccount, ack.Party.Account.Bytes)
            .Add(Tag.NoProcessedEntries, ack.Accepted)
            .Add(Tag.MMProtectionReset, ack.ProtectionReset ? "Y" : null)
            .Add(Tag.SelfMatchPreventionID, SelfMatchId(ack.Party))
            .Add(Tag.Text, ack.RejectionText());
        AddRejected(writer, ack.Rejected.Span, echo);
        Session.Send();
    }

    public override void Send(in CancelAck ack, in RequestEcho echo, FixTime now)
    {
        // What the exchange did to a whole group is addressed to no operator.
        var impersonal = ack.Cause is CancelCause.OperatorAll or CancelCause.OperatorGroup or CancelCause.GroupClosed;
        var writer = impersonal
            ? Session.BeginUnaddressed(MsgType.QuoteAck, now)
            : Session.Begin(MsgType.QuoteAck, now, ack.Party.Operator.Bytes);
        writer
            .Add(Tag.QuoteAckStatus, ack.StatusCode())
            .Add(Tag.QuoteID, ack.QuoteId.Bytes)
            .Add(Tag.QuoteRejectReason, CodeOf(ack.ReportedReason()))
            .Add(Tag.ManualOrderIndicator, impersonal ? null : ack.Party.Manual ? "Y" : "N")
            .Add(Tag.CancelledSymbol, ack.Group?.Code)
            .Add(Tag.UnsolicitedCancelType, ack.Cause?.Letter()?.ToString())
            .Add(Tag.NoProcessedEntries, ack.Cancelled)
            .Add(Tag.MMProtectionReset, ack.Cause == CancelCause.Protection ? "Y" : null)
            .Add(Tag.SelfMatchPreventionID, ack.Cause == CancelCause.SelfMatch ? SelfMatchId(ack.Party) : null)
            .Add(Tag.Text, ack.FirstReason()?.Describe());
        if (!ack.Rejected.IsEmpty)
        {
            AddRejected(writer, ack.Rejected.Span, ack.Scope, entryId: "CME");
        }

        Session.Send();
    }

    public override void Send(in QuoteRequestAck ack, FixTime now)
    {
        Session.Begin(MsgType.QuoteAck, now, ack.Request.Party.Operator.Bytes)
            .Add(Tag.QuoteReqID, ack.Request.RequestId.Bytes)
            .Add(Tag.QuoteAckStatus, ack.Reason is null ? '0' : '5')
            .Add(Tag.QuoteRejectReason, CodeOf(ack.Reason))
            .Add(Tag.ExchangeQuoteReqID, ack.Reason is null ? ack.VenueRequestId : null)
            .Add(Tag.Text, ack.Reason?.Describe());
        Session.Send();
    }

    protected override void SendTrade(in Fill fill, long execId, bool busted, FixTime now)
    {
        var order = fill.Order;
        var status = busted ? 'H' : FillStatus(order);
        var filledId = ShortText.From((ulong)fill.ExecId);
        Session.Begin(MsgType.ExecutionReport, now, order.Party.Operator.Bytes)
            .AddUpperCase(Tag.Account, order.Party.Account.Bytes)
            .Add(Tag.AvgPx, '0')
            .Add(Tag.ClOrdID, order.ClientOrderId.Bytes)
            .Add(Tag.CumQty, order.Filled)
            .Add(Tag.ExecID, execId)
            .Add(Tag.ExecRefID, busted ? filledId.Bytes[Math.Max(0, filledId.Bytes.Length - ExecRefIdLength)..] : [])
            .Add(Tag.ExecTransType, busted ? '1' : '0')
            .AddDecimal(Tag.LastPx, fill.Price.Nanos)
            .Add(Tag.LastShares, fill.Size)
            .Add(Tag.OrderID, order.OrderId)
            .Add(Tag.OrderQty, order.Size)
            .Add(Tag.OrdStatus, status)
            .Add(Tag.OrdType, '2')
            .Add(Tag.OrigClOrdID, '0')
            .AddDecimal(Tag.Price, order.Price.Nanos)
            .Add(Tag.SecurityID, fill.Instrument.SecurityId)
            .Add(Tag.Side, SideCode(order.Side))
            .Add(Tag.Symbol, fill.Instrument.Group.Code)
            .Add(Tag.TimeInForce, DurationCode(order.TimeInForce))
            .Add(Tag.TransactTime, now.Utc)
            .Add(Tag.TradeDate, fill.Time.TradeDate())
            .Add(Tag.SecurityDesc, fill.Instrument.Description)
            .Add(Tag.ExecType, status)
            .Add(Tag.LeavesQty, busted ? null : order.Leaves)
            .Add(Tag.SecurityType, "OPT")
            .Add(Tag.ContraTrader, "TRADE")
            .Add(Tag.ContraBroker, "CME000A")
            .Add(Tag.MultiLegReportingType, '1')
            .Add(Tag.ManualOrderIndicator, order.Party.Manual)
            .Add(Tag.AggressorIndicator, fill.IsAggressor)
            .Add(Tag.MDTradeEntryID, fill.SummaryId);
        Session.Send();
    }

    protected override void SendOrder(
        in OrderReport report, in RequestEcho echo, ShortText execId, string? rejection, FixTime now)
    {
        if (RejectedRequest(report.Outcome) is { } request)
        {
            SendCancelReject(report, request, execId, rejection, now);
            return;
        }

        var order = report.Order;
        var status = OrderStatus(report.Outcome);
        var priced = order.Price != Price.Zero;
        Session.Begin(MsgType.ExecutionReport, now, order.Party.Operator.Bytes)
            .AddUpperCase(Tag.Account, order.Party.Account.Bytes)
            .Add(Tag.AvgPx, '0')
            .Add(Tag.ClOrdID, order.ClientOrderId.Bytes)
            .Add(Tag.CumQty, report.Outcome == OrderOutcome.Cancelled ? 0 : order.Filled)
            .Add(Tag.ExecID, execId.Bytes)
            .Add(Tag.ExecTransType, '0')
            .Add(Tag.OrderID, order.OrderId)
            .Add(Tag.OrderQty, order.Size)
            .Add(Tag.OrdStatus, status)
            .Add(Tag.OrdType, priced ? "2" : null)
            .Add(Tag.OrigClOrdID, report.OriginalClientOrderId.IsEmpty ? "0"u8 : report.OriginalClientOrderId.Bytes)
            .AddDecimal(Tag.Price, priced ? order.Price.Nanos : null)
            .Add(Tag.SecurityID, report.Instrument?.SecurityId)
            .Add(Tag.Side, SideCode(order.Side))
            .Add(Tag.Symbol, report.Instrument?.Group.Code)
            .Add(Tag.Text, rejection)
            .Add(Tag.TimeInForce, DurationCode(order.TimeInForce))
            .Add(Tag.TransactTime, now.Utc)
            .Add(Tag.OrdRejReason, rejection is null ? null : report.Reason.OrderRejectCode())
            .Add(Tag.SecurityDesc, report.Instrument?.Description ?? echo.UnknownName.ToString())
            .Add(Tag.ExecType, status)
            .Add(Tag.LeavesQty, order.Leaves)
            .Add(Tag.SecurityType, "OPT")
            .Add(Tag.ManualOrderIndicator, order.Party.Manual)
            .Add(Tag.SelfMatchPreventionID, SelfMatchId(order.Party));
        Session.Send();
    }

    protected override void AddInstrument(FixWriter writer, Instrument? instrument, ShortText unknownName)
    {
        if (instrument is null)
        {
            writer.Add(Tag.SecurityDesc, unknownName.Bytes);
            return;
        }

        writer
            .Add(Tag.Symbol, instrument.Group.Code)
            .Add(Tag.SecurityDesc, instrument.Description)
            .Add(Tag.SecurityType, "OPT")
            .Add(Tag.SecurityID, instrument.SecurityId)
            .Add(Tag.IDSource, '8');
    }

    private void SendCancelReject(in OrderReport report, char request, ShortText execId, string? text, FixTime now)
    {
        var order = report.Order;
        Session.Begin(MsgType.OrderCancelReject, now, order.Party.Operator.Bytes)
            .AddUpperCase(Tag.Account, order.Party.Account.Bytes)
            .Add(Tag.ClOrdID, order.ClientOrderId.Bytes)
            .Add(Tag.ExecID, execId.Bytes)
            .Add(Tag.OrderID, order.OrderId)
            .Add(Tag.OrdStatus, 'U')
            .Add(Tag.OrigClOrdID, report.OriginalClientOrderId.IsEmpty ? "0"u8 : report.OriginalClientOrderId.Bytes)
            .Add(Tag.SecurityID, report.Instrument?.SecurityId)
            .Add(Tag.Text, text)
            .Add(Tag.TransactTime, now.Utc)
            .Add(Tag.CxlRejReason, report.Reason.OrderRejectCode())
            .Add(Tag.SecurityDesc, report.Instrument?.Description)
            .Add(Tag.CxlRejResponseTo, request)
            .Add(Tag.ManualOrderIndicator, order.Party.Manual);
        Session.Send();
    }

    private static long? SelfMatchId(in PartyInfo party) => party.SelfMatchId == 0 ? null : (long)party.SelfMatchId;
}
