using QuoteCert.ReferenceClient.Setup;

namespace QuoteCert.ReferenceClient.Links;

/// <summary>How to log on. The default resumes the session as it was left.</summary>
internal sealed record Logon
{
    public TimeSpan Heartbeat { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>Null for the first key.</summary>
    public string? AccessKeyId { get; init; }

    public bool NewWeek { get; init; }

    /// <summary>iLink 3 only.</summary>
    public bool NewUuid { get; init; }
}

internal sealed record Contract(int SecurityId, string Description)
{
    public static Contract Of(Listing option) => new(option.SecurityId, option.Description);
}

/// <summary>Size 0 cancels the side.</summary>
internal readonly record struct QuoteSide(decimal Price, int Size);

/// <param name="Bid">Null leaves the side as it is.</param>
internal sealed record QuoteEntry(Contract Contract, QuoteSide? Bid, QuoteSide? Offer)
{
    /// <summary>A replacement must repeat the resting quote's ID, which the instrument's own does by itself.</summary>
    public uint Id { get; init; } = (uint)Contract.SecurityId;
}

/// <summary>A message that has a QuoteID.</summary>
internal abstract record QuoteRequest;

/// <summary>One set of quotes in one group.</summary>
internal sealed record MassQuote(string Group, IReadOnlyList<QuoteEntry> Entries) : QuoteRequest
{
    public ushort SetId { get; init; } = 1;

    public bool Manual { get; init; }

    public bool ResetProtection { get; init; }

    /// <summary>Plain FIX only: 2 has every message acknowledged, as on iLink. Null leaves the tag out.</summary>
    public int? ResponseLevel { get; init; } = 2;
}

/// <summary>The values are those of tag 298.</summary>
internal enum CancelScope
{
    Instrument = 1,
    Group = 3,
    All = 4,
    QuoteSet = 100,
}

internal sealed record QuoteCancel(CancelScope Scope, string? Group = null) : QuoteRequest
{
    public IReadOnlyList<Contract> Contracts { get; init; } = [];

    public ushort SetId { get; init; } = 1;

    /// <summary>What stands where a message names the group.</summary>
    public string Symbol => Scope == CancelScope.All || Group is null ? "[N/A]" : Group;
}

/// <summary>A fill-and-kill limit order.</summary>
internal sealed record Order(string Group, Contract Contract, bool Buys, decimal Price, int Size)
{
    /// <summary>Starts every order's ClOrdID. A quote's is a number, so their fills can be told apart.</summary>
    public const char IdPrefix = 'H';
}

internal sealed record RequestForQuote(string Group, Contract Contract);

/// <summary>Who the client says it is.</summary>
internal static class Identity
{
    public const string Version = "1";
    public const string Vendor = "QuoteCert";
    public const string Operator = "REFERENCE";
    public const string Account = "REFERENCE";
    public const string Location = "US,IL";

    /// <summary>By this name a report knows that the reference client took a test, and with which fault.</summary>
    public static string SystemName(ClientOptions options) => $"QC:{options.Fault ?? "reference"}";
}
