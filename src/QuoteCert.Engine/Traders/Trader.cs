namespace QuoteCert.Engine;

/// <summary>Everything that one participant has in the market.</summary>
internal sealed class Trader
{
    private const int PageSize = 256;

    private readonly Pit[] _pits;
    private readonly QuoteSheet?[] _sheets;

    // Paged by instrument, so that a session pays only for the part of the market that it quotes.
    private readonly Quote?[]?[] _quotes;

    public Trader(Participant participant, Pit[] pits, int instruments)
    {
        Participant = participant;
        Orders = new OpenOrders(this);
        LineTallies = participant.LineProtections.ToDictionary(line => line.Key, line => new Tally(line.Value));
        _pits = pits;
        _sheets = new QuoteSheet?[pits.Length];
        _quotes = new Quote?[]?[(instruments / PageSize) + 1];
        PermittedSheets =
        [
            .. participant.QuotableGroups.Distinct().OrderBy(group => group.Index)
                .Select(group => NewSheet(group, permitted: true)),
        ];
    }

    public Participant Participant { get; }

    public OpenOrders Orders { get; }

    public OriginPool Origins { get; } = new();

    /// <summary>In the market's order of groups.</summary>
    public QuoteSheet[] PermittedSheets { get; }

    public IEnumerable<QuoteSheet> Sheets => _sheets.OfType<QuoteSheet>();

    public IReadOnlyDictionary<string, Tally> LineTallies { get; }

    public QuoteSheet SheetOf(InstrumentGroup group) => _sheets[group.Index] ?? NewSheet(group, permitted: false);

    public QuoteSheet? FindSheet(InstrumentGroup group) => _sheets[group.Index];

    public Quote? FindLiveQuote(Instrument instrument) =>
        FindQuote(instrument) is { IsLive: true } quote ? quote : null;

    /// <summary>Its quote on the book's instrument, live or not.</summary>
    public Quote QuoteOn(Book book) => FindQuote(book.Instrument) ?? NewQuote(book);

    /// <summary>Live or not.</summary>
    public Quote? FindQuote(Instrument instrument) =>
        _quotes[(uint)instrument.Index / PageSize]?[(uint)instrument.Index % PageSize];

    private Quote NewQuote(Book book)
    {
        var (page, slot) = Math.DivRem(book.Instrument.Index, PageSize);
        var quotes = _quotes[page] ??= new Quote?[PageSize];
        return quotes[slot] = new Quote(this, book, SheetOf(book.Instrument.Group));
    }

    private QuoteSheet NewSheet(InstrumentGroup group, bool permitted)
    {
        var lineTally = group.ProductLine is { } line ? LineTallies.GetValueOrDefault(line) : null;
        return _sheets[group.Index] = new QuoteSheet(Participant, _pits[group.Index], permitted, lineTally);
    }
}
