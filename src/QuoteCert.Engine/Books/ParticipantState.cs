namespace QuoteCert.Engine.Books;

/// <summary>Everything that one participant has in the market.</summary>
internal sealed class ParticipantState
{
    private const int PageSize = 256;

    private readonly GroupState[] _groupStates;
    private readonly GroupQuotes?[] _groups;

    // Paged by instrument, so that a session pays only for the part of the market that it quotes.
    private Quote?[]?[] _quotes;

    public ParticipantState(Participant participant, GroupState[] groupStates, int instruments)
    {
        Participant = participant;
        Orders = new OpenOrders(this);
        LineCounters = participant.LineProtections.ToDictionary(
            line => line.Key, line => new ProtectionCounters(line.Value));
        _groupStates = groupStates;
        _groups = new GroupQuotes?[groupStates.Length];
        _quotes = new Quote?[]?[(instruments / PageSize) + 1];
        PermittedGroups =
        [
            .. participant.QuotableGroups.Distinct().OrderBy(group => group.Index)
                .Select(group => NewQuotes(group, permitted: true)),
        ];
    }

    public Participant Participant { get; }

    public OpenOrders Orders { get; }

    /// <summary>Net lots, through fills and busts. An instrument that has gone flat keeps its entry.</summary>
    public Dictionary<Instrument, long> Positions { get; } = [];

    public RecentRequests Requests { get; set; } = new();

    public PartyInfoPool Parties { get; } = new();

    /// <summary>In the market's order of groups.</summary>
    public GroupQuotes[] PermittedGroups { get; }

    public IEnumerable<GroupQuotes> Groups => _groups.OfType<GroupQuotes>();

    public IReadOnlyDictionary<string, ProtectionCounters> LineCounters { get; }

    /// <param name="lots">Negative for a bust.</param>
    public void AddToPosition(Instrument instrument, Side side, int lots) =>
        Positions[instrument] = Positions.GetValueOrDefault(instrument) + (side.Sign() * lots);

    public GroupQuotes QuotesIn(InstrumentGroup group) => _groups[group.Index] ?? NewQuotes(group, permitted: false);

    public GroupQuotes? FindQuotes(InstrumentGroup group) => _groups[group.Index];

    public Quote? FindLiveQuote(Instrument instrument) =>
        FindQuote(instrument) is { IsLive: true } quote ? quote : null;

    /// <summary>Its quote on the book's instrument, live or not.</summary>
    public Quote QuoteOn(Book book) => FindQuote(book.Instrument) ?? NewQuote(book);

    /// <summary>Live or not.</summary>
    public Quote? FindQuote(Instrument instrument)
    {
        var (page, slot) = Math.DivRem((uint)instrument.Index, PageSize);
        return page < (uint)_quotes.Length ? _quotes[page]?[slot] : null;
    }

    private Quote NewQuote(Book book)
    {
        var (page, slot) = Math.DivRem(book.Instrument.Index, PageSize);
        if (page >= _quotes.Length)
        {
            Array.Resize(ref _quotes, page + 1);
        }

        var quotes = _quotes[page] ??= new Quote?[PageSize];
        return quotes[slot] = new Quote(this, book, QuotesIn(book.Instrument.Group));
    }

    private GroupQuotes NewQuotes(InstrumentGroup group, bool permitted)
    {
        var lineCounters = group.ProductLine is { } line ? LineCounters.GetValueOrDefault(line) : null;
        return _groups[group.Index] = new GroupQuotes(Participant, _groupStates[group.Index], permitted, lineCounters);
    }
}
