using QuoteCert.Engine;
using QuoteCert.Venue;

namespace QuoteCert.Certification;

/// <summary>Session tests about logging on and staying on.</summary>
internal static class LogonTests
{
    public static void WeekStart(Script test)
    {
        var terms = test.Terms;
        test.ClientLogsOutIfOn();
        test.Venue("The venue starts a new week.", stage => stage.Session.StartNewWeek(terms.Protocol));
        var waiting = !terms.IsILink3 ? null : test.VenueMakes("Before you log on, an operator cancels a group.", stage =>
            stage.Apply(new PullQuotes(stage.Participant, CancelCause.OperatorGroup, stage.Group)).All<CancelAck>()[0]);

        var how = terms.IsILink3 ? "Negotiate a new UUID and establish" : $"Send a {terms.Logon}";
        test.Client($"{how} with {terms.With(terms.LogonSequence, 1)}.", async stage =>
        {
            var logon = await stage.LogonAsync(new ClientAction(ActionType.Logon) { NewWeek = true });
            if (logon.What.Sequence != 1)
            {
                throw logon.Fault(terms.LogonSequence, 1, logon.What.Sequence, "Reset both sequence numbers at the start of a week.");
            }
        });

        if (waiting is not null)
        {
            test.Client($"Fetch what waits under UUID 0 with a {terms.ResendRequest}.", async stage =>
            {
                await stage.RecoverAsync(waiting.Value.Gap());
                await stage.ConfirmAsync(Evidence.OfUnsolicitedCancel(waiting.Value));
            });
        }

        test.Client($"The venue sends a {terms.Probe}. Answer it with a {terms.KeepAlive}.", async stage =>
        {
            stage.Gateway.SendProbe();
            stage.Prompt(new ClientAction(ActionType.Idle));
            var remedy = terms.IsILink3 ? "Answer at once." : "Answer at once, repeating its TestReqID (112).";
            await stage.HearAsync<KeepAliveReceived>($"a {terms.KeepAlive} in answer", remedy, heard => heard.AnswersProbe);
        });
    }

    public static void Midweek(Script test)
    {
        var terms = test.Terms;
        var lost = VenueFillsAsTheLinkDrops(test);
        var how = terms.IsILink3 ? "the same UUID and your sequence numbers" : "your sequence numbers";
        test.Client($"Reconnect and send a {terms.Logon}, keeping {how}.", async stage =>
        {
            // A number that is too low never gets this far: the venue refuses that logon.
            var logon = await stage.LogonAsync();
            if (logon.What.Uuid != lost.Value.Gap.Uuid)
            {
                throw logon.Fault(Terms.Uuid, lost.Value.Gap.Uuid, logon.What.Uuid, "Resume with Establish alone, without Negotiate.");
            }
        });
        ClientRecoversTheFill(test, lost, $"Recover the fill with a {terms.ResendRequest}.");
    }

    public static void NewUuid(Script test)
    {
        var lost = VenueFillsAsTheLinkDrops(test);
        test.Client("Reconnect, negotiate a new UUID and establish it.", async stage =>
        {
            var logon = await stage.LogonAsync(new ClientAction(ActionType.Logon) { NewUuid = true });
            if (logon.What.Uuid == lost.Value.Gap.Uuid)
            {
                throw logon.Fault(Terms.Uuid, "a new one", "the old one", "Send Negotiate with a greater UUID first.");
            }
        });
        ClientRecoversTheFill(test, lost, $"Recover the fill with a {test.Terms.ResendRequest} whose LastUUID is the previous UUID.");
    }

    public static void KeepAlive(Script test)
    {
        var terms = test.Terms;
        test.ClientLogsOutIfOn();
        test.Client("Log on with a short heartbeat interval, as the next two steps each last one.", stage =>
        {
            var seconds = stage.Exchange.Settings.Limits.MinHeartbeatSeconds;
            return stage.LogonAsync(new ClientAction(ActionType.Logon) { HeartbeatSeconds = seconds }, $"The shortest is {seconds} s.");
        });
        test.Client($"Stay idle, and send a {terms.KeepAlive} of your own accord within the interval.", async stage =>
        {
            // A keep-alive that merely follows the logon shows nothing about a timer.
            var (start, interval) = (stage.Exchange.Now, stage.Gateway.HeartbeatInterval);
            stage.Prompt(new ClientAction(ActionType.Idle), allowance: 2 * interval);
            var (expected, remedy) = ($"an unprompted {terms.KeepAlive}", "Send one whenever you have sent nothing for the interval.");
            var heard = await stage.HearAsync<SessionEvent>(expected, remedy, happened =>
                happened is LinkEnded || (happened is KeepAliveReceived && stage.Exchange.Now - start >= interval / 4));
            if (heard.What is not KeepAliveReceived { AnswersProbe: false })
            {
                var actual = heard.What is LinkEnded ? "silence until the link ended" : "one only after the venue had to ask";
                throw new StepFailedException(new Finding("Idle link", expected, actual, remedy));
            }
        });
        test.Client($"The venue goes silent. Notice it: send a {terms.Probe}, or end the link.", async stage =>
        {
            stage.Gateway.Silent = true;
            stage.Prompt(new ClientAction(ActionType.Idle), allowance: 3 * stage.Gateway.HeartbeatInterval);
            await stage.HearAsync<SessionEvent>(
                $"a {terms.Probe}", "Time the venue's silence, and act after one interval.", happened => happened is ProbeReceived or LinkEnded);
        });
    }

    public static void KeyRotation(Script test)
    {
        test.ClientLogsOutIfOn();
        var first = test.Client("Log on, signing with one of your two keys.", stage => SignedLogonAsync(stage, used: null));
        test.Client($"Send a {test.Terms.Logout}.", stage => stage.LogoutAsync());
        test.Client("Log on again, signing with the other key.", stage => SignedLogonAsync(stage, first.Value));
    }

    private static async Task<string> SignedLogonAsync(Stage stage, string? used)
    {
        var keys = stage.Session.Settings.Keys;
        if (keys.Count < 2)
        {
            throw new StepFailedException(
                new Finding($"Keys of {stage.Session.Name}", "2", $"{keys.Count}", "Give the session two keys in quotecert.yaml."));
        }

        var wanted = keys.First(key => key.Id != used).Id;
        var logon = await stage.LogonAsync(new ClientAction(ActionType.Logon) { AccessKeyId = wanted }, $"Use key {wanted}.");
        return logon.What.AccessKeyId is { } key && key != used
            ? key
            : throw logon.Fault(stage.Terms.AccessKey, wanted, logon.What.AccessKeyId ?? "a password", "Sign with that key's secret.");
    }

    /// <summary>Quotes go with the link, so the last moment at which one can trade unseen is as the link fails.</summary>
    private static Later<(Told<Fill> Fill, Gap Gap)> VenueFillsAsTheLinkDrops(Script test)
    {
        var quote = test.ClientQuotes(new QuoteRequirement(MinEntries: 1) { SizeOver = 10 });
        return test.VenueMakes("The venue accepts it. The quote trades just as the connection drops, so the fill is lost.", stage =>
        {
            var lost = stage.Withhold(() => stage.TradePart(quote.Value.What.Entries[0], Side.Buy));
            stage.Session.Disconnect("The test dropped the connection.");
            return lost;
        });
    }

    private static void ClientRecoversTheFill(Script test, Later<(Told<Fill> Fill, Gap Gap)> lost, string text) =>
        test.Client(text, async stage =>
        {
            await stage.RecoverAsync(lost.Value.Gap);
            await stage.ConfirmAsync(Evidence.OfFill(lost.Value.Fill));
        });
}
