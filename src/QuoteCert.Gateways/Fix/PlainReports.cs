using QuoteCert.Fix.Sessions;
using QuoteCert.Fix.Wire;
using QuoteCert.Gateways.Codes;

namespace QuoteCert.Gateways.Fix;

/// <summary>Everything sent here is standard FIX 4.2, so what CME says with its own tags is said in tag 58.</summary>
internal sealed class PlainReports(FixSession session) : ReportWriter(session)
{
    private const string None = "NONE";
    private const int OverLimit = 3;
    private const int MaxListed = 1000;

    public override void Send(in QuoteAck ack, in RequestEcho echo, FixTime now)
    {
        var reason = ack.FirstReason();
        if ((echo.ResponseLevel, reason) is not ((ResponseLevel.Always, _) or (ResponseLevel.OnError, not null)))
        {
            return;
        }

        var status = ack.Reason is null && ack.Accepted > 0 ? 0 : 5;
        var writer = BeginAck(ack.Party, echo.QuoteRequestId, ack.QuoteId, status, reason, now)
            .Add(Tag.QuoteResponseLevel, (long?)echo.ResponseLevel)
            .Add(Tag.Text, ack.RejectionText());
        AddRejected(writer, ack.Rejected.Span, echo);
        Session.Send();
    }

    public override void Send(in CancelAck ack, in RequestEcho echo, FixTime now)
    {
        if (ack.Cause is { } cause)
        {
            var limit = cause is CancelCause.Protection or CancelCause.TooManyRejects or CancelCause.Throttle;
            BeginAck(ack.Party, default, ack.QuoteId.IsEmpty ? None : ack.QuoteId, ack.StatusCode(), null, now)
                .Add(Tag.QuoteRejectReason, limit ? OverLimit : null)
                .Add(Tag.Text, Explain(cause, ack.Group));
            Session.Send();
            return;
        }

        var status = ack.Reason is null ? echo.CancelType : 5;
        var writer = BeginAck(ack.Party, echo.QuoteRequestId, ack.QuoteId, status, ack.FirstReason(), now)
            .Add(Tag.QuoteResponseLevel, (long?)echo.ResponseLevel)
            .Add(Tag.Text, ack.FirstReason()?.Describe());
        if (!ack.Rejected.IsEmpty)
        {
            writer.Add(Tag.NoQuoteSets, 1).Add(Tag.QuoteSetID, None).Add(Tag.UnderlyingSymbol, "[N/A]");
            AddRejected(writer, ack.Rejected.Span, ack.Scope, None);
        }

        Session.Send();
    }

    public override void Send(in QuoteRequestAck ack, FixTime now)
    {
        BeginAck(ack.Request.Party, ack.Request.RequestId, default, ack.Reason is null ? 0 : 5, ack.Reason, now)
            .Add(Tag.Text, ack.Reason?.Describe());
        Session.Send();
    }

    /// <summary>Answers a Quote Status Request with the quotes that rest. Null if it named nothing known.</summary>
    public void SendStatus(ShortText quoteId, IReadOnlyList<QuoteEntry>? resting, FixTime now)
    {
        if (resting is null or [])
        {
            var reason = resting is null ? RejectReason.UnknownInstrument : RejectReason.NoSuchQuote;
            BeginAck(default, default, quoteId, 5, reason, now)
                .Add(Tag.Text, resting is null ? reason.Describe() : "This session has no such quote resting.");
            Session.Send();
            return;
        }

        foreach (var part in resting.Chunk(MaxListed))
        {
            var sets = part.GroupBy(quote => (Id: quote.SetId, Underlying: UnderlyingOf(quote.Instrument))).ToList();
            var writer = BeginAck(default, default, quoteId, 0, null, now)
                .Add(Tag.Text, resting is [var only] ? $"Bid {Open(only.Bid)}; offer {Open(only.Offer)}" : null)
                .Add(Tag.NoQuoteSets, sets.Count);
            foreach (var set in sets)
            {
                writer.Add(Tag.QuoteSetID, set.Key.Id.IsEmpty ? None : set.Key.Id.ToString());
                AddCounts(writer.Add(Tag.UnderlyingSymbol, set.Key.Underlying), set.Count());
                foreach (var quote in set)
                {
                    AddInstrument(writer.Add(Tag.QuoteEntryID, quote.EntryId.Bytes), quote.Instrument, default);
                }
            }

            Session.Send();
        }

        static string? UnderlyingOf(Instrument? option) => option?.Underlying?.Symbol ?? option?.Group.Code;

        static string Open(QuoteSide? side) => side is { Size: > 0 } open ? $"{open.Size} at {open.Price}" : "none";
    }

