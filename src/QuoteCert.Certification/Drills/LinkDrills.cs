using QuoteCert.Certification.Api;
using QuoteCert.Certification.Harness;
using QuoteCert.Journal.Messages;
using QuoteCert.Journal.Sessions;
using QuoteCert.Venue.Sessions;
using static QuoteCert.Certification.Harness.TestContext;

namespace QuoteCert.Certification.Drills;

/// <summary>The tests of the client's connection.</summary>
internal static class LinkDrills
{
    /// <summary>How long the client is left undisturbed, to build its quotes up and show its rate.</summary>
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(1.5);

    public static async Task StreamAsync(DrillContext context)
    {
        var (limit, start) = (TimeSpan.FromSeconds(context.Request.ConnectSeconds), context.Elapsed);
        if (await LogonAsync(context, limit, FindingKind.NoQuotes) is not null)
        {
            context.Log.StartTimeline();
            if (await context.UntilAsync(() => context.Resting > 0, limit - (context.Elapsed - start)))
            {
                await context.PauseAsync(WarmUp);
                context.QuoteRate.Measure(context.Elapsed);
                var (resting, rate) = (context.Resting, context.QuoteRate.Rate);
                context.Log.ClientDid($"The client had {resting} quotes resting, at {rate:#,0.#} messages a second.");
                return;
            }

            var sent = context.QuoteRate.Messages == 0 ? "no Mass Quote" : "no quote that was accepted";
            context.Raise(FindingKind.NoQuotes, $"a logon, but {sent} in {Seconds(limit)}");
        }

        context.ClientStayedOut = true;
    }

    public static async Task GapAsync(DrillContext context)
    {
        var target = context.PickTargets()[0];
        var (quotes, lostAt) = (context.Follow(target.Instrument.Group), context.Elapsed);
        var before = context.Session.Numbers;
        context.Act(() =>
        {
            var (fill, _) = context.Withhold(() => context.TakePart(target));
            return $"The venue fills {target.Describe(fill)}, and the report is lost.";
        });

        var recovery = new TimedRecovery(context, before);
        context.Session.SendKeepAlive();
        await recovery.JudgeAsync(lostAt);
        await context.ExpectRequoteAsync(quotes, lostAt, FindingKind.NoRequote);
    }

    public static async Task DropAsync(DrillContext context)
    {
        var (quotes, before, droppedAt) = (context.Follow(), context.Session.Numbers, context.Elapsed);
        context.Act(() =>
        {
            context.DropLink();
            return "The venue drops the link without a word, and cancels the quotes.";
        });

        var recovery = new TimedRecovery(context, before);
        var startedAfresh = false;
        context.Listen<LoggedOn>((logon, _) => startedAfresh = context.Terms.IsPlainFix && logon.Sequence == 1);

        // QuickFIX waits 30 seconds before it reconnects, unless told otherwise.
        if (await LogonAsync(context, 2 * context.Timeout, FindingKind.NoReconnect) is not { } backAt)
        {
            context.ClientStayedOut = true;
            return;
        }

        context.Log.ClientTook(Reaction.Reconnect, backAt - droppedAt, "The client logged on again");
        if (startedAfresh)
        {
            context.Log.ClientDid("It reset the sequence numbers, as plain FIX allows, and so gave up what it missed.");
        }
        else
        {
            await recovery.JudgeAsync(backAt);
        }

        await context.ExpectRequoteAsync(quotes, backAt, FindingKind.NoRequote);
    }

    /// <summary>Returns the time of the logon; or null, having raised the finding with whatever came nearest.</summary>
    private static async Task<TimeSpan?> LogonAsync(DrillContext context, TimeSpan limit, FindingKind otherwise)
    {
        var (actual, loggedOnAt) = ($"no logon in {Seconds(limit)}", context.Elapsed);
        WireMessage? attempt = null;
        context.Listen<LogonRejected>((rejection, message) =>
            (actual, attempt) = ($"a logon that was rejected. {rejection.Reason.TrimEnd('.')}", message));
        context.Listen<LoggedOn>((_, _) => loggedOnAt = context.Elapsed);
        await context.UntilAsync(() => context.Participant.IsLoggedOn, limit);
        if (context.IsLoggedOn)
        {
            return loggedOnAt;
        }

        if (context.Participant is { IsLoggedOn: true, Current.Protocol: var used })
        {
            actual = $"a logon over {used.Title()}, in a drill of {context.Session.Protocol.Title()}";
        }

        context.Raise(otherwise, actual, attempt);
        return null;
    }

    /// <summary>Follows the recovery of all that the venue has numbered since an earlier moment.</summary>
    private sealed class TimedRecovery
    {
        private readonly DrillContext _context;
        private readonly Gap _gap;
        private readonly Recovery _recovery;
        private TimeSpan? _completeAt;
        private StepFailedException? _mistake;

        public TimedRecovery(DrillContext context, SequenceNumbers before)
        {
            _context = context;
            _gap = context.GapSince(before);
            _recovery = new Recovery(_gap);
            context.Listen<SessionEvent>(Follow);
        }

        public async Task JudgeAsync(TimeSpan from)
        {
            await _context.UntilAsync(() => _completeAt is not null, _context.Timeout);
            if (_completeAt is { } complete)
            {
                _context.Log.ClientTook(Reaction.Recover, complete - from, $"The client had recovered {_gap}");
            }
            else if (_mistake is { Finding: var finding })
            {
                var actual = $"{finding.Subject} with {finding.Actual}. {finding.Remedy.TrimEnd('.')}";
                _context.Raise(FindingKind.GapNotRecovered, actual, _mistake.Offender, finding.Tag);
            }
            else
            {
                var actual = $"{Seconds(_context.Timeout)} without {_recovery.Expected(_context.Terms)}";
                _context.Raise(FindingKind.GapNotRecovered, actual);
            }
        }

        /// <summary>
        /// A bad request matters only if no good one follows: certification is where requests are judged.
        /// </summary>
        private void Follow(SessionEvent happened, WireMessage? message)
        {
            try
            {
                if (_completeAt is null)
                {
                    _recovery.Follow(new Inbound<object>(happened, message), _context.Terms);
                    _completeAt = _recovery.IsComplete ? _context.Elapsed : null;
                }
            }
            catch (StepFailedException mistake)
            {
                _mistake = mistake;
            }
        }
    }
}
