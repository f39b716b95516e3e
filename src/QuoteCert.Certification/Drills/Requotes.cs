using QuoteCert.Certification.Api;
using static QuoteCert.Certification.Harness.TestContext;

namespace QuoteCert.Certification.Drills;

/// <summary>Judges whether the client comes back after an event, and what its absence means for later tests.</summary>
internal static class Requotes
{
    /// <summary>For the last of the quotes to come back, before the next test counts them.</summary>
    private static readonly TimeSpan Margin = TimeSpan.FromMilliseconds(300);

    /// <summary>Begins a test. It is not run if the client has no quotes.</summary>
    public static async Task AwaitQuotesAsync(this DrillContext context)
    {
        context.Following = null;
        if (context.Absence is null && !await context.UntilAsync(() => context.Resting > 0, context.Timeout))
        {
            await context.StayedOutAsync(FindingKind.NoQuotes, "no quote resting", () => context.Resting > 0);
        }

        if (context.Resting == 0)
        {
            throw context.Missed("no quote resting");
        }

        context.Absence = null;
        context.Baseline.Review();
    }

    /// <summary>A test that is missed through an absence fails, unless the absence is the firm's policy.</summary>
    public static NotRunException Missed(this DrillContext context, string actual)
    {
        var absence = context.Absence ?? FindingKind.NoQuotes;
        if (context.Log.Allows(absence))
        {
            return new NotRunException(
                $"The client was out of the market, which --allow {absence.Id} permits. Run this test alone.");
        }

        var advice = $"If the absence is your policy, add --allow {absence.Id}.";
        context.Raise(FindingKind.NotRun.Advising(advice), actual);
        return new NotRunException("The client was no longer quoting.");
    }

    /// <summary>Starts to follow the client's quotes in a group or, if that is null, wherever it has any.</summary>
    public static RequoteTracker Follow(this DrillContext context, InstrumentGroup? group = null)
    {
        InstrumentGroup[] groups =
            group is null ? [.. context.Quoter.QuotableGroups.Where(each => context.RestingIn(each) > 0)] : [group];
        return context.Following =
            new RequoteTracker(context.Exchange, () => groups.Select(context.Baseline.ShortfallIn).OfType<Shortfall>());
    }

    /// <summary>Waits for quotes to be back. Those that were only in flight do not count, if they are pulled.</summary>
    /// <param name="from">When the client was free to restore them.</param>
    /// <param name="absence">The finding for a client that does not come back.</param>
    public static async Task ExpectRequoteAsync(
        this DrillContext context, RequoteTracker quotes, TimeSpan from, FindingKind absence)
    {
        await context.DeliveredAsync(context.Mark());
        if (!await context.UntilAsync(quotes.IsBack, context.Timeout))
        {
            await JudgeShortfallAsync(context, quotes, absence);
        }
        else if (quotes.BackAt is { } back)
        {
            context.Log.ClientTook(Reaction.Restore, back - from, "The client's quotes were back");
            await context.PauseAsync(Margin);
        }
        else
        {
            context.Log.ClientDid("The client carried on quoting.");
        }
    }

    /// <summary>Call this once the timeout has passed.</summary>
    public static async Task StayedOutAsync(
        this DrillContext context, FindingKind absence, string actual, Func<bool> isBack)
    {
        var kind = context.Absence = context.PolicyFor(absence);
        actual = $"{actual} after {Seconds(context.Timeout)}";
        context.Log.ClientDid($"The client stayed out: {actual}.");

        // It is worth waiting on if that may explain a failure, or save the later tests.
        var isWorthWaiting = context.Log.Fails(kind) || (context.Resting == 0 && !context.Log.IsLastTest);
        context.Raise(kind.Advising(isWorthWaiting ? await context.AwaitLateAsync(isBack) : null), actual);
    }

    /// <summary>A client that stays out after a fill does so whatever else came with the fill.</summary>
    private static FindingKind PolicyFor(this DrillContext context, FindingKind absence) =>
        context.Baseline.HasTraded && context.Log.Allows(FindingKind.StaysOutAfterFill)
            ? FindingKind.StaysOutAfterFill
            : absence;

    /// <summary>
    /// Leaving a group may be a policy, and so may leaving some options after a trade. Coming back from a cancel with
    /// only some of them is a fault, and so is losing a side or its size where no position explains that.
    /// </summary>
    private static async Task JudgeShortfallAsync(DrillContext context, RequoteTracker quotes, FindingKind absence)
    {
        var worst = quotes.Missing.MinBy(shortfall => shortfall.Lack)!;
        var followsTrade = absence == FindingKind.StaysOutAfterFill || absence == FindingKind.StaysOutAfterBust;
        var isPolicy = worst.Lack >= (followsTrade ? Lack.Options : Lack.Everything)
            || context.Log.Allows(context.PolicyFor(absence));
        var policy = followsTrade ? FindingKind.StaysOutAfterFill : FindingKind.QuotesNotRestored;
        var ifPolicy = $"If coming back in part is your policy, add --allow {policy.Id}.";
        var kind = isPolicy ? absence : FindingKind.QuotesNotRestored.Advising(ifPolicy);
        await context.StayedOutAsync(kind, $"{worst}", quotes.IsBack);
        foreach (var shortfall in quotes.Missing.Where(shortfall => shortfall.Lack != Lack.Everything))
        {
            context.Baseline.Accept(shortfall.Group);
        }
    }
}
