using System.Text.Json.Serialization;

namespace QuoteCert;

/// <summary>The values are stored in journals.</summary>
public enum Protocol : byte
{
    [JsonStringEnumMemberName("fix42")]
    Fix42 = 0,

    [JsonStringEnumMemberName("ilink2")]
    ILink2 = 1,

    [JsonStringEnumMemberName("ilink3")]
    ILink3 = 2,
}

public static class Protocols
{
    /// <summary>Those over which a participant trades.</summary>
    public static IReadOnlyList<Protocol> All { get; } = [Protocol.Fix42, Protocol.ILink2, Protocol.ILink3];

    /// <summary>As typed on the command line and in the API.</summary>
    public static string Id(this Protocol protocol) => protocol.ToString().ToLowerInvariant();

    public static string Title(this Protocol protocol) => protocol switch
    {
        Protocol.Fix42 => "FIX 4.2",
        Protocol.ILink2 => "iLink 2",
        Protocol.ILink3 => "iLink 3",
        _ => throw new ArgumentOutOfRangeException(nameof(protocol), protocol, null),
    };

    public static Protocol? Parse(string? id) =>
        Enum.GetValues<Protocol>()
            .Cast<Protocol?>()
            .FirstOrDefault(protocol => string.Equals(protocol?.Id(), id, StringComparison.OrdinalIgnoreCase));
}
