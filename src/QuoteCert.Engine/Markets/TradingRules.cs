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
}
