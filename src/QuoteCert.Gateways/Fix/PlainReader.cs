using QuoteCert.Fix.Definitions;
using QuoteCert.Fix.Wire;

namespace QuoteCert.Gateways.Fix;

internal sealed class PlainReader(Market market, Participant participant, int maxEntries)
    : CommandReader(market, participant, QuoteDialect.PlainFix, maxEntries)
{
    private const int BySymbol = 1, BySecurityType = 2, ByUnderlying = 3;

    private long? _defaultBidSize, _defaultOfferSize;

    /// <summary>What a Quote Status Request asks about: one option, a symbol's, or all. Null is unknown.</summary>
    public IEnumerable<Instrument>? ReadStatusRequest(in FixMessage request)
    {
        var fields = EntryFields.Of(request);
        return FindInstrument(fields) is { } instrument ? [instrument]
            : NamesContract(fields) ? null
            : fields.Symbol.SequenceEqual("[N/A]"u8) ? Market.Instruments
            : SymbolIndex.Of(Market).Groups(fields.Symbol) is { Count: > 0 } groups
                ? groups.SelectMany(group => group.Instruments)
                : null;
    }

    protected override FixFault? ReadParty(in FixMessage message, out PartyInfo party)
    {
        party = new PartyInfo
        {
            Account = new ShortText(message[Tag.Account]),
            Operator = new ShortText(message[Tag.SenderSubID]),
        };
        return null;
    }

    protected override ResponseLevel? ResponseLevelOf(in FixMessage message) =>
        (ResponseLevel?)message.Integer(Tag.QuoteResponseLevel);

    protected override void BeginQuote(in FixMessage message, MassQuote quote)
    {
        // FIX 4.2's default is no acknowledgment at all.
        quote.ResponseLevel = ResponseLevelOf(message) ?? ResponseLevel.Never;
        (_defaultBidSize, _defaultOfferSize) = (message.Decimal(Tag.DefBidSize), message.Decimal(Tag.DefOfferSize));
    }

    protected override long? DefaultSize(Side side) => side == Side.Buy ? _defaultBidSize : _defaultOfferSize;

    protected override Instrument? FindInstrument(in EntryFields entry) => FindInstrument(entry, underlying: default);

    protected override void Identify(ref QuoteEntry quote, in EntryFields entry, in ShortText underlying)
    {
        quote.Instrument = FindInstrument(entry, underlying);
        quote.UnknownName = quote.Instrument is null ? entry.Name : default;
    }

    /// <summary>Everything listed is an option, so cancelling that security type cancels all.</summary>
    protected override CancelScope ScopeOf(long cancelType, List<CancelTarget> targets) => cancelType switch
    {
        BySymbol when targets is not [{ Group: not null }, ..] => CancelScope.Instrument,
        BySymbol or ByUnderlying => CancelScope.Group,
        _ => CancelScope.All,
    };

    protected override FixFault? AddTargets(in EntryFields entry, long cancelType, List<CancelTarget> targets)
    {
        switch (cancelType)
        {
            case BySymbol:
                return AddSymbol(entry, targets);
            case BySecurityType when !entry[Tag.SecurityType].SequenceEqual("OPT"u8):
                return Reject(FaultKind.UnknownSecurity, Tag.SecurityType,
                    $"SecurityType (167) is '{FixValue.Show(entry[Tag.SecurityType])}', but only options are listed. "
                    + "With 298=2, send 167=OPT.");
            case ByUnderlying:
                AddGroups(entry[Tag.UnderlyingSymbol] is { IsEmpty: false } named ? named : entry.Symbol, targets);
                break;
        }

        return null;
    }

    protected override bool DeductsFills(in FixMessage replace) => true;

    private Instrument? FindInstrument(in EntryFields entry, in ShortText underlying) =>
        FindById(entry.SecurityId)
        ?? Market.FindInstrument(entry.Description)
        ?? Market.FindInstrument(entry.Symbol)
        ?? SymbolIndex.Of(Market).Find(entry.Symbol.IsEmpty ? underlying : ShortText.Clipped(entry.Symbol), entry);

    private static bool NamesContract(in EntryFields entry) =>
        !entry.Description.IsEmpty || !entry.SecurityId.IsEmpty || !entry[Tag.StrikePrice].IsEmpty;

    /// <summary>A symbol with no contract's terms beside it stands for all of its options.</summary>
    private FixFault? AddSymbol(in EntryFields entry, List<CancelTarget> targets)
    {
        var target = InstrumentTarget(entry);
        if (target.Instrument is null && !NamesContract(entry) && SymbolIndex.Of(Market).Groups(entry.Symbol).Count > 0)
        {
            AddGroups(entry.Symbol, targets);
        }
        else
        {
            targets.Add(target);
        }

        var alike = (targets[0].Group is null) == (targets[^1].Group is null);
        return alike ? null : Reject(FaultKind.WrongValue, Tag.Symbol,
            "The entries name both whole symbols and single options. Send one Quote Cancel for each kind.");
    }

    private void AddGroups(ReadOnlySpan<byte> symbol, List<CancelTarget> targets)
    {
        var groups = SymbolIndex.Of(Market).Groups(symbol);
        targets.AddRange(groups.Count == 0
            ? [GroupTarget(symbol)]
            : groups.Select(group => new CancelTarget { Group = group }));
    }

    private Instrument? FindById(ReadOnlySpan<byte> securityId) =>
        FixValue.ParseInteger(securityId, out var id) == ValueStatus.Valid && id is >= 0 and <= int.MaxValue
            ? Market.FindInstrument((int)id)
            : null;
}
