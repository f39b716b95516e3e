using System.Globalization;
using System.Net;
using QuoteCert.Venue.Settings;

namespace QuoteCert.Venue;

/// <summary>What a client needs in order to log on as one session over one protocol.</summary>
public sealed record ConnectionDetails(Protocol Protocol, string Host, int Port, string Session, string Firm)
{
    public string? SenderCompId { get; init; }

    public string? TargetCompId { get; init; }

    public string? TargetSubId { get; init; }

    public string? Password { get; init; }

    public IReadOnlyList<AccessKey> Keys { get; init; } = [];

    public static ConnectionDetails For(IPAddress host, int port, SessionSettings session, Protocol protocol)
    {
        var (name, firm) = (session.Participant.Name, session.Participant.Firm);
        var details = new ConnectionDetails(protocol, Reachable(host).ToString(), port, name, firm);
        return protocol switch
        {
            Protocol.Fix42 => details with { SenderCompId = name, TargetCompId = "VENUE" },
            Protocol.ILink2 => details with
            {
                SenderCompId = $"{name}{firm}N",
                TargetCompId = "CME",
                TargetSubId = "G",
                Password = session.Password,
                Keys = session.Keys,
            },
            _ => details with { Keys = session.Keys },
        };
    }

    public static ConnectionDetails For(VenueHost venue, SessionSettings session, Protocol protocol) =>
        For(venue.Settings.Host, venue.PortOf(protocol), session, protocol);

    /// <summary>
    /// An address on which this machine can reach a listener that is bound to <paramref name="host"/>.
    /// </summary>
    public static IPAddress Reachable(IPAddress host) =>
        host.Equals(IPAddress.Any) ? IPAddress.Loopback
        : host.Equals(IPAddress.IPv6Any) ? IPAddress.IPv6Loopback
        : host;

    /// <summary>
    /// The variables that a client started by QuoteCert is given. Those that do not apply are left out.
    /// </summary>
    public IReadOnlyDictionary<string, string> ToEnvironment()
    {
        (string Name, string? Value)[] variables =
        [
            ("PROTOCOL", Protocol.Id()),
            ("HOST", Host),
            ("PORT", Port.ToString(CultureInfo.InvariantCulture)),
            ("SESSION", Session),
            ("FIRM", Firm),
            ("SENDER_COMP_ID", SenderCompId),
            ("TARGET_COMP_ID", TargetCompId),
            ("TARGET_SUB_ID", TargetSubId),
            ("PASSWORD", Password),
            ("ACCESS_KEY_ID", Keys.ElementAtOrDefault(0)?.Id),
            ("SECRET_KEY", Keys.ElementAtOrDefault(0)?.Secret),
            ("ACCESS_KEY_ID_2", Keys.ElementAtOrDefault(1)?.Id),
            ("SECRET_KEY_2", Keys.ElementAtOrDefault(1)?.Secret),
        ];
        return variables.Where(v => v.Value is not null).ToDictionary(v => $"QUOTECERT_{v.Name}", v => v.Value!);
    }
}
