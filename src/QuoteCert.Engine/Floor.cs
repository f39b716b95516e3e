namespace QuoteCert.Engine;

/// <summary>All that the engine remembers between commands. The handlers hold the rules that change it.</summary>
internal sealed class Floor
{
    private readonly Book?[] _books;

    public Floor(Market market, EngineListener listener)
    {
        Market = market;
        Events = new EventQueue(listener);
        Trades = new TradeMemory(market.Rules.BustableTrades);
        Pits = [.. market.Groups.Select(group => new Pit(group, market))];
        Traders = [.. market.Participants.Select(owner => new Trader(owner, Pits, market.Instruments.Count))];
        Changes = new ChangedBooks(market.Instruments.Count);
        _books = new Book?[market.Instruments.Count];
    }

    public Market Market { get; }

    public EventQueue Events { get; }

    public TradeMemory Trades { get; }

    public Pit[] Pits { get; }

    public Trader[] Traders { get; }

    public IdSource Ids { get; } = new();

    public ChangedBooks Changes { get; }

    public Pit PitOf(InstrumentGroup group) => Pits[group.Index];

    public Trader TraderOf(Participant participant) => Traders[participant.Index];

    public Book? FindBook(Instrument instrument) => _books[instrument.Index];

    /// <summary>A book is made when its instrument is first used.</summary>
    public Book BookOf(Instrument instrument) =>
        FindBook(instrument) ?? (_books[instrument.Index] = new Book(instrument, PitOf(instrument.Group), Changes));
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
