namespace QuoteCert.Engine.Markets;

/// <summary>Points that CME's documents leave open, and that a user may need to change.</summary>
public sealed record TradingRules
{
    /// <summary>Whether a replacement rejected for its price or size also cancels the resting quote.</summary>
    public bool RejectedReplacementCancels { get; init; } = true;

    /// <summary>This many rejected entries in one message cancel the quoter's group. Zero is off.</summary>
    public int TooManyRejects { get; init; }

    public bool PauseCancelsQuotes { get; init; }

    /// <summary>How many of the latest trades are remembered, and so can be busted.</summary>
    public int BustableTrades { get; init; } = 10_000;

    /// <summary>The most orders, as opposed to quotes, that one participant may have resting.</summary>
    public int MaxRestingOrders { get; init; } = 100_000;

    /// <summary>If there are any, no other self-match ID is accepted, and these act across firms.</summary>
    public IReadOnlyList<ulong> SelfMatchIds { get; init; } = [];

    /// <summary>Not a setting: an older journal is replayed under the rules that it was written by.</summary>
    public RulesEdition Edition { get; init; } = RulesEdition.Second;

    internal bool AcceptsSelfMatchId(ulong id) => id == 0 || SelfMatchIds.Count == 0 || SelfMatchIds.Contains(id);
}

public enum RulesEdition : byte
{
    /// <summary>An aggressor gets a fill for each trade, and a close is told only to those who had quotes.</summary>
    First = 0,
    Second = 1,
}
