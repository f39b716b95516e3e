using QuoteCert.Engine;

namespace QuoteCert.Venue.Gateways.Fix;

/// <summary>What a reply repeats from the message being answered, though the engine has no use for it.</summary>
internal sealed class RequestEcho
{
    /// <summary>Tag 131.</summary>
    public ShortText QuoteRequestId { get; set; }

    /// <summary>Tag 301, if it was sent.</summary>
    public ResponseLevel? ResponseLevel { get; set; }

    /// <summary>Tag 298.</summary>
    public long CancelType { get; set; }

    /// <summary>What an order called an instrument that the venue does not know.</summary>
    public ShortText UnknownName { get; set; }

    /// <summary>Tag 311, by quote set.</summary>
    public Dictionary<ShortText, ShortText> Underlyings { get; } = [];
}
