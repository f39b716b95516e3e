using QuoteCert.Fix.Sessions;
using QuoteCert.Fix.Wire;
using QuoteCert.Gateways.Codes;

namespace QuoteCert.Gateways.Fix;

/// <summary>Sends the engine's events as one dialect's messages.</summary>
internal abstract class ReportWriter(FixSession session)
{
    private long _rejections;

    protected FixSession Session => session;

    public abstract void Send(in QuoteAck ack, in RequestEcho echo, FixTime now);

    public abstract void Send(in CancelAck ack, in RequestEcho echo, FixTime now);

    public abstract void Send(in QuoteRequestAck ack, in RequestEcho echo, FixTime now);

    public void Send(in Fill fill, FixTime now) => SendTrade(fill, fill.ExecId, busted: false, now);

    public void Send(in FillBusted bust, FixTime now) => SendTrade(bust.Fill, bust.ExecId, busted: true, now);

    public void Send(in OrderReport report, in RequestEcho echo, FixTime now) =>
        SendOrder(report, echo, ShortText.From((ulong)report.ExecId), echo.Explain(report.Reason), now);

    /// <summary>
    /// The engine's ExecIDs are all digits, so these cannot collide with them. The count begins again at a restart.
    /// The time is to the microsecond, since a clock that is set back passes through the same seconds twice.
    /// </summary>
    public void Reject(InstrumentCommand command, in RequestEcho echo, string text, FixTime now)
    {
        var microseconds = (now.Utc - DateTime.UnixEpoch).Ticks / TimeSpan.TicksPerMicrosecond;
        SendOrder(command.AsRejected(), echo, $"R{microseconds}-{++_rejections}", text, now);
    }

    protected abstract void SendTrade(in Fill fill, long execId, bool busted, FixTime now);

    /// <param name="rejection">Why the request was rejected, if it was.</param>
    protected abstract void SendOrder(
        in OrderReport report, in RequestEcho echo, ShortText execId, string? rejection, FixTime now);

    /// <summary>Begins a message to the operator, location and firm that entered a quote or an order.</summary>
    protected FixWriter Begin(char type, FixTime now, in PartyInfo party) =>
        session.Begin(type, now, new Addressee(party.Operator.Bytes, party.Location.Bytes)
        {
            OtherCompId = OtherCompIdOf(party),
            VenueSubId = VenueSubIdOf(party),
        });

    protected virtual ReadOnlySpan<byte> OtherCompIdOf(in PartyInfo party) => default;

    protected virtual ReadOnlySpan<byte> VenueSubIdOf(in PartyInfo party) => default;

    /// <summary>Writes what opens a quote set in an acknowledgment.</summary>
    protected virtual void OpenSet(FixWriter writer, ShortText setId, in RequestEcho echo) =>
        writer.Add(Tag.QuoteSetID, setId.Bytes);

    /// <summary>The value of tags 300 and 368.</summary>
    protected virtual long QuoteCode(RejectReason reason) => reason.QuoteRejectCode();

    protected long? CodeOf(RejectReason? reason) => reason is { } known ? QuoteCode(known) : null;

    /// <summary>Lists rejected entries under their sets.</summary>
    protected void AddRejected(FixWriter writer, ReadOnlySpan<RejectedEntry> rejected, in RequestEcho echo)
    {
        if (rejected.IsEmpty)
        {
            return;
        }

        var sets = 0;
        for (var rest = rejected; !rest.IsEmpty; rest = rest[SetLength(rest)..])
        {
            sets++;
        }

        writer.Add(Tag.NoQuoteSets, sets);
        while (!rejected.IsEmpty)
        {
            var length = SetLength(rejected);
            OpenSet(writer, rejected[0].Entry.SetId, echo);
            AddCounts(writer, length);
            foreach (var (_, entry, reason) in rejected[..length])
            {
                AddInstrument(writer.Add(Tag.QuoteEntryID, entry.EntryId.Bytes), entry.Instrument, entry.UnknownName);
                writer.Add(Tag.QuoteEntryRejectReason, QuoteCode(reason));
            }

            rejected = rejected[length..];
        }
    }

    /// <summary>Lists the parts of a cancel that failed. They name no quote, so each gets the same entry ID.</summary>
    protected void AddRejected(
        FixWriter writer, ReadOnlySpan<RejectedTarget> rejected, CancelScope scope, string entryId)
    {
        AddCounts(writer, rejected.Length);
        foreach (var (_, target, reason) in rejected)
        {
            writer.Add(Tag.QuoteEntryID, entryId);
            if (scope == CancelScope.Instrument)
            {
                AddInstrument(writer, target.Instrument, target.UnknownName);
            }
            else
            {
                EndGroupEntry(writer.Add(Tag.Symbol, target.Group?.Code).Add(Tag.Symbol, target.UnknownName.Bytes));
            }

            writer.Add(Tag.QuoteEntryRejectReason, QuoteCode(reason));
        }
    }

    protected abstract void AddInstrument(FixWriter writer, Instrument? instrument, ShortText unknownName);

    /// <summary>Ends the naming of an entry that is about a group or a set, and no one instrument.</summary>
    protected virtual void EndGroupEntry(FixWriter writer)
    {
    }

    protected static void AddCounts(FixWriter writer, int entries) =>
        writer.Add(Tag.TotQuoteEntries, entries).Add(Tag.NoQuoteEntries, entries);

    protected static char SideCode(Side side) => side == Side.Buy ? '1' : '2';

    protected static string DurationCode(TimeInForce duration) => duration == TimeInForce.Day ? "0" : "3";

    /// <summary>Tags 40, 44 and 59. A rejected order keeps those that it was sent with.</summary>
    protected static (string Type, long? Price, string Duration) TermsOf(in OrderState order, SentOrder? rejected) =>
        rejected is null
            ? ("2", order.Price.Nanos, DurationCode(order.TimeInForce))
            : (rejected.OrdType, rejected.Price, rejected.TimeInForce is "" ? "0" : rejected.TimeInForce);

    protected static char FillStatus(in OrderState order) => order.Leaves > 0 ? '1' : '2';

    protected static char OrderStatus(OrderOutcome outcome) => outcome switch
    {
        OrderOutcome.Accepted => '0',
        OrderOutcome.Cancelled => '4',
        OrderOutcome.Replaced => '5',
        OrderOutcome.Expired => 'C',
        _ => '8',
    };

    /// <summary>Tag 434, or null for an outcome that an Execution Report tells.</summary>
    protected static char? RejectedRequest(OrderOutcome outcome) => outcome switch
    {
        OrderOutcome.CancelRejected => '1',
        OrderOutcome.ReplaceRejected => '2',
        _ => null,
    };

    private static int SetLength(ReadOnlySpan<RejectedEntry> rejected)
    {
        var length = 1;
        while (length < rejected.Length && rejected[length].Entry.SetId == rejected[0].Entry.SetId)
        {
            length++;
        }

        return length;
    }
}
