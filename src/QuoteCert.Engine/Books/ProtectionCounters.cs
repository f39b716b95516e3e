using QuoteCert.Engine.Checkpoints;

namespace QuoteCert.Engine.Books;

/// <summary>Every protection counter over one fixed window, against one set of thresholds.</summary>
internal sealed class ProtectionCounters(ProtectionLimits limits)
{
    /// <summary>Counts are in billionths, so that deltas and percentages add up exactly.</summary>
    private const long One = 1_000_000_000;

    /// <summary>Far beyond any real delta or vega, and small enough that no sum of them overflows.</summary>
    private const decimal LargestGreek = 1_000_000;

    private static readonly ProtectionCounter[] Counters = Enum.GetValues<ProtectionCounter>();

    private readonly Int128[] _units = new Int128[Counters.Length];
    private long _lastSweep;

    public ProtectionLimits Limits { get; } = limits;

    /// <summary>The monotonic time of the window's first fill.</summary>
    public TimeSpan? WindowStart { get; private set; }

    /// <summary>By counter.</summary>
    public IReadOnlyList<Int128> Units => _units;

    /// <summary>To six places, which hides the rounding of Fill %.</summary>
    public decimal this[ProtectionCounter counter] =>
        decimal.CreateSaturating(_units[(int)counter] / 1_000) / (One / 1_000);

    public static ProtectionCounters Initial(Participant participant, InstrumentGroup group) =>
        new(participant.Protections.GetValueOrDefault(group, ProtectionLimits.None));

    public static long ToUnits(decimal greek) => (long)(Math.Clamp(greek, -LargestGreek, LargestGreek) * One);

    /// <summary>Counts a fill that a quote side has just had, and returns the first counter at its threshold.</summary>
    /// <param name="sweep">Identifies the aggressor, all of whose fills are one execution.</param>
    public ProtectionCounter? Count(BookOrder side, int lots, long sweep, EngineTime now)
    {
        if (!IsOpenAt(now))
        {
            Clear();
            WindowStart = now.Monotonic;
        }

        var book = side.Owner.Book;
        Int128 bought = side.Side == Side.Buy ? lots : -lots;
        _units[(int)ProtectionCounter.NewQuoteFill] += side.Filled == lots ? One : 0;
        _units[(int)ProtectionCounter.Execution] += sweep != _lastSweep ? One : 0;
        _units[(int)ProtectionCounter.TradedQuantity] += lots * One;
        _units[(int)ProtectionCounter.BuySell] += bought * One;
        _units[(int)ProtectionCounter.Delta] += bought * book.DeltaUnits;
        _units[(int)ProtectionCounter.Vega] += bought * book.VegaUnits;

        // Rounded up, so that three thirds make 100%.
        _units[(int)ProtectionCounter.FillPercent] += (((Int128)lots * (100 * One)) + side.Size - 1) / side.Size;
        _lastSweep = sweep;
        return FirstAtThreshold();
    }

    public IReadOnlyDictionary<ProtectionCounter, decimal> ReadAt(EngineTime now) =>
        Counters.ToDictionary(counter => counter, counter => IsOpenAt(now) ? this[counter] : 0);

    public void Clear()
    {
        Array.Clear(_units);
        WindowStart = null;
        _lastSweep = 0;
    }

    public void Resume(SavedCounters saved)
    {
        WindowStart = saved.WindowStart;
        saved.Billionths.Take(_units.Length).ToArray().CopyTo(_units, 0);
    }

    private bool IsOpenAt(EngineTime now) =>
        WindowStart is { } start && now.Monotonic - start < TimeSpan.FromMilliseconds(Limits.WindowMs);

    private ProtectionCounter? FirstAtThreshold()
    {
        foreach (var counter in Counters)
        {
            var threshold = Limits[counter];
            if (threshold > 0 && Int128.Abs(_units[(int)counter]) >= threshold * One)
            {
                return counter;
            }
        }

        return null;
    }
}
