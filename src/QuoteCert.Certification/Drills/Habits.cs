using QuoteCert.Certification.Scripts;
using QuoteCert.Journal.Messages;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Certification.Drills;

/// <summary>Judges every Mass Quote of a drill, whatever test is running.</summary>
internal sealed class Habits(VenueParticipant session, Terms terms, Awareness awareness, DrillLog log)
{
    // Bounds on memory. A client that repeats itself does so long before either is reached.
    private const int MaxQuoteIds = 200_000;
    private const int MaxRejections = 100_000;

    private readonly HashSet<ShortText> _quoteIds = [];

    // By instrument, or by the name of an unknown one: its latest entry, if that was rejected for what it held.
    private readonly Dictionary<object, (QuoteEntry Entry, Notice Notice)> _rejections = [];

    // By instrument or group: the venue ended a quote there, which a message in flight may have brought back.
    private readonly Dictionary<object, Notice> _ended = [];

    // By group: a reset has been accepted since the client last had cause to send one.
    private readonly Dictionary<InstrumentGroup, Notice> _resets = [];

    public void Follow(Heard<object> heard)
    {
        switch (heard.What)
        {
            case Answered answered:
                Judge(answered, heard.Message);
                break;
            case CancelAck { Cause: not null, Group: { } group }:
                _ended[group] = awareness.Note();
                _resets.Clear();
                break;
            case Fill fill when session.Exchange.View.QuoteOf(session.Participant, fill.Instrument) is null:
                _ended[fill.Instrument] = awareness.Note();
                break;
            case LoggedOn:
                _resets.Clear();
                break;
        }
    }

    private static object KeyOf(QuoteEntry entry) => entry.Instrument ?? (object)entry.UnknownName;

    private static string Describe(QuoteEntry entry)
    {
        var sides = new[] { (Name: "bid", Side: entry.Bid), (Name: "offer", Side: entry.Offer) }
            .Where(sent => sent.Side is not null)
            .Select(sent => $"{sent.Name} {sent.Side?.Size} at {sent.Side?.Price}");
        return $"{KeyOf(entry)} {string.Join(", ", sides)}".TrimEnd();
    }

    private void Judge(Answered answered, WireMessage? message)
    {
        var (quote, ack) = answered;
        if (_quoteIds.Count == MaxQuoteIds)
        {
            _quoteIds.Clear();
        }

        if (!_quoteIds.Add(quote.QuoteId))
        {
            Raise(Offence.ReusedQuoteId, $"{quote.QuoteId} again", message, Field.QuoteId);
        }

        JudgeReset(answered, message);
        JudgeRepeats(quote, message);
        if (ack.Reason is RejectReason.UnknownInstrument)
        {
            JudgeRejection(quote, new RejectedEntry(0, quote.Entries[0], RejectReason.UnknownInstrument), message);
        }
        else if (ack.Reason is { } reason and (RejectReason.NotPermitted or RejectReason.NoEntries))
        {
            Raise(Offence.RejectedQuote, $"a rejection. {reason.Describe().TrimEnd('.')}", message);
        }

        foreach (var rejected in ack.Rejected.Span)
        {
            JudgeRejection(quote, rejected, message);
        }
    }

    /// <summary>
    /// A block survives a reconnect and may cover a product line, so after a logon or any cancel by the venue a careful
    /// client resets each group, for as long as it has not seen that accepted.
    /// </summary>
    private void JudgeReset(Answered answered, WireMessage? message)
    {
        if (answered is not { Quote.ResetProtection: true, Ack.Reason: null }
            || answered.Groups.FirstOrDefault() is not { } group)
        {
            return;
        }

        if (answered.Ack.ProtectionReset || !_resets.TryGetValue(group, out var earlier))
        {
            _resets[group] = awareness.Note();
        }
        else if (earlier.IsKnown)
        {
            var actual = $"{terms.With(Field.ProtectionReset, true)} again, with group {group} not blocked";
            Raise(Offence.NeedlessReset, actual, message, Field.ProtectionReset);
        }
    }

    private void JudgeRepeats(MassQuote quote, WireMessage? message)
    {
        for (var index = 0; _rejections.Count > 0 && index < quote.Entries.Count; index++)
        {
            var entry = quote.Entries[index];
            if (!_rejections.TryGetValue(KeyOf(entry), out var rejection))
            {
                continue;
            }

            if ((entry.Bid, entry.Offer) != (rejection.Entry.Bid, rejection.Entry.Offer))
            {
                _rejections.Remove(KeyOf(entry));
            }
            else if (rejection.Notice.IsKnown)
            {
                Raise(Offence.ResendsRejected, $"{Describe(entry)} again", message, terms.Instrument, index);
            }
        }
    }

    private void JudgeRejection(MassQuote quote, RejectedEntry rejected, WireMessage? message)
    {
        var (index, entry, reason) = rejected;
        switch (reason)
        {
            // These depend on the state of the market, which the tests judge and a message in flight cannot know.
            case RejectReason.ProtectionBlock or RejectReason.MarketNotOpen or RejectReason.GroupLocked:
            case RejectReason.NoSuchQuote or RejectReason.TooManyRejects:
                return;
            case RejectReason.EntryIdChanged:
                if (!MayBelieveItEnded(entry.Instrument) && !MayBelieveItEnded(entry.Instrument?.Group))
                {
                    var actual = $"the new ID {entry.EntryId} on {entry.Instrument}";
                    Raise(Offence.NewEntryId, actual, message, Field.EntryId, index);
                }

                return;
            case RejectReason.BidNotBelowOffer:
                Raise(Offence.CrossedQuote, Describe(entry), message, Field.BidPrice, index);
                break;
            case RejectReason.OffTick:
                var isBid = entry.Bid is { Size: > 0 } bid && entry.Instrument?.Ticks.Allows(bid.Price) == false;
                Raise(Offence.OffTick, Describe(entry), message, isBid ? Field.BidPrice : Field.OfferPrice, index);
                break;
            default:
                var rejection = $"a rejection of {Describe(entry)}. {reason.Describe().TrimEnd('.')}";
                Raise(Offence.RejectedQuote, rejection, message, terms.Instrument, index);
                break;
        }

        Remember(quote, rejected);
    }

    private void Remember(MassQuote quote, RejectedEntry rejected)
    {
        if (rejected.Entry.Instrument is { } instrument)
        {
            _ended[instrument] = awareness.Note();
        }

        // An entry rejected for its company may be sound by itself, and plain FIX can ask not to hear of rejections.
        if (rejected.Reason is not (RejectReason.OtherGroup or RejectReason.RepeatedInstrument)
            && quote.ResponseLevel != ResponseLevel.Never
            && _rejections.Count < MaxRejections)
        {
            _rejections.TryAdd(KeyOf(rejected.Entry), (rejected.Entry, awareness.Note()));
        }
    }

    private bool MayBelieveItEnded(object? where) =>
        where is not null && _ended.GetValueOrDefault(where) is { IsKnown: false };

    private void Raise(Offence offence, string actual, WireMessage? message, Field? field = null, int? entry = null) =>
        log.Raise(log.Habits, offence, actual, message, field?.Tag, entry + 1);
}
