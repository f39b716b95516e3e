namespace QuoteCert.Journal.Storage;

/// <summary>How the journal uses the disk.</summary>
public sealed record JournalSettings
{
    public const int LeastMegabytes = 1;
    public const int MostMegabytes = 65_536;

    public JournalSync Sync { get; init; }

    /// <summary>Beyond this the oldest messages age out. Sequence numbers and the market's state never do.</summary>
    public int MaxMegabytes { get; init; } = 2_048;
}

/// <summary>When the journal waits for the disk. Each choice survives the death of the process.</summary>
public enum JournalSync
{
    /// <summary>The operating system writes in its own time.</summary>
    Never,

    /// <summary>In the background, so a power cut loses about a second.</summary>
    EverySecond,

    /// <summary>Before each reply, so a power cut loses nothing that a client was told.</summary>
    Always,
}
