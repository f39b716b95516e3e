namespace QuoteCert.Fix.Definitions;

/// <summary>Up to 11 these are the values of SessionRejectReason (373). FIX 4.2 has no code for the rest.</summary>
public enum FaultKind : byte
{
    InvalidTag = 0,
    MissingTag = 1,
    TagNotInMessage = 2,
    EmptyValue = 4,
    WrongValue = 5,
    WrongFormat = 6,
    WrongCompId = 9,
    WrongSendingTime = 10,
    InvalidMessageType = 11,
    Garbled,
    RepeatedTag,
    TagOutOfOrder,
    WrongGroupOpening,
    WrongGroupCount,

    /// <summary>A type that the dialect has and the venue does not take.</summary>
    UnsupportedMessageType,
    UnknownSecurity,

    /// <summary>A kind of order that the venue does not have.</summary>
    UnsupportedOrder,

    /// <summary>The message is well formed, but breaks one of the venue's rules or limits.</summary>
    Rejected,

    /// <summary>The message is over the quote rate limit.</summary>
    Throttled,
}

/// <summary>Why a message is rejected.</summary>
/// <param name="Tag">The field at fault, if one is.</param>
/// <param name="Text">The cause and the remedy, for tag 58.</param>
public sealed record FixFault(FaultKind Kind, int? Tag, string Text)
{
    /// <summary>Whether a Business Message Reject answers it, rather than a session's Reject.</summary>
    public bool IsBusiness { get; init; }
}
