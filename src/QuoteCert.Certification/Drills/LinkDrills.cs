using QuoteCert.Certification.Scripts;
using QuoteCert.Journal.Messages;
using QuoteCert.Journal.Sessions;
using QuoteCert.Venue.Sessions;
using static QuoteCert.Certification.Drills.DrillStage;

namespace QuoteCert.Certification.Drills;

/// <summary>The tests of the client's connection.</summary>
internal static class LinkDrills
{
    /// <summary>How long the client is left in peace, to build its quotes up and show its pace.</summary>
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(1.5);

    public static async Task StreamAsync(DrillStage stage)
    {
        var (limit, start) = (TimeSpan.FromSeconds(stage.Request.ConnectSeconds), stage.Now);
        if (await LogonAsync(stage, limit, Offence.NoQuotes) is not null)
        {
            stage.Log.StartTimeline();
            if (await stage.UntilAsync(() => stage.Resting > 0, limit - (stage.Now - start)))
            {
                await stage.PauseAsync(WarmUp);
                stage.Pace.Measure(stage.Now);
                stage.Log.ClientDid(
                    $"The client had {stage.Resting} quotes resting, at {stage.Pace.Rate:#,0.#} messages a second.");
                return;
            }

            var sent = stage.Pace.Messages == 0 ? "no Mass Quote" : "no quote that was accepted";
            stage.Raise(Offence.NoQuotes, $"a logon, but {sent} in {Seconds(limit)}");
        }

        stage.ClientStayedOut = true;
    }

    public static async Task GapAsync(DrillStage stage)
    {
        var target = stage.PickTargets()[0];
        var (comeback, before, lostAt) = (stage.Follow(target.Instrument.Group), stage.Gateway.Numbers, stage.Now);
        stage.Act(() =>
        {
            stage.Gateway.Withholding = true;
            try
            {
                return $"The venue fills {target.Describe(stage.TakePart(target))}, and the report is lost.";
            }
            finally
            {
                stage.Gateway.Withholding = false;
            }
        });

        var recovery = new TimedRecovery(stage, before);
        stage.Gateway.SendKeepAlive();
        await recovery.JudgeAsync(lostAt);
        await stage.ExpectAsync(comeback, lostAt, Offence.NoRequote);
    }

    public static async Task DropAsync(DrillStage stage)
    {
        var (comeback, before, droppedAt) = (stage.Follow(), stage.Gateway.Numbers, stage.Now);
        stage.Act(() =>
        {
            stage.DropLink();
            return "The venue drops the link without a word, and cancels the quotes.";
        });

        var recovery = new TimedRecovery(stage, before);
        var startedAfresh = false;
        stage.Listen<LoggedOn>((logon, _) => startedAfresh = stage.Terms.IsPlainFix && logon.Sequence == 1);

        // QuickFIX waits 30 seconds before it reconnects, unless told otherwise.
        if (await LogonAsync(stage, 2 * stage.Timeout, Offence.NoReconnect) is not { } backAt)
        {
            stage.ClientStayedOut = true;
            return;
        }

        stage.Log.ClientTook(Reaction.Reconnect, backAt - droppedAt, "The client logged on again");
        if (startedAfresh)
        {
            stage.Log.ClientDid("It reset the sequence numbers, as plain FIX allows, and so gave up what it missed.");
        }
        else
        {
            await recovery.JudgeAsync(backAt);
        }

        await stage.ExpectAsync(comeback, backAt, Offence.NoRequote);
    }

    /// <summary>Returns the time of the logon; or null, having raised the finding with whatever came nearest.</summary>
    private static async Task<Timestamp?> LogonAsync(DrillStage stage, TimeSpan limit, Offence otherwise)
    {
        var (actual, loggedOnAt) = ($"no logon in {Seconds(limit)}", stage.Now);
        WireMessage? attempt = null;
        stage.Listen<LogonRejected>((rejection, message) =>
            (actual, attempt) = ($"a logon that was rejected. {rejection.Reason.TrimEnd('.')}", message));
        stage.Listen<LoggedOn>((_, _) => loggedOnAt = stage.Now);
        await stage.UntilAsync(() => stage.Session.IsLoggedOn, limit);
        if (stage.IsLoggedOn)
        {
            return loggedOnAt;
        }

        if (stage.Session is { IsLoggedOn: true, Current.Protocol: var used })
        {
            actual = $"a logon over {used.Title()}, in a drill of {stage.Gateway.Protocol.Title()}";
        }

        stage.Raise(otherwise, actual, attempt);
        return null;
    }

    /// <summary>Follows the recovery of all that the venue has numbered since an earlier moment.</summary>
    private sealed class TimedRecovery
    {
        private readonly DrillStage _stage;
        private readonly Gap _gap;
        private readonly Recovery _recovery;
        private Timestamp? _completeAt;
        private StepFailedException? _mistake;

        public TimedRecovery(DrillStage stage, SequenceNumbers before)
        {
            _stage = stage;
            _gap = new Gap(before.Uuid, before.NextOutbound, stage.Gateway.Numbers.NextOutbound - 1);
            _recovery = new Recovery(_gap);
            stage.Listen<SessionEvent>(Follow);
        }

        public async Task JudgeAsync(Timestamp from)
        {
            await _stage.UntilAsync(() => _completeAt is not null, _stage.Timeout);
            if (_completeAt is { } complete)
            {
                _stage.Log.ClientTook(Reaction.Recover, complete - from, $"The client had recovered {_gap}");
            }
            else if (_mistake is { Finding: var finding })
            {
                var actual = $"{finding.Subject} with {finding.Actual}. {finding.Remedy.TrimEnd('.')}";
                _stage.Raise(Offence.GapNotRecovered, actual, _mistake.Offender, finding.Tag);
            }
            else
            {
                var actual = $"{Seconds(_stage.Timeout)} without {_recovery.Expected(_stage.Terms)}";
                _stage.Raise(Offence.GapNotRecovered, actual);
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
                    _recovery.Follow(new Heard<object>(happened, message), _stage.Terms);
                    _completeAt = _recovery.IsComplete ? _stage.Now : null;
                }
            }
            catch (StepFailedException mistake)
            {
                _mistake = mistake;
            }
        }
    }
}
