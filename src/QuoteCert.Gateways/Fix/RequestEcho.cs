namespace QuoteCert.Gateways.Fix;

/// <summary>What a reply repeats from the message being answered, though the engine has no use for it.</summary>
/// <param name="QuoteRequestId">Tag 131.</param>
/// <param name="ResponseLevel">Tag 301, if it was sent.</param>
/// <param name="CancelType">Tag 298.</param>
/// <param name="UnknownName">What an order called its instrument, for when the venue does not know it.</param>
/// <param name="Underlyings">Tag 311, by quote set. Good until the next message is read.</param>
internal readonly record struct RequestEcho(
    ShortText QuoteRequestId,
    ResponseLevel? ResponseLevel,
    long CancelType,
    ShortText UnknownName,
    IReadOnlyDictionary<ShortText, ShortText>? Underlyings);
