using QuoteCert.Certification.Api;
using QuoteCert.Journal.Messages;
using QuoteCert.Venue.Sessions;
using static QuoteCert.Certification.Harness.TestContext;

namespace QuoteCert.Certification.Drills;

/// <summary>The tests of the client's connection.</summary>
internal static class LinkDrills
{
    /// <summary>FIX engines probe after 1.2 intervals of silence, and disconnect after 2.4.</summary>
    private const double SilentIntervals = 2.5;

    /// <summary>How long the client is left undisturbed once its chain has stopped growing, to show its rate.</summary>
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(1.5);

    /// <summary>With a longer heartbeat interval, silence takes too long to run unasked.</summary>
    private static readonly TimeSpan ShortInterval = TimeSpan.FromSeconds(10);

    public static async Task StreamAsync(DrillContext context)
    {
        if (!await StartsAsync(context))
        {
            context.WhyNotRun = "The client never quoted.";
            return;
        }

        var (most, grewAt) = (0, context.Elapsed);
        await context.UntilAsync(
            () =>
            {
                (most, grewAt) = context.Resting > most ? (context.Resting, context.Elapsed) : (most, grewAt);
                return context.Elapsed - grewAt >= WarmUp;
            },
            WarmUp + context.Timeout);
        context.QuoteRate.Measure(context.Elapsed);
        var (resting, rate) = (context.Resting, context.QuoteRate.Rate);
        context.Log.ClientDid($"The client had {resting} quotes resting, at {rate:#,0.#} messages a second.");

        // The later tests rest on probes, so they must know whether the client answers them.
        context.Mark();
        await context.UntilAsync(
            () => context.InFlight.AnswersPromptly is not null || !context.IsLoggedOn,
            2 * context.InFlight.AnswerLimit);
    }

    public static async Task DropAsync(DrillContext context)
    {
        // Only the state can show whether a position outlives the link, and whether a fill lost with it is booked.
        var trades = context.Reconciler is not null && !context.Log.Allows(FindingKind.StaysOutAfterFill);
        var quotes = context.Follow();
        if (trades && !context.Baseline.HasTraded && context.FindTargets() is [var first, ..])
        {
            context.Act(() => $"The venue fills {first.Describe(context.TakePart(first))}.");
            await context.CheckBooksAsync();
        }

        var (before, droppedAt) = (context.Session.Numbers, context.Elapsed);
        if (trades && context.FindTargets() is [var last, ..])
        {
            context.LoseFill(last);
        }

        context.Act("The venue drops the link without a word, and cancels the quotes.", () =>
        {
            context.SessionChecks.LinkMayEnd = true;
            context.Participant.Disconnect("A drill dropped the link.");
            context.SessionChecks.LinkMayEnd = false;
        });
        await ExpectReturnAsync(context, quotes, new TimedRecovery(context, before), droppedAt);
    }

    public static async Task SilenceAsync(DrillContext context)
    {
        var (session, interval) = (context.Session, context.Session.HeartbeatInterval);
        if (interval == TimeSpan.Zero || (interval > ShortInterval && context.Request.Tests is null))
        {
            throw new NotRunException(interval == TimeSpan.Zero
                ? "The client chose to have no heartbeats, so a silence means nothing."
                : $"At an interval of {Seconds(interval)} it would last {Seconds(interval * SilentIntervals)}. "
                    + "Name it in --tests to run it.");
        }

        var (quotes, before, silentAt) = (context.Follow(), session.Numbers, context.Elapsed);
        var (hasProbed, endedAt, recovery) = (false, (TimeSpan?)null, (TimedRecovery?)null);
        context.Listen<ProbeReceived>((_, _) => hasProbed = true);
        context.Listen<LinkEnded>((_, _) =>
        {
            (endedAt, recovery) = (endedAt ?? context.Elapsed, recovery ?? new TimedRecovery(context, before));
            SetSilent(context, false);
        });

        var limit = (interval * SilentIntervals) + context.Timeout;
        context.Act("The venue goes silent, but keeps the link open.", () => SetSilent(context, true));
        try
        {
            await context.UntilAsync(() => endedAt is not null, limit);
        }
        finally
        {
            SetSilent(context, false);
        }

        if (endedAt is { } ended)
        {
            context.Log.ClientTook(Reaction.Stop, ended - silentAt, "The client closed the link");
            await ExpectReturnAsync(context, quotes, recovery!, ended);
            return;
        }

        // A client that has pulled its quotes has noticed, and is out of harm's way.
        if (context.Resting > 0)
        {
            var sent = hasProbed ? $"a {context.Terms.Probe}, but quotes still resting" : "no sign that it had noticed";
            var advice = $"If it needs over {Seconds(limit)}, raise --timeout.";
            context.Raise(FindingKind.SilenceUnnoticed.Advising(advice), $"{sent} after {Seconds(limit)}");
        }

        recovery = new TimedRecovery(context, before);
        context.Act("The venue speaks again.", session.SendKeepAlive);
        var spokeAt = context.Elapsed;
        await recovery.JudgeAsync(spokeAt);
        await context.ExpectRequoteAsync(quotes, spokeAt, FindingKind.NoRequote);
    }

