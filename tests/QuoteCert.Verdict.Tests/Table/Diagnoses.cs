using QuoteCert.ReferenceClient.Faults;

namespace QuoteCert.Verdict.Tests.Table;

/// <summary>The words in which a report must name each fault's cause. Case does not matter.</summary>
internal static class Diagnoses
{
    private static readonly Dictionary<string, string> OfBooks = new()
    {
        ["resent-fill-doubled"] = "counted twice",
        ["duplicate-fill-booked"] = "counted twice",
        ["resent-fill-dropped"] = "dropped",
        ["bust-ignored"] = "bust",
        ["order-size-booked"] = "size",
        ["wrong-side"] = "wrong side",
        ["nothing-booked"] = "",
        ["cancel-ignored"] = "rest",
        ["lost-link-ignored"] = "rest",
        ["rejected-entry-kept"] = "rest",
    };

    private static readonly Dictionary<string, string> InTheSuite = new()
    {
        ["one-sided-quote"] = "got a one-sided quote",
        ["fill-misread"] = "LastQty (32) of the partial fill",
        ["new-entry-id"] = "QuoteEntryID (299) of entry 1",
        ["same-size"] = "expected a new size",
        ["group-for-instrument"] = "QuoteCancelType (298): expected 1, got 3",
        ["all-for-group"] = "QuoteCancelType (298): expected 3, got 4",
        ["silence"] = "got nothing",
        ["no-resend-request"] = "Request (",
        ["no-logout"] = "got a dropped connection",
        ["size-100"] = "expected over 100, got 100",
        ["no-protection-reset"] = "MMProtectionReset (9773)",
        ["same-instrument"] = "expected an instrument not in step 1",
        ["cancel-misread"] = "expected F, got D",
        ["always-automated"] = "ManualOrderIndicator (1028)",
        ["always-manual"] = "ManualOrderIndicator (1028)",
        ["indicator-stuck"] = "ManualOrderIndicator (1028)",
        ["wrong-quote-set"] = "QuoteSetID (302)",
        ["always-asks-for-ack"] = "QuoteResponseLevel (301): expected 0, got 2",
        ["rejection-ignored"] = "expected Yes, got No",
        ["no-response-level"] = "QuoteResponseLevel (301): expected 2, got 0",
        ["instruments-for-all"] = "QuoteCancelType (298): expected 4, got 1",
        ["last-weeks-numbers"] = "week",
        ["probe-unanswered"] = "in answer",
        ["uuid-zero-ignored"] = "of UUID 0",
        ["numbers-forgotten"] = "too low",
        ["wrong-last-uuid"] = "LastUUID",
        ["no-heartbeats"] = "expected an unprompted",
        ["silence-unnoticed"] = "Time the venue's silence",
        ["one-key"] = "expected demo2, got demo.",
        ["overlapping-resends"] = "expected one at a time",
        ["stale-quote-resent"] = "got the stale quote again",
        ["asks-again"] = "Queue live messages",
        ["sequence-gap-missed"] = "expected a RetransmitRequest (508)",
        ["oversized-resend"] = "2500",
        ["resend-loop"] = "resent already",
        ["late-answers"] = "expected an unprompted",
        ["always-resets"] = "9773",
        ["other-prices"] = "price",
        ["other-sizes"] = "size",
        ["other-instruments"] = "instrument",
    };

    /// <summary>Empty where the ID of the finding says it all.</summary>
    public static string Of(Fault fault) =>
        fault.BookError != BookError.None ? OfBooks[fault.Name]
        : fault.Finding is null ? InTheSuite[fault.Name]
        : "";
}
