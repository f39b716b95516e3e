using System.Net;
using System.Net.Sockets;
using System.Xml.Linq;
using QuoteCert.Certification;
using QuoteCert.Configuration;
using QuoteCert.Configuration.Instruments;
using QuoteCert.Engine.Markets;
using QuoteCert.Gateways;
using QuoteCert.Gateways.Mdp3;
using QuoteCert.Venue;
using QuoteCert.Venue.Settings;
using QuoteCert.Web.Settings;

namespace QuoteCert.Web.Tests;

public sealed class FeedApiTests : IDisposable
{
    private readonly UdpClient[] _listeners =
        [.. Enum.GetValues<Feed>().Select(_ => new UdpClient(new IPEndPoint(IPAddress.Loopback, 0)))];

    private int[] Ports => [.. _listeners.Select(listener => ((IPEndPoint)listener.Client.LocalEndPoint!).Port)];

    [Fact]
    public async Task EachFeedIsListedWithItsAddress()
    {
        await using var rig = await StartAsync();

        JsonAssert.Has(
            $$"""
            { "enabled": true, "channel": 901, "depth": 3, "booksWaiting": 0, "feeds": [
              { "feed": "incrementalA", "name": "Incremental A", "address": "127.0.0.1", "port": {{Ports[0]}} },
              { "feed": "incrementalB", "port": {{Ports[1]}}, "multicast": false },
              { "feed": "snapshot", "port": {{Ports[2]}} },
              { "feed": "instrumentReplay", "port": {{Ports[3]}} } ] }
            """,
            await rig.CallAsync("GET /api/feeds"));
    }

    [Fact]
    public async Task ConfigXmlNamesTheProductsAndThePortsThatPacketsReach()
    {
        await using var rig = await StartAsync();

        var channel = XElement.Parse(await rig.TextAsync("GET /api/feeds/config.xml")).Element("channel")!;

        Assert.Equal(
            rig.Venue.Market.Groups.Select(group => group.Code),
            channel.Element("products")!.Descendants("group").Select(group => (string?)group.Attribute("code")));
        Assert.Equal(
            [
                $"901IA I Incremental UDP/IP 127.0.0.1 127.0.0.1 {Ports[0]} A",
                $"901IB I Incremental UDP/IP 127.0.0.1 127.0.0.1 {Ports[1]} B",
                $"901SA S Snapshot UDP/IP 127.0.0.1 127.0.0.1 {Ports[2]} A",
                $"901NA N Instrument Replay UDP/IP 127.0.0.1 127.0.0.1 {Ports[3]} A",
            ],
            channel.Element("connections")!.Elements("connection").Select(connection =>
                $"{connection.Attribute("id")!.Value} {connection.Element("type")!.Attribute("feed-type")!.Value} "
                + string.Join(' ', connection.Elements().Select(part => part.Value))));
        foreach (var listener in _listeners)
        {
            var packet = await listener.ReceiveAsync(WebRig.Cancellation).AsTask()
                .WaitAsync(TimeSpan.FromSeconds(60), WebRig.Cancellation);
            Assert.Equal(1, BitConverter.ToInt32(packet.Buffer));
        }
    }

    [Fact]
    public async Task SecdefLoadsBackAsTheSameMarketEvenWithTheFeedsOff()
    {
        await using var rig = await WebRig.StartAsync();
        using var folder = new TempFolder();
        File.WriteAllText(folder["secdef.dat"], await rig.TextAsync("GET /api/feeds/secdef.dat"));
        File.WriteAllText(folder["quotecert.yaml"], "instruments: secdef.dat");

        var loaded = VenueConfiguration.Load(folder["quotecert.yaml"], Assert.Fail).Market;

        Assert.Equal(TermsOf(rig.Venue.Market), TermsOf(loaded));
    }

