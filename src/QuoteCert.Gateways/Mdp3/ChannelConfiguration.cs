using System.Globalization;
using System.Xml.Linq;
using QuoteCert.Venue.Settings;

namespace QuoteCert.Gateways.Mdp3;

/// <summary>Writes config.xml, the file from which CME's feed handlers learn a channel's connections.</summary>
internal static class ChannelConfiguration
{
    public static string Write(Market market, int channel, IEnumerable<FeedSocket> sockets, DateTimeOffset updated)
    {
        var products = market.Groups.Select(group => new XElement(
            "product", new XAttribute("code", group.Code), new XElement("group", new XAttribute("code", group.Code))));
        var configuration = new XElement(
            "configuration",
            new XAttribute("environment", "QuoteCert"),
            new XAttribute("updated", updated.ToString("yyyy/MM/dd-HH:mm:ss", CultureInfo.InvariantCulture)),
            new XElement(
                "channel",
                new XAttribute("id", channel),
                new XAttribute("label", "QuoteCert Options"),
                new XElement("products", products),
                new XElement("connections", sockets.Select(socket => Connection(channel, socket)))));
        return $"{new XDeclaration("1.0", "UTF-8", null)}\n{configuration.ToString().ReplaceLineEndings("\n")}\n";
    }

    private static XElement Connection(int channel, FeedSocket socket)
    {
        var (type, name, side) = socket.Address.Feed switch
        {
            Feed.IncrementalA => ("I", "Incremental", "A"),
            Feed.IncrementalB => ("I", "Incremental", "B"),
            Feed.Snapshot => ("S", "Snapshot", "A"),
            _ => ("N", "Instrument Replay", "A"),
        };
        return new XElement(
            "connection",
            new XAttribute("id", $"{channel}{type}{side}"),
            new XElement("type", new XAttribute("feed-type", type), name),
            new XElement("protocol", "UDP/IP"),
            new XElement("ip", socket.Address.Address),
            new XElement("host-ip", socket.Source.Address),
            new XElement("port", socket.Address.Port),
            new XElement("feed", side));
    }
}
