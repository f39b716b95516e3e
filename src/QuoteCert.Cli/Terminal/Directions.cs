using QuoteCert.Configuration.Instruments;
using QuoteCert.Gateways.Mdp3;
using QuoteCert.Venue;

namespace QuoteCert.Cli.Terminal;

/// <summary>Tells a person where to point their system.</summary>
internal static class Directions
{
    public static void Show(ConnectionDetails details)
    {
        Screen.Line($"Connect your system over {details.Protocol.Title()}:", Screen.Strong);
        Row("Address", $"{details.Host}:{details.Port}");
        Row("SenderCompID (49)", details.SenderCompId);
        Row("TargetCompID (56)", details.TargetCompId);
        Row("TargetSubID (57)", details.TargetSubId);
        if (details.Protocol == Protocol.ILink3)
        {
            Row("Session, Firm", $"{details.Session}, {details.Firm}");
        }

        // The user's own secrets stay out of terminals and CI logs. The built-in ones are public.
        const string Configured = "as configured";
        Row("Password (96)", details.Password is null or BuiltInMarket.Password ? details.Password : Configured);
        foreach (var key in details.Keys)
        {
            Row("Access key, secret", $"{key.Id}, {(BuiltInMarket.Keys.Contains(key) ? key.Secret : Configured)}");
        }
    }

    public static void Show(MarketDataFeeds feeds)
    {
        foreach (var feed in feeds.Addresses)
        {
            Row(feed.Name, $"UDP to {feed.Address}:{feed.Port}");
        }
    }

    public static void Row(string name, string? value)
    {
        if (value is not null)
        {
            Screen.Write(($"  {name,-20}", Screen.Quiet), ($"{value}\n", null));
        }
    }
}
