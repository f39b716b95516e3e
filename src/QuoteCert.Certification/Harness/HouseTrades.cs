using QuoteCert.Engine;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Certification.Harness;

/// <summary>A side of one of the client's quotes.</summary>
/// <param name="Ahead">Lots of other people's, at its price or better, that may trade first.</param>
internal sealed record Target(Instrument Instrument, Side Side, QuoteSide Quoted, long Ahead)
{
    public override string ToString() => $"the {(Side == Side.Buy ? "bid" : "offer")} on {Instrument}";
}

/// <summary>The house, which is the venue's own participant, trades with the client's quotes.</summary>
internal static class HouseTrades
{
    /// <summary>An order that takes whatever is ahead of the target, and then so many lots of it.</summary>
    public static NewOrder HouseOrder(this TestContext context, Target target, int lots) => new()
    {
        Participant = context.Exchange.Market.House,
        Instrument = target.Instrument,
        Side = target.Side.Opposite(),
        Price = target.Quoted.Price,
        Size = (int)(target.Ahead + lots),
    };

    /// <summary>Returns the fills of the client's quotes.</summary>
    public static IReadOnlyList<Outbound<Fill>> Take(this TestContext context, Target target, int lots) => context
        .Apply(context.HouseOrder(target, lots) with { TimeInForce = TimeInForce.FillAndKill })
        .All<Fill>(fill => fill.Order.IsQuote);

    /// <summary>A seeded number of lots that leaves some of the side, where its size allows.</summary>
    public static int PartOf(this TestContext context, Target target, int atMost = int.MaxValue) =>
        1 + context.Random.Next(Math.Min(target.Quoted.Size - 1, atMost));

    /// <summary>The sides that an order can reach, the easiest first and otherwise at random.</summary>
    public static Target[] TargetsIn(this TestContext context, InstrumentGroup group, int leastSize)
    {
        var view = context.Exchange.View;
        var targets = view.QuotesOf(context.Quoter, group)
            .SelectMany(quote => new[] { Reach(view, quote, Side.Buy), Reach(view, quote, Side.Sell) })
            .OfType<Target>()
            .Where(target => target.Quoted.Size >= leastSize)
            .ToArray();
        context.Random.Shuffle(targets);
        return [.. targets.OrderBy(target => target.Ahead)];
    }

    /// <summary>Null if an order for all of it, and all that is ahead of it, would be too large.</summary>
    private static Target? Reach(IMarketView view, QuoteEntry quote, Side side)
    {
        if (quote is not { Instrument: { } instrument } || quote[side] is not { } quoted)
        {
            return null;
        }

        var lots = view.Levels(instrument, side)
            .Where(level => side == Side.Buy ? level.Price >= quoted.Price : level.Price <= quoted.Price)
            .Sum(level => level.Size);
        return lots > instrument.MaxSize ? null : new Target(instrument, side, quoted, lots - quoted.Size);
    }
}
