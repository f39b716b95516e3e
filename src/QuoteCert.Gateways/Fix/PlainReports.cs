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
            .Add(Tag.Text, echo.Explain(ack.FirstReason(), ack.RejectionText()));
        AddRejected(writer, ack.Rejected.Span, echo);
        Session.Send();
    }

    public override void Send(in CancelAck ack, in RequestEcho echo, FixTime now)
    {
        if (ack.Cause is { } cause)
        {
            var limit = cause is CancelCause.Protection or CancelCause.TooManyRejects or CancelCause.Throttle;
            var id = ack.QuoteId.IsEmpty ? None : ack.QuoteId;
            var notice = BeginAck(ack.Party, default, id, ack.StatusCode(), null, now)
                .Add(Tag.QuoteRejectReason, limit ? OverLimit : null)
                .Add(Tag.Text, Explain(cause, ack.Group));
            if (ack.Expired is var (option, setId, entryId))
            {
                notice.Add(Tag.NoQuoteSets, 1).Add(Tag.QuoteSetID, setId.Bytes);
                AddCounts(notice.Add(Tag.UnderlyingSymbol, UnderlyingOf(option)), 1);
                AddInstrument(notice.Add(Tag.QuoteEntryID, entryId.Bytes), option, default);
            }

            Session.Send();
            return;
        }

        var status = ack.Reason is null ? echo.CancelType : 5;
        var writer = BeginAck(ack.Party, echo.QuoteRequestId, ack.QuoteId, status, ack.FirstReason(), now)
            .Add(Tag.QuoteResponseLevel, (long?)echo.ResponseLevel)
            .Add(Tag.Text, echo.Explain(ack.FirstReason()));
        if (!ack.Rejected.IsEmpty)
        {
            writer.Add(Tag.NoQuoteSets, 1).Add(Tag.QuoteSetID, None).Add(Tag.UnderlyingSymbol, "[N/A]");
            AddRejected(writer, ack.Rejected.Span, ack.Scope, None);
        }

        Session.Send();
    }

    public override void Send(in QuoteRequestAck ack, in RequestEcho echo, FixTime now)
    {
        BeginAck(ack.Request.Party, ack.Request.RequestId, default, ack.Reason is null ? 0 : 5, ack.Reason, now)
            .Add(Tag.Text, echo.Explain(ack.Reason));
        Session.Send();
    }

    /// <summary>Answers a Quote Status Request with the quotes that rest. Null if it named nothing known.</summary>
    public void SendStatus(in FixMessage request, IReadOnlyList<QuoteEntry>? resting, string? whyUnknown, FixTime now)
    {
        var quoteId = new ShortText(request[Tag.QuoteID]);
        var party = new PartyInfo
        {
            Operator = new ShortText(request[Tag.SenderSubID]),
            Location = new ShortText(request[Tag.SenderLocationID]),
        };
        if (resting is null or [])
        {
            var reason = resting is null ? RejectReason.UnknownInstrument : RejectReason.NoSuchQuote;
            var text = resting is null ? whyUnknown ?? reason.Describe() : "This session has no such quote resting.";
            BeginAck(party, default, quoteId, 5, reason, now).Add(Tag.Text, text);
            Session.Send();
            return;
        }

        foreach (var part in resting.Chunk(MaxListed))
        {
            var sets = part.GroupBy(quote => (Id: quote.SetId, Underlying: UnderlyingOf(quote.Instrument))).ToList();
            var writer = BeginAck(party, default, quoteId, 0, null, now)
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

        static string Open(QuoteSide? side) => side is { Size: > 0 } open ? $"{open.Size} at {open.Price}" : "none";
    }

    protected override void SendTrade(in Fill fill, long execId, bool busted, FixTime now)
    {
        var status = FillStatus(fill.Order);
        BeginExecution(fill.Order, fill.Instrument, rejected: null, ShortText.From((ulong)execId), now)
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
            // The order may rest, although the request failed before the engine found it.
            var resting = echo.Order is { } sent ? sent.Resting ?? default : order;
            order = order with { OrderId = resting.OrderId, Filled = resting.Filled };
            var unknown = order.OrderId == 0;
            AddIds(Begin(MsgType.OrderCancelReject, now, order.Party), order)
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
            BeginExecution(order, report.Instrument, rejection is null ? null : echo.Order, execId, now)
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
            .Add(Tag.SecurityType, InstrumentTerms.SecurityTypeOf(instrument))
            .Add(Tag.MaturityMonthYear, (instrument.Expiry?.Year * 100) + instrument.Expiry?.Month)
            .Add(Tag.PutOrCall, instrument.PutCall == PutCall.Put ? '0' : '1')
            .AddDecimal(Tag.StrikePrice, instrument.Strike.Nanos)
            .Add(Tag.SecurityDesc, instrument.Description);
    }

    private FixWriter BeginAck(
        in PartyInfo party, ShortText requestId, ShortText quoteId, long status, RejectReason? reason, FixTime now) =>
        Begin(MsgType.QuoteAck, now, party)
            .Add(Tag.QuoteReqID, requestId.Bytes)
            .Add(Tag.QuoteID, quoteId.Bytes)
            .Add(Tag.QuoteAckStatus, status)
            .Add(Tag.QuoteRejectReason, CodeOf(reason));

    private FixWriter BeginExecution(
        in OrderState order, Instrument? instrument, SentOrder? rejected, ShortText execId, FixTime now)
    {
        var terms = TermsOf(order, rejected);
        var writer = AddIds(Begin(MsgType.ExecutionReport, now, order.Party), order);
        writer.Add(Tag.ExecID, execId.Bytes);
        if (instrument is null && rejected is not null)
        {
            writer
                .Add(Tag.Symbol, rejected.Symbol)
                .Add(Tag.SecurityType, rejected.SecurityType)
                .Add(Tag.SecurityDesc, rejected.Description);
        }
        else
        {
            AddInstrument(writer, instrument, unknownName: default);
        }

        return writer
            .Add(Tag.Side, SideCode(order.Side))
            .Add(Tag.OrderQty, order.Size)
            .Add(Tag.OrdType, terms.Type)
            .AddDecimal(Tag.Price, terms.Price)
            .Add(Tag.TimeInForce, terms.Duration)
            .Add(Tag.LeavesQty, order.Leaves)
            .Add(Tag.CumQty, order.Filled)
            .AddDecimal(Tag.AvgPx, order.AveragePrice.Nanos)
            .Add(Tag.TransactTime, now.Utc);
    }

    private static FixWriter AddIds(FixWriter writer, in OrderState order) =>
        (order.OrderId > 0 ? writer.Add(Tag.OrderID, order.OrderId) : writer.Add(Tag.OrderID, None))
            .Add(Tag.ClOrdID, order.ClientOrderId.Bytes)
            .Add(Tag.Account, order.Party.Account.Bytes);

    private static string? UnderlyingOf(Instrument? option) => option?.Underlying?.Symbol ?? option?.Group.Code;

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
            CancelCause.Expired => "Cancelled because its validity time has come",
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
