using QuoteCert.Certification.Harness;
using QuoteCert.Journal.Messages;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Certification.Drills;

/// <summary>Judges every Mass Quote of a drill, whatever test is running.</summary>
internal sealed class QuoteChecks(
    VenueParticipant participant, ProtocolVocabulary terms, InFlightTracker inFlight, DrillLog log)
{
    // Bounds on memory. A client that repeats itself does so long before either is reached.
    private const int MaxQuoteIds = 200_000;
    private const int MaxRejections = 100_000;

    private static readonly TimeSpan Stopped = TimeSpan.FromSeconds(1);

    private readonly HashSet<ShortText> _quoteIds = [];

    // By instrument, or by the name of an unknown one: its latest entry, if that was rejected for what it held.
    private readonly Dictionary<object, (QuoteEntry Entry, DeliveryMark Mark)> _rejections = [];

    // By instrument or group: the venue ended a quote there, which a message in flight may have brought back.
    private readonly Dictionary<object, DeliveryMark> _ended = [];

    // By group: a reset has been accepted since the client last had cause to send one.
    private readonly Dictionary<InstrumentGroup, DeliveryMark> _resets = [];

    // By kind of finding: how long after a grace period the client offended, at most, and when it last did.
    private readonly Dictionary<FindingKind, (TimeSpan Late, TimeSpan At)> _offences = [];

    // On the latest Mass Quote. A client that has merely gone quiet with the flag still set has not stopped.
    private bool _isResetFlagSet;

    /// <summary>Call this at the end. A client that has stopped offending by itself may only have been slow.</summary>
    public void AdviseGrace()
    {
        foreach (var (kind, (late, at)) in _offences)
        {
            var isStuck = kind == FindingKind.NeedlessReset && _isResetFlagSet;
            if (late < DeliveryMark.LongestLag && participant.Exchange.Elapsed - at >= Stopped && !isStuck)
            {
                log.AdviseGrace(log.Habits, kind, late);
            }
        }
    }

    public void Follow(Inbound<object> inbound)
    {
        switch (inbound.What)
        {
            case AnsweredQuote answered:
                Judge(answered, inbound.Message);
                break;
            case CancelAck { Cause: not null, Group: { } group }:
                _ended[group] = inFlight.Mark();
                _resets.Clear();
                break;
            case Fill fill when participant.Exchange.View.QuoteOf(participant.Participant, fill.Instrument) is null:
                _ended[fill.Instrument] = inFlight.Mark();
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

    private void Judge(AnsweredQuote answered, WireMessage? message)
    {
        var (quote, ack) = answered;
        if (_quoteIds.Count == MaxQuoteIds)
        {
            _quoteIds.Clear();
        }

        if (!_quoteIds.Add(quote.QuoteId))
        {
            Raise(FindingKind.ReusedQuoteId, $"{quote.QuoteId} again", message, Field.QuoteId);
        }

        _isResetFlagSet = quote.ResetProtection;
        JudgeReset(answered, message);
        JudgeRepeats(quote, message);
        if (ack.Reason is RejectReason.UnknownInstrument)
        {
            JudgeRejection(quote, new RejectedEntry(0, quote.Entries[0], RejectReason.UnknownInstrument), message);
        }
        else if (ack.Reason is { } reason and (RejectReason.NotPermitted or RejectReason.NoEntries))
        {
            Raise(FindingKind.RejectedQuote, $"a rejection. {reason.Describe().TrimEnd('.')}", message);
        }

        foreach (var rejected in ack.Rejected.Span)
        {
            // An entry that a test has spoilt is not the client's doing, but it ends the quote all the same.
            if (rejected.Entry == quote.Entries[rejected.Index])
            {
                JudgeRejection(quote, rejected, message);
            }
            else
            {
                _ended[rejected.Entry.Instrument!] = inFlight.Mark();
            }
        }
    }

    /// <summary>
    /// A block survives a reconnect and may cover a product line, so after a logon or any cancel by the venue a careful
    /// client resets each group, for as long as it has not seen that accepted.
    /// </summary>
    private void JudgeReset(AnsweredQuote answered, WireMessage? message)
    {
        if (answered is not { Quote.ResetProtection: true, Ack.Reason: null }
            || answered.Groups.FirstOrDefault() is not { } group)
        {
            return;
        }

        if (answered.Ack.ProtectionReset || !_resets.TryGetValue(group, out var earlier))
        {
            _resets[group] = inFlight.Mark();
        }
        else if (earlier.IsKnown)
        {
            var actual = $"{terms.With(Field.ProtectionReset, true)} again, with group {group} not blocked";
            Raise(FindingKind.NeedlessReset, actual, message, Field.ProtectionReset);
            NoteLate(FindingKind.NeedlessReset, earlier.KnownFor);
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
            else if (rejection.Mark.IsKnown)
            {
                Raise(FindingKind.ResendsRejected, $"{Describe(entry)} again", message, terms.Instrument, index);
                NoteLate(FindingKind.ResendsRejected, rejection.Mark.KnownFor);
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
                TimeSpan[] sinceEnded = [EndKnownFor(entry.Instrument!), EndKnownFor(entry.Instrument!.Group)];
                if (sinceEnded.Min() is { Ticks: >= 0 } late)
                {
                    var actual = $"the new ID {entry.EntryId} on {entry.Instrument}";
                    Raise(FindingKind.NewEntryId, actual, message, Field.EntryId, index);
                    NoteLate(FindingKind.NewEntryId, late);
                }

                return;
            case RejectReason.BidNotBelowOffer:
                Raise(FindingKind.CrossedQuote, Describe(entry), message, Field.BidPrice, index);
                break;
            case RejectReason.OffTick:
                var isBid = entry.Bid is { Size: > 0 } bid && entry.Instrument?.Ticks.Allows(bid.Price) == false;
                Raise(FindingKind.OffTick, Describe(entry), message, isBid ? Field.BidPrice : Field.OfferPrice, index);
                break;
            default:
                var rejection = $"a rejection of {Describe(entry)}. {reason.Describe().TrimEnd('.')}";
                Raise(FindingKind.RejectedQuote, rejection, message, terms.Instrument, index);
                break;
        }

        Remember(quote, rejected);
    }

    private void Remember(MassQuote quote, RejectedEntry rejected)
    {
        if (rejected.Entry.Instrument is { } instrument)
        {
            _ended[instrument] = inFlight.Mark();
        }

        // An entry rejected because of another entry may be valid by itself, and plain FIX can turn rejections off.
        if (rejected.Reason is not (RejectReason.OtherGroup or RejectReason.RepeatedInstrument)
            && quote.ResponseLevel != ResponseLevel.Never
            && _rejections.Count < MaxRejections)
        {
            _rejections.TryAdd(KeyOf(rejected.Entry), (rejected.Entry, inFlight.Mark()));
        }
    }

    /// <summary>Negative while the client may believe that its quote there has ended.</summary>
    private TimeSpan EndKnownFor(object where) => _ended.GetValueOrDefault(where)?.KnownFor ?? TimeSpan.MaxValue;

    private void NoteLate(FindingKind kind, TimeSpan late) => _offences[kind] = (
        _offences.TryGetValue(kind, out var worst) && worst.Late > late ? worst.Late : late,
        participant.Exchange.Elapsed);

    private void Raise(FindingKind kind, string actual, WireMessage? message, Field? field = null, int? entry = null) =>
        log.Raise(log.Habits, kind, actual, message, field?.Tag, entry + 1);
}
