namespace QuoteCert.Venue.Settings;

/// <summary>The bounds on what a client may ask of the venue.</summary>
public sealed record VenueLimits
{
    /// <summary>Room for a plain FIX quote of a thousand fully described entries.</summary>
    public int MaxFrameBytes { get; init; } = 512 * 1024;

    /// <summary>Output that a client may leave unread before it is disconnected.</summary>
    public int MaxBacklogBytes { get; init; } = 16 * 1024 * 1024;

    public int MaxConnections { get; init; } = 256;

    public int LogonTimeoutSeconds { get; init; } = 60;

    /// <summary>Entries, and sets, in one iLink message.</summary>
    public int MaxILinkEntries { get; init; } = 15;

    public int MaxPlainFixEntries { get; init; } = 1_000;

    /// <summary>The shortest heartbeat or keep-alive interval that an iLink logon may ask for.</summary>
    public int MinHeartbeatSeconds { get; init; } = 5;

    /// <summary>Whether iLink 2 rejects, rather than caps, an open-ended resend of over 2,500 messages.</summary>
    public bool RejectLargeOpenResend { get; init; }
}
