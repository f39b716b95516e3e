namespace QuoteCert.Engine.Books;

/// <summary>All that the engine remembers between commands. The handlers hold the rules that change it.</summary>
internal sealed class MarketBooks
{
    private Book?[] _books;

    public MarketBooks(Market market, EngineListener listener)
    {
        Market = market;
        Events = new EventQueue(listener);
        Trades = new RecentTrades(market.Rules.BustableTrades);
        Groups = [.. market.Groups.Select(group => new GroupState(group, market))];
        Participants =
            [.. market.Participants.Select(owner => new ParticipantState(owner, Groups, market.Instruments.Count))];
        Changes = new ChangedBooks(market.Instruments.Count);
        _books = new Book?[market.Instruments.Count];
    }

    public Market Market { get; }

    public EventQueue Events { get; }

    public RecentTrades Trades { get; }

    public GroupState[] Groups { get; }

    public ParticipantState[] Participants { get; }

    public IdSource Ids { get; } = new();

    public ChangedBooks Changes { get; }

    /// <summary>Nothing expires before this. What had this time may have been replaced or cancelled since.</summary>
    public Timestamp? NextExpiry { get; set; }

    public void SetValidity(OrderOrQuote resting, Timestamp? validUntil)
    {
        resting.ValidUntil = validUntil;
        if (validUntil is { } time && !time.HasReached(NextExpiry))
        {
            NextExpiry = time;
        }
    }

    public GroupState GroupOf(InstrumentGroup group) => Groups[group.Index];

    public ParticipantState StateOf(Participant participant) => Participants[participant.Index];

    public Book? FindBook(Instrument instrument) =>
        (uint)instrument.Index < (uint)_books.Length ? _books[instrument.Index] : null;

    /// <summary>A book is made when its instrument is first used.</summary>
    public Book BookOf(Instrument instrument) => FindBook(instrument) ?? NewBook(instrument);

    // The arrays grow here and not in AddInstrument, because a dry run's engine shares the venue's growing market.
    private Book NewBook(Instrument instrument)
    {
        if (instrument.Index >= _books.Length)
        {
            Array.Resize(ref _books, Market.Instruments.Count);
            Changes.MakeRoomFor(_books.Length);
        }

        return _books[instrument.Index] = new Book(instrument, GroupOf(instrument.Group), Changes);
    }
}

/// <summary>The venue's identifiers. Each kind counts from 1.</summary>
internal sealed class IdSource
{
    public long LastOrder { get; set; }

    public long LastExec { get; set; }

    public long LastTrade { get; set; }

    public long LastRequest { get; set; }

    public long NextOrder() => ++LastOrder;

    public long NextExec() => ++LastExec;

    public long NextTrade() => ++LastTrade;

    public long NextRequest() => ++LastRequest;
}
