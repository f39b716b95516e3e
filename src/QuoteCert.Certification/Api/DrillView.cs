namespace QuoteCert.Certification.Api;

/// <summary>A drill as it stood at one moment. This is also its report.json.</summary>
public sealed record DrillView
{
    /// <summary>Set in a report, which may be read far from where it was made.</summary>
    public string? Disclaimer { get; init; }

    public required string Id { get; init; }

    public required string Session { get; init; }

    public required Protocol Protocol { get; init; }

    public required int Seed { get; init; }

    public required double TimeoutSeconds { get; init; }

    public required int GraceMs { get; init; }

    public required IReadOnlyList<string> Allow { get; init; }

    public required IReadOnlyList<string> FailOn { get; init; }

    public required DateTimeOffset CreatedAt { get; init; }

    public DateTimeOffset? EndedAt { get; init; }

    /// <summary>Set while its latest changes are missing from the history, with the cause.</summary>
    public string? SaveError { get; init; }

    public Status Status =>
        EndedAt is null ? Status.Pending
        : Tests.Any(test => test.Status == Status.Failed) ? Status.Failed
        : Status.Complete;

    /// <summary>Those chosen. Their steps tell what happened; one that could not be run says why.</summary>
    public IReadOnlyList<TestView> Tests { get; init; } = [];

    public IReadOnlyList<DrillFinding> Findings { get; init; } = [];

    public IReadOnlyList<Measurement> Measurements { get; init; } = [];

    public Timeline Timeline { get; init; } = new(0, [], []);

    /// <summary>What the verdict does not cover, such as positions that were not checked.</summary>
    public IReadOnlyList<string> Caveats => Api.Caveats.Of(Tests);

    public IReadOnlyList<string> Warnings =>
        [.. Tests.SelectMany(test => test.Warnings).Append(SaveError).OfType<string>()];
}

/// <summary>The first time that the client did one kind of thing wrong, and how often it did so in all.</summary>
public sealed record DrillFinding(string Id, Severity Severity, string Test, long Count, string Text);

public enum Severity
{
    Warning,
    Failure,
}

/// <summary>How long the client took to react.</summary>
public sealed record Measurement(string Test, Reaction Name, double Milliseconds);

public enum Reaction
{
    /// <summary>Until the next quote on the instrument that traded.</summary>
    Requote,

    /// <summary>Until the last quote that was rejected before the client paused. Zero if none was.</summary>
    Stop,

    Reset,

    Reconnect,

    /// <summary>Until everything that was missed had been asked for and resent.</summary>
    Recover,

    /// <summary>Until the quotes were resting again.</summary>
    Restore,
}

/// <summary>Times are in milliseconds from the client's logon, or from the start if it was logged on already.</summary>
public sealed record Timeline(
    long DurationMs,
    IReadOnlyList<RestingSample> Resting,
    IReadOnlyList<TimelineEvent> Events);

/// <summary>From this time on, the session had quotes on this many instruments.</summary>
public readonly record struct RestingSample(long AtMs, int Quotes);

/// <param name="Finding">The ID of a finding; null for something that the venue did.</param>
public sealed record TimelineEvent(long AtMs, string Test, string Text, string? Finding = null);
