using System.Globalization;

namespace QuoteCert.Engine.Tests;

/// <summary>
/// Plays commands written as lines of text, and compares all that follows, also as text. Sizes and prices read
/// <c>size@price</c>, a side left out is <c>-</c>, and options such as <c>id=8</c> may follow.
/// </summary>
internal sealed class Script
{
    private readonly List<IEngineEvent> _events = [];
    private int _messages;

    public Script(MarketSketch? sketch = null)
    {
        Market = (sketch ?? new MarketSketch()).Build();
        Engine = new MatchingEngine(Market, new EventRecorder(_events.Add));
    }

    public Market Market { get; }

    public MatchingEngine Engine { get; }

    public int NowMs { get; set; }

    public EngineTime Now => default(EngineTime) + TimeSpan.FromMilliseconds(NowMs);

    /// <summary>Those of the last command.</summary>
    public IReadOnlyList<IEngineEvent> Events => _events;

    public Participant Who(string name) => Market.Participants.Single(participant => participant.Name == name);

    public InstrumentGroup Group(string code) => Market.Groups.Single(group => group.Code == code);

    public Instrument Option(string name) => Market.Instruments.Single(option => option.Description == name);

    public Script Do(Command command)
    {
        _events.Clear();
        Engine.Apply(command, Now);
        return this;
    }

    /// <summary>Such as <c>Quote("MM1 reset", "CALL 50@100 50@110 id=7", "PUT - 5@90")</c>.</summary>
    public Script Quote(string sender, params string[] entries)
    {
        var header = new Words(sender);
        return Do(new MassQuote
        {
            Participant = Who(header[0]),
            Party = header.Party,
            Dialect = header.Dialect,
            QuoteId = $"Q{++_messages}",
            ResetProtection = header.Has("reset"),
            Entries =
            [
                .. entries.Select(entry => new Words(entry)).Select(words => new QuoteEntry
                {
                    Instrument = Market.FindInstrument(words[0]),
                    Bid = words.SideAt(1),
                    Offer = words.SideAt(2),
                    EntryId = words.Option("id") ?? "7",
                    SetId = words.Option("set") ?? "1",
                }),
            ],
        });
    }

    /// <summary>Such as <c>Cancel("MM1", CancelScope.QuoteSet, "A set=1 bids")</c>.</summary>
    public Script Cancel(string sender, CancelScope scope, params string[] targets) => Do(new QuoteCancel
    {
        Participant = Who(new Words(sender)[0]),
        Dialect = new Words(sender).Dialect,
        QuoteId = "Z",
        Scope = scope,
        Targets =
        [
            .. targets.Select(target => new Words(target)).Select(words => new CancelTarget
            {
                Instrument = Market.FindInstrument(words[0]),
                Group = Market.FindGroup(words[0]),
                SetId = words.Option("set") ?? "",
                Side = words.Has("bids") ? Side.Buy : words.Has("offers") ? Side.Sell : null,
            }),
        ],
    });

    /// <summary>
    /// Such as <c>Order("TK1 buy CALL 5@110 id=a")</c>. With <c>was=a</c> it replaces or cancels that order.
    /// </summary>
    public Script Order(string text)
    {
        var words = new Words(text);
        var (who, instrument) = (Who(words[0]), Market.FindInstrument(words[2]));
        var side = words[1] == "buy" ? Side.Buy : Side.Sell;
        ShortText id = words.Option("id") ?? "";
        ClientCommand command = (words.Option("was"), words.SideAt(3)) switch
        {
            (null, var (price, size)) => new NewOrder
            {
                Participant = who,
                Instrument = instrument,
                Side = side,
                Price = price,
                Size = size,
                ClientOrderId = id,
                TimeInForce = words.Has("fak") ? TimeInForce.FillAndKill : TimeInForce.Day,
                SelfMatchCancelsThis = words.Has("yield"),
            },
            ({ } was, var (price, size)) => new ReplaceOrder
            {
                Participant = who,
                Instrument = instrument,
                Side = side,
                Price = price,
                Size = size,
                ClientOrderId = id,
                OriginalClientOrderId = was,
                DeductFills = words.Has("deduct"),
            },
            var (was, _) => new CancelOrder
            {
                Participant = who,
                Instrument = instrument,
                Side = side,
                ClientOrderId = id,
                OriginalClientOrderId = was ?? "",
            },
        };
        return Do(command with { Party = words.Party });
    }

    public Script Set(string group, MarketState state) => Do(new SetMarketState(Group(group), state));

    /// <summary>Asserts every event of the last command, in order.</summary>
    public Script Gives(params string[] expected)
    {
        Assert.Equal(string.Join('\n', expected), string.Join('\n', _events.Select(EventText.Of)));
        return this;
    }

    /// <summary>Asserts a whole book, best prices first, such as <c>30@100 5@99 | 50@110</c>.</summary>
    public Script Shows(string option, string expected)
    {
        string Ladder(Side side) =>
            string.Join(' ', Engine.Levels(Option(option), side).Select(l => $"{l.Size}@{l.Price}")
                .DefaultIfEmpty("-"));
        Assert.Equal(expected, $"{Ladder(Side.Buy)} | {Ladder(Side.Sell)}");
        return this;
    }

    /// <summary>Asserts who the last aggressor traded with, in order, such as <c>MM1 20, MM2 5</c>.</summary>
    public Script Filled(string expected)
    {
        var resting = _events.OfType<Fill>().Where(fill => !fill.IsAggressor);
        Assert.Equal(expected, string.Join(", ", resting.Select(fill => $"{fill.Participant} {fill.Size}")));
        return this;
    }

    private sealed class Words(string text)
    {
        private readonly string[] _words = text.Split(' ');

        public QuoteDialect Dialect => Has("plain") ? QuoteDialect.PlainFix : QuoteDialect.Globex;

        public PartyInfo Party => new()
        {
            Account = Option("account") ?? "",
            SelfMatchId = ulong.Parse(Option("smp") ?? "0", CultureInfo.InvariantCulture),
        };

        public string this[int index] => _words[index];

        public bool Has(string flag) => _words.Contains(flag);

        public string? Option(string name) =>
            _words.Select(word => word.Split('=')).FirstOrDefault(pair => pair.Length == 2 && pair[0] == name)?[1];

        public QuoteSide? SideAt(int index) => _words.ElementAtOrDefault(index)?.Split('@') is [var size, var price]
            ? new QuoteSide(
                new Price((long)(decimal.Parse(price, CultureInfo.InvariantCulture) * Price.Scale)),
                int.Parse(size, CultureInfo.InvariantCulture))
            : null;
    }
}
