using QuoteCert.Venue.Sessions;
using static QuoteCert.Certification.Drills.DrillStage;

namespace QuoteCert.Certification.Drills;

/// <summary>
/// The tests in which the venue cancels the client's quotes, and in most rejects new ones for a while.
/// </summary>
internal static class HaltDrills
{
    private const int SweptSides = 3;

    /// <summary>Messages that cannot be told from a client's way of finding out whether it may quote again.</summary>
    private const int SpareMessages = 2;

    /// <summary>
    /// How long a halt lasts once the client knows of it: within the throttle's window of three seconds.
    /// </summary>
    private static readonly TimeSpan Hold = TimeSpan.FromSeconds(2);

    public static async Task ThrottleAsync(DrillStage stage)
    {
        var (throttle, comeback, rate) = (stage.Session.Throttle, stage.Follow(), stage.Pace.Rate);
        var configured = throttle.PerSecond;
        var allowance = new Allowance(SpareMessages + stage.Pace.MessagesFor(stage.Resting), rate / 2, MayRetry: true);
        Halt? halt = null;
        stage.Listen<MessageRejected>((_, message) =>
        {
            if (throttle.Rejecting)
            {
                halt ??= new Halt(stage, Offence.IgnoresThrottle, allowance);
                halt.Count(message);
            }
        });

        try
        {
            (throttle.PerSecond, throttle.Rejecting) = (Math.Max(1, (int)(rate / 2)), true);
            stage.Act(() => "The venue takes the session to be over its rate limit, and rejects its quote messages.");
            await ProvokeAsync(stage, () => halt is not null);
            if (halt is null)
            {
                throw new NotRunException($"The client sent no quote message to reject in {Seconds(stage.Timeout)}.");
            }

            await halt.HoldAsync(Hold);
        }
        finally
        {
            (throttle.PerSecond, throttle.Rejecting) = (configured, false);
        }

        halt.Summarize();
        stage.Act(() => "The venue lifts the limit.");
        await stage.ExpectAsync(comeback, stage.Now, Offence.StaysOutAfterThrottle);
    }

    public static async Task CloseAsync(DrillStage stage)
    {
        var group = stage.PickGroup();
        var comeback = stage.Follow(group);
        var holder = Closure.Mark(stage.Exchange, group);
        stage.Apply(new SetMarketState(group, MarketState.Closed), $"The venue closes group {group}.");
        var halt = new Halt(stage, Offence.QuotesWhileClosed, new Allowance(SpareMessages, 1, MayRetry: true));
        halt.CountQuotes(group, () => stage.Exchange.View.StateOf(group) == MarketState.Closed);
        try
        {
            await halt.HoldAsync(Hold);
            halt.Summarize();
        }
        finally
        {
            stage.Apply(new SetMarketState(group, MarketState.Open), $"The venue reopens group {group}.");
            Closure.Unmark(stage.Exchange, group, holder);
        }

        await stage.ExpectAsync(comeback, stage.Now, Offence.StaysOutAfterClose);
    }

    public static Task CancelAsync(DrillStage stage)
    {
        var group = stage.PickGroup();
        var comeback = stage.Follow(group);
        stage.Apply(
            new PullQuotes(stage.Session.Participant, CancelCause.OperatorGroup, group),
            $"An operator cancels the quotes in group {group}.");
        return stage.ExpectAsync(comeback, stage.Now, Offence.StaysOutAfterCancel);
    }

    public static async Task TripAsync(DrillStage stage)
    {
        var targets = stage.PickTargets().Take(SweptSides).ToList();
        var group = targets[0].Instrument.Group;
        var (comeback, trippedAt) = (stage.Follow(group), stage.Now);
        Timestamp? resetAt = null;
        stage.Act(() =>
        {
            var lots = int.CreateSaturating(targets.Sum(target => (long)target.Quoted.Size));
            stage.Take(targets.Select(target => (target, target.Quoted.Size)), new() { TradedQuantity = lots });
            return $"A sweep of {lots} lots trips the Traded Quantity protection in group {group}.";
        });

        var halt = new Halt(stage, Offence.QuotesWhileBlocked, Allowance.None);
        stage.Listen<Answered>((answered, _) =>
            resetAt ??= answered.Ack.ProtectionReset && answered.Groups.Contains(group) ? stage.Now : null);
        halt.CountQuotes(group, () => resetAt is null);
        await stage.UntilAsync(() => resetAt is not null || halt.WasIgnored, stage.Timeout);
        halt.Summarize();
        if (resetAt is { } reset)
        {
            stage.Log.ClientTook(Reaction.Reset, reset - trippedAt, "The client reset the protection");
            await stage.ExpectAsync(comeback, trippedAt, Offence.StaysOutAfterTrip);

            // Long enough for a flag that has stuck to show.
            await stage.SettleAsync(stage.Note());
        }
        else if (!halt.WasIgnored)
        {
            stage.StayedOut(Offence.StaysOutAfterTrip, $"no reset in {Seconds(stage.Timeout)}");
        }
    }

    /// <summary>
    /// Waits for the client to send something. One that quotes only when it has cause is given a fill.
    /// </summary>
    private static async Task ProvokeAsync(DrillStage stage, Func<bool> hasSent)
    {
        if (!await stage.UntilAsync(hasSent, Hold))
        {
            var target = stage.PickTargets()[0];
            stage.Act(() => $"To draw a quote, the venue fills {target.Describe(stage.TakeAll(target))}.");
            await stage.UntilAsync(hasSent, stage.Timeout);
        }
    }
}
