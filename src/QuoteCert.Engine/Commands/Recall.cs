namespace QuoteCert.Engine.Commands;

/// <summary>Whether the engine has already been given a request of the same kind, with the same ID.</summary>
public enum Recall : byte
{
    New,
    Seen,

    /// <summary>It is not among those remembered, but older ones may have been forgotten.</summary>
    Uncertain,
}

/// <summary>How many of a participant's latest requests the engine remembers.</summary>
public static class RequestMemory
{
    /// <summary>New orders, cancels, replaces and requests for quote.</summary>
    public const int Orders = 100_000;

    /// <summary>Mass Quotes and Quote Cancels.</summary>
    public const int Quotes = 1_000;
}
