using static QuoteCert.ReferenceClient.Setup.ClientOptions;

namespace QuoteCert.ReferenceClient.Faults;

/// <summary>
/// A mistake that real quoting systems have made. The client makes it during one test only, so that a run shows both
/// that the test catches it and that the tests around it are unharmed.
/// </summary>
/// <param name="Test">The test that catches it.</param>
public sealed record Fault(string Name, string Test, IReadOnlyList<string> Protocols, string Description)
{
    internal static readonly string[] Any = [ILink2, ILink3, Fix42];
    internal static readonly string[] ILink = [ILink2, ILink3];

    private static readonly List<Fault> Listed = [];

    internal static readonly Fault OneSidedQuote =
        Add("one-sided-quote", "submission", Any, "Quotes a bid and no offer.");

    internal static readonly Fault FillMisread =
        Add("fill-misread", "submission", Any, "Takes the size of the quote for the size of the fill.");

    internal static readonly Fault NewEntryId =
        Add("new-entry-id", "modify", Any, "Gives a replacement a new QuoteEntryID (299).");

    internal static readonly Fault SameSize =
        Add("same-size", "modify", Any, "Changes the price of a quote but not its size.");

    internal static readonly Fault GroupForInstrument =
        Add("group-for-instrument", "cancel-instrument", Any, "Cancels a whole group to be rid of two quotes.");

    internal static readonly Fault AllForGroup =
        Add("all-for-group", "cancel-group", Any, "Cancels everything to be rid of one group.");

    internal static readonly Fault Silence =
        Add("silence", "cancel-all", Any, "Never sends the cancel.");

    internal static readonly Fault NoResendRequest =
        Add("no-resend-request", "unsolicited-cancels", ILink, "Steps over a gap without asking for what it missed.");

    internal static readonly Fault NoLogout =
        Add("no-logout", "unsolicited-cancels", ILink, "Closes the socket instead of logging out.");

    internal static readonly Fault Size100 =
        Add("size-100", "protection-new-quote-fill", ILink, "Quotes exactly 100 lots where over 100 are asked for.");

    internal static readonly Fault NoProtectionReset =
        Add("no-protection-reset", "protection-execution", ILink, "Quotes after a trip without the reset (9773).");

    internal static readonly Fault SameInstrument =
        Add("same-instrument", "protection-traded-quantity", ILink, "Repeats an instrument where a new one is due.");

    internal static readonly Fault CancelMisread =
        Add("cancel-misread", "protection-buy-sell", ILink, "Takes a protection's cancel for an operator's.");

    internal static readonly Fault AlwaysAutomated =
        Add("always-automated", "manual-indicator-manual", ILink, "Marks a person's quotes as automated (1028).");

    internal static readonly Fault AlwaysManual =
        Add("always-manual", "manual-indicator-ats", ILink, "Marks a program's quotes as manual (1028).");

    internal static readonly Fault IndicatorStuck =
        Add("indicator-stuck", "manual-indicator-semi-automated", ILink, "Leaves 1028 set once a person has quoted.");

    internal static readonly Fault WrongQuoteSet =
        Add("wrong-quote-set", "cancel-quote-set", ILink, "Cancels a quote set that it never quoted.");

    internal static readonly Fault AlwaysAsksForAck =
        Add("always-asks-for-ack", "response-none", [Fix42], "Sends 301=2 whatever is asked for.");

    internal static readonly Fault RejectionIgnored =
        Add("rejection-ignored", "response-errors", [Fix42], "Does not process the one acknowledgment it gets.");

    internal static readonly Fault NoResponseLevel =
        Add("no-response-level", "response-all", [Fix42], "Leaves out 301, and so is never acknowledged.");

    internal static readonly Fault InstrumentsForAll =
        Add("instruments-for-all", "response-cancel-all", [Fix42], "Lists its quotes instead of cancelling all.");

    internal static readonly Fault LastWeeksNumbers =
        Add("last-weeks-numbers", "session-week-start", ILink, "Carries last week's session into a new week.");

    internal static readonly Fault ProbeUnanswered =
        Add("probe-unanswered", "session-week-start", ILink, "Gives no proper answer to the venue's liveness probe.");

    internal static readonly Fault UuidZeroIgnored =
        Add("uuid-zero-ignored", "session-week-start", [ILink3], "Takes a PreviousUUID of 0 for nothing to fetch.");

    internal static readonly Fault NumbersForgotten =
        Add("numbers-forgotten", "session-midweek", ILink, "Starts again at 1 after a disconnect.");

    internal static readonly Fault WrongLastUuid =
        Add("wrong-last-uuid", "session-new-uuid", [ILink3], "Puts the new UUID in LastUUID, not the previous one.");

    internal static readonly Fault NoHeartbeats =
        Add("no-heartbeats", "session-keep-alive", ILink, "Shows signs of life only when the venue asks.");

    internal static readonly Fault SilenceUnnoticed =
        Add("silence-unnoticed", "session-keep-alive", ILink, "Waits for ever on a venue that has gone silent.");

    internal static readonly Fault OneKey =
        Add("one-key", "session-key-rotation", ILink, "Always signs with its first key.");

    internal static readonly Fault OverlappingResends =
        Add("overlapping-resends", "session-gaps", ILink, "Asks about a second gap while the first is being resent.");

    internal static readonly Fault StaleQuoteResent =
        Add("stale-quote-resent", "session-gaps-both-ways", ILink, "Resends an old quote instead of a gap fill.");

    internal static readonly Fault AsksAgain =
        Add("asks-again", "session-live-during-resend", ILink, "Takes a live message amid a replay for a new gap.");

    internal static readonly Fault SequenceGapMissed =
        Add("sequence-gap-missed", "session-live-during-resend", [ILink3], "Ignores the NextSeqNo of a Sequence.");

    internal static readonly Fault OversizedResend =
        Add("oversized-resend", "session-large-gap", ILink, "Asks for more than 2,500 messages at once.");

    internal static readonly Fault ResendLoop =
        Add("resend-loop", "session-large-gap", ILink, "Asks for the first 2,500 again instead of the rest.");

    /// <summary>The faults that break a step's conditions, in the order of the tests.</summary>
    public static IReadOnlyList<Fault> All => Listed;

    /// <summary>The ID of the finding that it draws. Null where a step fails, or warns, with no ID.</summary>
    public string? Finding { get; init; }

    /// <summary>It draws a warning, and the test passes.</summary>
    public bool IsWarning { get; init; }

    internal BookError BookError { get; init; }

    /// <summary>The adapter's fault that has the session layer make this mistake.</summary>
    internal Fault? InSession { get; init; }

    private static Fault Add(string name, string test, string[] protocols, string description)
    {
        Listed.Add(new Fault(name, test, protocols, description));
        return Listed[^1];
    }
}
