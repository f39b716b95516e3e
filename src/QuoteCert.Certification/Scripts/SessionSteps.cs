using QuoteCert.Certification.Contract;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Certification.Scripts;

/// <summary>The steps that tests about the link are made of.</summary>
internal static class SessionSteps
{
    public static async Task<Heard<LoggedOn>> LogonAsync(
        this Stage stage, ClientAction? action = null, string? particulars = null)
    {
        stage.Prompt(action ?? new ClientAction(ActionType.Logon), particulars);
        return await stage.HearAsync<LoggedOn>(stage.Terms.ALogon, "Connect and log on.");
    }

    public static async Task LogoutAsync(this Stage stage)
    {
        var ended = await stage.LeaveAsync();
        if (!ended.LoggedOut)
        {
            var remedy = $"{ended.Reason} Log out before closing the socket.";
            throw new StepFailedException(
                new Finding("End of the link", $"a {stage.Terms.Logout}", "a dropped connection", remedy));
        }
    }

    /// <summary>This only sets the scene, so any end of the link will do.</summary>
    public static void ClientLogsOutIfOn(this Script test) => test.Client(
        $"If you are logged on, send a {test.Terms.Logout} and stay away for now.",
        stage => stage.Session.IsLoggedOn ? stage.LeaveAsync() : Task.CompletedTask);

    public static void DropTheLink(this Stage stage) => stage.Session.Disconnect("The test dropped the connection.");

    /// <summary>Sends a keep-alive, from which the client can tell that it has missed something.</summary>
    public static void ShowTheNextNumber(this Stage stage)
    {
        if (stage.Session.IsLoggedOn)
        {
            stage.Gateway.SendKeepAlive();
        }
    }

    /// <summary>Acts as the venue, but loses what the client should have been sent.</summary>
    public static (T Result, Gap Gap) Withhold<T>(this Stage stage, Func<T> act)
    {
        var before = stage.Gateway.Numbers;
        stage.Gateway.Withholding = true;
        var result = act();
        stage.Gateway.Withholding = false;
        return (result, new Gap(before.Uuid, before.NextOutbound, stage.Gateway.Numbers.NextOutbound - 1));
    }

    public static Gap Gap<T>(this Outbound<T> told) => new(told.Number.Uuid, told.Number.Sequence, told.Number.Sequence);

    /// <summary>Prompts the client to ask for what it missed, and waits until all of that has been resent.</summary>
    public static Task RecoverAsync(this Stage stage, params Gap[] gaps)
    {
        stage.Prompt(new ClientAction(ActionType.Recover));
        return stage.FinishRecoveryAsync(new Recovery(gaps));
    }

    public static async Task FinishRecoveryAsync(this Stage stage, Recovery recovery)
    {
        while (!recovery.IsComplete)
        {
            var heard = await stage.HearAsync<object>(recovery.Expected(stage.Terms), Recovery.Remedy);
            recovery.Follow(heard, stage.Terms);

            // QuickFIX, for one, looks for a further gap only when a message comes. The next heartbeat may be far off.
            if (heard.What is Replayed { Paused: false } && !recovery.IsComplete)
            {
                stage.ShowTheNextNumber();
            }
        }
    }

    private static async Task<LinkEnded> LeaveAsync(this Stage stage)
    {
        stage.Prompt(new ClientAction(ActionType.Logout));
        return (await stage.HearAsync<LinkEnded>($"a {stage.Terms.Logout}", "Log out.")).What;
    }
}
