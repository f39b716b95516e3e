namespace QuoteCert.Certification.Api;

/// <summary>A run as it stood at one moment. This is also report.json.</summary>
public sealed record RunView
{
    /// <summary>Set in a report, which may be read far from where it was made.</summary>
    public string? Disclaimer { get; init; }

    public required string Id { get; init; }

    public required string Session { get; init; }

    public required Protocol Protocol { get; init; }

    public required Interview Interview { get; init; }

    public required bool Evidence { get; init; }

    public required int Seed { get; init; }

    public required double TimeoutSeconds { get; init; }

    public required DateTimeOffset CreatedAt { get; init; }

    /// <summary>The contract that the next test uses.</summary>
    public required ContractView Contract { get; init; }

    /// <summary>Whether the contract's group stays locked between tests.</summary>
    public bool Locked { get; init; }

    public PostCertification? PostCertification { get; init; }

    public DateTimeOffset? ClosedAt { get; init; }

    /// <summary>Set while its latest changes are missing from the history, with the cause.</summary>
    public string? SaveError { get; init; }

    /// <summary>Those that were offered when the run was created.</summary>
    public IReadOnlyList<TestView> Tests { get; init; } = [];

    public bool MandatoryComplete => Tests.All(test => !test.Mandatory || test.Status == Status.Complete);

    /// <summary>What the verdict does not cover, such as positions that were not checked.</summary>
    public IReadOnlyList<string> Caveats => Api.Caveats.Of(Tests);

    /// <summary>What the venue tolerated, but the client's developers should look at.</summary>
    public IReadOnlyList<string> Warnings =>
        [.. Tests.SelectMany(test => test.Warnings).Distinct().Append(SaveError).OfType<string>()];

    /// <summary>The same without the messages, which are most of its size.</summary>
    public RunView WithoutMessages() => this with
    {
        Tests =
        [
            .. Tests.Select(test => test with
            {
                Steps = WithoutMessages(test.Steps),
                EarlierAttempts = [.. test.EarlierAttempts.Select(a => a with { Steps = WithoutMessages(a.Steps) })],
            }),
        ],
    };

    private static StepView[] WithoutMessages(IEnumerable<StepView> steps) =>
        [.. steps.Select(step => step with { Messages = [] })];
}

public sealed record ContractView(int SecurityId, string Description, string Group);

/// <summary>A line of the history.</summary>
public sealed record RunSummary(
    string Id,
    string Session,
    Protocol Protocol,
    DateTimeOffset CreatedAt,
    DateTimeOffset? ClosedAt,
    int Complete,
    int Failed,
    int Attempts);

public enum Status
{
    NotTested,
    Pending,
    Complete,
    Failed,
}
