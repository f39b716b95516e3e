using System.Net;
using QuoteCert.Cli.Hosting;
using QuoteCert.Configuration.Instruments;
using QuoteCert.Gateways;
using QuoteCert.Venue;
using QuoteCert.Venue.Settings;

namespace QuoteCert.Cli.Tests;

public sealed class BindPolicyTests
{
    [Theory]
    [InlineData("0.0.0.0", false, "5")]
    [InlineData("0.0.0.0", true, "A")]
    [InlineData("127.0.0.1", false, "A")]
    public async Task PlainFixLogsOnOffLoopbackOnlyIfAllowed(string host, bool allowed, string answer)
    {
        var settings = BuiltInMarket.Create() with
        {
            Host = IPAddress.Parse(host),
            Ports = PortSettings.Auto,
            Feeds = new FeedSettings { Enabled = false },
        };
        var plan = BindPolicy.Restrict(
            new ServerPlan(settings) { AccessToken = "open-sesame-open-sesame" }, allowDemoCredentials: true, allowed);

        // The restriction is in the settings by now, so it can be tried without listening for other machines.
        await using var venue = VenueHost.Start(plan.Settings with { Host = IPAddress.Loopback }, AllGateways.Create);
        using var client = new PlainClient(venue.PortOf(Protocol.Fix42));

        Assert.Equal(answer, FixText.Value(await client.LogOnAsync(), 35));
    }
}
