using System.Net;
using QuoteCert.Cli.Terminal;
using QuoteCert.Configuration.Instruments;
using QuoteCert.Venue.Settings;
using QuoteCert.Web.Settings;

namespace QuoteCert.Cli.Hosting;

/// <summary>What is harmless on loopback must be asked for by name once other machines can connect.</summary>
internal static class BindPolicy
{
    public const string DemoCredentialsFlag = "--allow-demo-credentials";
    public const string PlainFixFlag = "--allow-plain-fix";

    public static ServerPlan Restrict(ServerPlan plan, bool allowDemoCredentials, bool allowPlainFix)
    {
        var settings = plan.Settings;
        new WebOptions { AccessToken = plan.AccessToken }.Validate(settings.Host);
        if (IPAddress.IsLoopback(settings.Host))
        {
            return plan;
        }

        var exposed = settings.Sessions.Where(HasDemoCredentials).Select(session => session.Participant.Name).ToList();
        if (exposed.Count > 0 && !allowDemoCredentials)
        {
            throw new UserException(
                $"The password or keys of {string.Join(", ", exposed)} are the built-in ones, which are public. "
                + $"To listen on {settings.Host}, set your own in quotecert.yaml, or pass {DemoCredentialsFlag}.");
        }

        if (allowPlainFix || !settings.Sessions.Any(session => session.AllowPlainFix))
        {
            return plan;
        }

        Screen.Notice(
            $"Plain FIX has no credentials, so on {settings.Host} its logons are rejected without {PlainFixFlag}.");
        var sessions = settings.Sessions.Select(session => session with { AllowPlainFix = false });
        return plan with { Settings = settings with { Sessions = [.. sessions] } };
    }

    private static bool HasDemoCredentials(SessionSettings session) =>
        session.Password == BuiltInMarket.Password
        || session.Keys.Any(key => BuiltInMarket.Keys.Any(demo => demo.Secret == key.Secret.TrimEnd('=')));
}
