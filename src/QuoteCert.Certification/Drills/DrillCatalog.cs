using QuoteCert.Certification.Api;
using static QuoteCert.Certification.Drills.FindingKind;

namespace QuoteCert.Certification.Drills;

/// <summary>One test of a drill.</summary>
/// <param name="Absences">The findings for staying out of the market that its events may lead to.</param>
internal sealed record DrillTest(TestView Test, Func<DrillContext, Task> Run, FindingKind[] Absences);

/// <summary>Ends a test that cannot be carried out.</summary>
internal sealed class NotRunException(string reason) : Exception(reason);

internal static class DrillCatalog
{
    /// <summary>
    /// In order. Those that a firm is likeliest to stay out after come last, so that the others still run.
    /// </summary>
    public static IReadOnlyList<DrillTest> All { get; } =
    [
        Test("stream", "Streaming", "Logs on and quotes unprompted.", LinkDrills.StreamAsync),
        Test("partial-fill", "Partial fill", "Carries on after part of a side trades.",
            FillDrills.PartialAsync, StaysOutAfterFill),
        Test("full-fill", "Full fill", "Replaces a side that has traded away.",
            FillDrills.FullAsync, StaysOutAfterFill),
        Test("bust", "Trade bust", "Carries on after a trade is cancelled.",
            FillDrills.BustAsync, StaysOutAfterFill, StaysOutAfterBust),
        Test("duplicate-fill", "Duplicate fill", "Carries on after a fill is delivered twice.",
            FillDrills.DuplicateAsync, StaysOutAfterFill),
        Test("gap", "Sequence gap", "Asks for a fill that was lost.", GapDrills.LostFillAsync, StaysOutAfterFill),
        Test("partial-reject", "Partial reject", "Keeps its other quotes when one entry is rejected.",
            CancelDrills.RejectAsync, StaysOutAfterReject),
        Test("client-gap", "Gap in its own numbers", "Skips what the venue missed, and resends no quote.",
            GapDrills.LostQuoteAsync),
        Test("dropped-link", "Dropped link", "Reconnects, recovers what it missed and quotes again.",
            LinkDrills.DropAsync, NoReconnect, NoRequote),
        Test("silence", "Silent venue", "Notices that the venue has gone silent, and reconnects.",
            LinkDrills.SilenceAsync, NoReconnect, NoRequote),
        Test("throttle", "Throttle", "Slows down at the rate limit, and comes back.",
            CancelDrills.ThrottleAsync, StaysOutAfterThrottle),
        Test("close", "Close and reopen", "Stops while a group is closed, and comes back.",
            CancelDrills.CloseAsync, StaysOutAfterClose),
        Test("operator-cancel", "Operator cancel", "Comes back after its quotes are pulled.",
            CancelDrills.CancelAsync, StaysOutAfterCancel),
        Test("protection", "Protection trip", "Stops when blocked, resets and comes back.",
            CancelDrills.TripAsync, StaysOutAfterFill, StaysOutAfterTrip),
    ];

    /// <summary>Judged throughout.</summary>
    public static TestView Habits { get; } = View("habits", "Habits", "Sends sound messages throughout.");

    /// <summary>
    /// The first always runs: it is the wait for the client. A test that the client has said it may stay out after goes
    /// last, so that its absence costs the fewest others.
    /// </summary>
    public static IReadOnlyList<DrillTest> Chosen(DrillRequest request) =>
    [
        .. All.Where(test => test == All[0] || (request.Tests?.Contains(test.Test.Id) ?? true))
            .OrderBy(test => test.Absences.Any(absence => request.Allow.Contains(absence.Id))),
    ];

    private static DrillTest Test(
        string id, string title, string purpose, Func<DrillContext, Task> run, params FindingKind[] absences) =>
        new(View(id, title, purpose), run, absences);

    private static TestView View(string id, string title, string purpose) =>
        new() { Id = id, Title = title, Purpose = purpose, Mandatory = true };
}
