using QuoteCert.Certification.Harness;

namespace QuoteCert.Certification.Drills;

/// <summary>Chooses among whatever the client happens to be quoting, and has the house trade with it.</summary>
internal static class DrillTrades
{
    /// <summary>One of the groups that the client is quoting.</summary>
    public static InstrumentGroup PickGroup(this DrillContext context) =>
        context.QuotedGroups().FirstOrDefault()
        ?? throw new NotRunException("No group that the client quotes is free.");

    /// <summary>The sides in one group that can be traded with, the easiest first and otherwise at random.</summary>
    public static Target[] PickTargets(this DrillContext context, int leastSize = 1) =>
        context.QuotedGroups().Select(group => context.TargetsIn(group, leastSize)).FirstOrDefault(all => all is not [])
        ?? throw new NotRunException(
            $"The client had no quote {(leastSize > 1 ? $"of {leastSize} lots or more " : "")}that an order could "
            + "reach within the price band.");

    /// <summary>Trades with only these thresholds in force, and returns the client's first fill.</summary>
    public static Fill Sweep(
        this DrillContext context, IEnumerable<(Target Target, int Lots)> orders, ProtectionLimits limits)
    {
        var group = orders.First().Target.Instrument.Group;
        var configured = new LimitsSetting(context.Quoter, group).Read(context.Exchange);
        context.Apply(new SetProtections(context.Quoter, group, limits));
        var fills = orders.SelectMany(order => context.Take(order.Target, order.Lots)).ToList();
        context.Apply(new SetProtections(context.Quoter, group, configured));
        return fills.FirstOrDefault()?.What ?? throw new NotRunException("The house's order did not reach the client.");
    }

    public static Fill TakePart(this DrillContext context, Target target) =>
        context.Sweep([(target, context.PartOf(target))], ProtectionLimits.None);

    public static Fill TakeAll(this DrillContext context, Target target) =>
        context.Sweep([(target, target.Quoted.Size)], ProtectionLimits.None);

    public static string Describe(this Target target, Fill fill) =>
        $"{fill.Size} of {target.Quoted.Size} lots of {target} at {fill.Price}";

    private static InstrumentGroup[] QuotedGroups(this DrillContext context)
    {
        var (view, client) = (context.Exchange.View, context.Quoter);
        var groups = client.QuotableGroups
            .Where(group => context.RestingIn(group) > 0 && view.StateOf(group) == MarketState.Open)
            .Where(group => (view.LockHolder(group) ?? client) == client)
            .ToArray();
        context.Random.Shuffle(groups);
        return groups;
    }
}
