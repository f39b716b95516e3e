using QuoteCert.Venue.Trading;

namespace QuoteCert.Venue.Simulation;

/// <summary>Takers who trade with whatever is quoted, as the house. The same seed sends the same takers.</summary>
public sealed class SimulatedFlow : IVenueTask
{
    // After a long step of the clock, the takers that were missed do not all come at once.
    private static readonly TimeSpan LongestCatchUp = TimeSpan.FromSeconds(1);

    private readonly Exchange _exchange;
    private readonly Random _seeds;
    private readonly List<TakerModel> _models = [];
    private int _instrumentsSeen;
    private TimeSpan _steppedTo;

    private SimulatedFlow(Exchange exchange, int seed)
    {
        _seeds = new Random(seed);
        _exchange = exchange;
        _steppedTo = exchange.Elapsed;
    }

    /// <summary>The flow stops with the venue.</summary>
    public static Task<SimulatedFlow> StartAsync(VenueHost venue, int seed) =>
        venue.AddTaskAsync(exchange => new SimulatedFlow(exchange, seed));

    public void Poll()
    {
        ModelNewGroups();
        if (_exchange.Elapsed - _steppedTo > LongestCatchUp)
        {
            _steppedTo = _exchange.Elapsed - LongestCatchUp;
        }

        for (; _exchange.Elapsed - _steppedTo >= TakerModel.Step; _steppedTo += TakerModel.Step)
        {
            foreach (var model in _models)
            {
                if (model.Advance() is { } taker && IsOpenToTakers(model.Group)
                    && model.OrderOf(taker, _exchange.View, _exchange.Market.House) is { } order)
                {
                    _exchange.Apply(order);
                }
            }
        }
    }

    public void Flush()
    {
    }

    /// <summary>A group gets its takers once it has an instrument, which may be added while the venue runs.</summary>
    private void ModelNewGroups()
    {
        if (_instrumentsSeen != _exchange.Market.Instruments.Count)
        {
            _instrumentsSeen = _exchange.Market.Instruments.Count;
            var groups = _exchange.Market.Groups.Except(_models.Select(model => model.Group))
                .Where(group => group.Instruments.Count > 0);
            _models.AddRange([.. groups.Select(group => new TakerModel(group, _seeds.Next()))]);
        }
    }

    /// <summary>A certification test locks its group, and counts on every fill there being its own.</summary>
    private bool IsOpenToTakers(InstrumentGroup group) =>
        _exchange.View.StateOf(group) == MarketState.Open && _exchange.View.LockHolder(group) is null;
}
