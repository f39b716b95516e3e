namespace QuoteCert.Journal.Codecs;

/// <summary>Reads what <see cref="CommandEncoder"/> wrote. Quote entries are good until the next read.</summary>
internal sealed class CommandDecoder(Market market)
{
    private readonly List<QuoteEntry> _entries = [];

    public Command Read(RecordReader r) => r.Code<CommandKind>() switch
    {
        CommandKind.SetMarketState => new SetMarketState(r.One(market.Groups), r.Code<MarketState>()),
        CommandKind.SetProtections => new SetProtections(r.One(market.Participants), r.One(market.Groups), r.Limits()),
        CommandKind.SetBlock => new SetBlock(r.One(market.Participants), r.One(market.Groups), r.Flag()),
        CommandKind.PullQuotes =>
            new PullQuotes(r.One(market.Participants), r.Code<CancelCause>(), r.OneOrNone(market.Groups)),
        CommandKind.PullOrder => new PullOrder(r.One(market.Participants), r.Number()),
        CommandKind.ClearBooks => new ClearBooks(r.One(market.Groups)),
        CommandKind.LockGroup => new LockGroup(r.One(market.Groups), r.OneOrNone(market.Participants)),
        CommandKind.BustTrade => new BustTrade(r.Number()),
        CommandKind.AddInstrument => new AddInstrument(r.Part(_ => InstrumentCodec.Read(r, market.Groups))),
        CommandKind.ExpireDue => new ExpireDue(),
        CommandKind.ForgetRequests => new ForgetRequests(r.One(market.Participants)),
        var kind => FromClient(r, kind, r.One(market.Participants), r.Party()),
    };

    private static bool? ReadOptionalFlag(RecordReader r) => (r.Flag(), r.Flag()) is (true, var flag) ? flag : null;

    private static InstrumentCommand ReadOrder(RecordReader r, CommandKind kind, Participant sender, Instrument? on) =>
        kind switch
        {
            CommandKind.NewOrder => new NewOrder
            {
                Participant = sender,
                Instrument = on,
                ClientOrderId = r.Id(),
                Side = r.Code<Side>(),
                Price = r.Price(),
                Size = r.Int(),
                TimeInForce = r.Code<TimeInForce>(),
                SelfMatchCancelsThis = r.Flag(),
                ValidUntil = r.ValidUntil(),
            },
            CommandKind.CancelOrder => new CancelOrder
            {
                Participant = sender,
                Instrument = on,
                ClientOrderId = r.Id(),
                OrderId = r.Number(),
                OriginalClientOrderId = r.Id(),
                Side = r.Code<Side>(),
            },
            CommandKind.ReplaceOrder => new ReplaceOrder
            {
                Participant = sender,
                Instrument = on,
                ClientOrderId = r.Id(),
                OrderId = r.Number(),
                OriginalClientOrderId = r.Id(),
                Side = r.Code<Side>(),
                Price = r.Price(),
                Size = r.Int(),
                DeductFills = r.Flag(),
                SelfMatchCancelsThis = r.Appended(ReadOptionalFlag, otherwise: null),
                ValidUntil = r.ValidUntil(),
            },
            _ => new RequestForQuote
            {
                Participant = sender,
                Instrument = on,
                RequestId = r.Id(),
                Side = r.OptionalCode<Side>(),
                Size = r.Int(),
                IsCross = r.Appended(static r => r.Flag(), otherwise: false),
                ValidUntil = r.ValidUntil(),
            },
        };

    private ClientCommand FromClient(RecordReader r, CommandKind kind, Participant sender, in PartyInfo party)
    {
        ClientCommand command = kind switch
        {
            CommandKind.MassQuote => new MassQuote
            {
                Participant = sender,
                Dialect = r.Code<QuoteDialect>(),
                QuoteId = r.Id(),
                ResetProtection = r.Flag(),
                ResponseLevel = r.Code<ResponseLevel>(),
                Entries = ReadEntries(r),
            },
            CommandKind.QuoteCancel => new QuoteCancel
            {
                Participant = sender,
                Dialect = r.Code<QuoteDialect>(),
                QuoteId = r.Id(),
                Scope = r.Code<CancelScope>(),
                Targets = r.List(ReadTarget),
            },
            _ => ReadOrder(r, kind, sender, r.OneOrNone(market.Instruments)),
        };
        command.Party = party;
        return command;
    }

    private List<QuoteEntry> ReadEntries(RecordReader r)
    {
        _entries.Clear();
        ShortText set = default;
        for (var count = r.Count(); count > 0; count--)
        {
            var outerEnd = r.BeginPart();
            var numbers = r.Packed<EntryNumbers>();
            var parts = numbers.Parts;
            _entries.Add(new QuoteEntry
            {
                Instrument = RecordReader.At(market.Instruments, numbers.Instrument),
                EntryId = r.Id(),
                Bid = (parts & EntryParts.Bid) != 0 ? new(new Price(numbers.BidNanos), numbers.BidSize) : null,
                Offer = (parts & EntryParts.Offer) != 0 ? new(new Price(numbers.OfferNanos), numbers.OfferSize) : null,
                SetId = (parts & EntryParts.SetId) != 0 ? set = r.Id() : set,
                UnknownName = (parts & EntryParts.UnknownName) != 0 ? r.Id() : default,
                ValidUntil = r.ValidUntil(),
            });
            r.EndPart(outerEnd);
        }

        return _entries;
    }

    private CancelTarget ReadTarget(RecordReader r) => new()
    {
        Instrument = r.OneOrNone(market.Instruments),
        Group = r.OneOrNone(market.Groups),
        UnknownName = r.Id(),
        SetId = r.Id(),
        Side = r.OptionalCode<Side>(),
    };
}
