namespace QuoteCert.Fix.Sessions;

/// <summary>The client at the far end of a session, and how it proves who it is.</summary>
/// <param name="CompId">Its SenderCompID. On iLink 2, without the closing fault-tolerance character.</param>
public sealed record Counterparty(string CompId)
{
    /// <summary>What the API calls its session.</summary>
    public string Name { get; init; } = CompId;

    /// <summary>What else it may call itself once logged on: on iLink 2, its name with another firm's code.</summary>
    public IReadOnlyList<string> OtherCompIds { get; init; } = [];

    public string? Password { get; init; }

    /// <summary>Secrets in Base64URL, by access key ID. All are valid at once, so that one can be replaced.</summary>
    public IReadOnlyDictionary<string, string> Keys { get; init; } = new Dictionary<string, string>();
}
