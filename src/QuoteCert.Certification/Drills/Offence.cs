using QuoteCert.Certification.Scripts;

namespace QuoteCert.Certification.Drills;

/// <summary>A kind of finding. What a firm may do on purpose is a warning, and the rest are failures.</summary>
public sealed record Offence(string Id, Severity Severity, string Subject, string Expected, string Remedy)
{
    internal static readonly Offence NoQuotes = new(
        "no-quotes", Severity.Failure, "Quoting", "quotes resting",
        "Log on as the drill's session, over its protocol, and stream quotes unprompted.");

    internal static readonly Offence DropsLink = new(
        "drops-link", Severity.Failure, "The link", "it to stay up",
        "Handle the venue's latest messages without disconnecting.");

    internal static readonly Offence RejectsMessage = new(
        "rejects-message", Severity.Failure, "A message of the venue's", "it to be processed",
        "Accept every message that the exchange can send.");

    internal static readonly Offence GapNotRecovered = new(
        "gap-not-recovered", Severity.Failure, "Lost messages", "a request for all of them", Recovery.Remedy);

    internal static readonly Offence NoReconnect = new(
        "no-reconnect", Severity.Failure, "After a dropped link", "a new logon",
        "Reconnect unprompted, and carry on with the same sequence numbers.");

    internal static readonly Offence NoRequote = new(
        "no-requote", Severity.Failure, "After recovery", "the quotes to be restored",
        "A lost link cancels every quote: send them all again, and not only those whose prices moved.");

    internal static readonly Offence IgnoresThrottle = new(
        "ignores-throttle", Severity.Failure, "Over the rate limit", "a pause, or half the usual rate",
        "Pause when a quote is rejected for its rate. The exchange ends a session that keeps on.");

    internal static readonly Offence QuotesWhileClosed = new(
        "quotes-while-closed", Severity.Failure, "Quoting a closed group", "a pause",
        "Stop at the cancel. Wait for the open on the feed, or pause for a second after each rejection.");

    internal static readonly Offence QuotesWhileBlocked = new(
        "quotes-while-blocked", Severity.Failure, "Quoting while blocked", "silence or a reset",
        "After a protection's cancel, send the group nothing until a quote with the reset flag (9773).");

    internal static readonly Offence NeedlessReset = new(
        "needless-reset", Severity.Failure, "The reset flag", "it once for each trip",
        "Set it only when you have decided to come back. On every message, it defeats the protection.");

    internal static readonly Offence NewEntryId = new(
        "new-entry-id", Severity.Failure, "Replacing a live quote", "its QuoteEntryID (299)",
        "Keep the ID for as long as the quote rests. A new one is rejected, and cancels the quote.");

    internal static readonly Offence ReusedQuoteId = new(
        "reused-quote-id", Severity.Failure, "QuoteID (117)", "a new one for each message",
        "Never repeat one in a day, or an acknowledgment cannot be matched to its message.");

    internal static readonly Offence CrossedQuote = new(
        "crossed-quote", Severity.Failure, "A quote's spread", "the bid below the offer",
        "Compare the two sides after rounding, and with any side that you leave resting.");

    internal static readonly Offence OffTick = new(
        "off-tick", Severity.Failure, "A quote's price", "one on a tick",
        "Round it to the instrument's tick at that price.");

    internal static readonly Offence ResendsRejected = new(
        "resends-refused", Severity.Failure, "After a rejection", "the entry to be mended or dropped",
        "Read the acknowledgment's rejected entries. The same entry will be rejected again.");

    internal static readonly Offence InvalidMessage = new(
        "invalid-message", Severity.Failure, "A message", "one that the venue can accept",
        "'quotecert explain' checks a message without a session.");

    internal static readonly Offence RejectedQuote = new(
        "refused-quote", Severity.Warning, "A quote", "it to be accepted",
        "If the venue's instruments or limits are not those of your system, set them in quotecert.yaml.");

    internal static readonly Offence StaysOutAfterFill = StaysOut("fill", "a fill");
    internal static readonly Offence StaysOutAfterBust = StaysOut("bust", "a bust");
    internal static readonly Offence StaysOutAfterThrottle = StaysOut("throttle", "the throttle");
    internal static readonly Offence StaysOutAfterClose = StaysOut("close", "the reopening");
    internal static readonly Offence StaysOutAfterCancel = StaysOut("cancel", "an operator's cancel");
    internal static readonly Offence StaysOutAfterTrip = StaysOut("trip", "a protection trip");

    public static IReadOnlyList<Offence> All { get; } =
    [
        NoQuotes, DropsLink, RejectsMessage, GapNotRecovered, NoReconnect, NoRequote, IgnoresThrottle,
        QuotesWhileClosed, QuotesWhileBlocked, NeedlessReset, NewEntryId, ReusedQuoteId, CrossedQuote, OffTick,
        ResendsRejected, InvalidMessage, RejectedQuote, StaysOutAfterFill, StaysOutAfterBust, StaysOutAfterThrottle,
        StaysOutAfterClose, StaysOutAfterCancel, StaysOutAfterTrip,
    ];

    private static Offence StaysOut(string name, string cause) => new(
        $"stays-out-after-{name}", Severity.Warning, $"After {cause}", "the quotes to be restored",
        $"If staying out is your policy, add --allow stays-out-after-{name}.");
}
