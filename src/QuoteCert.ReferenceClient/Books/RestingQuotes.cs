using QuoteCert.ReferenceClient.Links;

namespace QuoteCert.ReferenceClient.Books;

/// <summary>The open size of each side. Zero is no quote.</summary>
internal readonly record struct OpenSizes(int Bid, int Offer);

/// <summary>The quotes that the client believes to be in the book.</summary>
internal sealed class RestingQuotes
{
    private readonly SortedDictionary<int, Quote> _quotes = [];

    public IEnumerable<(int SecurityId, OpenSizes Sizes)> All =>
        _quotes.Where(quote => quote.Value.Sizes != default).Select(quote => (quote.Key, quote.Value.Sizes));

    public OpenSizes SizesOf(int securityId) => _quotes.GetValueOrDefault(securityId).Sizes;

    /// <summary>The venue cancels the resting quote of an entry that it rejects.</summary>
    public void Accept(MassQuote message, IReadOnlySet<uint> rejectedIds)
    {
        foreach (var entry in message.Entries)
        {
            var id = entry.Contract.SecurityId;
            var (bid, offer) = SizesOf(id);
            var sizes = rejectedIds.Contains(entry.Id) || entry is { Bid: null, Offer: null }
                ? default
                : new OpenSizes(entry.Bid?.Size ?? bid, entry.Offer?.Size ?? offer);
            _quotes[id] = new Quote(message.Group, message.SetId, sizes);
        }
    }

    public void Reduce(Fill fill)
    {
        if (fill is { IsOnQuote: true, IsBust: false, Leaves: { } leaves }
            && _quotes.TryGetValue(fill.SecurityId, out var quote))
        {
            var sizes = fill.Bought ? quote.Sizes with { Bid = leaves } : quote.Sizes with { Offer = leaves };
            _quotes[fill.SecurityId] = quote with { Sizes = sizes };
        }
    }

    public void Cancel(QuoteCancel cancel)
    {
        foreach (var (id, _) in _quotes.Where(quote => Covers(cancel, quote.Key, quote.Value)).ToList())
        {
            _quotes.Remove(id);
        }
    }

    private static bool Covers(QuoteCancel cancel, int securityId, Quote quote) => cancel.Scope switch
    {
        CancelScope.Instrument => cancel.Contracts.Any(contract => contract.SecurityId == securityId),
        CancelScope.Group => quote.Group == cancel.Group,
        CancelScope.QuoteSet => quote.Group == cancel.Group && quote.SetId == cancel.SetId,
        _ => true,
    };

    private readonly record struct Quote(string Group, ushort SetId, OpenSizes Sizes);
}
