using QuoteCert.Certification.Api;

namespace QuoteCert.Certification.Drills;

/// <summary>One test of a drill.</summary>
internal sealed record DrillTest(TestView Test, Func<DrillContext, Task> Run);

/// <summary>Ends a test that cannot be carried out, for a reason that is not one of its findings.</summary>
internal sealed class NotRunException(string reason) : Exception(reason);

internal static class DrillCatalog
{
    /// <summary>
    /// In order. Those that a firm is likeliest to stay out after come last, so that the others still run.
    /// </summary>
    public static IReadOnlyList<DrillTest> All { get; } =
    [
        new(Test("stream", "Streaming", "Logs on and quotes unprompted."), LinkDrills.StreamAsync),
        new(Test("partial-fill", "Partial fill", "Carries on after part of a side trades."), FillDrills.PartialAsync),
        new(Test("full-fill", "Full fill", "Replaces a side that has traded away."), FillDrills.FullAsync),
        new(Test("bust", "Trade bust", "Carries on after a trade is cancelled."), FillDrills.BustAsync),
        new(Test("gap", "Sequence gap", "Asks for a fill that was lost."), LinkDrills.GapAsync),
        new(
            Test("dropped-link", "Dropped link", "Reconnects, recovers what it missed and quotes again."),
            LinkDrills.DropAsync),
        new(Test("throttle", "Throttle", "Slows down at the rate limit, and comes back."), CancelDrills.ThrottleAsync),
        new(
            Test("close", "Close and reopen", "Stops while a group is closed, and comes back."),
            CancelDrills.CloseAsync),
        new(
            Test("operator-cancel", "Operator cancel", "Comes back after its quotes are pulled."),
            CancelDrills.CancelAsync),
        new(
            Test("protection", "Protection trip", "Stops when blocked, resets and comes back."),
            CancelDrills.TripAsync),
    ];

    /// <summary>Judged throughout, by <see cref="QuoteChecks"/>.</summary>
    public static TestView Habits { get; } = Test("habits", "Habits", "Sends sound messages throughout.");

    /// <summary>The first always runs: it is the wait for the client.</summary>
    public static IReadOnlyList<DrillTest> Chosen(IReadOnlyList<string>? ids) =>
        [.. All.Where(test => test == All[0] || (ids?.Contains(test.Test.Id) ?? true))];

    private static TestView Test(string id, string title, string purpose) =>
        new() { Id = id, Title = title, Purpose = purpose, Mandatory = true };
}
