using QuoteCert.Fix.Sessions;
using QuoteCert.Fix.Wire;
using QuoteCert.Gateways.Codes;

namespace QuoteCert.Gateways.Fix;

internal sealed partial class ILink2Reports
{
    /// <summary>Tag 102 for an order of another session. The first release's dictionary lacks it.</summary>
    private const int OtherSender = 2048;

    private readonly ExecIds _ids = new();

    protected override void SendTrade(in Fill fill, long execId, bool busted, FixTime now)
    {
        var order = fill.Order;
        var status = busted ? 'H' : FillStatus(order);
        var tradeDate = fill.Time.TradeDate();
        var id = _ids.OfTrade(fill, execId);
        var writer = Begin(MsgType.ExecutionReport, now, order.Party)
            .AddUpperCase(Tag.Account, order.Party.Account.Bytes)
            .Add(Tag.AvgPx, '0')
            .Add(Tag.ClOrdID, order.ClientOrderId.Bytes)
            .Add(Tag.CumQty, order.Filled)
            .Add(Tag.ExecID, id)
            .Add(Tag.ExecRefID, busted ? id[^ExecIds.ReferenceLength..] : [])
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
            .Add(Tag.TradeDate, tradeDate)
            .Add(Tag.SecurityDesc, fill.Instrument.Description)
            .Add(Tag.ExecType, status)
            .Add(Tag.LeavesQty, busted ? null : order.Leaves)
            .Add(Tag.SecurityType, InstrumentTerms.SecurityTypeOf(fill.Instrument))
            .Add(Tag.ContraTrader, "TRADE")
            .Add(Tag.ContraBroker, "CME000A");
        AddExpireDate(writer, order.Party, tradeDate)
            .Add(Tag.MultiLegReportingType, '1')
            .Add(Tag.SecondaryExecID, full ? _ids.Secondary(fill) : [])
            .Add(Tag.ManualOrderIndicator, order.Party.Manual);
        AddHandlingInstruction(writer, order.Party).Add(Tag.AggressorIndicator, fill.IsAggressor);
        if (full && !busted)
        {
            AddFillReasons(writer, fill);
        }

        AddLastTags(writer, order.Party, SelfMatchId(order.Party), now).Add(Tag.MDTradeEntryID, fill.SummaryId);
        Session.Send();
    }

    protected override void SendOrder(
        in OrderReport report, in RequestEcho echo, ShortText execId, string? rejection, FixTime now)
    {
        if (report.Reason == RejectReason.DuplicateOrderId)
        {
            RejectDuplicate(report, echo, now);
            return;
        }

        var id = _ids.OfReport(execId.Bytes);
        if (RejectedRequest(report.Outcome) is { } request)
        {
            SendCancelReject(report, echo.Order, request, id, rejection, now);
            return;
        }

        var (order, instrument) = (report.Order, report.Instrument);
        var rejected = rejection is null ? null : echo.Order;
        var terms = TermsOf(order, rejected);
        var status = OrderStatus(report.Outcome);
        var type = instrument is null ? rejected?.SecurityType : InstrumentTerms.SecurityTypeOf(instrument);
        var writer = Begin(MsgType.ExecutionReport, now, order.Party)
            .AddUpperCase(Tag.Account, order.Party.Account.Bytes)
            .Add(Tag.AvgPx, '0')
            .Add(Tag.ClOrdID, order.ClientOrderId.Bytes)
            .Add(Tag.CumQty, report.Outcome == OrderOutcome.Cancelled ? 0 : order.Filled)
            .Add(Tag.ExecID, id)
            .Add(Tag.ExecTransType, '0')
            .Add(Tag.OrderID, order.OrderId)
            .Add(Tag.OrderQty, order.Size)
            .Add(Tag.OrdStatus, status)
            .Add(Tag.OrdType, terms.Type)
            .Add(Tag.OrigClOrdID, OriginalIdOf(report, echo.Order))
            .AddDecimal(Tag.Price, terms.Price)
            .Add(Tag.SecurityID, instrument?.SecurityId ?? NoSecurityId)
            .Add(Tag.Side, SideCode(order.Side))
            .Add(Tag.Symbol, instrument?.Group.Code ?? Given(rejected?.Symbol) ?? InstrumentTerms.NoSymbol)
            .Add(Tag.Text, rejection)
            .Add(Tag.TimeInForce, terms.Duration)
            .Add(Tag.TransactTime, now.Utc)
            .Add(Tag.OrdRejReason, rejection is null ? null : report.Reason.OrderRejectCode())
            .Add(Tag.SecurityDesc, instrument?.Description ?? rejected?.Description)
            .Add(Tag.ExecType, status)
            .Add(Tag.LeavesQty, order.Leaves)
            .Add(Tag.SecurityType, type);
        AddExpireDate(writer, order.Party, Timestamp.From(now.Utc).TradeDate())
            .Add(Tag.ManualOrderIndicator, order.Party.Manual);
        AddLastTags(AddHandlingInstruction(writer, order.Party), order.Party, SelfMatchId(order.Party), now);
        Session.Send();
    }

