using QuoteCert.Certification.Api;
using QuoteCert.Certification.Harness;

namespace QuoteCert.Certification.Drills;

/// <summary>
/// A kind of finding. What a firm may do on purpose is a warning, and the rest are failures. These words serve every
/// protocol: whoever raises a finding names the message or the field.
/// </summary>
public sealed record FindingKind(string Id, Severity Severity, string Subject, string Expected, string Remedy)
{
    internal static readonly FindingKind NoQuotes = new(
        "no-quotes", Severity.Failure, "Quoting", "quotes resting",
        "Stream quotes unprompted, and keep them in the market.");

    internal static readonly FindingKind NotRun = new(
        "not-run", Severity.Failure, "The test", "quotes to run it with",
        "Come back to the market after each event.");

    internal static readonly FindingKind ProbeUnanswered = new(
        "probe-unanswered", Severity.Failure, "The venue's probe", "an answer",
        "Answer it as soon as it is read, even while you are sending quotes.");

    internal static readonly FindingKind SilenceUnnoticed = new(
        "silence-unnoticed", Severity.Failure, "A silent venue", "the link to be closed",
        "Time the venue's silence. Probe after one interval, and disconnect after another.");

    internal static readonly FindingKind DropsLink = new(
        "drops-link", Severity.Failure, "The link", "it to stay up",
        "If the venue ended it, fix the cause given. If your system did, find the message that it could not handle.");

    internal static readonly FindingKind RejectsMessage = new(
        "rejects-message", Severity.Failure, "A message of the venue's", "it to be processed",
        "Accept every message that the exchange can send.");

    internal static readonly FindingKind GapNotRecovered = new(
        "gap-not-recovered", Severity.Failure, "Lost messages", "a request for all of them", Recovery.Remedy);

    internal static readonly FindingKind ResendStorm = new(
        "resend-storm", Severity.Failure, "Asking for lost messages", "one request at a time",
        "Ask once, and queue what arrives until the replay has ended.");

    internal static readonly FindingKind StaleQuoteResent = new(
        "stale-quote-resent", Severity.Failure, "A gap in the client's numbers", "it to be skipped",
        "Never resend a quote: its prices are stale. Skip the gap, and quote afresh.");

    internal static readonly FindingKind NoReconnect = new(
        "no-reconnect", Severity.Failure, "After a dropped link", "a new connection",
        "Reconnect unprompted, and carry on with the same sequence numbers.");

    internal static readonly FindingKind NoRequote = new(
        "no-requote", Severity.Failure, "After recovery", "the quotes to be restored",
        "A lost link cancels every quote: send them all again, and not only those whose prices moved.");

    internal static readonly FindingKind QuotesNotRestored = new(
        "quotes-not-restored", Severity.Failure, "Coming back", "the sides and sizes that the drill began with",
        "After each event, send both sides of every quote again, at full size.");

    internal static readonly FindingKind IgnoresThrottle = new(
        "ignores-throttle", Severity.Failure, "Over the rate limit", "a pause, or half the usual rate",
        "Pause when a quote is rejected for its rate. The exchange ends a session that keeps on.");

    internal static readonly FindingKind QuotesWhileClosed = new(
        "quotes-while-closed", Severity.Failure, "Quoting a closed group", "a pause",
        "Stop at the cancel. Wait for the open on the feed, or pause for a second after each rejection.");

    internal static readonly FindingKind QuotesWhileBlocked = new(
        "quotes-while-blocked", Severity.Failure, "Quoting while blocked", "silence or a reset",
        "After a protection's cancel, send the group nothing until a quote that sets MMProtectionReset (9773).");

    internal static readonly FindingKind NeedlessReset = new(
        "needless-reset", Severity.Failure, "The reset flag", "it once for each trip",
        "Set it only when you have decided to come back. On every message, it defeats the protection.");

    internal static readonly FindingKind NewEntryId = new(
        "new-entry-id", Severity.Failure, "Replacing a live quote", "its QuoteEntryID (299)",
        "Keep the ID for as long as the quote rests. A new one is rejected, and cancels the quote.");

    internal static readonly FindingKind ReusedQuoteId = new(
        "reused-quote-id", Severity.Failure, "QuoteID (117)", "a new one for each message",
        "Never repeat one in a day, or an acknowledgment cannot be matched to its message.");

    internal static readonly FindingKind CrossedQuote = new(
        "crossed-quote", Severity.Failure, "A quote's spread", "the bid below the offer",
        "Compare the two sides after rounding, and with any side that you leave resting.");

