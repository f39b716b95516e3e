using QuoteCert.Journal.Messages;
using QuoteCert.Venue.Trading;

namespace QuoteCert.Venue.Sessions;

/// <summary>Keeps a participant's totals, trips and fills, and logs what the engine rejects.</summary>
/// <param name="latestNumber">Of the message that has just reported an event.</param>
internal sealed class EventCounter(
    Exchange exchange, SessionCounters counters, RecentTrips trips, RecentFills fills, Func<MessageNumber> latestNumber)
    : EngineListener
{
    public override void OnQuoteAck(in QuoteAck ack) =>
        NoteRejections(ack.Participant, ack.Reason, ack.Rejected.Span, static entry => entry.Reason);

    public override void OnCancelAck(in CancelAck ack) =>
        NoteRejections(ack.Participant, ack.Reason, ack.Rejected.Span, static target => target.Reason);

    public override void OnOrderReport(in OrderReport report) => NoteRejection(report.Participant, report.Reason);

    public override void OnQuoteRequestAck(in QuoteRequestAck ack) => NoteRejection(ack.Participant, ack.Reason);

    public override void OnFill(in Fill fill)
    {
        counters.Fills++;
        fills.Add(fill, latestNumber());
    }

    public override void OnFillBusted(in FillBusted bust) => fills.NoteBusted(bust.Fill.ExecId);

    public override void OnProtectionTripped(in ProtectionTripped trip) => trips.Add(exchange.Now, trip);

    /// <summary>A message counts as one reject, but each different reason in it is logged.</summary>
    private void NoteRejections<T>(
        Participant participant, RejectReason? whole, ReadOnlySpan<T> parts, Func<T, RejectReason> reasonOf)
    {
        var latest = whole ?? (parts.IsEmpty ? null : reasonOf(parts[0]));
        NoteRejection(participant, latest);
        foreach (var part in parts)
        {
            if (reasonOf(part) != latest)
            {
                latest = reasonOf(part);
                exchange.Log.Write(participant.Name, latest.Value);
            }
        }
    }

    private void NoteRejection(Participant participant, RejectReason? reason)
    {
        if (reason is { } rejection)
        {
            counters.Rejects++;
            exchange.Log.Write(participant.Name, rejection);
        }
    }
}
