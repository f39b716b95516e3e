using QuoteCert.Certification.Api;
using QuoteCert.Certification.Harness;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Certification.Suite.Steps;

/// <summary>The steps that tests about the link are made of.</summary>
internal static class SessionSteps
{
    public static async Task<Inbound<LoggedOn>> LogonAsync(
        this SuiteContext context, ClientAction? action = null, string? details = null)
    {
        context.Prompt(action ?? new ClientAction(ActionType.Logon), details);
        return await context.ExpectAsync<LoggedOn>(context.Terms.ALogon, "Connect and log on.");
    }

    public static async Task LogoutAsync(this SuiteContext context)
    {
        var ended = await context.LeaveAsync();
        if (!ended.LoggedOut)
        {
            var remedy = $"{ended.Reason} Log out before closing the socket.";
            throw new StepFailedException(
                new Finding("End of the link", $"a {context.Terms.Logout}", "a dropped connection", remedy));
        }
    }

    /// <summary>This only prepares the test, so any end of the link will do.</summary>
    public static void ClientLogsOutIfOn(this Script test) => test.Client(
        $"If you are logged on, send a {test.Terms.Logout} and stay away for now.",
        context => context.Participant.IsLoggedOn ? context.LeaveAsync() : Task.CompletedTask);

    public static void DropLink(this SuiteContext context) =>
        context.Participant.Disconnect("The test dropped the connection.");

    /// <summary>Sends a keep-alive, from which the client can tell that it has missed something.</summary>
    public static void ShowNextNumber(this SuiteContext context)
    {
        if (context.Participant.IsLoggedOn)
        {
            context.Session.SendKeepAlive();
        }
    }

    public static Gap Gap<T>(this Outbound<T> report) =>
        new(report.Number.Uuid, report.Number.Sequence, report.Number.Sequence);

    /// <summary>Prompts the client to ask for what it missed, and waits until all of that has been resent.</summary>
    public static Task RecoverAsync(this SuiteContext context, params Gap[] gaps) =>
        RecoveryStep.Begin(context, gaps).FinishAsync();

    /// <summary>
    /// Probes the client, whose answer follows all that it has sent in reaction to earlier messages. No answer is no
    /// fault: iLink 3 demands none, and an adapter may read its socket only when a step tells it to act.
    /// </summary>
    public static async Task DrainAsync(this SuiteContext context)
    {
        if (!context.Session.IsLoggedOn || context.Client.AnswersProbes is false)
        {
            return;
        }

        var (mark, deadline) = (context.Mark(), context.Elapsed + context.LongestRoundTrip);
        context.InFlight.Poll();
        while (!mark.IsKnown && await context.NextAsync(deadline) is not null)
        {
        }

        context.Client.AnswersProbes ??= context.Elapsed < deadline;
    }

    private static async Task<LinkEnded> LeaveAsync(this SuiteContext context)
    {
        context.Prompt(new ClientAction(ActionType.Logout));
        return (await context.ExpectAsync<LinkEnded>($"a {context.Terms.Logout}", "Log out.")).What;
    }
}