    protected override void SendTrade(in Fill fill, long execId, bool busted, FixTime now)
    {
        var status = FillStatus(fill.Order);
        BeginExecution(fill.Order, fill.Instrument, unknownName: default, ShortText.From((ulong)execId), now)
            .Add(Tag.ExecTransType, busted ? '1' : '0')
            .Add(Tag.ExecRefID, busted ? fill.ExecId : null)
            .Add(Tag.ExecType, status)
            .Add(Tag.OrdStatus, status)
            .Add(Tag.LastShares, fill.Size)
            .AddDecimal(Tag.LastPx, fill.Price.Nanos)
            .Add(Tag.TradeDate, fill.Time.TradeDate())
            .Add(Tag.Text, busted ? "The venue cancelled this trade." : null);
        Session.Send();
    }

    protected override void SendOrder(
        in OrderReport report, in RequestEcho echo, ShortText execId, string? rejection, FixTime now)
    {
        var order = report.Order;
        if (RejectedRequest(report.Outcome) is { } request)
        {
            var unknown = report.Reason is RejectReason.NoSuchOrder or RejectReason.UnknownInstrument;
            AddIds(Session.Begin(MsgType.OrderCancelReject, now, order.Party.Operator.Bytes), order)
                .Add(Tag.OrigClOrdID, report.OriginalClientOrderId.Bytes)
                .Add(Tag.OrdStatus, unknown ? '8' : order.Filled > 0 ? '1' : '0')
                .Add(Tag.TransactTime, now.Utc)
                .Add(Tag.CxlRejResponseTo, request)
                .Add(Tag.CxlRejReason, unknown ? '1' : '2')
                .Add(Tag.Text, rejection);
        }
        else
        {
            // In FIX 4.2 "partially filled" takes precedence over "replaced".
            var change = OrderStatus(report.Outcome);
            var status = report.Outcome == OrderOutcome.Replaced && order.Filled > 0 ? FillStatus(order) : change;
            BeginExecution(order, report.Instrument, echo.UnknownName, execId, now)
                .Add(Tag.OrigClOrdID, report.OriginalClientOrderId.Bytes)
                .Add(Tag.ExecTransType, '0')
                .Add(Tag.ExecType, change)
                .Add(Tag.OrdStatus, status)
                .Add(Tag.OrdRejReason, rejection is null ? null : OrderCode(report.Reason))
                .Add(Tag.Text, rejection ?? (report.Cause is { } cause ? Explain(cause, null) : null));
        }

        Session.Send();
    }

    /// <summary>FIX 4.2's codes end at 9. What CME numbers above that is some limit or other.</summary>
    protected override long QuoteCode(RejectReason reason) =>
        reason.QuoteRejectCode() is <= 9 and var code ? code : OverLimit;

    protected override void OpenSet(FixWriter writer, ShortText setId, in RequestEcho echo)
    {
        var underlying = echo.Underlyings?.GetValueOrDefault(setId) ?? default;
        writer.Add(Tag.QuoteSetID, setId.Bytes).Add(Tag.UnderlyingSymbol, underlying.Bytes);
    }

