using static QuoteCert.ReferenceClient.Faults.BookError;

namespace QuoteCert.ReferenceClient.Faults;

internal enum BookError
{
    None,
    ResentFillDoubled,
    DuplicateFillBooked,
    ResentFillDropped,
    BustIgnored,
    OrderSizeBooked,
    CumulativeSizeBooked,
    WrongSide,
    NothingBooked,
    PositionsCleared,
    CancelIgnored,
    LostLinkIgnored,
    RejectedEntryKept,
}

/// <summary>Mistakes in the client's books. Its messages are all correct, so only its state shows them.</summary>
internal static class BookFaults
{
    private const string Position = "wrong-position", Quotes = "wrong-quotes";

    private static readonly Entry[] Table =
    [
        new("resent-fill-doubled", ResentFillDoubled, Position, "session-midweek", "gap",
            "Counts a resent fill twice."),
        new("duplicate-fill-booked", DuplicateFillBooked, Position, null, "duplicate-fill",
            "Books a fill again when it is delivered again."),
        new("resent-fill-dropped", ResentFillDropped, Position, "session-midweek", "gap",
            "Takes every resent fill for one that it has booked."),
        new("bust-ignored", BustIgnored, Position, "submission", "bust",
            "Keeps a trade that has been busted."),
        new("order-size-booked", OrderSizeBooked, Position, "submission", "partial-fill",
            "Books the size of the quote for the size of the fill."),
        new("cumulative-size-booked", CumulativeSizeBooked, Position, null, "full-fill",
            "Books all that a quote has traded so far for the size of the fill."),
        new("wrong-side", WrongSide, Position, "submission", "partial-fill",
            "Books a buy as a sale, and a sale as a buy."),
        new("nothing-booked", NothingBooked, Position, "submission", null,
            "Answers questions from the wire, and gives its application nothing."),
        new("positions-cleared", PositionsCleared, Position, null, "dropped-link",
            "Starts from a flat book after a lost link."),
        new("cancel-ignored", CancelIgnored, Quotes, "unsolicited-cancels", "operator-cancel",
            "Believes that quotes rest after the venue has cancelled them."),
        new("lost-link-ignored", LostLinkIgnored, Quotes, "unsolicited-cancels", "dropped-link",
            "Believes that quotes rest after the link was lost."),
        new("rejected-entry-kept", RejectedEntryKept, Quotes, "submission", "partial-reject",
            "Believes that the rejected entries of a Mass Quote rest."),
    ];

    // Plain FIX has only the suite's first tests.
    public static IEnumerable<Fault> Adapter => Table.Where(entry => entry.SuiteTest is not null)
        .Select(entry => entry.In(entry.SuiteTest!, entry.SuiteTest == "submission" ? Fault.Any : Fault.ILink));

    public static IEnumerable<Fault> Streaming =>
        Table.Where(entry => entry.DrillTest is not null).Select(entry => entry.In(entry.DrillTest!, Fault.Any));

    private sealed record Entry(
        string Name, BookError Error, string Finding, string? SuiteTest, string? DrillTest, string Description)
    {
        public Fault In(string test, string[] protocols) =>
            new(Name, test, protocols, Description) { Finding = Finding, BookError = Error };
    }
}
