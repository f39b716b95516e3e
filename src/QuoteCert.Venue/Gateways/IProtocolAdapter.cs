namespace QuoteCert.Venue;

/// <summary>All that the venue needs to know of one wire protocol. It holds no state.</summary>
public interface IProtocolAdapter
{
    Protocol Protocol { get; }

    SessionGateway CreateGateway(TradingSession session);

    /// <summary>Takes a new connection, which belongs to no session until it has logged on.</summary>
    IConnectionHandler Accept(Connection connection, Exchange exchange);

    /// <summary>Makes what it can of any bytes, however garbled. Safe on any thread.</summary>
    DecodedMessage Decode(ReadOnlySpan<byte> message);

    /// <summary>Overwrites passwords and signatures, leaving a frame of the same length that still parses.</summary>
    void Mask(Span<byte> message);
}

public static class ProtocolAdapters
{
    public static IReadOnlyList<IProtocolAdapter> All { get; } =
    [
        FixAdapter.Fix42,
        FixAdapter.ILink2,
        ILink3Adapter.Instance,
    ];

    public static IProtocolAdapter Adapter(this Protocol protocol) => All.Single(a => a.Protocol == protocol);
}
