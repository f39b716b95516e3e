using QuoteCert.Certification.Harness;

namespace QuoteCert.Certification.Drills;

/// <summary>Chooses among whatever the client happens to be quoting, and has the house trade with it.</summary>
internal static class DrillTrades
{
    /// <summary>A client that sends nothing for this long is taken to be waiting for a cause.</summary>
    public static readonly TimeSpan QuietSpell = TimeSpan.FromSeconds(2);

    /// <summary>One of the groups that the client is quoting.</summary>
    public static InstrumentGroup PickGroup(this DrillContext context) =>
        context.QuotedGroups().FirstOrDefault()
        ?? throw new NotRunException("No group that the client quotes is free.");

    /// <summary>
    /// The sides in one group that can be traded with, the easiest first. Those that reduce the client's position come
    /// next, so that it is long at one time and short at another, and no limit can excuse a side throughout.
    /// </summary>
    public static Target[] PickTargets(this DrillContext context, int leastSize = 1) =>
        context.FindTargets(leastSize) ?? throw new NotRunException(
            $"The client had no quote {(leastSize > 1 ? $"of {leastSize} lots or more " : "")}to trade with.");

    /// <summary>As <see cref="PickTargets"/>, but null if there are none.</summary>
    public static Target[]? FindTargets(this DrillContext context, int leastSize = 1) => context.QuotedGroups()
        .Select(group => context.TargetsIn(group, leastSize)
            .OrderBy(target => (target.Ahead, context.Baseline.AddsToPosition(target.Side)))
            .ToArray())
        .FirstOrDefault(targets => targets is not []);

    /// <summary>Null if the client does not quote it, or it cannot be traded with.</summary>
    public static Target? OtherSideOf(this DrillContext context, Target target) => context
        .TargetsIn(target.Instrument.Group, leastSize: 1)
        .FirstOrDefault(other => other.Instrument == target.Instrument && other.Side != target.Side);

    /// <summary>Trades with only these thresholds in force, and returns the client's first fill.</summary>
    public static Fill Sweep(
        this DrillContext context, IEnumerable<(Target Target, int Lots)> orders, ProtectionLimits limits)
    {
        var group = orders.First().Target.Instrument.Group;
        var configured = new LimitsSetting(context.Quoter, group).Read(context.Exchange);
        var holder = context.Exchange.View.LockHolder(group);

        // In a locked group the house has no price band, so it can reach a quote however wide that is.
        context.Apply(new LockGroup(group, context.Quoter));
        context.Apply(new SetProtections(context.Quoter, group, limits));
        var fills = orders.SelectMany(order => context.Take(order.Target, order.Lots)).ToList();
        context.Apply(new SetProtections(context.Quoter, group, configured));
        context.Apply(new LockGroup(group, holder));
        return fills.FirstOrDefault()?.What ?? throw new NotRunException("The house's order did not reach the client.");
    }

    public static Fill TakePart(this DrillContext context, Target target) =>
        context.Sweep([(target, context.PartOf(target))], ProtectionLimits.None);

    /// <summary>Fills part of a side, and withholds the report.</summary>
    public static void LoseFill(this DrillContext context, Target target) => context.Act(() =>
        $"The venue fills {target.Describe(context.Withhold(() => context.TakePart(target)).Result)}, "
        + "and the report is lost.");

    public static Fill TakeAll(this DrillContext context, Target target) =>
        context.Sweep([(target, target.Quoted.Size)], ProtectionLimits.None);

    /// <summary>
    /// Waits for the client to send something. One that quotes only when it has cause is given a fill, and if that
    /// draws nothing, or would take it out of the market, a cancel.
    /// </summary>
    public static async Task ProvokeAsync(this DrillContext context, Func<bool> hasSent)
    {
        if (!await context.UntilAsync(hasSent, QuietSpell) && !context.Log.Allows(FindingKind.StaysOutAfterFill))
        {
            var target = context.PickTargets()[0];
            context.Act(() => $"To draw a quote, the venue fills {target.Describe(context.TakeAll(target))}.");
            context.Absence = await context.UntilAsync(hasSent, context.Timeout) ? null : FindingKind.StaysOutAfterFill;
        }

        if (!hasSent() && context.Resting > 0)
        {
            var group = context.PickGroup();
            context.Act($"To draw a quote, an operator cancels those in group {group}.", () =>
                context.Apply(new PullQuotes(context.Quoter, CancelCause.OperatorGroup, group)));
            var isBack = await context.UntilAsync(hasSent, context.Timeout);
            context.Absence = isBack ? null : FindingKind.StaysOutAfterCancel;
        }

        if (!hasSent())
        {
            throw context.Missed($"no {context.Terms.MassQuote} in {TestContext.Seconds(context.Timeout)}");
        }
    }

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
