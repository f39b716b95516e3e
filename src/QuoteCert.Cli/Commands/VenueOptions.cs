using System.CommandLine;
using System.Net;
using QuoteCert.Cli.Hosting;
using QuoteCert.Cli.Terminal;
using QuoteCert.Configuration;
using QuoteCert.Configuration.Instruments;
using QuoteCert.Venue.Settings;

namespace QuoteCert.Cli.Commands;

/// <summary>The options of every command that runs a venue for the user's own system.</summary>
internal static class VenueOptions
{
    private const string TokenVariable = "QUOTECERT_API_TOKEN";

    public static readonly Option<string> Config = new("--config")
    {
        Description = "A quotecert.yaml, as 'quotecert init' writes. Without one, the built-in market is used.",
        HelpName = "FILE",
        CustomParser = CommonOptions.ParsePath,
    };

    private static readonly Option<string> Data = new("--data")
    {
        Description = "Keep the journal and the history in this folder, and resume from it. Otherwise nothing is kept.",
        HelpName = "DIR",
        CustomParser = CommonOptions.ParsePath,
    };

    private static readonly Option<IPAddress> Host = new("--host")
    {
        Description = "The address to listen on. The default is 127.0.0.1; any other needs --token.",
        HelpName = "ADDR",
        CustomParser = result => CommonOptions.Parse(
            result,
            VenueSettings.ParseAddress,
            "an IP address, such as 127.0.0.1 or 0.0.0.0"),
    };

    private static readonly Option<string> Ports = new("--ports")
    {
        Description = "Take any free ports, rather than the configured ones.",
        HelpName = "auto",
        CustomParser = result => CommonOptions.Parse(
            result,
            text => text == "auto" ? text : null,
            "auto, or set the ports in quotecert.yaml"),
    };

    private static readonly Option<string> Feeds = new("--feeds")
    {
        Description = "The UDP ports for incremental A, incremental B, snapshot and instrument replay; auto; or off.",
        HelpName = "A,B,S,N",
    };

    private static readonly Option<string> Token = new("--token")
    {
        Description = $"The access token that the console and the API require. It may be given in {TokenVariable}.",
        HelpName = "TEXT",
    };

    private static readonly Option<bool> AllowDemoCredentials = new(BindPolicy.DemoCredentialsFlag)
    {
        Description = "Accept the built-in password and keys, which are public, on an address other than loopback.",
    };

    private static readonly Option<bool> AllowPlainFix = new(BindPolicy.PlainFixFlag)
    {
        Description = "Accept plain FIX logons, which have no credentials, on an address other than loopback.",
    };

    public static void AddTo(Command command)
    {
        foreach (var option in (Option[])[Config, Data, Host, Ports, Feeds, Token, AllowDemoCredentials, AllowPlainFix])
        {
            command.Add(option);
        }
    }

    /// <param name="startsClient">
    /// A client that is started here is told its port, so unless a configuration fixes the ports, free ones are taken
    /// and runs on one machine do not collide.
    /// </param>
    public static ServerPlan Read(ParseResult parsed, bool startsClient = false)
    {
        var settings = Load(parsed);
        var anyPorts = parsed.GetValue(Ports) is not null || (startsClient && parsed.GetValue(Config) is null);
        var feeds = parsed.GetValue(Feeds) ?? (anyPorts && HasDefaultPorts(settings.Feeds) ? "auto" : null);
        settings = settings with
        {
            Feeds = feeds is null ? settings.Feeds : settings.Feeds.With(feeds),
            Host = parsed.GetValue(Host) ?? settings.Host,
            Ports = anyPorts ? PortSettings.Auto : settings.Ports,
            DataFolder = parsed.GetValue(Data) ?? settings.DataFolder,
        };

        var token = parsed.GetValue(Token) ?? Environment.GetEnvironmentVariable(TokenVariable);
        var plan = new ServerPlan(settings) { AccessToken = string.IsNullOrWhiteSpace(token) ? null : token };
        return BindPolicy.Restrict(plan, parsed.GetValue(AllowDemoCredentials), parsed.GetValue(AllowPlainFix));
    }

    // A feed's destination is where the user's handler listens, so one that they chose outlasts --ports auto.
    private static bool HasDefaultPorts(FeedSettings feeds) =>
        feeds.Enabled && Enum.GetValues<Feed>().All(feed => feeds[feed].Equals(new FeedSettings()[feed]));

    /// <summary>The settings that <see cref="Config"/> names, or else the built-in ones.</summary>
    public static VenueSettings Load(ParseResult parsed)
    {
        if (parsed.GetValue(Config) is { } file)
        {
            return VenueConfiguration.Load(file, Screen.Notice);
        }

        if (File.Exists("quotecert.yaml"))
        {
            Screen.Notice("Using the built-in market. To use the file in this folder, add --config quotecert.yaml.");
        }

        return BuiltInMarket.Create();
    }
}
