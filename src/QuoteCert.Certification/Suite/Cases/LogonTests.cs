using QuoteCert.Certification.Api;
using QuoteCert.Certification.Harness;
using QuoteCert.Certification.Suite.Steps;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Certification.Suite.Cases;

/// <summary>Session tests about logging on and staying on.</summary>
internal static class LogonTests
{
    public static void WeekStart(Script test)
    {
        var terms = test.Terms;
        test.ClientLogsOutIfOn();
        test.Venue("The venue starts a new week.", context =>
        {
            context.Participant.StartNewWeek(terms.Protocol);

            // A system may well start its books afresh with the week.
            context.Reconciler?.Restart();
            context.AllowsRejectedLogon = false;
        });
        var waiting = terms.IsILink3
            ? test.VenueMakes("An operator cancels a group before you log on.", CancelSteps.OperatorCancels)
            : null;

        var how = terms.IsILink3 ? "Negotiate a new UUID and establish" : $"Send {terms.ALogon}";
        test.Client($"{how} with {terms.With(terms.LogonSequence, 1)}.", async context =>
        {
            var logon = await context.LogonAsync(new ClientAction(ActionType.Logon) { NewWeek = true });
            if (logon.What.Sequence != 1)
            {
                var remedy = terms.IsILink3
                    ? "Start each week with a new UUID, whose numbers start at 1."
                    : "Reset both sequence numbers at the start of a week.";
                throw logon.Fault(terms.LogonSequence, 1, logon.What.Sequence, remedy);
            }
        });

        if (waiting is not null)
        {
            test.Client($"Fetch what waits under UUID 0 with a {terms.ResendRequest}.", async context =>
            {
                await context.RecoverAsync(waiting.Value.Gap());
                await context.ConfirmAsync(Evidence.OfUnsolicitedCancel(waiting.Value));
            });
        }

        test.Client($"The venue sends a {terms.Probe}. Answer it with a {terms.KeepAlive}.", async context =>
        {
            context.Session.SendProbe();
            context.Prompt(new ClientAction(ActionType.Idle));
            var remedy = terms.IsILink3 ? "Answer at once." : "Answer at once, repeating its TestReqID (112).";
            await context.ExpectAsync<KeepAliveReceived>(
                $"a {terms.KeepAlive} in answer", remedy, it => it.AnswersProbe);
        });
    }

    public static void Midweek(Script test)
    {
        var terms = test.Terms;
        var lost = VenueFillsAsTheLinkDrops(test);
        var how = terms.IsILink3 ? "the same UUID and your sequence numbers" : "your sequence numbers";
        test.Client($"Reconnect and send {terms.ALogon}, keeping {how}.", async context =>
        {
            // A number that is too low never gets this far: the venue rejects that logon.
            var logon = await context.LogonAsync();
            if (logon.What.Uuid != lost.Value.Gap.Uuid)
            {
                const string Remedy = "Resume with Establish alone, without Negotiate.";
                throw logon.Fault(ProtocolVocabulary.Uuid, lost.Value.Gap.Uuid, logon.What.Uuid, Remedy);
            }
        });
        ClientRecoversTheFill(test, lost, $"Recover the fill with a {terms.ResendRequest}.");
    }

    public static void NewUuid(Script test)
    {
        var lost = VenueFillsAsTheLinkDrops(test);
        test.Client("Reconnect, negotiate a new UUID and establish it.", async context =>
        {
            var logon = await context.LogonAsync(new ClientAction(ActionType.Logon) { NewUuid = true });
            if (logon.What.Uuid == lost.Value.Gap.Uuid)
            {
                throw logon.Fault(
                    ProtocolVocabulary.Uuid, "a new one", "the old one", "Send Negotiate with a greater UUID first.");
            }
        });
        ClientRecoversTheFill(
            test, lost, $"Recover the fill with a {test.Terms.ResendRequest} whose LastUUID is the previous UUID.");
    }

    public static void KeyRotation(Script test)
    {
        test.ClientLogsOutIfOn();
        var first = test.Client("Log on, signing with one of your two keys.", context =>
            SignedLogonAsync(context, null));
        test.Client($"Send a {test.Terms.Logout}.", context => context.LogoutAsync());
        test.Client("Log on again, signing with the other key.", context => SignedLogonAsync(context, first.Value));
    }

    private static async Task<string> SignedLogonAsync(SuiteContext context, string? used)
    {
        var keys = context.Participant.Settings.Keys;
        if (keys.Count < 2)
        {
            const string Remedy = "Give the session two keys in quotecert.yaml.";
            throw new StepFailedException(
                new Finding($"Keys of {context.Participant.Name}", "2", $"{keys.Count}", Remedy));
        }

        var wanted = keys.First(key => key.Id != used).Id;
        var action = new ClientAction(ActionType.Logon) { AccessKeyId = wanted };
        var logon = await context.LogonAsync(action, $"Use key {wanted}.");
        var key = logon.What.AccessKeyId;
        return key is not null && key != used
            ? key
            : throw logon.Fault(context.Terms.AccessKey, wanted, key ?? "a password", "Sign with that key's secret.");
    }

    /// <summary>Quotes go with the link, so the last moment for one to trade unseen is as the link fails.</summary>
    private static StepResult<(Outbound<Fill> Fill, Gap Gap)> VenueFillsAsTheLinkDrops(Script test)
    {
        var quote = test.ClientQuotes(new QuoteRequirement(MinEntries: 1) { SizeOver = 10 });
        const string Text = "The venue accepts it. The quote trades just as the connection drops, so the fill is lost.";
        return test.VenueMakes(Text, context =>
        {
            var lost = context.Withhold(() => context.TradePart(quote.Value.What.Entries[0], Side.Buy));
            context.DropLink();
            return lost;
        });
    }

    private static void ClientRecoversTheFill(
        Script test, StepResult<(Outbound<Fill> Fill, Gap Gap)> lost, string text) =>
        test.Client(text, async context =>
        {
            await context.RecoverAsync(lost.Value.Gap);
            await context.ConfirmAsync(Evidence.OfFill(lost.Value.Fill));
        });
}
