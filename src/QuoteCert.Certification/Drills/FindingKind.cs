using QuoteCert.Certification.Api;
using QuoteCert.Certification.Harness;

namespace QuoteCert.Certification.Drills;

/// <summary>A kind of finding. What a firm may do on purpose is a warning, and the rest are failures.</summary>
public sealed record FindingKind(string Id, Severity Severity, string Subject, string Expected, string Remedy)
{
    internal static readonly FindingKind NoQuotes = new(
        "no-quotes", Severity.Failure, "Quoting", "quotes resting",
        "Log on as the drill's session, over its protocol, and stream quotes unprompted.");

    internal static readonly FindingKind DropsLink = new(
        "drops-link", Severity.Failure, "The link", "it to stay up",
        "Handle the venue's latest messages without disconnecting.");

    internal static readonly FindingKind RejectsMessage = new(
        "rejects-message", Severity.Failure, "A message of the venue's", "it to be processed",
        "Accept every message that the exchange can send.");

    internal static readonly FindingKind GapNotRecovered = new(
        "gap-not-recovered", Severity.Failure, "Lost messages", "a request for all of them", Recovery.Remedy);

    internal static readonly FindingKind NoReconnect = new(
        "no-reconnect", Severity.Failure, "After a dropped link", "a new logon",
        "Reconnect unprompted, and carry on with the same sequence numbers.");

    internal static readonly FindingKind NoRequote = new(
        "no-requote", Severity.Failure, "After recovery", "the quotes to be restored",
        "A lost link cancels every quote: send them all again, and not only those whose prices moved.");

    internal static readonly FindingKind IgnoresThrottle = new(
        "ignores-throttle", Severity.Failure, "Over the rate limit", "a pause, or half the usual rate",
        "Pause when a quote is rejected for its rate. The exchange ends a session that keeps on.");

    internal static readonly FindingKind QuotesWhileClosed = new(
        "quotes-while-closed", Severity.Failure, "Quoting a closed group", "a pause",
        "Stop at the cancel. Wait for the open on the feed, or pause for a second after each rejection.");

    internal static readonly FindingKind QuotesWhileBlocked = new(
        "quotes-while-blocked", Severity.Failure, "Quoting while blocked", "silence or a reset",
        "After a protection's cancel, send the group nothing until a quote with the reset flag (9773).");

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

    internal static readonly FindingKind StaysOutAfterFill = StaysOut("fill", "a fill");
    internal static readonly FindingKind StaysOutAfterBust = StaysOut("bust", "a bust");
    internal static readonly FindingKind StaysOutAfterThrottle = StaysOut("throttle", "the throttle");
    internal static readonly FindingKind StaysOutAfterClose = StaysOut("close", "the reopening");
    internal static readonly FindingKind StaysOutAfterCancel = StaysOut("cancel", "an operator's cancel");
    internal static readonly FindingKind StaysOutAfterTrip = StaysOut("trip", "a protection trip");

    public static IReadOnlyList<FindingKind> All { get; } =
    [
        NoQuotes, DropsLink, RejectsMessage, GapNotRecovered, NoReconnect, NoRequote, IgnoresThrottle,
        QuotesWhileClosed, QuotesWhileBlocked, NeedlessReset, NewEntryId, ReusedQuoteId, CrossedQuote, OffTick,
        ResendsRejected, InvalidMessage, RejectedQuote, StaysOutAfterFill, StaysOutAfterBust, StaysOutAfterThrottle,
        StaysOutAfterClose, StaysOutAfterCancel, StaysOutAfterTrip,
    ];

    private static FindingKind StaysOut(string name, string cause) => new(
        $"stays-out-after-{name}", Severity.Warning, $"After {cause}", "the quotes to be restored",
        $"If staying out is your policy, add --allow stays-out-after-{name}.");
}
