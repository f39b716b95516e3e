namespace QuoteCert.Venue.Sessions;

/// <summary>A session's totals since the venue started. The venue's thread writes them; any may sample them.</summary>
public sealed class SessionCounters
{
    public long MessagesIn { get; internal set; }

    public long MessagesOut { get; internal set; }

    public long QuoteEntries { get; internal set; }

    public long Fills { get; internal set; }

    /// <summary>Messages rejected in whole or in part, by the gateway or the engine.</summary>
    public long Rejects { get; internal set; }

    public long Disconnects { get; internal set; }
}
