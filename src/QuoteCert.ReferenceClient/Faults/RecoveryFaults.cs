namespace QuoteCert.ReferenceClient.Faults;

/// <summary>The streaming client's ways of keeping its session badly, or of coming back only in part.</summary>
internal static class RecoveryFaults
{
    private const string NotRestored = "quotes-not-restored";

    private static readonly List<Fault> Listed = [];

    public static readonly Fault ProbeUnanswered = Add(
        "probe-unanswered", "close", "Answers no Test Request.", session: Fault.ProbeUnanswered);

    public static readonly Fault UnansweredWhileBlocked = Add(
        "unanswered-while-blocked", "protection", "Answers no Test Request, and streams on after a trip.",
        finding: "probe-unanswered", session: Fault.ProbeUnanswered);

    public static readonly Fault StaleQuoteResent = Add(
        "stale-quote-resent", "client-gap", "Fills a gap in its own numbers with old quotes.",
        session: Fault.StaleQuoteResent);

    public static readonly Fault SilenceUnnoticed = Add(
        "silence-unnoticed", "silence", "Waits for ever on a venue that has gone silent.",
        session: Fault.SilenceUnnoticed);

    public static readonly Fault ResendStorm =
        Add("resend-storm", "gap", "Asks for the same resend 40 times a second.");

    public static readonly Fault OffersNotRestored = Add(
        "offers-not-restored", "operator-cancel", "Comes back from a cancel with bids alone.", NotRestored);

    public static readonly Fault RestoredAsOneLot = Add(
        "restored-as-one-lot", "operator-cancel", "Comes back from a cancel with one lot a side.", NotRestored);

    public static readonly Fault ChainShrinks = Add(
        "chain-shrinks", "operator-cancel", "Loses a fifth of its options at each cancel.", NotRestored);

    public static readonly Fault LeavesMarket = Add(
        "leaves-market", "protection", "Leaves every group at an operator's cancel, with tests to come.", "not-run");

    public static IEnumerable<Fault> All => Listed;

    private static Fault Add(
        string name, string test, string description, string? finding = null, Fault? session = null)
    {
        Listed.Add(new Fault(name, test, Fault.Any, description) { Finding = finding ?? name, InSession = session });
        return Listed[^1];
    }
}
