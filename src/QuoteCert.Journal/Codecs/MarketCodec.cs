namespace QuoteCert.Journal.Codecs;

/// <summary>
/// All of a market that the engine's decisions depend on. It is stored so that a journal can be replayed after the
/// configuration has changed, or with none at hand. It holds no credential.
/// </summary>
internal static class MarketCodec
{
    public static RecordWriter Write(RecordWriter w, Market market) => w
        .List(market.Groups, Write)
        .List([.. market.Instruments.SkipLast(market.AddedInstruments.Count)], InstrumentCodec.Write)
        .List([.. market.Participants.Where(participant => participant != market.House)], Write)
        .Part(market.Rules, Write)
        .List(market.AddedInstruments, InstrumentCodec.Write);

    public static Market Read(RecordReader r)
    {
        try
        {
            var groups = r.List(ReadGroup);
            var instruments = r.List(_ => InstrumentCodec.Read(r, groups));
            var participants = r.List(_ => ReadParticipant(r, groups));
            var market = new Market(groups, instruments, participants, r.Part(ReadRules));
            market.Add(r.Appended(_ => r.List(_ => InstrumentCodec.Read(r, groups)), otherwise: []));
            return market;
        }
        catch (ArgumentException e)
        {
            throw new InvalidDataException("the market has a name that is repeated or too long", e);
        }
    }

    private static RecordWriter Write(RecordWriter w, InstrumentGroup group) => w
        .Text(group.Code).Text(group.Product).Text(group.ProductLine).Code(group.InitialState)
        .Part(group.Matching, Write);

    private static InstrumentGroup ReadGroup(RecordReader r) => new()
    {
        Code = r.Text(),
        Product = r.Text(),
        ProductLine = r.OptionalText(),
        InitialState = r.Code<MarketState>(),
        Matching = r.Part(ReadMatching),
    };

    private static RecordWriter Write(RecordWriter w, MatchingRule rule) => w
        .Code(rule.Algorithm).Number(rule.TopMinimum).Number(rule.TopCap).Number(rule.ProRataMinimum)
        .List(rule.LeadMarketMakers, (_, share) => w.Text(share.Key).Number(share.Value));

    private static MatchingRule ReadMatching(RecordReader r) => new(r.Code<MatchingAlgorithm>())
    {
        TopMinimum = r.Int(),
        TopCap = r.Int(),
        ProRataMinimum = r.Int(),
        LeadMarketMakers = r.Map(_ => (r.Text(), r.Int())),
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
        .Number(rules.BustableTrades).Number(rules.MaxRestingOrders)
        .Code(rules.Edition).List(rules.SelfMatchIds, static (w, id) => w.Unsigned(id));

    private static TradingRules ReadRules(RecordReader r) => new()
    {
        RejectedReplacementCancels = r.Flag(),
        TooManyRejects = r.Int(),
        PauseCancelsQuotes = r.Flag(),
        BustableTrades = r.Int(),
        MaxRestingOrders = r.Int(),
        Edition = r.Appended(static r => r.Code<RulesEdition>(), otherwise: RulesEdition.First),
        SelfMatchIds = r.Appended(static r => r.List(static r => r.Unsigned()), otherwise: []),
    };
}