    [Theory]
    [InlineData("a", 5000, 0)]
    [InlineData("b", 0, 5000)]
    [InlineData("both", 5000, 5000)]
    public async Task PacketsAreDroppedOnTheFeedsNamedUntilCalledOff(string feed, long onA, long onB)
    {
        await using var rig = await StartAsync();

        var dropping = await rig.CallAsync("POST /api/feeds/drop", $$"""{ "feed": "{{feed}}", "packets": 5000 }""");
        var restored = await rig.CallAsync("POST /api/feeds/drop", """{ "feed": "both", "packets": 0 }""");

        Assert.Equal(
            [onA, onB, 0, 0], dropping["feeds"]!.AsArray().Select(f => (long)f!["dropped"]! + (long)f["toDrop"]!));
        Assert.All(restored["feeds"]!.AsArray(), f => Assert.Equal(0, (int)f!["toDrop"]!));
    }

    [Fact]
    public async Task AResetReachesTheListener()
    {
        await using var rig = await StartAsync(new FeedSettings { LoopPacketsPerSecond = 1 });
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(60));
        await _listeners[0].ReceiveAsync(patience.Token);

        await rig.CallAsync("POST /api/feeds/reset");

        // Between resets come only the opening definitions, at the slow pace set above.
        byte[] packet;
        do
        {
            packet = (await _listeners[0].ReceiveAsync(patience.Token)).Buffer;
        }
        while (BitConverter.ToUInt16(packet, 16) != 4);
        Assert.InRange(BitConverter.ToInt32(packet), 2, int.MaxValue);
    }

    [Theory]
    [InlineData("""{ "feed": "a", "packets": -1 }""", "from 0 to 1000000")]
    [InlineData("""{ "feed": "a", "packets": 1000001 }""", "from 0 to 1000000")]
    [InlineData("""{ "feed": "snapshot", "packets": 1 }""", "feed")]
    [InlineData("""{ "feed": 7, "packets": 1 }""", "feed")]
    [InlineData("""{ "feed": "a" }""", "packets")]
    public async Task ABadDropIsRefused(string body, string cause)
    {
        await using var rig = await StartAsync();

        var (status, detail) = await rig.ProblemAsync("POST /api/feeds/drop", body);

        Assert.Equal(400, status);
        Assert.Contains(cause, detail);
    }

    [Fact]
    public async Task WithTheFeedsOffTheListIsEmptyAndTheRestSaysWhy()
    {
        await using var rig = await WebRig.StartAsync();

        JsonAssert.Has("""{ "enabled": false, "feeds": [] }""", await rig.CallAsync("GET /api/feeds"));
        Assert.All(
            [
                await rig.ProblemAsync("GET /api/feeds/config.xml"),
                await rig.ProblemAsync("POST /api/feeds/reset"),
                await rig.ProblemAsync("POST /api/feeds/drop", """{ "feed": "a", "packets": 1 }"""),
            ],
            problem => Assert.Equal((409, true), (problem.Status, problem.Detail.Contains("--feeds"))));
    }

    public void Dispose() => Array.ForEach(_listeners, listener => listener.Dispose());

    private static IEnumerable<object> TermsOf(Market market) => market.Instruments.Select(o => (object)(
        o.SecurityId, o.Description, o.Group.Code, o.Group.Product, o.Group.Matching.Algorithm,
        market.IsQuotable(o.Group), o.PutCall, o.Strike, o.Ticks, o.ReferencePrice, o.Band, o.MaxSize, o.Delta, o.Vega,
        o.Expiry, o.Underlying));

    private async Task<WebRig> StartAsync(FeedSettings? feeds = null)
    {
        var settings = BuiltInMarket.Create() with
        {
            Ports = PortSettings.Auto,
            Feeds = (feeds ?? new()).With(string.Join(',', Ports)),
        };
        var venue = VenueHost.Start(settings, AllGateways.Create);
        var suite = await Certifier.StartAsync(venue);
        var options = new WebOptions { Feeds = await MarketDataFeeds.StartAsync(venue) };
        return new WebRig(venue, suite, await WebServer.StartAsync(venue, suite, options));
    }
}
