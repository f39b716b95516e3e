namespace QuoteCert.Certification.Api;

public sealed record RunRequest(string Session, Protocol Protocol, Interview Interview)
{
    /// <summary>Long enough for a person to find the right screen of their system.</summary>
    public const double DefaultTimeoutSeconds = 600;

    /// <summary>Whether confirmations ask for values as well as Yes or No.</summary>
    public bool Evidence { get; init; } = true;

    /// <summary>Repeats an earlier run's fill sizes. Null picks one.</summary>
    public int? Seed { get; init; }

    /// <summary>How long a step waits for the client or the tester.</summary>
    public double TimeoutSeconds { get; init; } = DefaultTimeoutSeconds;
}

/// <param name="Values">By <see cref="Question.Name"/>.</param>
public sealed record Answer(bool Processed, IReadOnlyDictionary<string, string>? Values = null);

/// <summary>What the tester says of the system when the run is closed.</summary>
public sealed record PostCertification(string Company, string SystemName, string Version, string? Remarks = null);

/// <summary>The step that a caller has dealt with already. With neither, any step will do.</summary>
/// <param name="After">Its <see cref="CurrentStep.Number"/>.</param>
/// <param name="Since">Its <see cref="CurrentStep.Sequence"/>, which is exact however many callers there are.</param>
public readonly record struct StepCursor(int? After = null, long? Since = null);
