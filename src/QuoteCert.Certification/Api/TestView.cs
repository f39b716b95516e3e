namespace QuoteCert.Certification.Api;

/// <summary>One attempt at a test.</summary>
public record AttemptView
{
    /// <summary>Counts from 1. Zero is a test that has not been tried.</summary>
    public int Attempt { get; init; }

    public Status Status { get; init; }

    /// <summary>Why it failed.</summary>
    public string? Reason { get; init; }

    /// <summary>It failed through no fault of the client's: it was stopped, or the venue was.</summary>
    public bool Interrupted { get; init; }

    public ContractView? Contract { get; init; }

    public DateTimeOffset? StartedAt { get; init; }

    public DateTimeOffset? EndedAt { get; init; }

    /// <summary>By the monotonic clock. Null until it has ended.</summary>
    public double? DurationMs { get; init; }

    /// <summary>The test had a way to read the system's state.</summary>
    public bool StateGiven { get; init; }

    /// <summary>The lists of the system's state that were held against the venue's: positions, quotes.</summary>
    public IReadOnlyList<string> Checked { get; init; } = [];

    /// <summary>Why the system's state could not be read.</summary>
    public string? StateError { get; init; }

    /// <summary>Set if QuoteCert's own client took the test.</summary>
    public ReferenceClientMark? ReferenceClient { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public IReadOnlyList<StepView> Steps { get; init; } = [];

    /// <summary>An attempt from history schema 1 has only its timestamps.</summary>
    public TimeSpan? Duration() => DurationMs is { } ms ? TimeSpan.FromMilliseconds(ms) : EndedAt - StartedAt;
}

/// <summary>A test, with the outcome of its latest attempt.</summary>
public sealed record TestView : AttemptView
{
    public TestView()
    {
    }

    internal TestView(AttemptView latest)
        : base(latest)
    {
    }

    public string Id { get; init; } = "";

    public string Title { get; init; } = "";

    public string Purpose { get; init; } = "";

    public bool Mandatory { get; init; }

    public IReadOnlyList<AttemptView> EarlierAttempts { get; init; } = [];
}

/// <param name="Fault">The mistake that it was told to make, if any.</param>
public sealed record ReferenceClientMark(string? Fault = null);

public sealed record StepView(int Number, Actor Actor, string Text, Status Status)
{
    /// <summary>On what grounds the step was completed.</summary>
    public Basis? Basis { get; init; }

    /// <summary>Details of this attempt, such as a protection's tally and threshold.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The values that the tester gave.</summary>
    public IReadOnlyDictionary<string, string>? Answers { get; init; }

    public Finding? Finding { get; init; }

    /// <summary>Empty while the step asks for values that are in them.</summary>
    public IReadOnlyList<MessageView> Messages { get; init; } = [];

    /// <summary>How many were left out of the middle of a long step.</summary>
    public int MessagesOmitted { get; init; }
}

public enum Actor
{
    Client,
    Venue,
}

public enum Basis
{
    /// <summary>Seen on the wire.</summary>
    Observed,

    /// <summary>The tester gave values that match the messages. People read this as "values matched".</summary>
    Proved,

    /// <summary>The tester said Yes.</summary>
    Attested,
}

/// <summary>What was wrong with a step.</summary>
/// <param name="Subject">The field, such as <c>BidSize (134) of entry 2</c>, or whatever else was judged.</param>
public sealed record Finding(string Subject, string Expected, string Actual, string Remedy)
{
    public int? Tag { get; init; }

    /// <summary>The entry's position in the message, counting from 1 through all quote sets.</summary>
    public int? Entry { get; init; }

    public override string ToString() => $"{Subject}: expected {Expected}, got {Actual}. {Remedy}";
}
