using System.Runtime.InteropServices;
using QuoteCert.Engine;
using QuoteCert.Sbe;
using QuoteCert.Sbe.ILink3;

namespace QuoteCert.Venue.Gateways.ILink3;

/// <summary>Sends the acknowledgments of quotes, quote cancels and requests for quote.</summary>
internal sealed class QuoteReports(Outbox outbox, RequestEcho echo)
{
    private readonly List<MassQuoteAck545.Entry> _entries = [];
    private readonly List<QuoteCancelAck563.Entry> _instruments = [];
    private readonly List<QuoteCancelAck563.Set> _sets = [];

    public void Send(in QuoteAck ack)
    {
        _entries.Clear();
        foreach (ref readonly var refused in ack.Refused.Span)
        {
            var entry = refused.Entry;
            _entries.Add(new()
            {
                QuoteEntryID = (uint)entry.EntryId.AsNumber(),
                SecurityID = Wire.SecurityIdOf(entry.Instrument, entry.UnknownName),
                QuoteSetID = (ushort)entry.SetId.AsNumber(),
                QuoteEntryRejectReason = (byte)refused.Reason.QuoteRejectCode(),
            });
        }

        var origin = ack.Origin;
        outbox.Introduce(origin, isAnswer: true);
        outbox.Send<MassQuoteAck545, MassQuoteAck545.Entry>(
            new()
            {
                Text = ack.RefusalText(),
                SenderID = origin.SenderId(),
                PartyDetailsListReqID = origin.PartyDetailsId,
                RequestTime = outbox.Now,
                QuoteReqID = echo.QuoteRequestId,
                Location = echo.Location,
                QuoteID = (uint)ack.QuoteId.AsNumber(),
                QuoteRejectReason = CodeOf(ack.Reason),
                QuoteStatus = StatusOf(ack.Reason),
                ManualOrderIndicator = origin.Entry(),
                NoProcessedEntries = (byte)ack.Accepted,
                MMProtectionReset = echo.ProtectionReset,
                TotNoQuoteEntries = _entries.Count == 0 ? null : (byte)_entries.Count,
            },
            CollectionsMarshal.AsSpan(_entries));
    }

    public void Send(in CancelAck ack)
    {
        // CME sends its own cancels under party details ID 0, whatever the quotes were sent under.
        var origin = ack.Cause is null ? ack.Origin : ack.Origin with { PartyDetailsId = 0 };
        var root = new QuoteCancelAck563
        {
            Text = ack.FirstReason()?.Describe(),
            SenderID = origin.SenderId(),
            PartyDetailsListReqID = origin.PartyDetailsId,
            RequestTime = outbox.Now,
            CancelledSymbol = ack.Group?.Code,
            Location = echo.Location,
            QuoteID = (uint)ack.QuoteId.AsNumber(),
            QuoteRejectReason = CodeOf(ack.ReportedReason()),
            ManualOrderIndicator = origin.Entry(),
            QuoteStatus = (QuoteStatus)ack.StatusCode(),
            NoProcessedEntries = (uint)ack.Cancelled,
            MMProtectionReset = (ack.Cause == CancelCause.Protection).OnWire(),
            UnsolicitedCancelType = (UnsolicitedCancelType?)ack.Cause?.Letter() ?? UnsolicitedCancelType.Solicited,
        };
        outbox.Introduce(origin, isAnswer: ack.Cause is null);
        if (ack.Scope == CancelScope.Instrument && !ack.Refused.IsEmpty)
        {
            outbox.Send(root with { TotNoQuoteEntries = (byte)ack.Refused.Length }, Instruments(ack.Refused.Span));
        }
        else
        {
            outbox.Send(root, Sets(ack.Scope == CancelScope.QuoteSet ? ack.Refused.Span : []));
        }
    }

    public void Send(in QuoteRequestAck ack)
    {
        var origin = ack.Request.Origin;
        outbox.Introduce(origin, isAnswer: true);
        outbox.Send(new RequestForQuoteAck546
        {
            Text = ack.Reason?.Describe(),
            SenderID = origin.SenderId(),
            ExchangeQuoteReqID = ack.Reason is null ? Wire.Digits<N17>(ack.VenueRequestId) : default,
            PartyDetailsListReqID = origin.PartyDetailsId,
            RequestTime = outbox.Now,
            QuoteReqID = origin.RequestId,
            Location = echo.Location,
            QuoteRejectReason = CodeOf(ack.Reason),
            QuoteStatus = StatusOf(ack.Reason),
            ManualOrderIndicator = origin.Entry(),
        });
    }

    private static Optional<ushort> CodeOf(RejectReason? reason) => (ushort?)reason?.QuoteRejectCode();

    private static QuoteStatus StatusOf(RejectReason? reason) =>
        reason is null ? QuoteStatus.Accepted : QuoteStatus.Rejected;

    private ReadOnlySpan<QuoteCancelAck563.Entry> Instruments(ReadOnlySpan<RefusedTarget> refused)
    {
        _instruments.Clear();
        foreach (var (_, target, reason) in refused)
        {
            _instruments.Add(new()
            {
                SecurityID = Wire.SecurityIdOf(target.Instrument, target.UnknownName),
                QuoteEntryRejectReason = (byte)reason.QuoteRejectCode(),
            });
        }

        return CollectionsMarshal.AsSpan(_instruments);
    }

    private ReadOnlySpan<QuoteCancelAck563.Set> Sets(ReadOnlySpan<RefusedTarget> refused)
    {
        _sets.Clear();
        foreach (var (_, target, reason) in refused)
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
