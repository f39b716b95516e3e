namespace QuoteCert.Bench;

/// <summary>Prices are in ticks from the instrument's reference price.</summary>
/// <param name="Option">The instrument's position in the <see cref="BenchMarket"/>.</param>
internal readonly record struct Entry(int Option, int Bid, int Offer, int BidSize, int OfferSize);

/// <summary>One session's seeded quoting. Every entry moves both its prices, and a few of them trade.</summary>
internal sealed class QuoteFlow(BenchMarket market, int seed)
{
    public const int EntriesPerQuote = 15;

    private const int Depths = 5;
    private const int OneBoldEntryIn = 300;

    private readonly Random _random = new(seed);
    private readonly (int Bid, int Offer)[] _depths = new (int, int)[market.Options];

    /// <summary>Each on a run of neighbouring strikes, anywhere in the market.</summary>
    public IEnumerable<Entry[]> Quotes(int count) => Enumerable.Range(0, count).Select(_ => Run(
        (_random.Next(BenchMarket.Groups) * market.OptionsPerGroup)
            + _random.Next(market.OptionsPerGroup - EntriesPerQuote + 1),
        mayTrade: true));

    /// <summary>Covers every instrument, and trades with nobody.</summary>
    public IEnumerable<Entry[]> WholeMarket() =>
        from quoted in Enumerable.Range(0, BenchMarket.Groups)
        from first in Enumerable.Range(0, market.OptionsPerGroup).Where(strike => strike % EntriesPerQuote == 0)
        select Run((quoted * market.OptionsPerGroup) + Math.Min(first, market.OptionsPerGroup - EntriesPerQuote));

    public Entry[] Run(int first, bool mayTrade = false) =>
        [.. Enumerable.Range(first, EntriesPerQuote).Select(option => Next(option, mayTrade))];

    private Entry Next(int option, bool mayTrade)
    {
        ref var depth = ref _depths[option];
        depth = (Another(depth.Bid), Another(depth.Offer));
        var lean = mayTrade && _random.Next(OneBoldEntryIn) == 0 ? (_random.Next(2) * 2) - 1 : 0;
        var shift = lean * (Depths + 2);
        return new Entry(option, shift - 1 - depth.Bid, shift + 1 + depth.Offer, Lots(), Lots());
    }

    private int Lots() => _random.Next(10, 100);

    private int Another(int depth) => (depth + _random.Next(1, Depths)) % Depths;
}
