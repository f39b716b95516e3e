using QuoteCert.Certification.Contract;

namespace QuoteCert.Certification.Drills;

/// <summary>One test of a drill.</summary>
internal sealed record Exercise(TestView Test, Func<DrillStage, Task> Play);

/// <summary>Ends a test that cannot be carried out, through no fault that is its own to judge.</summary>
internal sealed class NotRunException(string reason) : Exception(reason);

internal static class Exercises
{
    /// <summary>
    /// In order. Those that a firm is likeliest to stay out after come last, so that they cost no other.
    /// </summary>
    public static IReadOnlyList<Exercise> All { get; } =
    [
        new(Test("stream", "Streaming", "Logs on and quotes unprompted."), LinkDrills.StreamAsync),
        new(Test("partial-fill", "Partial fill", "Carries on after part of a side trades."), FillDrills.PartialAsync),
        new(Test("full-fill", "Full fill", "Replaces a side that has traded away."), FillDrills.FullAsync),
        new(Test("bust", "Trade bust", "Carries on after a trade is cancelled."), FillDrills.BustAsync),
        new(Test("gap", "Sequence gap", "Asks for a fill that was lost."), LinkDrills.GapAsync),
        new(
            Test("dropped-link", "Dropped link", "Reconnects, recovers what it missed and quotes again."),
            LinkDrills.DropAsync),
        new(Test("throttle", "Throttle", "Slows down at the rate limit, and comes back."), HaltDrills.ThrottleAsync),
        new(Test("close", "Close and reopen", "Stops while a group is closed, and comes back."), HaltDrills.CloseAsync),
        new(
            Test("operator-cancel", "Operator cancel", "Comes back after its quotes are pulled."),
            HaltDrills.CancelAsync),
        new(Test("protection", "Protection trip", "Stops when blocked, resets and comes back."), HaltDrills.TripAsync),
    ];

    /// <summary>Judged throughout, by Habits.</summary>
    public static TestView Habits { get; } = Test("habits", "Habits", "Sends sound messages throughout.");

    /// <summary>The first always runs: it is the wait for the client.</summary>
    public static IReadOnlyList<Exercise> Chosen(IReadOnlyList<string>? ids) =>
        [.. All.Where(exercise => exercise == All[0] || (ids?.Contains(exercise.Test.Id) ?? true))];

    private static TestView Test(string id, string title, string purpose) =>
        new() { Id = id, Title = title, Purpose = purpose, Mandatory = true };
}
