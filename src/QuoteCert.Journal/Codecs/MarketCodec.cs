namespace QuoteCert.Journal.Codecs;

/// <summary>
/// All of a market that the engine's decisions depend on. It is stored so that a journal can be replayed after the
/// configuration has changed, or with none at hand. It holds no credential.
/// </summary>
internal static class MarketCodec
{
    public static RecordWriter Write(RecordWriter w, Market market) => w
        .List(market.Groups, Write)
        .List(market.Instruments, Write)
        .List([.. market.Participants.Where(participant => participant != market.House)], Write)
        .Part(market.Rules, Write);

    public static Market Read(RecordReader r)
    {
        try
        {
            var groups = r.List(ReadGroup);
            var instruments = r.List(_ => ReadInstrument(r, groups));
            var participants = r.List(_ => ReadParticipant(r, groups));
            return new Market(groups, instruments, participants, ReadRules(r));
        }
        catch (ArgumentException e)
        {
            throw new InvalidDataException("the market has a name that is repeated or too long", e);
        }
    }

    private static RecordWriter Write(RecordWriter w, InstrumentGroup group) => w
        .Text(group.Code).Text(group.Product).Text(group.ProductLine).Code(group.InitialState)
        .Code(group.Matching.Algorithm).Number(group.Matching.TopMinimum).Number(group.Matching.TopCap)
        .Number(group.Matching.ProRataMinimum)
        .List(group.Matching.LeadMarketMakers, (_, share) => w.Text(share.Key).Number(share.Value));

    private static InstrumentGroup ReadGroup(RecordReader r) => new()
    {
        Code = r.Text(),
        Product = r.Text(),
        ProductLine = r.OptionalText(),
        InitialState = r.Code<MarketState>(),
        Matching = new MatchingRule(r.Code<MatchingAlgorithm>())
        {
            TopMinimum = r.Int(),
            TopCap = r.Int(),
            ProRataMinimum = r.Int(),
            LeadMarketMakers = r.Map(_ => (r.Text(), r.Int())),
        },
    };

    private static RecordWriter Write(RecordWriter w, Instrument option) => w
        .Number(option.SecurityId).Text(option.Description).Number(option.Group.Index).Code(option.PutCall)
        .Price(option.Strike)
        .Number(option.Ticks.Code).Price(option.Ticks.Small).Price(option.Ticks.Boundary).Price(option.Ticks.Large)
        .Price(option.ReferencePrice).Number(option.Band?.Nanos ?? -1).Number(option.MaxSize)
        .Decimal(option.Delta).Decimal(option.Vega);

    private static Instrument ReadInstrument(RecordReader r, List<InstrumentGroup> groups) => new()
    {
        SecurityId = r.Int(),
        Description = r.Text(),
        Group = r.One(groups),
        PutCall = r.Code<PutCall>(),
        Strike = r.Price(),
        Ticks = new TickTable(r.Int(), r.Price(), r.Price(), r.Price()),
        ReferencePrice = r.Price(),
        Band = r.Price() is { Nanos: not -1 } band ? band : null,
        MaxSize = r.Int(),
        Delta = r.Decimal(),
        Vega = r.Decimal(),
    };

    private static RecordWriter Write(RecordWriter w, Participant participant) => w
        .Text(participant.Name).Text(participant.Firm).Text(participant.LinkGroup)
        .Flag(participant.CancelOrdersOnDisconnect)
        .List(participant.QuotableGroups, (_, group) => w.Number(group.Index))
        .List(participant.Protections, (_, limits) => w.Number(limits.Key.Index).Limits(limits.Value))
        .List(participant.LineProtections, (_, limits) => w.Text(limits.Key).Limits(limits.Value));

    private static Participant ReadParticipant(RecordReader r, List<InstrumentGroup> groups) => new()
    {
        Name = r.Text(),
        Firm = r.Text(),
        LinkGroup = r.OptionalText(),
        CancelOrdersOnDisconnect = r.Flag(),
        QuotableGroups = r.List(_ => r.One(groups)),
        Protections = r.Map(_ => (r.One(groups), r.Limits())),
        LineProtections = r.Map(_ => (r.Text(), r.Limits())),
    };

    private static RecordWriter Write(RecordWriter w, TradingRules rules) => w
        .Flag(rules.RejectedReplacementCancels).Number(rules.TooManyRejects).Flag(rules.PauseCancelsQuotes)
        .Number(rules.BustableTrades).Number(rules.MaxRestingOrders);

    private static TradingRules ReadRules(RecordReader r) => new()
    {
        RejectedReplacementCancels = r.Flag(),
        TooManyRejects = r.Int(),
        PauseCancelsQuotes = r.Flag(),
        BustableTrades = r.Int(),
        MaxRestingOrders = r.Int(),
    };
}
