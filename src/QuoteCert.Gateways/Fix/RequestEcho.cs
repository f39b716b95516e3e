using QuoteCert.Fix.Definitions;

namespace QuoteCert.Gateways.Fix;

/// <summary>What a reply repeats from the message being answered, though the engine has no use for it.</summary>
internal readonly record struct RequestEcho
{
    /// <summary>Tag 34.</summary>
    public long Sequence { get; init; }

    /// <summary>Tag 131.</summary>
    public ShortText QuoteRequestId { get; init; }

    /// <summary>Tag 301, if it was sent.</summary>
    public ResponseLevel? ResponseLevel { get; init; }

    /// <summary>Tag 298.</summary>
    public long CancelType { get; init; }

    /// <summary>The first tag 55 of a Quote Cancel.</summary>
    public ShortText CancelSymbol { get; init; }

    /// <summary>Tag 311, by quote set. Good until the next message is read.</summary>
    public IReadOnlyDictionary<ShortText, ShortText>? Underlyings { get; init; }

    public SentOrder? Order { get; init; }

    /// <summary>Tag 5149 of an iLink 2 Mass Quote whose first instrument is unknown.</summary>
    public ReadOnlyMemory<byte> Memo { get; init; }

    /// <summary>The first field at odds with what the message named, which is therefore taken to be unknown.</summary>
    public FixFault? Contradiction { get; init; }

    /// <summary>Tag 58 for a reject by the engine, which does not know why a name found nothing.</summary>
    public string? Explain(RejectReason? reason, string? usual = null) =>
        Contradiction is { } fault && reason is RejectReason.UnknownInstrument or RejectReason.NoSuchOrder
            ? fault.Text
            : usual ?? reason?.Describe();
}

/// <summary>A new order, a cancel or a replace in the client's own words, which its reject must not change.</summary>
/// <param name="Price">In billionths.</param>
internal sealed record SentOrder(
    string Symbol,
    string Description,
    string SecurityType,
    string OrdType,
    string TimeInForce,
    long? Price,
    string OrderId,
    string OriginalClientOrderId)
{
    /// <summary>The order that a cancel or replace names, as it stood before.</summary>
    public OrderState? Resting { get; init; }

    /// <summary>Whether its tag 37 is that of an order that rests for another session.</summary>
    public bool NamesAnothersOrder { get; init; }
}
