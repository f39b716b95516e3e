using System.Globalization;
using System.Net;
using System.Net.Sockets;

namespace QuoteCert.Venue.Settings;

/// <summary>Where the market data feeds go, and how fast. A destination's port of zero takes any free one.</summary>
public sealed record FeedSettings
{
    public const int MaxDepth = 10;

    public bool Enabled { get; init; } = true;

    // Not CME's own ports, on which a handler of real prices might be listening.
    public IPEndPoint IncrementalA { get; init; } = new(IPAddress.Loopback, 9011);

    public IPEndPoint IncrementalB { get; init; } = new(IPAddress.Loopback, 9012);

    public IPEndPoint Snapshot { get; init; } = new(IPAddress.Loopback, 9013);

    public IPEndPoint InstrumentReplay { get; init; } = new(IPAddress.Loopback, 9014);

    /// <summary>The local address that multicast leaves by. On loopback it stays in this machine.</summary>
    public IPAddress MulticastInterface { get; init; } = IPAddress.Loopback;

    public int MulticastTtl { get; init; } = 1;

    public int Channel { get; init; } = 901;

    /// <summary>Price levels on each side of a published book.</summary>
    public int Depth { get; init; } = 3;

    public int HeartbeatSeconds { get; init; } = 30;

    /// <summary>The pace of the snapshot loop, of the instrument replay loop and of the opening definitions.</summary>
    public int LoopPacketsPerSecond { get; init; } = 150;

    /// <summary>Beyond this rate, the changes to a book are merged and only its latest state is published.</summary>
    public int BookUpdatesPerSecond { get; init; } = 100_000;

    public IPEndPoint this[Feed feed] => feed switch
    {
        Feed.IncrementalA => IncrementalA,
        Feed.IncrementalB => IncrementalB,
        Feed.Snapshot => Snapshot,
        Feed.InstrumentReplay => InstrumentReplay,
        _ => throw new ArgumentOutOfRangeException(nameof(feed), feed, null),
    };

    /// <inheritdoc cref="With"/>
    public static FeedSettings Parse(string text) => new FeedSettings().With(text);

    /// <summary>Reads a port on 127.0.0.1, or an IPv4 address and a port.</summary>
    /// <exception cref="UserException">It is neither.</exception>
    public static IPEndPoint ParseDestination(string text)
    {
        var colon = text.LastIndexOf(':');
        var host = colon < 0 ? "127.0.0.1" : text[..colon].Trim();
        var digits = text.AsSpan(colon + 1).Trim();

        // IPAddress would also take "10.1" and octal, and send the feed somewhere that nobody meant.
        return IPAddress.TryParse(host, out var address) && address.ToString() == host && IsDestination(address)
            && ushort.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var port)
            ? new IPEndPoint(address, port)
            : throw new UserException(
                $"'{text}' is not a feed's destination. Give a port up to 65535, such as 9011, "
                + "or an IPv4 address and a port, such as 239.255.0.1:9011.");
    }

    /// <summary>Applies <c>off</c>, <c>auto</c> (free loopback ports) or four destinations, <c>A,B,S,N</c>.</summary>
    /// <exception cref="UserException">The text is none of those.</exception>
    public FeedSettings With(string text)
    {
        var word = text.Trim().ToLowerInvariant();
        if (word == "off")
        {
            return this with { Enabled = false };
        }

        if ((word == "auto" ? "0,0,0,0" : text).Split(',') is not [var a, var b, var snapshot, var instruments])
        {
            throw new UserException(
                $"'{text}' does not name the feeds. Give four ports, for incremental A, incremental B, snapshot and "
                + "instrument replay, such as 9011,9012,9013,9014; or auto; or off.");
        }

        var settings = this with
        {
            Enabled = true,
            IncrementalA = ParseDestination(a),
            IncrementalB = ParseDestination(b),
            Snapshot = ParseDestination(snapshot),
            InstrumentReplay = ParseDestination(instruments),
        };
        settings.Validate();
        return settings;
    }

    /// <exception cref="UserException">A value is out of range, or two feeds share a destination.</exception>
    public void Validate()
    {
        Require("depth", Depth, 1, MaxDepth);
        Require("channel", Channel, 1, short.MaxValue);
        Require("multicastTtl", MulticastTtl, 0, byte.MaxValue);
        Require("heartbeatSeconds", HeartbeatSeconds, 1, 3600);
        Require("loopPacketsPerSecond", LoopPacketsPerSecond, 1, 20_000);
        Require("bookUpdatesPerSecond", BookUpdatesPerSecond, 1000, 100_000_000);
        if (!IsDestination(MulticastInterface))
        {
            throw new UserException(
                $"feeds.multicastInterface is {MulticastInterface}. Give one of this machine's IPv4 addresses.");
        }

        var feeds = Enum.GetValues<Feed>().Where(feed => this[feed].Port != 0);
        if (feeds.GroupBy(feed => this[feed]).FirstOrDefault(same => same.Count() > 1) is { } shared)
        {
            throw new UserException(
                $"The feeds {string.Join(" and ", shared.Select(feed => feed.Title()))} share {shared.Key}, "
                + "where a listener could not tell them apart. Give each its own port.");
        }
    }

    private static bool IsDestination(IPAddress address) =>
        address.AddressFamily == AddressFamily.InterNetwork
        && !address.Equals(IPAddress.Any)
        && !address.Equals(IPAddress.Broadcast);

    private static void Require(string key, int value, int least, int most)
    {
        if (value < least || value > most)
        {
            throw new UserException($"feeds.{key} is {value}. Give a number from {least} to {most}.");
        }
    }
}

public enum Feed
{
    IncrementalA,
    IncrementalB,
    Snapshot,
    InstrumentReplay,
}

public static class FeedExtensions
{
    public static string Title(this Feed feed) => feed switch
    {
        Feed.IncrementalA => "Incremental A",
        Feed.IncrementalB => "Incremental B",
        Feed.Snapshot => "Snapshot",
        Feed.InstrumentReplay => "Instrument Replay",
        _ => throw new ArgumentOutOfRangeException(nameof(feed), feed, null),
    };
}
