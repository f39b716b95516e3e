using QuoteCert.Certification.Api;
using QuoteCert.Certification.Harness;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Certification.Drills;

/// <summary>
/// The tests in which the venue cancels the client's quotes, or rejects new ones, or both.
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

    /// <summary>A reset sooner than this after the client has read of a trip is a reflex, not a decision.</summary>
    private static readonly TimeSpan LeastPause = TimeSpan.FromMilliseconds(250);

    private static readonly TimeSpan Jitter = TimeSpan.FromMilliseconds(50);

    public static async Task ThrottleAsync(DrillContext context)
    {
        var (throttle, quotes, rate) = (context.Participant.Throttle, context.Follow(), context.QuoteRate.Rate);
        var (configured, lowered) = (throttle.PerSecond, Math.Max(1, (int)(rate / 2)));
        var allowance = new RejectAllowance(
            SpareMessages + context.QuoteRate.MessagesFor(context.Resting), rate / 2, MayRetry: true);
        RejectWindow? window = null;
        context.Listen<MessageRejected>((rejection, message) =>
        {
            if (throttle.Rejecting && rejection.Reason == throttle.Rejection)
            {
                window ??= new RejectWindow(context, FindingKind.IgnoresThrottle, allowance);
                window.Count(message);
            }
        });

        try
        {
            (throttle.PerSecond, throttle.Rejecting) = (lowered, true);
            context.Act(() => "The venue takes the session to be over its rate limit, and rejects its quote messages.");
            await context.ProvokeAsync(() => window is not null);
            await window!.HoldAsync(Hold);
        }
        finally
        {
            // A limit that an operator has set meanwhile stays.
            throttle.PerSecond = throttle.PerSecond == lowered ? configured : throttle.PerSecond;
            throttle.Rejecting = false;
        }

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

            // Only now is it certain that nothing rests. A streaming client's next quote would make any belief true.
            await context.CheckBooksAsync();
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

    /// <summary>The engine is given an entry that it must reject, as if the band or the size limit had moved.</summary>
    public static async Task RejectAsync(DrillContext context)
    {
        if (context.Resting < 2)
        {
            throw new NotRunException("The client quoted only one option, so no part of its quotes could be rejected.");
        }

        var (quotes, spoilt) = (context.Follow(), (Instrument?)null);
        context.Observer.NextRequest = (_, command) =>
            command is MassQuote quote && (spoilt = SpoilLastEntry(quote)) is not null;
        try
        {
            await context.ProvokeAsync(() => spoilt is not null);
        }
        finally
        {
            context.Observer.NextRequest = null;
        }

        context.Baseline.MakeOptional(spoilt!);
        context.Log.VenueDid($"The venue rejects the entry for {spoilt} in a {context.Terms.MassQuote}.", []);
        await context.ExpectRequoteAsync(quotes, context.Elapsed, FindingKind.StaysOutAfterReject);
    }

    public static async Task TripAsync(DrillContext context)
    {
        var orders = PickSweep(context.PickTargets());
        var group = orders[0].Target.Instrument.Group;
        var (quotes, trippedAt) = (context.Follow(group), context.Elapsed);
        context.Act(() =>
        {
            var lots = int.CreateSaturating(orders.Sum(order => (long)order.Lots));
            context.Sweep(orders, new() { TradedQuantity = lots });
            return $"A sweep of {lots} lots trips the Traded Quantity protection in group {group}.";
        });

        TimeSpan? resetAt = null;
        var window = new RejectWindow(context, FindingKind.QuotesWhileBlocked, RejectAllowance.None);
        context.Listen<AnsweredQuote>((answered, message) =>
        {
            resetAt ??= answered.Ack.ProtectionReset && answered.Groups.Contains(group) ? context.Elapsed : null;
            if (resetAt - trippedAt is { } took && context.Elapsed - trippedAt - WireTime(context, took) < LeastPause
                && Repeats(answered.Quote, orders) is { } swept)
            {
                var actual = $"{swept} at {swept.Quoted.Price} again within {LeastPause.TotalMilliseconds} ms";
                context.Raise(FindingKind.ResetIntoSweep, actual, message);
            }
        });
        window.CountQuotes(group, () => resetAt is null);
        await window.HoldUntilAsync(() => resetAt is not null);
        if (resetAt is null && !window.WasIgnored)
        {
            await context.StayedOutAsync(FindingKind.StaysOutAfterTrip, "no reset", () => resetAt is not null);
        }
        else if (resetAt is { } reset)
        {
            context.Log.ClientTook(Reaction.Reset, reset - trippedAt, "The client reset the protection");
            await context.ExpectRequoteAsync(quotes, trippedAt, FindingKind.StaysOutAfterTrip);

            // Long enough for a flag that has stuck to show.
            await context.DeliveredAsync(context.Mark());
        }
    }

    /// <summary>A reaction that clearly beats a probe's answer shows that the wire did not make that slow.</summary>
    private static TimeSpan WireTime(DrillContext context, TimeSpan reaction) =>
        context.InFlight.RoundTrip is { } roundTrip && roundTrip < reaction + Jitter ? roundTrip : TimeSpan.Zero;

    /// <summary>
    /// Both sides of one option, for the same lots. That leaves the position as it was, so no limit can explain a side
    /// that does not come back. Failing that, a few sides.
    /// </summary>
    private static List<(Target Target, int Lots)> PickSweep(Target[] targets) =>
        targets.GroupBy(target => target.Instrument).FirstOrDefault(sides => sides.Count() == 2) is { } both
            ? [.. both.Select(side => (side, both.Min(each => each.Quoted.Size)))]
            : [.. targets.Take(SweptSides).Select(side => (side, side.Quoted.Size))];

    /// <summary>A side that was swept, and that the message quotes at the same price or a better one.</summary>
    private static Target? Repeats(MassQuote quote, List<(Target Target, int Lots)> swept) =>
        swept.Select(order => order.Target).FirstOrDefault(target => quote.Entries.Exists(entry =>
            entry.Instrument == target.Instrument && entry[target.Side] is { Size: > 0, Price: var price }
            && (target.Side == Side.Buy ? price >= target.Quoted.Price : price <= target.Quoted.Price)));

    /// <summary>Returns the option of the entry, or null if the message only cancels.</summary>
    private static Instrument? SpoilLastEntry(MassQuote quote)
    {
        var index = quote.Entries.FindLastIndex(
            entry => entry.Instrument is not null && (entry.Bid?.Size > 0 || entry.Offer?.Size > 0));
        if (index < 0 || quote.Entries[index] is not { Instrument: { } option } entry)
        {
            return null;
        }

        var bid = option.Band is { } band
            ? new QuoteSide(option.ReferencePrice + band + option.Ticks.Large, Size: 1)
            : new QuoteSide(option.ReferencePrice, int.CreateSaturating(option.MaxSize + 1L));
        quote.Entries[index] = entry with { Bid = bid };
        return option;
    }
}