    protected override void AddInstrument(FixWriter writer, Instrument? instrument, ShortText unknownName)
    {
        if (instrument is null)
        {
            writer.Add(Tag.Symbol, unknownName.IsEmpty ? "[N/A]"u8 : unknownName.Bytes);
            return;
        }

        // FIX 4.2 requires an option's terms wherever it is named.
        writer
            .Add(Tag.Symbol, instrument.Group.Code)
            .Add(Tag.SecurityID, instrument.SecurityId)
            .Add(Tag.IDSource, '8')
            .Add(Tag.SecurityType, "OPT")
            .Add(Tag.MaturityMonthYear, (instrument.Expiry?.Year * 100) + instrument.Expiry?.Month)
            .Add(Tag.PutOrCall, instrument.PutCall == PutCall.Put ? '0' : '1')
            .AddDecimal(Tag.StrikePrice, instrument.Strike.Nanos)
            .Add(Tag.SecurityDesc, instrument.Description);
    }

    private FixWriter BeginAck(
        in PartyInfo party, ShortText requestId, ShortText quoteId, long status, RejectReason? reason, FixTime now) =>
        Session.Begin(MsgType.QuoteAck, now, party.Operator.Bytes)
            .Add(Tag.QuoteReqID, requestId.Bytes)
            .Add(Tag.QuoteID, quoteId.Bytes)
            .Add(Tag.QuoteAckStatus, status)
            .Add(Tag.QuoteRejectReason, CodeOf(reason));

    private FixWriter BeginExecution(
        in OrderState order, Instrument? instrument, ShortText unknownName, ShortText execId, FixTime now)
    {
        var priced = order.Price != Price.Zero;
        var writer = AddIds(Session.Begin(MsgType.ExecutionReport, now, order.Party.Operator.Bytes), order);
        AddInstrument(writer.Add(Tag.ExecID, execId.Bytes), instrument, unknownName);
        return writer
            .Add(Tag.Side, SideCode(order.Side))
            .Add(Tag.OrderQty, order.Size)
            .Add(Tag.OrdType, priced ? "2" : null)
            .AddDecimal(Tag.Price, priced ? order.Price.Nanos : null)
            .Add(Tag.TimeInForce, DurationCode(order.TimeInForce))
            .Add(Tag.LeavesQty, order.Leaves)
            .Add(Tag.CumQty, order.Filled)
            .AddDecimal(Tag.AvgPx, order.AveragePrice.Nanos)
            .Add(Tag.TransactTime, now.Utc);
    }

    private static FixWriter AddIds(FixWriter writer, in OrderState order) =>
        (order.OrderId > 0 ? writer.Add(Tag.OrderID, order.OrderId) : writer.Add(Tag.OrderID, None))
            .Add(Tag.ClOrdID, order.ClientOrderId.Bytes)
            .Add(Tag.Account, order.Party.Account.Bytes);

    private static string Explain(CancelCause cause, InstrumentGroup? group)
    {
        var why = cause switch
        {
            CancelCause.Disconnect => "Cancelled on disconnect",
            CancelCause.Logout => "Cancelled on logout",
            CancelCause.Throttle => "Cancelled for exceeding the quote rate limit",
            CancelCause.GroupClosed => "Cancelled because the market closed",
            CancelCause.Protection => GlobexCodes.ProtectionText,
            CancelCause.SelfMatch => "Cancelled to prevent a self-match",
            CancelCause.TooManyRejects => "Cancelled because too many entries were rejected",
            _ => "Cancelled by the venue's operator",
        };
        return group is null ? why : $"{why}: group {group.Code}";
    }

    private static long OrderCode(RejectReason? reason) => reason switch
    {
        RejectReason.UnknownInstrument => 1,
        RejectReason.MarketNotOpen => 2,
        RejectReason.SizeTooLarge or RejectReason.TooManyOrders => 3,
        RejectReason.DuplicateOrderId => 6,
        _ => 0,
    };
}
