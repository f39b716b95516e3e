namespace QuoteCert.Certification.Api;

public sealed record DrillRequest(string Session, Protocol Protocol)
{
    public const double DefaultTimeoutSeconds = 20;
    public const int DefaultGraceMs = 500;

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
}
