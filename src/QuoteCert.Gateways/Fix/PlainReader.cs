using System.Text;
using QuoteCert.Engine;
using QuoteCert.Fix.Definitions;
using QuoteCert.Fix.Wire;

namespace QuoteCert.Gateways.Fix;

internal sealed class PlainReader(Market market, Participant participant, int maxEntries)
    : CommandReader(FixDefinitions.Fix42, market, participant, QuoteDialect.PlainFix, maxEntries)
{
    private const int BySymbol = 1, BySecurityType = 2, ByUnderlying = 3;

    private long? _defaultBidSize, _defaultOfferSize;

    /// <summary>The quotes that a Quote Status Request asks about: on one option, a symbol's, or all.</summary>
    /// <returns>Null if it names nothing that is listed.</returns>
    public List<QuoteEntry>? ReadStatusRequest(in FixMessage request, IMarketView view, out FixFault? contradiction)
    {
        var fields = EntryFields.Of(request);
        var asked = FindInstrument(fields) is { } instrument ? [instrument]
            : Contradiction is not null || NamesContract(fields) ? null
            : Ascii.Equals(fields.Symbol, InstrumentTerms.NoSymbol) ? Market.Instruments
            : SymbolIndex.Of(Market).Groups(fields.Symbol) is { Count: > 0 } groups
                ? groups.SelectMany(group => group.Instruments)
                : null;
        contradiction = Contradiction;
        if (asked is null)
        {
            return null;
        }

        var resting = new List<QuoteEntry>();
        foreach (var option in asked)
        {
            if (view.QuoteOf(Participant, option) is { } quote
                && (SideOf(request) is not { } side || quote[side] is not null)
                && InstrumentTerms.Check(option, request, fields.Range, exceptTag: Tag.Symbol) is null)
            {
                resting.Add(quote);
            }
        }

        return resting;
    }

    protected override FixFault? ReadParty(in FixMessage message, in PartyInfo order, out PartyInfo party)
    {
        // A cancel need not repeat its order's account, but its answer has one.
        var keepsAccount = message.Type == MsgType.OrderCancel && !message.Has(Tag.Account);
        party = new PartyInfo
        {
            Account = keepsAccount ? order.Account : new ShortText(message[Tag.Account]),
            Operator = new ShortText(message[Tag.SenderSubID]),
            Location = new ShortText(message[Tag.SenderLocationID]),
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

    protected override Instrument? LookUp(in EntryFields entry) => LookUp(entry, underlying: default);

    protected override FixFault? Identify(ref QuoteEntry quote, in EntryFields entry, in ShortText underlying)
    {
        quote.Instrument = Agreeing(LookUp(entry, underlying), entry.Message, entry.Range);
        quote.UnknownName = quote.Instrument is null ? entry.Name : default;
        quote.ValidUntil = entry.HasOtherFields ? ValidityTime.Read(entry[Tag.ValidUntilTime]) : null;
        return entry.HasOtherFields && entry[Tag.OrdType] is [not (byte)'2' and var type]
            ? Reject(FaultKind.WrongValue, Tag.OrdType,
                $"OrdType (40) is {(char)type}, but a quote rests as a limit order. Send 2, or leave it out.")
            : null;
    }

    /// <summary>A set may mix groups, so only its first entry must be on the future that the set names.</summary>
    protected override void EndSet(in FixMessage message, Range set, Span<QuoteEntry> entries)
    {
        if (entries is [{ Instrument: { } first }, ..] && !Agrees(InstrumentTerms.CheckUnderlying(first, message, set)))
        {
            foreach (ref var entry in entries)
            {
                (entry.UnknownName, entry.Instrument) = (entry.Instrument?.Description ?? entry.UnknownName, null);
            }
        }

        if (message.Tags[set].IndexOf(Tag.QuoteSetValidUntilTime) is >= 0 and var offset)
        {
            var validUntil = ValidityTime.Read(message.ValueAt(set.Start.Value + offset));
            foreach (ref var entry in entries)
            {
                entry.ValidUntil = ValidityTime.Earlier(entry.ValidUntil, validUntil);
            }
        }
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
                var symbol = entry[Tag.UnderlyingSymbol] is { IsEmpty: false } named ? named : entry.Symbol;
                return CheckSymbol(entry, symbol) ?? AddGroups(symbol, entry, targets);
            default:
                return null;
        }
    }

    protected override bool DeductsFills(in FixMessage replace) => true;

    /// <summary>Tags 37 and 41 must name the same order, or neither is taken to name one.</summary>
    protected override FixFault? CheckChange(ref OrderChange change, OrderState? resting)
    {
        if (resting is { } order && order.ClientOrderId != change.OriginalClientOrderId)
        {
            Contradiction ??= Reject(FaultKind.WrongValue, Tag.OrigClOrdID,
                $"OrigClOrdID (41) is '{change.OriginalClientOrderId}', but order {order.OrderId} is "
                + $"'{order.ClientOrderId}'. Send its latest ClOrdID.");
            change = change with { OrderId = NoOrderId };
        }

        return null;
    }

    private Instrument? LookUp(in EntryFields entry, in ShortText underlying) =>
        FindById(entry.SecurityId)
        ?? Market.FindInstrument(entry.Description)
        ?? Market.FindInstrument(entry.Symbol)
        ?? SymbolIndex.Of(Market).Find(entry.Symbol.IsEmpty ? underlying : ShortText.Clipped(entry.Symbol), entry);

    private static bool NamesContract(in EntryFields entry) =>
        !entry.Description.IsEmpty || !entry.SecurityId.IsEmpty || !entry[Tag.StrikePrice].IsEmpty;

    /// <summary>A symbol with no contract's terms beside it stands for all of its options.</summary>
    private FixFault? AddSymbol(in EntryFields entry, List<CancelTarget> targets)
    {
        if (LookUp(entry) is not null || NamesContract(entry) || SymbolIndex.Of(Market).Groups(entry.Symbol).Count == 0)
        {
            targets.Add(InstrumentTarget(entry));
        }
        else if (AddGroups(entry.Symbol, entry, targets) is { } fault)
        {
            return fault;
        }

        var alike = (targets[0].Group is null) == (targets[^1].Group is null);
        return alike ? null : Reject(FaultKind.WrongValue, Tag.Symbol,
            "The entries name both whole symbols and single options. Send one Quote Cancel for each kind.");
    }

    /// <summary>Tag 55 is required beside 311, so one that names nothing listed is taken as a placeholder.</summary>
    private FixFault? CheckSymbol(in EntryFields entry, ReadOnlySpan<byte> underlying)
    {
        var index = SymbolIndex.Of(Market);
        var cancelled = index.Groups(underlying);
        var named = Market.FindInstrument(entry.Symbol) is { } option ? [option.Group] : index.Groups(entry.Symbol);
        return cancelled.Count == 0 || named.Count == 0 || named.Intersect(cancelled).Any()
            ? null
            : Reject(FaultKind.UnknownSecurity, Tag.Symbol,
                $"Symbol (55) is '{FixValue.Show(entry.Symbol)}', which contradicts UnderlyingSymbol (311) "
                + $"'{FixValue.Show(underlying)}'. Name the same group in both, or send 55=[N/A].");
    }

    /// <summary>A whole group is cancelled, so a term that fits only some of its options cannot be honoured.</summary>
    private FixFault? AddGroups(ReadOnlySpan<byte> symbol, in EntryFields entry, List<CancelTarget> targets)
    {
        var groups = SymbolIndex.Of(Market).Groups(symbol);
        var (fitsFuture, otherFuture) = (false, default(FixFault));
        foreach (var option in groups.SelectMany(group => group.Instruments))
        {
            if (InstrumentTerms.Check(option, entry.Message, entry.Range, exceptTag: Tag.Symbol) is { Tag: { } tag })
            {
                return Reject(FaultKind.UnknownSecurity, tag, $"{Named(tag)} does not fit {option}, but a symbol "
                    + "cancels its whole group. Leave the tag out, or name each option.");
            }

            // A group may have several futures, and 311 may name any of them.
            if (!fitsFuture)
            {
                otherFuture = InstrumentTerms.CheckUnderlying(option, entry.Message, entry.Range);
                fitsFuture = otherFuture is null;
            }
        }

        if (otherFuture is not null)
        {
            return otherFuture with { IsBusiness = true };
        }

        targets.AddRange(groups.Count == 0
            ? [GroupTarget(symbol)]
            : groups.Select(group => new CancelTarget { Group = group }));
        return null;
    }

    private Instrument? FindById(ReadOnlySpan<byte> securityId) =>
        FixValue.ParseInteger(securityId, out var id) == ValueStatus.Valid && id is >= 0 and <= int.MaxValue
            ? Market.FindInstrument((int)id)
            : null;
}
