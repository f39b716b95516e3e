using QuoteCert.Fix.Sessions;
using QuoteCert.Fix.Wire;
using QuoteCert.Gateways.Codes;

namespace QuoteCert.Gateways.Fix;

/// <summary>Acknowledgments keep CME's order of fields; execution reports go by tag number, as CME's do.</summary>
/// <param name="full">Whether to send the tags that the first release's dictionary lacks.</param>
internal sealed partial class ILink2Reports(FixSession session, bool full) : ReportWriter(session)
{
    /// <summary>CME requires tag 48 even where no instrument was found.</summary>
    private const int NoSecurityId = 0;

    public override void Send(in QuoteAck ack, in RequestEcho echo, FixTime now)
    {
        if (ack.Reason == RejectReason.UnknownInstrument)
        {
            RejectUnknownFirst(ack, echo, now);
            return;
        }

        var writer = Begin(MsgType.QuoteAck, now, ack.Party)
            .Add(Tag.QuoteReqID, echo.QuoteRequestId.Bytes)
            .Add(Tag.QuoteAckStatus, ack.Reason is null ? '0' : '5')
            .Add(Tag.QuoteID, ack.QuoteId.Bytes)
            .Add(Tag.QuoteRejectReason, CodeOf(ack.Reason))
            .AddUpperCase(Tag.MMAccount, ack.Party.Account.Bytes)
            .Add(Tag.NoProcessedEntries, ack.Accepted)
            .Add(Tag.MMProtectionReset, ack.ProtectionReset ? "Y" : null)
            .Add(Tag.SelfMatchPreventionID, SelfMatchId(ack.Party))
            .Add(Tag.Text, echo.Explain(ack.FirstReason(), ack.RejectionText()));
        AddRejected(writer, ack.Rejected.Span, echo);
        Session.Send();
    }

    public override void Send(in CancelAck ack, in RequestEcho echo, FixTime now)
    {
        // What the exchange did to a whole group is addressed to no operator.
        var impersonal = ack.Cause is CancelCause.OperatorAll or CancelCause.OperatorGroup or CancelCause.GroupClosed;
        var writer = impersonal
            ? Session.BeginUnaddressed(MsgType.QuoteAck, now)
            : Begin(MsgType.QuoteAck, now, ack.Party);
        writer
            .Add(Tag.QuoteAckStatus, ack.StatusCode())
            .Add(Tag.QuoteID, ack.QuoteId.Bytes)
            .Add(Tag.QuoteRejectReason, CodeOf(ack.ReportedReason()))
            .Add(Tag.ManualOrderIndicator, impersonal ? null : ack.Party.Manual ? "Y" : "N")
            .Add(Tag.CancelledSymbol, ack.Group?.Code ?? echo.CancelSymbol.ToString())
            .Add(Tag.UnsolicitedCancelType, ack.Cause?.Letter()?.ToString())
            .Add(Tag.NoProcessedEntries, ack.Cancelled)
            .Add(Tag.MMProtectionReset, ack.Cause == CancelCause.Protection ? "Y" : null)
            .Add(Tag.SelfMatchPreventionID, ack.Cause == CancelCause.SelfMatch ? SelfMatchId(ack.Party) : null)
            .Add(Tag.Text, echo.Explain(ack.FirstReason()));
        if (!ack.Rejected.IsEmpty)
        {
            AddRejected(writer, ack.Rejected.Span, ack.Scope, entryId: "CME");
        }

        Session.Send();
    }

    public override void Send(in QuoteRequestAck ack, in RequestEcho echo, FixTime now)
    {
        Begin(MsgType.QuoteAck, now, ack.Request.Party)
            .Add(Tag.QuoteReqID, ack.Request.RequestId.Bytes)
            .Add(Tag.QuoteAckStatus, ack.Reason is null ? '0' : '5')
            .Add(Tag.QuoteRejectReason, CodeOf(ack.Reason))
            .Add(Tag.ExchangeQuoteReqID, ack.Reason is null ? ack.VenueRequestId : null)
            .Add(Tag.Text, echo.Explain(ack.Reason));
        Session.Send();
    }

    protected override void AddInstrument(FixWriter writer, Instrument? instrument, ShortText unknownName)
    {
        if (instrument is null)
        {
            writer.Add(Tag.SecurityDesc, unknownName.Bytes).Add(Tag.SecurityID, NoSecurityId);
            return;
        }

        writer
            .Add(Tag.Symbol, instrument.Group.Code)
            .Add(Tag.SecurityDesc, instrument.Description)
            .Add(Tag.SecurityType, InstrumentTerms.SecurityTypeOf(instrument))
            .Add(Tag.SecurityID, instrument.SecurityId)
            .Add(Tag.IDSource, '8');
    }

    protected override void EndGroupEntry(FixWriter writer) => writer.Add(Tag.SecurityID, NoSecurityId);

    protected override ReadOnlySpan<byte> OtherCompIdOf(in PartyInfo party) =>
        new ILink2Carried(party.Carried).OtherCompId;

    /// <summary>Every message has an operator, so without one the session has entered nothing to follow.</summary>
    protected override ReadOnlySpan<byte> VenueSubIdOf(in PartyInfo party) =>
        party.Operator.IsEmpty ? default
        : new ILink2Carried(party.Carried).Segment is { IsEmpty: false } segment ? segment
        : ILink2Dialect.NoSegment;

    /// <summary>The first entry fixes the group, so without it CME does not acknowledge the message at all.</summary>
    private void RejectUnknownFirst(in QuoteAck ack, in RequestEcho echo, FixTime now)
    {
        var writer = Begin(MsgType.BusinessReject, now, ack.Party)
            .Add(Tag.RefSeqNum, echo.Sequence)
            .Add(Tag.RefMsgType, MsgType.MassQuote)
            .Add(Tag.BusinessRejectRefID, ack.QuoteId.Bytes)
            .Add(Tag.BusinessRejectReason, '2')
            .Add(Tag.Text, echo.Explain(ack.Reason));
        if (full)
        {
            writer
                .Add(Tag.ManualOrderIndicator, ack.Party.Manual)
                .Add(Tag.CustOrderHandlingInst, new ILink2Carried(ack.Party.Carried).HandlingInstruction)
                .Add(Tag.Memo, echo.Memo.Span);
        }

        Session.Send();
    }

    private static long? SelfMatchId(in PartyInfo party) => party.SelfMatchId == 0 ? null : (long)party.SelfMatchId;
}
