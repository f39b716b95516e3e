namespace QuoteCert.Engine.Markets;

/// <summary>How an aggressor's size is shared among the orders at one price.</summary>
public sealed record MatchingRule(MatchingAlgorithm Algorithm)
{
    /// <summary>The least size that earns TOP status.</summary>
    public int TopMinimum { get; init; } = 1;

    /// <summary>The most that an order receives for being TOP.</summary>
    public int TopCap { get; init; } = int.MaxValue;

    /// <summary>A pro-rata share below this becomes zero.</summary>
    public int ProRataMinimum { get; init; } = Algorithm == MatchingAlgorithm.Allocation ? 2 : 1;

    /// <summary>Each lead market maker's percentage, by participant name. Together at most 50.</summary>
    public IReadOnlyDictionary<string, int> LeadMarketMakers { get; init; } = new Dictionary<string, int>();
}

/// <summary>Each value is CME's letter for the algorithm.</summary>
public enum MatchingAlgorithm : byte
{
    Fifo = (byte)'F',
    FifoWithLmm = (byte)'T',
    FifoWithTopAndLmm = (byte)'S',
    ProRata = (byte)'C',
    Allocation = (byte)'A',
    ThresholdProRata = (byte)'O',
    ThresholdProRataWithLmm = (byte)'Q',
}
