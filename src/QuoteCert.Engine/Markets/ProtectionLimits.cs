namespace QuoteCert.Engine.Markets;

/// <summary>Mass Quote Protection thresholds. Zero turns a counter off.</summary>
public sealed record ProtectionLimits
{
    public static ProtectionLimits None { get; } = new();

    public int NewQuoteFill { get; init; }

    public int Execution { get; init; }

    public int TradedQuantity { get; init; }

    public int BuySell { get; init; }

    public int Delta { get; init; }

    public int Vega { get; init; }

    public int FillPercent { get; init; }

    public int WindowMs { get; init; } = 1_000;

    public int this[ProtectionCounter counter] => counter switch
    {
        ProtectionCounter.NewQuoteFill => NewQuoteFill,
        ProtectionCounter.Execution => Execution,
        ProtectionCounter.TradedQuantity => TradedQuantity,
        ProtectionCounter.BuySell => BuySell,
        ProtectionCounter.Delta => Delta,
        ProtectionCounter.Vega => Vega,
        ProtectionCounter.FillPercent => FillPercent,
        _ => throw new ArgumentOutOfRangeException(nameof(counter), counter, null),
    };

    public ProtectionLimits With(ProtectionCounter counter, int threshold) => counter switch
    {
        ProtectionCounter.NewQuoteFill => this with { NewQuoteFill = threshold },
        ProtectionCounter.Execution => this with { Execution = threshold },
        ProtectionCounter.TradedQuantity => this with { TradedQuantity = threshold },
        ProtectionCounter.BuySell => this with { BuySell = threshold },
        ProtectionCounter.Delta => this with { Delta = threshold },
        ProtectionCounter.Vega => this with { Vega = threshold },
        ProtectionCounter.FillPercent => this with { FillPercent = threshold },
        _ => throw new ArgumentOutOfRangeException(nameof(counter), counter, null),
    };
}

public enum ProtectionCounter : byte
{
    NewQuoteFill = 0,
    Execution = 1,
    TradedQuantity = 2,
    BuySell = 3,
    Delta = 4,
    Vega = 5,
    FillPercent = 6,
}
