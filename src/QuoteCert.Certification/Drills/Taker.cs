using QuoteCert.Engine;

namespace QuoteCert.Certification.Drills;

/// <summary>A side of one of the client's quotes.</summary>
/// <param name="Ahead">Lots of other people's, at its price or better, that may trade first.</param>
internal sealed record Target(Instrument Instrument, Side Side, QuoteSide Quoted, long Ahead)
{
    public override string ToString() => $"the {(Side == Side.Buy ? "bid" : "offer")} on {Instrument}";
}

/// <summary>Chooses among whatever the client happens to be quoting, and has the house trade with it.</summary>
internal static class Taker
{
    /// <summary>One of the groups that the client is quoting.</summary>
    public static InstrumentGroup PickGroup(this DrillStage stage) =>
        stage.QuotedGroups().FirstOrDefault() ?? throw new NotRunException("No group that the client quotes is free.");

    /// <summary>The sides in one group that can be traded with, the easiest first and otherwise at random.</summary>
    public static Target[] PickTargets(this DrillStage stage, int leastSize = 1) =>
        stage.QuotedGroups().Select(group => stage.TargetsIn(group, leastSize)).FirstOrDefault(all => all.Length > 0)
        ?? throw new NotRunException(
            $"The client had no quote {(leastSize > 1 ? $"of {leastSize} lots or more " : "")}that an order could "
            + "reach within the price band.");

    /// <summary>Trades with only these thresholds in force, and returns the client's fills.</summary>
    public static IReadOnlyList<Fill> Take(
        this DrillStage stage, IEnumerable<(Target Target, int Lots)> orders, ProtectionLimits limits)
    {
        var (exchange, client, fills) = (stage.Exchange, stage.Session.Participant, new List<Fill>());
        var group = orders.First().Target.Instrument.Group;
        var configured = exchange.View.ProtectionOf(client, group, stage.Now).Limits;
        exchange.Apply(new SetProtections(client, group, limits));
        foreach (var (target, lots) in orders)
        {
            var events = exchange.ApplyAndRecord(new NewOrder
            {
                Participant = exchange.Market.House,
                Instrument = target.Instrument,
                Side = target.Side.Opposite(),
                Price = target.Quoted.Price,
                Size = (int)(target.Ahead + lots),
                TimeInForce = TimeInForce.FillAndKill,
            });
            fills.AddRange(events.OfType<Fill>().Where(fill => fill.Participant == client && fill.Order.IsQuote));
        }

        exchange.Apply(new SetProtections(client, group, configured));
        return fills.Count > 0 ? fills : throw new NotRunException("The house's order did not reach the client.");
    }

    /// <summary>Trades a seeded part of a side, leaving some of it where its size allows.</summary>
    public static Fill TakePart(this DrillStage stage, Target target) =>
        stage.Take([(target, 1 + stage.Random.Next(target.Quoted.Size - 1))], ProtectionLimits.None)[0];

    public static Fill TakeAll(this DrillStage stage, Target target) =>
        stage.Take([(target, target.Quoted.Size)], ProtectionLimits.None)[0];

    public static string Describe(this Target target, Fill fill) =>
        $"{fill.Size} of {target.Quoted.Size} lots of {target} at {fill.Price}";

    private static InstrumentGroup[] QuotedGroups(this DrillStage stage)
    {
        var (view, client) = (stage.Exchange.View, stage.Session.Participant);
        var groups = client.QuotableGroups
            .Where(group => stage.RestingIn(group) > 0 && view.StateOf(group) == MarketState.Open)
            .Where(group => (view.LockHolder(group) ?? client) == client)
            .ToArray();
        stage.Random.Shuffle(groups);
        return groups;
    }

    private static Target[] TargetsIn(this DrillStage stage, InstrumentGroup group, int leastSize)
    {
        var view = stage.Exchange.View;
        var targets = view.QuotesOf(stage.Session.Participant, group)
            .SelectMany(quote => new[] { Reach(view, quote, Side.Buy), Reach(view, quote, Side.Sell) })
            .OfType<Target>()
            .Where(target => target.Quoted.Size >= leastSize)
            .ToArray();
        stage.Random.Shuffle(targets);
        return [.. targets.OrderBy(target => target.Ahead)];
    }

    /// <summary>Null if an order for all of it would be rejected, as one is that meets a very wide quote.</summary>
    private static Target? Reach(IMarketView view, QuoteEntry quote, Side side)
    {
        if (quote is not { Instrument: { } instrument } || quote[side] is not { } quoted)
        {
            return null;
        }

        var lots = view.Levels(instrument, side)
            .Where(level => side == Side.Buy ? level.Price >= quoted.Price : level.Price <= quoted.Price)
            .Sum(level => level.Size);
        return lots > instrument.MaxSize || instrument.IsOutsideBand(side.Opposite(), quoted.Price)
            ? null
            : new Target(instrument, side, quoted, lots - quoted.Size);
    }
}
