using QuoteCert.Certification.Api;
using QuoteCert.Certification.Suite.Steps;

namespace QuoteCert.Certification.Suite.Cases;

/// <summary>Every test, in the order in which they are listed and run.</summary>
internal static class Catalog
{
    private static readonly Protocol[] Any = [Protocol.ILink2, Protocol.ILink3, Protocol.Fix42];
    private static readonly Protocol[] ILink = [Protocol.ILink2, Protocol.ILink3];
    private static readonly Protocol[] PlainFix = [Protocol.Fix42];

    private static readonly TestCase[] All =
    [
        new("submission", "Mass Quote submission",
            "Process acknowledgments, fills, a trade cancellation, a closed market and a rejected entry.",
            Any, Always, QuoteTests.Submission),
        new("modify", "Modify a quote", "Change the price and size of a resting quote.",
            Any, Always, QuoteTests.Modify),
        new("cancel-instrument", "Cancel by instrument", "Cancel the quotes on chosen instruments.",
            Any, CancelLevel("instrument"), CancelTests.ByInstrument),
        new("cancel-group", "Cancel by group", "Cancel one group's quotes and leave another's.",
            Any, CancelLevel("group"), CancelTests.ByGroup) { UsesTwoGroups = true },
        new("cancel-all", "Cancel all", "Cancel every quote, and process an acknowledgment for each group.",
            Any, Always, CancelTests.All),
        new("unsolicited-cancels", "Unsolicited cancels",
            "Learn that the venue cancelled your quotes: on a disconnect, on a logout and by an operator.",
            ILink, Always, CancelTests.Unsolicited),
        Protection("new-quote-fill", "New Quote Fill", ProtectionCounter.NewQuoteFill),
        Protection("execution", "Execution", ProtectionCounter.Execution),
        Protection("traded-quantity", "Traded Quantity", ProtectionCounter.TradedQuantity),
        Protection("buy-sell", "Buy/Sell", ProtectionCounter.BuySell),
        ManualIndicator("manual", "manual entry", "Mark quotes that a person enters.", true),
        ManualIndicator("ats", "automated system", "Mark quotes that a program generates.", false),
        ManualIndicator("semi-automated", "semi-automated system", "Mark each quote by how it was entered.",
            true, false),
        new("cancel-quote-set", "Cancel by quote set", "Cancel the quotes of one quote set.",
            ILink, CancelLevel("quote-set"), CancelTests.ByQuoteSet),

        new("response-none", "No acknowledgments", "Quote without acknowledgments, and still process a fill.",
            PlainFix, Always, ResponseTests.None),
        new("response-errors", "Acknowledgment on error", "Take silence for success, and revise a quote that failed.",
            PlainFix, Always, ResponseTests.Errors),
        new("response-all", "Every quote acknowledged", "Process an acknowledgment for each message.",
            PlainFix, Always, ResponseTests.All),
        new("response-cancel-all", "Cancel all, acknowledged", "Cancel every quote and process the acknowledgment.",
            PlainFix, Always, ResponseTests.CancelAll),

        Session("week-start", "Start of the week", "Log on at 1 and answer the venue's probe.", LogonTests.WeekStart),
        Session("midweek", "Mid-week logon", "Resume with your numbers intact and recover a fill.", LogonTests.Midweek),
        Session("new-uuid", "New UUID", "Negotiate anew and recover the previous UUID's fill.", LogonTests.NewUuid)
            with { Protocols = [Protocol.ILink3] },
        Session("keep-alive", "Keep-alive", "Keep an idle link alive, and notice a silent venue.",
            KeepAliveTest.Write),
        Session("key-rotation", "Key rotation", "Log on with each of your two keys.", LogonTests.KeyRotation),
        Session("gaps", "Two gaps", "Recover two separate gaps, one request at a time.", GapTests.TwoGaps),
        Session("gaps-both-ways", "Gaps both ways", "Recover a gap while filling the venue's, without stale quotes.",
            GapTests.BothWays),
        Session("live-during-resend", "Live during a resend", "Take live messages amid a replay without asking twice.",
            GapTests.LiveDuringResend),
        Session("large-gap", "Large gap", "Recover more than 2,500 messages in chunks.", GapTests.LargeGap),
    ];

    public static IReadOnlyList<TestCase> For(Protocol protocol) =>
        [.. All.Where(test => test.Protocols.Contains(protocol))];

    /// <exception cref="NotFoundException">The protocol has no such test.</exception>
    public static TestCase Find(string id, Protocol protocol)
    {
        var offered = For(protocol);
        var fault = All.Any(test => test.Id == id)
            ? $"'{id}' is not offered on {protocol.Title()}"
            : $"There is no test '{id}'";
        return offered.FirstOrDefault(test => test.Id == id)
            ?? throw new NotFoundException($"{fault}. Choose from: {string.Join(", ", offered.Select(t => t.Id))}.");
    }

    private static bool Always(Interview interview) => true;

    private static Func<Interview, bool> CancelLevel(string level) =>
        interview => interview.CancelLevels.Contains(level);

    private static TestCase Protection(string answer, string name, ProtectionCounter counter) => new(
        $"protection-{answer}",
        $"{name} protection",
        $"Process a trip of the {name} protection, reset it and quote again.",
        ILink,
        interview => interview.Protections.Contains(answer),
        test => ProtectionTest.Write(test, counter, name));

    private static TestCase ManualIndicator(string answer, string name, string purpose, params bool[] values) => new(
        $"manual-indicator-{answer}",
        $"Manual indicator: {name}",
        purpose,
        ILink,
        interview => interview.OrderEntry == answer,
        test => QuoteTests.ManualIndicator(test, values));

    private static TestCase Session(string id, string title, string purpose, Action<Script> write) =>
        new($"session-{id}", title, purpose, ILink, MandatoryIf: null, write);
}
