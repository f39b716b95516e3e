using QuoteCert.Certification.Api;
using QuoteCert.Certification.Harness;
using QuoteCert.Certification.Suite.Steps;
using QuoteCert.Inspection.Decoding;
using QuoteCert.Journal.Messages;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Certification.Suite.Cases;

/// <summary>The session test of the client's two timers: one for its own silence, and one for the venue's.</summary>
internal static class KeepAliveTest
{
    public static void Write(Script test)
    {
        var terms = test.Terms;
        test.ClientLogsOutIfOn();
        test.Client($"Log on with a short {terms.KeepAliveInterval}, as the next two steps each last one.", context =>
        {
            var seconds = context.Exchange.Settings.Limits.MinHeartbeatSeconds;
            var action = new ClientAction(ActionType.Logon) { HeartbeatSeconds = seconds };
            return context.LogonAsync(action, $"The shortest is {seconds} s.");
        });
        var probesAnyway = test.Client(
            $"Stay idle, and send a {terms.KeepAlive} of your own accord within the interval.",
            context => new IdleLink(context).WatchAsync());
        test.Client($"The venue goes silent. Notice it: send a {terms.Probe}, or end the link.", async context =>
        {
            // The answers to a client's other business would break the silence.
            (context.Session.Silent, context.Session.Withholding) = (true, true);
            context.Prompt(new ClientAction(ActionType.Idle), allowance: 3 * context.Session.HeartbeatInterval);
            await context.ExpectAsync<SessionEvent>(
                probesAnyway.Value ? $"the end of the link, as you send a {terms.Probe} anyway" : $"a {terms.Probe}",
                "Time the venue's silence, and act after one interval.",
                happened => happened is LinkEnded || (happened is ProbeReceived && !probesAnyway.Value));
        });
    }

    /// <summary>The venue sends no probe meanwhile, so that no late answer can pass for a heartbeat.</summary>
    private sealed class IdleLink(SuiteContext context)
    {
        private const string Remedy = "Send one whenever you have sent nothing for the interval.";
        private const int LateOnesAllowed = 2;
        private const int TestRequestId = 112;
        private const int KeepAliveIntervalLapsed = 39016;

        private readonly TimeSpan _start = context.Elapsed;
        private readonly TimeSpan _interval = context.Session.HeartbeatInterval;
        private readonly string _expected = $"an unprompted {context.Terms.KeepAlive}";
        private TimeSpan _heardAt = context.Elapsed;
        private TimeSpan _sentAt = context.Elapsed;
        private TimeSpan _silence;
        private int _lateOnes;

        /// <summary>A fifth more for the journey, and a second for an engine with a coarse timer.</summary>
        private TimeSpan Longest => (_interval * 1.2) + TimeSpan.FromSeconds(1);

        /// <summary>Returns whether the client keeps the link alive with probes.</summary>
        public async Task<bool> WatchAsync()
        {
            context.Prompt(new ClientAction(ActionType.Idle));
            context.Observer.Message += Time;
            try
            {
                return await JudgeAsync();
            }
            finally
            {
                context.Observer.Message -= Time;
            }
        }

        private async Task<bool> JudgeAsync()
        {
            for (var probes = 0; ;)
            {
                var inbound = await NextAsync();
                if (inbound?.What is LinkEnded)
                {
                    throw inbound.Fault("Idle link", _expected, "silence until the link ended", Remedy);
                }

                if (_lateOnes > LateOnesAllowed || context.Elapsed - _heardAt > 2 * Longest)
                {
                    var silence = _lateOnes > LateOnesAllowed ? _silence : context.Elapsed - _heardAt;
                    var actual = $"{TestContext.Seconds(silence)} of silence, "
                        + $"with an interval of {TestContext.Seconds(_interval)}";
                    throw new StepFailedException(new Finding("Idle link", _expected, actual, Remedy));
                }

                // What merely follows the logon shows nothing about a timer. Nor does one probe, which may have been
                // sent because a heartbeat of the venue's was late.
                var counts = _silence <= Longest && context.Elapsed - _start >= _interval / 4;
                if (counts && IsHeartbeat(inbound))
                {
                    return false;
                }

                if (counts && inbound?.What is ProbeReceived && ++probes == 2)
                {
                    return true;
                }

                if (_silence <= Longest && _heardAt - _start > (2 + (2 * _lateOnes)) * Longest)
                {
                    context.Warn($"Other messages never left the link idle, so {_expected} was not checked for.");
                    return false;
                }
            }
        }

        /// <summary>Stands in for the venue's heartbeat timer, which stops with its probes.</summary>
        private Task<Inbound<object>?> NextAsync()
        {
            context.Session.Silent = true;
            if (context.Elapsed - _sentAt >= _interval * 0.8)
            {
                context.ShowNextNumber();
            }

            return context.NextAsync(context.Elapsed + TimeSpan.FromMilliseconds(1));
        }

        private void Time(WireMessage message)
        {
            if (message.Direction != Direction.Inbound)
            {
                _sentAt = context.Elapsed;
                return;
            }

            // The venue must still answer the message, if it is a probe.
            context.Session.Silent = false;
            (_silence, _heardAt) = (context.Elapsed - _heardAt, context.Elapsed);
            _lateOnes += _silence > Longest ? 1 : 0;
        }

        /// <summary>iLink 2 probes every logon, and the answer to that may come at any time.</summary>
        private static bool IsHeartbeat(Inbound<object>? inbound) =>
            inbound is { What: KeepAliveReceived, Message: { } message }
            && message.Decode().Fields is var fields
            && Evidence.Find(fields, TestRequestId) is null
            && Evidence.Find(fields, KeepAliveIntervalLapsed) is not "1";
    }
}
