using System.Runtime.InteropServices;
using QuoteCert.Gateways.Codes;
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
        outbox.SendPartyDetails(party, echo.OnDemand);
        outbox.Send<MassQuoteAck545, MassQuoteAck545.Entry>(
            new()
            {
                Text = ack.RejectionText(),
                SenderID = party.SenderId(),
                PartyDetailsListReqID = party.PartyDetailsId,
                RequestTime = outbox.Now.UnixNanos,
                QuoteReqID = echo.QuoteRequestId,
                Location = outbox.Location,
                QuoteID = (uint)ack.QuoteId.AsNumber(),
                QuoteRejectReason = CodeOf(ack.Reason),
                QuoteStatus = StatusOf(ack.Reason),
                ManualOrderIndicator = party.Entry(),
                NoProcessedEntries = (byte)ack.Accepted,
                MMProtectionReset = echo.ProtectionReset,
                TotNoQuoteEntries = _entries.Count == 0 ? null : (byte)_entries.Count,
            },
            CollectionsMarshal.AsSpan(_entries));
    }

    public void Send(in CancelAck ack, in RequestEcho echo)
    {
        // CME sends its own cancels under party details ID 0, whatever the quotes were sent under.
        var party = ack.Cause is null ? ack.Party : ack.Party with { PartyDetailsId = 0 };
        var root = new QuoteCancelAck563
        {
            Text = ack.FirstReason()?.Describe(),
            SenderID = party.SenderId(),
            PartyDetailsListReqID = party.PartyDetailsId,
            RequestTime = outbox.Now.UnixNanos,
            CancelledSymbol = ack.Group?.Code,
            Location = outbox.Location,
            QuoteID = (uint)ack.QuoteId.AsNumber(),
            QuoteRejectReason = CodeOf(ack.ReportedReason()),
            ManualOrderIndicator = party.Entry(),
            QuoteStatus = (QuoteStatus)ack.StatusCode(),
            NoProcessedEntries = (uint)ack.Cancelled,
            MMProtectionReset = (ack.Cause == CancelCause.Protection).OnWire(),
            UnsolicitedCancelType = (UnsolicitedCancelType?)ack.Cause?.Letter() ?? UnsolicitedCancelType.Solicited,
        };
        outbox.SendPartyDetails(party, ack.Cause is null ? echo.OnDemand : null);
        if (ack.Scope == CancelScope.Instrument && !ack.Rejected.IsEmpty)
        {
            outbox.Send(root with { TotNoQuoteEntries = (byte)ack.Rejected.Length }, Instruments(ack.Rejected.Span));
        }
        else
        {
            outbox.Send(root, Sets(ack.Scope == CancelScope.QuoteSet ? ack.Rejected.Span : []));
        }
    }

    public void Send(in QuoteRequestAck ack, in RequestEcho echo)
    {
        var party = ack.Request.Party;
        outbox.SendPartyDetails(party, echo.OnDemand);
        outbox.Send(new RequestForQuoteAck546
        {
            Text = ack.Reason?.Describe(),
            SenderID = party.SenderId(),
            ExchangeQuoteReqID = ack.Reason is null ? Wire.Digits<N17>(ack.VenueRequestId) : default,
            PartyDetailsListReqID = party.PartyDetailsId,
            RequestTime = outbox.Now.UnixNanos,
            QuoteReqID = party.RequestId,
            Location = outbox.Location,
            QuoteRejectReason = CodeOf(ack.Reason),
            QuoteStatus = StatusOf(ack.Reason),
            ManualOrderIndicator = party.Entry(),
        });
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
