using System.Runtime.InteropServices;
using QuoteCert.Gateways.Codes;
using QuoteCert.Sbe.ILink3;
using QuoteCert.Sbe.ILink3.Messages;
using QuoteCert.Sbe.Values;

namespace QuoteCert.Gateways.ILink3;

/// <summary>Sends the acknowledgments of quotes, quote cancels and requests for quote.</summary>
internal sealed class QuoteReports(Outbox outbox)
{
    private readonly List<MassQuoteAck545.Entry> _entries = [];
    private readonly List<QuoteCancelAck563.Entry> _instruments = [];
    private readonly List<QuoteCancelAck563.Set> _sets = [];

    public void Send(in QuoteAck ack, in RequestEcho echo)
    {
        _entries.Clear();
        foreach (ref readonly var rejected in ack.Rejected.Span)
        {
            var entry = rejected.Entry;
            _entries.Add(new()
            {
                QuoteEntryID = (uint)entry.EntryId.AsNumber(),
                SecurityID = Wire.SecurityIdOf(entry.Instrument, entry.UnknownName),
                QuoteSetID = (ushort)entry.SetId.AsNumber(),
                QuoteEntryRejectReason = (byte)rejected.Reason.QuoteRejectCode(),
            });
        }

        var party = ack.Party;
        outbox.SendPartyDetails(party);
        outbox.Send<MassQuoteAck545, MassQuoteAck545.Entry>(
            new()
            {
                Text = ack.RejectionText(),
                SenderID = outbox.SenderOf(party),
                PartyDetailsListReqID = party.PartyDetailsId,
                RequestTime = outbox.Now.UnixNanos,
                QuoteReqID = echo.QuoteRequestId,
                Location = outbox.LocationOf(party),
                QuoteID = (uint)ack.QuoteId.AsNumber(),
                QuoteRejectReason = CodeOf(ack.Reason),
                QuoteStatus = StatusOf(ack.Reason),
                ManualOrderIndicator = party.Entry(),
                NoProcessedEntries = (byte)ack.Accepted,
                TotNoQuoteEntries = _entries.Count == 0 ? null : (byte)_entries.Count,
            },
            CollectionsMarshal.AsSpan(_entries),
            party.Carried);
    }

    public void Send(in CancelAck ack)
    {
        var party = ack.Party;
        var wasReset = ack.Cause == CancelCause.Protection && RepeatedFields.Has(party.Carried, Tags.MMProtectionReset);
        if (ack.Cause is null)
        {
            outbox.SendPartyDetails(party);
        }
        else
        {
            // CME sends its own cancels under party details ID 0, whatever the quotes were sent under.
            outbox.RepeatPartyDetails(party);
            party = party with { PartyDetailsId = 0, Carried = null };
        }

        var root = new QuoteCancelAck563
        {
            Text = ack.FirstReason()?.Describe(),
            SenderID = outbox.SenderOf(party),
            PartyDetailsListReqID = party.PartyDetailsId,
            RequestTime = outbox.Now.UnixNanos,
            CancelledSymbol = ack.Group?.Code,
            Location = outbox.LocationOf(party),
            QuoteID = (uint)ack.QuoteId.AsNumber(),
            QuoteRejectReason = CodeOf(ack.ReportedReason()),
            ManualOrderIndicator = party.Entry(),
            QuoteStatus = (QuoteStatus)ack.StatusCode(),
            NoProcessedEntries = (uint)ack.Cancelled,
            MMProtectionReset = wasReset.OnWire(),
            UnsolicitedCancelType = (UnsolicitedCancelType?)ack.Cause?.Letter() ?? UnsolicitedCancelType.Solicited,
        };
        if (ack.Scope == CancelScope.Instrument && !ack.Rejected.IsEmpty)
        {
            root.TotNoQuoteEntries = (byte)ack.Rejected.Length;
            outbox.Send(root, Instruments(ack.Rejected.Span), party.Carried);
        }
        else
        {
            outbox.Send(root, Sets(ack.Scope == CancelScope.QuoteSet ? ack.Rejected.Span : []), party.Carried);
        }
    }

    public void Send(in QuoteRequestAck ack)
    {
        var party = ack.Request.Party;
        outbox.SendPartyDetails(party);
        var answer = new RequestForQuoteAck546
        {
            Text = ack.Reason?.Describe(),
            SenderID = outbox.SenderOf(party),
            ExchangeQuoteReqID = ack.Reason is null ? Wire.Digits<N17>(ack.VenueRequestId) : default,
            PartyDetailsListReqID = party.PartyDetailsId,
            RequestTime = outbox.Now.UnixNanos,
            QuoteReqID = party.RequestId,
            Location = outbox.LocationOf(party),
            QuoteRejectReason = CodeOf(ack.Reason),
            QuoteStatus = StatusOf(ack.Reason),
            ManualOrderIndicator = party.Entry(),
        };
        outbox.Send(answer, party.Carried);
    }

    private static Optional<ushort> CodeOf(RejectReason? reason) => (ushort?)reason?.QuoteRejectCode();

    private static QuoteStatus StatusOf(RejectReason? reason) =>
        reason is null ? QuoteStatus.Accepted : QuoteStatus.Rejected;

    private ReadOnlySpan<QuoteCancelAck563.Entry> Instruments(ReadOnlySpan<RejectedTarget> rejected)
    {
        _instruments.Clear();
        foreach (var (_, target, reason) in rejected)
        {
            _instruments.Add(new()
            {
                SecurityID = Wire.SecurityIdOf(target.Instrument, target.UnknownName),
                QuoteEntryRejectReason = (byte)reason.QuoteRejectCode(),
            });
        }

        return CollectionsMarshal.AsSpan(_instruments);
    }

    private ReadOnlySpan<QuoteCancelAck563.Set> Sets(ReadOnlySpan<RejectedTarget> rejected)
    {
        _sets.Clear();
        foreach (var (_, target, reason) in rejected)
        {
            _sets.Add(new()
            {
                QuoteSetID = (ushort)target.SetId.AsNumber(),
                QuoteErrorCode = (ushort)reason.QuoteRejectCode(),
            });
        }

        return CollectionsMarshal.AsSpan(_sets);
    }
}
