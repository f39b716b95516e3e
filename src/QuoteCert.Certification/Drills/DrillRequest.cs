using QuoteCert.Certification.Contract;

namespace QuoteCert.Certification.Drills;

public sealed record DrillRequest(string Session, Protocol Protocol)
{
    public const double DefaultTimeoutSeconds = 20;
    public const int DefaultGraceMs = 500;

    private const double MaxSeconds = 24 * 3600;
    private const int MaxGraceMs = 60_000;

    /// <summary>Repeats an earlier drill's choice of groups, quotes and sizes. Null picks one.</summary>
    public int? Seed { get; init; }

    /// <summary>The IDs of the tests to run. Null is all of them.</summary>
    public IReadOnlyList<string>? Tests { get; init; }

    /// <summary>The IDs of findings that are the firm's policy, and so are not raised.</summary>
    public IReadOnlyList<string> Allow { get; init => field = value ?? []; } = [];

    /// <summary>The IDs of warnings that are to fail the drill.</summary>
    public IReadOnlyList<string> FailOn { get; init => field = value ?? []; } = [];

    /// <summary>How long the client has to log on and start quoting.</summary>
    public double ConnectSeconds { get; init; } = RunRequest.DefaultTimeoutSeconds;

    /// <summary>How long the client has for each reaction. It has twice this to reconnect.</summary>
    public double TimeoutSeconds { get; init; } = DefaultTimeoutSeconds;

    /// <summary>How long the client may take to act on a message that its session layer has read.</summary>
    public int GraceMs { get; init; } = DefaultGraceMs;

    /// <exception cref="UserException">A name is unknown, or a time is out of range.</exception>
    public void Validate()
    {
        MustBeAmong(Driller.Tests, Tests ?? [], "test");
        MustBeAmong([.. Offence.All.Select(offence => offence.Id)], Allow.Concat(FailOn), "finding");
        if (Tests is [])
        {
            throw new UserException($"The list of tests is empty. Choose from: {string.Join(", ", Driller.Tests)}.");
        }

        if (Allow.Intersect(FailOn).FirstOrDefault() is { } both)
        {
            throw new UserException($"'{both}' is set both to be allowed and to fail the drill. Choose one.");
        }

        foreach (var seconds in new[] { ConnectSeconds, TimeoutSeconds }.Where(s => s is not (> 0 and <= MaxSeconds)))
        {
            throw new UserException($"A wait of {seconds} seconds is not possible. Give over 0, and a day at most.");
        }

        if (GraceMs is < 0 or > MaxGraceMs)
        {
            throw new UserException($"A grace of {GraceMs} ms is not possible. Give 0 to {MaxGraceMs}.");
        }
    }

    private static void MustBeAmong(IReadOnlyList<string> offered, IEnumerable<string> names, string kind)
    {
        foreach (var name in names.Except(offered))
        {
            throw new UserException($"A drill has no {kind} '{name}'. Choose from: {string.Join(", ", offered)}.");
        }
    }
}