    private static void SetSilent(DrillContext context, bool isSilent) =>
        context.Session.Silent = context.Session.Withholding = context.SessionChecks.LinkMayEnd = isSilent;

    /// <summary>The client's start-up. However late it logs on, it has the usual time for its first quote.</summary>
    private static async Task<bool> StartsAsync(DrillContext context)
    {
        var (limit, start) = (TimeSpan.FromSeconds(context.Request.ConnectSeconds), context.Elapsed);
        var advice = "If it needs longer to start, raise --connect-timeout.";
        var logon = new AwaitedLogon(context);
        if (!await logon.WaitAsync(limit))
        {
            var remedy = "Connect as the drill's session, over its protocol.";
            logon.Raise(FindingKind.NoQuotes with { Remedy = remedy }, limit, advice);
            return false;
        }

        context.Log.StartTimeline();
        var left = limit - (context.Elapsed - start);
        var wait = left > context.Timeout ? left : context.Timeout;
        if (await context.UntilAsync(() => context.Resting > 0, wait))
        {
            return true;
        }

        var (kind, sent) = context.QuoteRate.Messages == 0
            ? (FindingKind.NoQuotes.Advising(advice), $"no {context.Terms.MassQuote}")
            : (FindingKind.NoQuotes with { Remedy = "The findings of 'habits' say why." }, "no quote that rested");
        context.Raise(kind, $"{context.Terms.ALogon}, but {sent} in {Seconds(wait)}");
        return false;
    }

    /// <summary>After a lost link: a logon, the recovery of what was missed, and the quotes.</summary>
    private static async Task ExpectReturnAsync(
        DrillContext context, RequoteTracker quotes, TimedRecovery recovery, TimeSpan lostAt)
    {
        // QuickFIX waits 30 seconds before it reconnects, unless told otherwise.
        var (logon, limit) = (new AwaitedLogon(context), 2 * context.Timeout);
        if (!await logon.WaitAsync(limit))
        {
            context.Absence = FindingKind.NoReconnect;
            logon.Raise(FindingKind.NoReconnect, limit, await context.AwaitLateAsync(() => context.IsLoggedOn, 2));
            if (!context.IsLoggedOn)
            {
                return;
            }
        }

        context.Absence = null;
        context.Log.ClientTook(Reaction.Reconnect, logon.At - lostAt, "The client logged on again");
        if (logon.StartedAfresh)
        {
            context.Log.ClientDid("It reset the sequence numbers, as plain FIX allows, and so gave up what it missed.");
        }
        else
        {
            await recovery.JudgeAsync(logon.At);
        }

        await context.ExpectRequoteAsync(quotes, logon.At, FindingKind.NoRequote);
    }

    /// <summary>The client's next logon, or whatever came nearest to one.</summary>
    private sealed class AwaitedLogon
    {
        private readonly DrillContext _context;
        private (LogonRejected What, WireMessage? Message)? _rejection;

        public AwaitedLogon(DrillContext context)
        {
            (_context, At) = (context, context.Elapsed);
            context.Listen<LogonRejected>((rejection, message) => _rejection = (rejection, message));
            context.Listen<LoggedOn>((_, _) => At = context.Elapsed);
        }

        public TimeSpan At { get; private set; }

        public bool StartedAfresh => _context.Terms.IsPlainFix && _context.SessionChecks.LogonNumber == 1;

        public async Task<bool> WaitAsync(TimeSpan limit) =>
            await _context.UntilAsync(() => _context.Participant.IsLoggedOn, limit) && _context.IsLoggedOn;

        /// <param name="ifSlow">The advice for a client that has not tried.</param>
        public void Raise(FindingKind kind, TimeSpan limit, string ifSlow)
        {
            var (terms, participant) = (_context.Terms, _context.Participant);
            if (participant is { IsLoggedOn: true, Current.Protocol: var used } && used != terms.Protocol)
            {
                _context.Raise(
                    kind.Advising($"Or add --protocol {used.Id()}."),
                    $"a logon over {used.Title()}, in a drill of {terms.Protocol.Title()}");
            }
            else if (_rejection is var (rejection, message))
            {
                var rejected = kind with { Expected = $"{terms.ALogon} that succeeds", Remedy = rejection.Reason };
                _context.Raise(rejected, $"a {terms.LogonAttempt} that was rejected", message);
            }
            else
            {
                _context.Raise(kind.Advising(ifSlow), $"{Seconds(limit)} without {terms.ALogon}");
            }
        }
    }
}
