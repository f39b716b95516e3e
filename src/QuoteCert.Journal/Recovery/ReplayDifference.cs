namespace QuoteCert.Journal.Recovery;

/// <param name="Number">Of the command, counting from the first that the journal still has.</param>
/// <param name="Recorded">The events that the venue produced then, one to a line.</param>
/// <param name="Replayed">Those that the fresh engine produced.</param>
public sealed record ReplayDifference(
    long Number, Timestamp Time, string Command, IReadOnlyList<string> Recorded, IReadOnlyList<string> Replayed);
