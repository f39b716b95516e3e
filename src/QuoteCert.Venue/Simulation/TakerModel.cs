using QuoteCert.Engine;

namespace QuoteCert.Venue.Simulation;

/// <summary>One group's moving future, and the takers who value its options from that.</summary>
internal sealed class TakerModel
{
    public static readonly TimeSpan Step = TimeSpan.FromMilliseconds(100);

    private const double TakersPerSecond = 2;
    private const double MeanLots = 5;

    /// <summary>How far through the value a taker will pay, on average.</summary>
    private const double MeanUrgencyTicks = 3;

    /// <summary>
    /// The share of takers who trade with the future's move, which is what builds a quoter's delta up.
    /// </summary>
    private const double Informed = 0.7;

    // The future wanders but is drawn back, because price bands stay where they are.
    private const double SpreadTicks = 8;
    private const double MostSpread = 0.01;
    private const double MemorySeconds = 30;

    private const int LooksForAQuote = 200;

    private readonly Random _random;
    private readonly double _spread;
    private double _logMove;

    public TakerModel(InstrumentGroup group, int seed)
    {
        Group = group;
        _random = new Random(seed);
        var middle = group.Instruments[group.Instruments.Count / 2];
        _spread = Math.Min(MostSpread, SpreadTicks * Number(middle.Ticks.Small) / FutureOf(middle));
    }

    public InstrumentGroup Group { get; }

    /// <summary>
    /// Moves the future on by one step, and returns the seed of a taker if one comes. What a taker does draws on its
    /// own seed, so the books have no effect on the future or on later takers.
    /// </summary>
    public int? Advance()
    {
        var kept = Math.Exp(-Step.TotalSeconds / MemorySeconds);
        var normal = Math.Sqrt(2 * Exponential(_random)) * Math.Cos(2 * Math.PI * _random.NextDouble());
        _logMove = (_logMove * kept) + (_spread * Math.Sqrt(1 - (kept * kept)) * normal);
        return _random.NextDouble() < TakersPerSecond * Step.TotalSeconds ? _random.Next() : null;
    }

    /// <summary>The reference price, moved by as much as the future has moved the option's Black-76 premium.</summary>
    public double ValueOf(Instrument option)
    {
        var (future, strike, reference) = (FutureOf(option), Number(option.Strike), Number(option.ReferencePrice));
        if (strike <= 0)
        {
            return reference;
        }

        var volatility = Black76.ImpliedVolatility(option.PutCall, future, strike, reference);
        return reference
            + Black76.Value(option.PutCall, future * Math.Exp(_logMove), strike, volatility).Premium
            - Black76.Value(option.PutCall, future, strike, volatility).Premium;
    }

    /// <summary>Null if the taker finds nothing to trade with, or not at a price that it will pay.</summary>
    public NewOrder? OrderOf(int taker, IMarketView view, Participant house)
    {
        var random = new Random(taker);
        var isBullish = random.NextDouble() < Informed == _logMove > 0;
        Span<BookLevel> best = stackalloc BookLevel[1];
        for (var look = 0; look < LooksForAQuote; look++)
        {
            var option = Group.Instruments[random.Next(Group.Instruments.Count)];
            var side = isBullish == (option.PutCall == PutCall.Call) ? Side.Buy : Side.Sell;
            if (view.CopyLevels(option, side.Opposite(), best) == 0)
            {
                continue;
            }

            var price = best[0].Price;
            var cost = (Number(price) - ValueOf(option)) * (side == Side.Buy ? 1 : -1);
            var urgency = MeanUrgencyTicks * Exponential(random) * Number(option.Ticks.TickAt(price));
            return cost > urgency || option.IsOutsideBand(side, price) ? null : new NewOrder
            {
                Participant = house,
                Instrument = option,
                Side = side,
                Price = price,
                Size = Math.Min(option.MaxSize, 1 + (int)((MeanLots - 0.5) * Exponential(random))),
                TimeInForce = TimeInForce.FillAndKill,
            };
        }

        return null;
    }

    /// <summary>An option with no future of its own is taken to be at the money.</summary>
    private static double FutureOf(Instrument option) =>
        new[] { option.Underlying?.Price ?? Price.Zero, option.Strike, option.Ticks.Small }
            .Select(Number).First(price => price > 0);

    private static double Exponential(Random random) => -Math.Log(1 - random.NextDouble());

    private static double Number(Price price) => (double)price.Nanos / Price.Scale;
}
