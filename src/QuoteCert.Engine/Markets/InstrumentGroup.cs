namespace QuoteCert.Engine.Markets;

/// <summary>Related options that open, close, match and are protected together.</summary>
public sealed class InstrumentGroup
{
    public required string Code { get; init; }

    /// <summary>The asset class, such as <c>interest-rate</c>.</summary>
    public required string Product { get; init; }

    /// <summary>A protection trip in any group of a product line pulls the quoter from the whole line.</summary>
    public string? ProductLine { get; init; }

    public MatchingRule Matching { get; init; } = new(MatchingAlgorithm.Fifo);

    public MarketState InitialState { get; init; } = MarketState.Open;

    /// <summary>Position in <see cref="Market.Groups"/>, for array lookups.</summary>
    public int Index { get; internal set; }

    /// <inheritdoc cref="Market.Instruments"/>
    public IReadOnlyList<Instrument> Instruments { get; internal set; } = [];

    public override string ToString() => Code;
}

public enum MarketState : byte
{
    Open = 0,
    PreOpen = 1,
    Paused = 2,
    Closed = 3,
}
