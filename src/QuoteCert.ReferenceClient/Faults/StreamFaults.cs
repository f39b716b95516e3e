using static QuoteCert.ReferenceClient.Setup.ClientOptions;

namespace QuoteCert.ReferenceClient.Faults;

/// <summary>
/// The streaming client's mistakes and policies. Each has the name of the finding that a drill gives it.
/// </summary>
public static class StreamFaults
{
    private static readonly List<Fault> Listed = [];

    internal static readonly Fault NoQuotes = Add("no-quotes", "stream", "Logs on and never quotes.");

    internal static readonly Fault StaysOutAfterFill =
        Add("stays-out-after-fill", "full-fill", "Gives an instrument up once a side has traded away.");

    internal static readonly Fault DropsLink = Add("drops-link", "bust", "Loses its connection over a bust.");

    internal static readonly Fault RejectsMessage =
        Add("rejects-message", "bust", "Answers a bust with a Business Reject.", only: [ILink2, Fix42]);

    internal static readonly Fault StaysOutAfterBust =
        Add("stays-out-after-bust", "bust", "Pulls its quotes after a bust.");

    internal static readonly Fault GapNotRecovered =
        Add("gap-not-recovered", "gap", "Steps over a gap without asking for what it missed.", Fault.NoResendRequest);

    internal static readonly Fault StaysOutAfterReject =
        Add("stays-out-after-reject", "partial-reject", "Leaves a group once an entry has been rejected.");

    internal static readonly Fault NoReconnect = Add("no-reconnect", "dropped-link", "Never logs on a second time.");

    internal static readonly Fault NoRequote =
        Add("no-requote", "dropped-link", "Reconnects, but believes that its quotes are still resting.");

    internal static readonly Fault IgnoresThrottle =
        Add("ignores-throttle", "throttle", "Answers a rate reject by trying again at once.");

    internal static readonly Fault StaysOutAfterThrottle =
        Add("stays-out-after-throttle", "throttle", "Stops for good at a rate reject.");

    internal static readonly Fault QuotesWhileClosed =
        Add("quotes-while-closed", "close", "Streams on into a closed group.");

    internal static readonly Fault StaysOutAfterClose =
        Add("stays-out-after-close", "close", "Never finds out that a group has reopened.");

    internal static readonly Fault StaysOutAfterCancel =
        Add("stays-out-after-cancel", "operator-cancel", "Leaves a group once an operator has cancelled its quotes.");

    internal static readonly Fault QuotesWhileBlocked =
        Add("quotes-while-blocked", "protection", "Streams on after a trip, without the reset (9773).");

    internal static readonly Fault StaysOutAfterTrip =
        Add("stays-out-after-trip", "protection", "Leaves a group once a protection has tripped.");

    internal static readonly Fault NeedlessReset = Add("needless-reset", "habits", "Sets 9773 on every message.");

    internal static readonly Fault NewEntryId =
        Add("new-entry-id", "habits", "Gives each replacement of one quote a new QuoteEntryID.", only: Fault.ILink);

    internal static readonly Fault ReusedQuoteId =
        Add("reused-quote-id", "habits", "Gives every message the same QuoteID (117).");

    internal static readonly Fault CrossedQuote = Add("crossed-quote", "habits", "Swaps a quote's bid and offer.");

    internal static readonly Fault OffTick = Add("off-tick", "habits", "Forgets to round an offer to its tick.");

    internal static readonly Fault RejectedQuote =
        Add("refused-quote", "habits", "Bids for more than the largest size.");

    internal static readonly Fault ResendsRejected =
        Add("resends-refused", "habits", "Bids for more than the largest size, and goes on once that is rejected.");

    internal static readonly Fault InvalidMessage =
        Add("invalid-message", "habits", "Puts 16 entries in its first messages.", only: Fault.ILink);

    /// <summary>In the order of the tests.</summary>
    public static IReadOnlyList<Fault> All => Listed;

    private static Fault Add(string name, string test, string description, Fault? session = null, string[]? only = null)
    {
        Listed.Add(new Fault(name, test, only ?? Fault.Any, description)
        {
            Finding = name,
            IsWarning = name == "refused-quote" || name.StartsWith("stays-out", StringComparison.Ordinal),
            InSession = session,
        });
        return Listed[^1];
    }
}
