namespace QuoteCert.Engine.Events;

/// <summary>The answer to a Mass Quote.</summary>
public readonly record struct QuoteAck : IParticipantEvent
{
    public required Participant Participant { get; init; }

    public ShortText QuoteId { get; init; }

    public PartyInfo Party { get; init; }

    /// <summary>Set when the whole message was rejected.</summary>
    public RejectReason? Reason { get; init; }

    /// <summary>Entries accepted. Two sides count once.</summary>
    public int Accepted { get; init; }

    /// <summary>The message lifted a protection block.</summary>
    public bool ProtectionReset { get; init; }

    /// <summary>The engine reuses this memory once the listener returns.</summary>
    public ReadOnlyMemory<RejectedEntry> Rejected { get; init; }
}

/// <param name="Index">The entry's position in the Mass Quote.</param>
public readonly record struct RejectedEntry(int Index, QuoteEntry Entry, RejectReason Reason);

/// <summary>The answer to a Quote Cancel, or notice of a cancel by the venue.</summary>
public readonly record struct CancelAck : IParticipantEvent
{
    public required Participant Participant { get; init; }

    /// <summary>The cancel's own ID or, for a cancel by the venue, that of the group's last Mass Quote.</summary>
    public ShortText QuoteId { get; init; }

    public PartyInfo Party { get; init; }

    public CancelScope Scope { get; init; }

    /// <summary>Null when the quoter asked for it.</summary>
    public CancelCause? Cause { get; init; }

    /// <summary>Null when no one group was concerned.</summary>
    public InstrumentGroup? Group { get; init; }

    /// <summary>Quotes cancelled. Two sides count once.</summary>
    public int Cancelled { get; init; }

    /// <summary>Set when the cause is <see cref="CancelCause.Expired"/>.</summary>
    public ExpiredQuote? Expired { get; init; }

    /// <summary>Set when the whole cancel was rejected.</summary>
    public RejectReason? Reason { get; init; }

    /// <summary>The engine reuses this memory once the listener returns.</summary>
    public ReadOnlyMemory<RejectedTarget> Rejected { get; init; }
}

public sealed record ExpiredQuote(Instrument Instrument, ShortText SetId, ShortText EntryId);

/// <param name="Index">The target's position in the Quote Cancel.</param>
public readonly record struct RejectedTarget(int Index, CancelTarget Target, RejectReason Reason);

/// <summary>A counter reached its threshold. The quoter hears of it through the cancel that follows.</summary>
public readonly record struct ProtectionTripped(
    Participant Participant,
    InstrumentGroup Group,
    ProtectionCounter Counter,
    decimal Count,
    int Threshold) : IParticipantEvent;
