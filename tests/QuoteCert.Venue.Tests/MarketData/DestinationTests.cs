using System.Net;
using System.Xml.Linq;
using QuoteCert.Gateways;
using QuoteCert.Gateways.Mdp3;
using QuoteCert.Venue.Settings;

namespace QuoteCert.Venue.Tests.MarketData;

public sealed class DestinationTests
{
    [Fact]
    public void ByDefaultEverythingStaysOnLoopback()
    {
        var settings = new FeedSettings();

        settings.Validate();
        Assert.Equal((true, 3, IPAddress.Loopback), (settings.Enabled, settings.Depth, settings.MulticastInterface));
        Assert.Equal("127.0.0.1:9011 127.0.0.1:9012 127.0.0.1:9013 127.0.0.1:9014", DestinationsOf(settings));
    }

    [Theory]
    [InlineData("1,2, 3 ,65535", "127.0.0.1:1 127.0.0.1:2 127.0.0.1:3 127.0.0.1:65535")]
    [InlineData("239.1.1.1:7,239.1.1.2:7,8,9", "239.1.1.1:7 239.1.1.2:7 127.0.0.1:8 127.0.0.1:9")]
    [InlineData("Auto", "127.0.0.1:0 127.0.0.1:0 127.0.0.1:0 127.0.0.1:0")]
    public void TheFlagSetsDestinationsAndKeepsOtherSettings(string text, string expected)
    {
        var settings = new FeedSettings { Enabled = false, Depth = 5 }.With(text);

        Assert.Equal((true, 5, expected), (settings.Enabled, settings.Depth, DestinationsOf(settings)));
    }

    [Theory]
    [InlineData("", "Give four ports")]
    [InlineData("1,2,3", "Give four ports")]
    [InlineData("1,2,3,4,5", "Give four ports")]
    [InlineData("1,2,3,", "'' is not a feed's destination")]
    [InlineData("A,B,S,N", "'A' is not")]
    [InlineData("1,2,3,65536", "'65536' is not")]
    [InlineData("1,2,3,-4", "'-4' is not")]
    [InlineData("1,2,3,10.1:4", "'10.1:4' is not")]
    [InlineData("1,2,3,0.0.0.0:4", "'0.0.0.0:4' is not")]
    [InlineData("1,2,3,[::1]:4", "IPv4")]
    [InlineData("1,2,1,4", "Incremental A and Snapshot share 127.0.0.1:1")]
    public void ABadFlagNamesItsFault(string text, string expected) =>
        Assert.Contains(expected, Assert.Throws<UserException>(() => FeedSettings.Parse(text)).Message);

    [Theory]
    [InlineData(0)]
    [InlineData(11)]
    public async Task ASettingOutOfRangeStopsTheFeedsFromStarting(int depth)
    {
        await using var venue = VenueHost.Start(
            FeedMarket.Create(1) with { Feeds = new() { Depth = depth } }, AllGateways.Create);

        var error = await Assert.ThrowsAsync<UserException>(() => MarketDataFeeds.StartAsync(venue));

        Assert.Equal($"feeds.depth is {depth}. Give a number from 1 to 10.", error.Message);
    }

    [Fact]
    public void AutoPicksFourPortsThatAListenerCanBind()
    {
        var sockets = FeedSocket.OpenAll(FeedSettings.Parse("auto"));
        var ports = sockets.Select(socket => socket.Address.Port).ToList();
        var senders = sockets.Select(socket => socket.Source.Port).ToList();
        Array.ForEach(sockets, socket => socket.Dispose());

        Assert.Equal(8, ports.Union(senders).Except([0]).Count());
    }

    [Fact]
    public async Task FeedsThatAreOffHaveNoAddressesAndRefuseFaults()
    {
        await using var venue = VenueHost.Start(
            FeedMarket.Create(1) with { Feeds = FeedSettings.Parse("off") }, AllGateways.Create);

        var feeds = await MarketDataFeeds.StartAsync(venue);

        Assert.False(feeds.Enabled);
        Assert.Empty(feeds.Addresses);
        await Assert.ThrowsAsync<ConflictException>(feeds.ResetChannelAsync);
    }

    [Fact]
    public async Task MulticastOnLoopbackReachesTheGroupThatConfigXmlNames()
    {
        var group = IPAddress.Parse("239.255.77.1");
        await using var rig = await new FeedRig(new FeedSettings { MulticastTtl = 0 }, group: group).StartAsync();
        var handler = new FeedHandler(depth: 3);

        await rig.ApplyAsync(rig.Market.Order(Side.Buy, 99, 5));
        await rig.AdvanceAsync(FeedRig.Tick);
        rig.DeliverTo(handler);

        Assert.Equal(["99 5 1"], handler[101].Bids);
        Assert.Equal(6, rig.Take(Feed.InstrumentReplay).Messages().Count);
        Assert.All(rig.Feeds.Addresses, address => Assert.True(address.Multicast));
        Assert.Equal(
            Enumerable.Repeat("239.255.77.1 127.0.0.1", 4),
            XElement.Parse(rig.Feeds.ConfigXml()).Descendants("connection")
                .Select(connection => $"{connection.Element("ip")!.Value} {connection.Element("host-ip")!.Value}"));
    }

    private static string DestinationsOf(FeedSettings settings) =>
        string.Join(' ', Enum.GetValues<Feed>().Select(feed => settings[feed]));
}