    internal static readonly FindingKind OffTick = new(
        "off-tick", Severity.Failure, "A quote's price", "one on a tick",
        "Round it to the instrument's tick at that price.");

    internal static readonly FindingKind ResendsRejected = new(
        "resends-refused", Severity.Failure, "After a rejection", "the entry to be fixed or dropped",
        "Read the acknowledgment's rejected entries. The same entry will be rejected again.");

    internal static readonly FindingKind InvalidMessage = new(
        "invalid-message", Severity.Failure, "A message", "one that the venue can accept",
        "'quotecert explain' checks a message without a session.");

    internal static readonly FindingKind RejectedQuote = new(
        "refused-quote", Severity.Warning, "A quote", "it to be accepted",
        "If the venue's instruments or limits are not those of your system, set them in quotecert.yaml.");

    internal static readonly FindingKind WideningSpread = new(
        "widening-spread", Severity.Warning, "A quote's spread", "a steady one",
        "Check that each price is worked out from value, and not from your own last quote.");

    internal static readonly FindingKind FlickeringQuotes = new(
        "flickering-quotes", Severity.Warning, "A quote's life", "time to trade with it",
        "Replace a quote in place, and leave it out once you have pulled it.");

    internal static readonly FindingKind NeedlessRequote = new(
        "needless-requote", Severity.Warning, "Requoting", "a change of price or size",
        "Send a quote only when it has changed, traded or been cancelled.");

    internal static readonly FindingKind RunawaySize = new(
        "runaway-size", Severity.Warning, "A quote's size", "a steady one",
        "The size sent replaces the size resting, so do not add to it. Cap it as well.");

    internal static readonly FindingKind ThroughValue = new(
        "through-value", Severity.Warning, "A quote's price", "a bid below value and an offer above it",
        "Check prices against value before sending. If the venue's value is not yours, set it in quotecert.yaml.");

    internal static readonly FindingKind ResetIntoSweep = new(
        "reset-into-sweep", Severity.Warning, "Coming back from a trip", "a pause or new prices",
        "Reprice before you reset, or the same sweep will fill you again.");

    internal static readonly FindingKind StaysOutAfterFill = StaysOut("fill", "a fill");
    internal static readonly FindingKind StaysOutAfterBust = StaysOut("bust", "a bust");
    internal static readonly FindingKind StaysOutAfterReject = StaysOut("reject", "a rejected entry");
    internal static readonly FindingKind StaysOutAfterThrottle = StaysOut("throttle", "the throttle");
    internal static readonly FindingKind StaysOutAfterClose = StaysOut("close", "the reopening");
    internal static readonly FindingKind StaysOutAfterCancel = StaysOut("cancel", "an operator's cancel");
    internal static readonly FindingKind StaysOutAfterTrip = StaysOut("trip", "a protection trip");

    internal static readonly FindingKind WrongPosition = OfBooks(Difference.WrongPosition);
    internal static readonly FindingKind WrongQuotes = OfBooks(Difference.WrongQuotes);

    public static IReadOnlyList<FindingKind> All { get; } =
    [
        WrongPosition, WrongQuotes,
        NoQuotes, NotRun, ProbeUnanswered, SilenceUnnoticed, DropsLink, RejectsMessage, GapNotRecovered, ResendStorm,
        StaleQuoteResent, NoReconnect, NoRequote, QuotesNotRestored, IgnoresThrottle, QuotesWhileClosed,
        QuotesWhileBlocked, NeedlessReset, NewEntryId, ReusedQuoteId, CrossedQuote, OffTick, ResendsRejected,
        InvalidMessage, RejectedQuote, WideningSpread, FlickeringQuotes, NeedlessRequote, RunawaySize, ThroughValue,
        ResetIntoSweep, StaysOutAfterFill, StaysOutAfterBust, StaysOutAfterReject, StaysOutAfterThrottle,
        StaysOutAfterClose, StaysOutAfterCancel, StaysOutAfterTrip,
    ];

    /// <summary>The same kind, with a sentence added to its remedy.</summary>
    internal FindingKind Advising(string? advice) => this with { Remedy = $"{Remedy} {advice}".TrimEnd() };

    internal static FindingKind Of(string id) => All.Single(kind => kind.Id == id);

    private static FindingKind OfBooks(string id)
    {
        var (subject, expected, _, remedy) = Reconciler.Describe(id, actual: "");
        return new(id, Severity.Failure, subject, expected, remedy);
    }

    private static FindingKind StaysOut(string name, string cause) => new(
        $"stays-out-after-{name}", Severity.Warning, $"After {cause}", "the quotes to be restored",
        $"If staying out is your policy, add --allow stays-out-after-{name}.");
}
