using QuoteCert.Certification.Api;
using QuoteCert.Certification.Harness;
using QuoteCert.Venue.Sessions;
using static QuoteCert.Certification.Harness.TestContext;

namespace QuoteCert.Certification.Drills;

/// <summary>
/// The tests in which the venue cancels the client's quotes, and in most rejects new ones for a while.
/// </summary>
internal static class CancelDrills
{
    private const int SweptSides = 3;

    /// <summary>Messages that cannot be told from a client's way of finding out whether it may quote again.</summary>
    private const int SpareMessages = 2;

    /// <summary>
    /// How long the rejects last once the client knows of them: within the throttle's window of three seconds.
    /// </summary>
    private static readonly TimeSpan Hold = TimeSpan.FromSeconds(2);

    public static async Task ThrottleAsync(DrillContext context)
    {
        var (throttle, quotes, rate) = (context.Participant.Throttle, context.Follow(), context.QuoteRate.Rate);
        var (configured, lowered) = (throttle.PerSecond, Math.Max(1, (int)(rate / 2)));
        var allowance = new RejectAllowance(
            SpareMessages + context.QuoteRate.MessagesFor(context.Resting), rate / 2, MayRetry: true);
        RejectWindow? window = null;
        context.Listen<MessageRejected>((_, message) =>
        {
            if (throttle.Rejecting)
            {
                window ??= new RejectWindow(context, FindingKind.IgnoresThrottle, allowance);
                window.Count(message);
            }
        });

        try
        {
            (throttle.PerSecond, throttle.Rejecting) = (lowered, true);
            context.Act(() => "The venue takes the session to be over its rate limit, and rejects its quote messages.");
            await ProvokeAsync(context, () => window is not null);
            if (window is null)
            {
                throw new NotRunException($"The client sent no quote message to reject in {Seconds(context.Timeout)}.");
            }

            await window.HoldAsync(Hold);
        }
        finally
        {
            // A limit that an operator has set meanwhile stays.
            throttle.PerSecond = throttle.PerSecond == lowered ? configured : throttle.PerSecond;
            throttle.Rejecting = false;
        }

        window.Summarize();
        context.Act(() => "The venue lifts the limit.");
        await context.ExpectRequoteAsync(quotes, context.Elapsed, FindingKind.StaysOutAfterThrottle);
    }

    public static async Task CloseAsync(DrillContext context)
    {
        var group = context.PickGroup();
        var quotes = context.Follow(group);
        context.Act($"The venue closes group {group}.", () =>
            context.Apply(new SetMarketState(group, MarketState.Closed)));
        var window = new RejectWindow(
            context, FindingKind.QuotesWhileClosed, new RejectAllowance(SpareMessages, 1, MayRetry: true));
        window.CountQuotes(group, () => context.Exchange.View.StateOf(group) == MarketState.Closed);
        try
        {
            await window.HoldAsync(Hold);
            window.Summarize();
        }
        finally
        {
            context.Act($"The venue reopens group {group}.", context.Undo);
        }

        await context.ExpectRequoteAsync(quotes, context.Elapsed, FindingKind.StaysOutAfterClose);
    }

    public static Task CancelAsync(DrillContext context)
    {
        var group = context.PickGroup();
        var quotes = context.Follow(group);
        context.Act($"An operator cancels the quotes in group {group}.", () =>
            context.Apply(new PullQuotes(context.Quoter, CancelCause.OperatorGroup, group)));
        return context.ExpectRequoteAsync(quotes, context.Elapsed, FindingKind.StaysOutAfterCancel);
    }

    public static async Task TripAsync(DrillContext context)
    {
        var targets = context.PickTargets().Take(SweptSides).ToList();
        var group = targets[0].Instrument.Group;
        var (quotes, trippedAt) = (context.Follow(group), context.Elapsed);
        TimeSpan? resetAt = null;
        context.Act(() =>
        {
            var lots = int.CreateSaturating(targets.Sum(target => (long)target.Quoted.Size));
            context.Sweep(targets.Select(target => (target, target.Quoted.Size)), new() { TradedQuantity = lots });
            return $"A sweep of {lots} lots trips the Traded Quantity protection in group {group}.";
        });

        var window = new RejectWindow(context, FindingKind.QuotesWhileBlocked, RejectAllowance.None);
        context.Listen<AnsweredQuote>((answered, _) =>
            resetAt ??= answered.Ack.ProtectionReset && answered.Groups.Contains(group) ? context.Elapsed : null);
        window.CountQuotes(group, () => resetAt is null);
        await context.UntilAsync(() => resetAt is not null || window.WasIgnored, context.Timeout);
        window.Summarize();
        if (resetAt is { } reset)
        {
            context.Log.ClientTook(Reaction.Reset, reset - trippedAt, "The client reset the protection");
            await context.ExpectRequoteAsync(quotes, trippedAt, FindingKind.StaysOutAfterTrip);

            // Long enough for a flag that has stuck to show.
            await context.DeliveredAsync(context.Mark());
        }
        else if (!window.WasIgnored)
        {
            context.StayedOut(FindingKind.StaysOutAfterTrip, $"no reset in {Seconds(context.Timeout)}");
        }
    }

    /// <summary>
    /// Waits for the client to send something. One that quotes only when it has cause is given a fill.
    /// </summary>
    private static async Task ProvokeAsync(DrillContext context, Func<bool> hasSent)
    {
        if (!await context.UntilAsync(hasSent, Hold))
        {
            var target = context.PickTargets()[0];
            context.Act(() => $"To draw a quote, the venue fills {target.Describe(context.TakeAll(target))}.");
            await context.UntilAsync(hasSent, context.Timeout);
        }
    }
}