    private static string? Given(string? value) => value is "" ? null : value;

    /// <summary>CME repeats the tag 41 of a cancel or replace without checking it.</summary>
    private static string OriginalIdOf(in OrderReport report, SentOrder? sent) =>
        report.OriginalClientOrderId.IsEmpty ? "0"
        : Given(sent?.OriginalClientOrderId) ?? report.OriginalClientOrderId.ToString();

    private static void AddFillReasons(FixWriter writer, in Fill fill)
    {
        var parts = fill.Parts(stackalloc FillPart[FillReasons.Most]);
        writer.Add(Tag.NoFills, parts.Length);
        for (var index = 0; index < parts.Length; index++)
        {
            writer
                .Add(Tag.FillExecID, index + 1)
                .AddDecimal(Tag.FillPx, fill.Price.Nanos)
                .Add(Tag.FillQty, parts[index].Size)
                .Add(Tag.FillYieldType, (long)parts[index].Reason);
        }
    }

    private void SendCancelReject(
        in OrderReport report, SentOrder? sent, char request, ReadOnlySpan<byte> execId, string? text, FixTime now)
    {
        var order = report.Order;
        var originalId = Given(sent?.OriginalClientOrderId) ?? Given(sent?.Resting?.ClientOrderId.ToString()) ?? "0";
        var isAnothers = full && report.Reason == RejectReason.NoSuchOrder && sent is { NamesAnothersOrder: true };
        var writer = Begin(MsgType.OrderCancelReject, now, order.Party)
            .AddUpperCase(Tag.Account, order.Party.Account.Bytes)
            .Add(Tag.ClOrdID, order.ClientOrderId.Bytes)
            .Add(Tag.ExecID, execId)
            .Add(Tag.OrderID, sent?.OrderId ?? $"{order.OrderId}")
            .Add(Tag.OrdStatus, 'U')
            .Add(Tag.OrigClOrdID, originalId)
            .Add(Tag.SecurityID, report.Instrument?.SecurityId ?? NoSecurityId)
            .Add(Tag.Text, isAnothers ? "Another session entered this order. Cancel or replace it there." : text)
            .Add(Tag.TransactTime, now.Utc)
            .Add(Tag.CxlRejReason, isAnothers ? OtherSender : report.Reason.OrderRejectCode())
            .Add(Tag.SecurityDesc, report.Instrument?.Description ?? sent?.Description)
            .Add(Tag.CxlRejResponseTo, request)
            .Add(Tag.ManualOrderIndicator, order.Party.Manual);
        AddLastTags(AddHandlingInstruction(writer, order.Party), order.Party, selfMatchId: null, now);
        Session.Send();
    }

    /// <summary>CME checks this at session level. The first sentence is its own.</summary>
    private void RejectDuplicate(in OrderReport report, in RequestEcho echo, FixTime now)
    {
        Begin(MsgType.Reject, now, report.Order.Party)
            .Add(Tag.RefSeqNum, echo.Sequence)
            .Add(Tag.RefMsgType, report.Outcome == OrderOutcome.Rejected ? MsgType.NewOrder : MsgType.OrderReplace)
            .Add(Tag.Text, $"Duplicate ClOrdID: {report.Order.ClientOrderId} not allowed. {report.Reason?.Describe()}")
            .Add(Tag.ManualOrderIndicator, report.Order.Party.Manual);
        Session.Send();
    }

    /// <summary>A day order that named no date expires on the trade date.</summary>
    private FixWriter AddExpireDate(FixWriter writer, in PartyInfo party, DateOnly tradeDate) =>
        !full ? writer
        : new ILink2Carried(party.Carried).ExpireDate is { IsEmpty: false } named ? writer.Add(Tag.ExpireDate, named)
        : writer.Add(Tag.ExpireDate, tradeDate);

    private FixWriter AddHandlingInstruction(FixWriter writer, in PartyInfo party) =>
        full ? writer.Add(Tag.CustOrderHandlingInst, new ILink2Carried(party.Carried).HandlingInstruction) : writer;

    /// <summary>Tags 5149 to 9717. The venue acts on a request at the instant that it reads it.</summary>
    private FixWriter AddLastTags(FixWriter writer, in PartyInfo party, long? selfMatchId, FixTime now)
    {
        var carried = new ILink2Carried(full ? party.Carried : null);
        return writer
            .Add(Tag.Memo, carried.Memo)
            .Add(Tag.RequestTime, full ? Timestamp.From(now.Utc).UnixNanos : null)
            .Add(Tag.SelfMatchPreventionID, selfMatchId)
            .Add(Tag.CorrelationClOrdID, carried.CorrelationId);
    }
}
