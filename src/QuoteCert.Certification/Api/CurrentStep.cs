namespace QuoteCert.Certification.Api;

/// <summary>What a run is waiting for.</summary>
/// <param name="Test">The running test or, when none is, the last. Null before the first.</param>
/// <param name="Number">The step's number within its test; when done, one more than the last reached.</param>
/// <param name="Sequence">Rises with every change of step in the run, so it serves as a cursor.</param>
public sealed record CurrentStep(string? Test, int Number, long Sequence, StepKind Kind, string Text)
{
    public ClientAction? Action { get; init; }

    /// <summary>The values to give with Yes. Null when evidence is off.</summary>
    public IReadOnlyList<Question>? Ask { get; init; }
}

public enum StepKind
{
    /// <summary>The client must do something on the wire.</summary>
    Act,

    /// <summary>The tester must say whether the system processed what it was sent.</summary>
    Confirm,

    /// <summary>No test is running.</summary>
    Done,
}

/// <summary>A value that only a system that read the message knows.</summary>
/// <param name="Name">The key to answer under.</param>
/// <param name="Tag">The field that holds the value.</param>
/// <param name="SeqNum">The sequence number of the venue's message that holds it.</param>
public sealed record Question(string Name, string Text, int Tag, int SeqNum)
{
    /// <summary>On iLink 3, the UUID that the number counts under. As text, since it may not fit a double.</summary>
    public string? Uuid { get; init; }
}

/// <summary>An act step in a form that a program can follow. What does not apply is null.</summary>
public sealed record ClientAction(ActionType Type)
{
    public string? Group { get; init; }

    /// <summary>One way to satisfy the step. Any other that meets the conditions passes too.</summary>
    public IReadOnlyList<SuggestedInstrument>? Instruments { get; init; }

    public int? MinEntries { get; init; }

    public int? MinSize { get; init; }

    /// <summary>The quotes replace resting ones, and so must repeat their entry IDs.</summary>
    public bool? Replace { get; init; }

    /// <summary>The value that tag 1028 must have.</summary>
    public bool? Manual { get; init; }

    /// <summary>Tag 9773 must be set.</summary>
    public bool? ResetProtection { get; init; }

    /// <summary>The value that tag 301 must have, on plain FIX.</summary>
    public int? ResponseLevel { get; init; }

    /// <summary>The value that tag 298 must have.</summary>
    public int? CancelType { get; init; }

    public string? QuoteSetId { get; init; }

    /// <summary>Forget all sequence numbers before logging on.</summary>
    public bool? NewWeek { get; init; }

    /// <summary>Negotiate a new UUID rather than resume the old one.</summary>
    public bool? NewUuid { get; init; }

    /// <summary>Sign the logon with this key.</summary>
    public string? AccessKeyId { get; init; }

    /// <summary>The shortest interval that the venue allows. A longer one passes too, but takes longer.</summary>
    public int? HeartbeatSeconds { get; init; }
}

public enum ActionType
{
    /// <summary>Log on if need be, and send one Mass Quote with both sides of every entry.</summary>
    MassQuote,

    QuoteCancel,

    Logon,

    Logout,

    /// <summary>Ask for what was missed. A sound session layer does this unprompted.</summary>
    Recover,

    /// <summary>Send no business message, and let the session layer do its work.</summary>
    Idle,
}

/// <summary>Prices and size are given for a quote, and left out for a cancel.</summary>
public sealed record SuggestedInstrument(
    int SecurityId,
    string Description,
    decimal? Bid = null,
    decimal? Offer = null,
    int? Size = null);
