using System.Net;
using QuoteCert.Journal.Storage;

namespace QuoteCert.Venue.Settings;

/// <summary>Everything that a venue is started with.</summary>
public sealed record VenueSettings
{
    public required Market Market { get; init; }

    /// <summary>One for each participant of the market but the house.</summary>
    public required IReadOnlyList<SessionSettings> Sessions { get; init; }

    public IPAddress Host { get; init; } = IPAddress.Loopback;

    public PortSettings Ports { get; init; } = new();

    public VenueLimits Limits { get; init; } = new();

    public ILink2Rules ILink2 { get; init; } = new();

    public JournalSettings Journal { get; init; } = new();

    public FeedSettings Feeds { get; init; } = new();

    /// <summary>Where the journal is kept. Null keeps it in a scratch folder that goes with the venue.</summary>
    public string? DataFolder { get; init; }

    /// <summary>
    /// Null for a bare number, which IPAddress would accept, so a port given by mistake is no address.
    /// </summary>
    public static IPAddress? ParseAddress(string text) =>
        text.Equals("localhost", StringComparison.OrdinalIgnoreCase) ? IPAddress.Loopback
        : (text.Count('.') == 3 || text.Contains(':')) && IPAddress.TryParse(text, out var address) ? address
        : null;
}

/// <summary>Zero takes any free port.</summary>
public sealed record PortSettings(int Fix42 = 9042, int ILink2 = 9002, int ILink3 = 9003, int Http = 9080)
{
    public static PortSettings Auto { get; } = new(0, 0, 0, 0);

    public int this[Protocol protocol] => protocol switch
    {
        Protocol.Fix42 => Fix42,
        Protocol.ILink2 => ILink2,
        Protocol.ILink3 => ILink3,
        _ => throw new ArgumentOutOfRangeException(nameof(protocol), protocol, null),
    };
}
