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
        ["cumulative-size-booked"] = "cumulative size",
        ["wrong-side"] = "wrong side",
        ["nothing-booked"] = "",
        ["positions-cleared"] = "cleared",
        ["cancel-ignored"] = "rest",
        ["lost-link-ignored"] = "rest",
        ["rejected-entry-kept"] = "rest",
    };

    private static readonly Dictionary<string, Failure> InTheSuite = new()
    {
        ["one-sided-quote"] = new(1, "OfferSize (135) of entry 1: expected a two-sided quote, got a one-sided quote"),
        ["fill-misread"] = new(2, "LastQty (32) of the partial fill: expected"),
        ["new-entry-id"] = new(3, "QuoteEntryID (299) of entry 1: expected 1051, got 1001051"),
        ["same-size"] = new(3, "BidSize (134) of entry 1: expected a new size, got 50 again"),
        ["group-for-instrument"] = new(3, "QuoteCancelType (298): expected 1, got 3"),
        ["all-for-group"] = new(5, "QuoteCancelType (298): expected 3, got 4"),
        ["silence"] = new(3, "expected a Quote Cancel (35=Z), got nothing in 10 s.")
        {
            OnILink3 = new(3, "expected a QuoteCancel (528), got nothing in 10 s."),
        },
        ["no-resend-request"] = new(5, "Silence: expected a Resend Request (35=2) for message")
        {
            OnILink3 = new(5, "Silence: expected a RetransmitRequest (508) for message"),
        },
        ["no-logout"] = new(8, "got a dropped connection"),
        ["size-100"] = new(1, "BidSize (134) of entry 1: expected over 100, got 100"),
        ["no-protection-reset"] = new(5, "MMProtectionReset (9773): expected Y, got N or none")
        {
            OnILink3 = new(5, "MMProtectionReset (9773): expected 1, got 0 or none"),
        },
        ["same-instrument"] = new(3, "of entry 1: expected an instrument not in step 1"),
        ["cancel-misread"] = new(4, "UnsolicitedCancelType (9775) of the venue's cancel: expected F, got D"),
        ["always-automated"] = Indicator(1, "Y, got N", "1, got 0"),
        ["always-manual"] = Indicator(1, "N, got Y", "0, got 1"),
        ["indicator-stuck"] = Indicator(3, "N, got Y", "0, got 1"),
        ["wrong-quote-set"] = new(3, "QuoteSetID (302): expected a cancel of quotes that this test has entered"),
        ["always-asks-for-ack"] = new(1, "QuoteResponseLevel (301): expected 0, got 2"),
        ["rejection-ignored"] = new(4, "Confirmation: expected Yes, got No"),
        ["no-response-level"] = new(1, "QuoteResponseLevel (301): expected 2, got 0"),
        ["instruments-for-all"] = new(2, "QuoteCancelType (298): expected 4, got 1"),
        ["last-weeks-numbers"] = new(3, "on the first Logon of the week") { OnILink3 = new(4, "No UUID this week") },
        ["probe-unanswered"] = new(4, "Silence: expected a Heartbeat (35=0) in answer")
        {
            OnILink3 = new(6, "Silence: expected a Sequence (506) in answer"),
        },
        ["uuid-zero-ignored"] = new(5, "with that UUID as LastUUID"),
        ["numbers-forgotten"] = new(3, "too low"),
        ["wrong-last-uuid"] = new(4, "LastUUID"),
        ["no-heartbeats"] = new(3, "Idle link: expected an unprompted"),
        ["silence-unnoticed"] = new(4, "Time the venue's silence"),
        ["one-key"] = new(4, "expected demo2, got demo."),
        ["overlapping-resends"] = new(3, "expected one at a time"),
        ["stale-quote-resent"] = new(3, "got the stale quote again"),
        ["asks-again"] = new(3, "Queue live messages while a replay is under way"),
        ["sequence-gap-missed"] = new(3, "Silence: expected a RetransmitRequest (508) for messages"),
        ["oversized-resend"] = new(3, "2500"),
        ["resend-loop"] = new(3, "which has been resent already"),
        ["late-answers"] = new(3, "Idle link: expected an unprompted"),
        ["asks-for-resent"] = new(3, "expected no further request"),
        ["always-resets"] = new(null, "MMProtectionReset (9773) was set on every"),
        ["other-prices"] = new(null, "other prices than the action gave"),
        ["other-sizes"] = new(null, "other sizes than the action gave"),
        ["other-instruments"] = new(null, "other instruments than the action gave"),
    };

    /// <summary>Empty where the ID of the finding says it all.</summary>
    public static string Of(Fault fault, Protocol protocol) =>
        fault.BookError != BookError.None ? OfBooks[fault.Name] : FailureOf(fault, protocol)?.Cause ?? "";

    /// <summary>The step of the suite that must fail. Null for a warning, and for a finding that has an ID.</summary>
    public static int? StepOf(Fault fault, Protocol protocol) => FailureOf(fault, protocol)?.Step;

    private static Failure? FailureOf(Fault fault, Protocol protocol) =>
        fault.Finding is not null ? null
        : protocol == Protocol.ILink3 ? InTheSuite[fault.Name].OnILink3 ?? InTheSuite[fault.Name]
        : InTheSuite[fault.Name];

    private static Failure Indicator(int step, string onFix, string onILink3) =>
        new(step, $"ManualOrderIndicator (1028): expected {onFix}")
        {
            OnILink3 = new(step, $"ManualOrderIndicator (1028): expected {onILink3}"),
        };

    private sealed record Failure(int? Step, string Cause)
    {
        public Failure? OnILink3 { get; init; }
    }
}
