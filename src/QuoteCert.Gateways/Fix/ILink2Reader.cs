using QuoteCert.Fix.Definitions;
using QuoteCert.Fix.Sessions;
using QuoteCert.Fix.Wire;
using QuoteCert.Gateways.Codes;

namespace QuoteCert.Gateways.Fix;

internal sealed class ILink2Reader(
    SessionDialect session, Counterparty client, Market market, Participant participant, int maxEntries)
    : CommandReader(session.Definitions, market, participant, QuoteDialect.Globex, maxEntries)
{
    private readonly CarriedFieldsPool _carried = new(Protocol.ILink2);

    /// <summary>For each entry of a Mass Quote, the fields to check once its instrument is known.</summary>
    private readonly List<Range> _terms = [];

    protected override FixFault? ReadParty(in FixMessage message, in PartyInfo order, out PartyInfo party)
    {
        var otherCompId = session.OtherCompId(message[Tag.SenderCompID], client);
        var hasSelfMatchId = message.Has(Tag.SelfMatchPreventionID);
        var selfMatchId = hasSelfMatchId ? message.Integer(Tag.SelfMatchPreventionID) : 0;
        var account = message[message.Type == MsgType.MassQuote ? Tag.MMAccount : Tag.Account];
        party = new PartyInfo
        {
            Account = account.IsEmpty ? order.Account : new ShortText(account),
            Operator = new ShortText(message[Tag.SenderSubID]),
            Location = new ShortText(message[Tag.SenderLocationID]),
            Manual = message.IsYes(Tag.ManualOrderIndicator),
            SelfMatchId = hasSelfMatchId ? (ulong)(selfMatchId ?? 0) : order.SelfMatchId,
            Carried = ILink2Carried.Read(message, otherCompId, new ILink2Carried(order.Carried), _carried),
        };
        return selfMatchId >= 0 ? null : Reject(FaultKind.WrongFormat, Tag.SelfMatchPreventionID,
            $"SelfMatchPreventionID (7928) is '{FixValue.Show(message[Tag.SelfMatchPreventionID])}'. "
            + "Send digits only.");
    }

    /// <summary>A value that CME's own field cannot hold draws 35=3, as it does in validation.</summary>
    protected override FixFault Classify(FixFault fault, char type) =>
        fault.Kind == FaultKind.WrongFormat || (fault.Kind == FaultKind.WrongValue && MsgType.IsOrder(type))
            ? fault with { IsBusiness = false }
            : fault;

    protected override Instrument? LookUp(in EntryFields entry) => Market.FindInstrument(entry.Description);

    protected override void BeginQuote(in FixMessage message, MassQuote quote) => _terms.Clear();

    protected override FixFault? Identify(ref QuoteEntry quote, in EntryFields entry, in ShortText underlying)
    {
        quote.UnknownName = ShortText.Clipped(entry.Description);
        _terms.Add(entry.Terms);
        return null;
    }

    protected override void EndQuote(in FixMessage message, Span<QuoteEntry> entries)
    {
        Market.Identify(entries);
        for (var index = 0; index < entries.Length; index++)
        {
            if (entries[index].Instrument is { } found && Agreeing(found, message, _terms[index]) is null)
            {
                (entries[index].Instrument, entries[index].UnknownName) = (null, found.Description);
            }
        }

        if (entries is [{ Instrument: null }, ..])
        {
            Memo = ILink2Dialect.MemoOf(message).ToArray();
        }
    }

    protected override CancelScope ScopeOf(long cancelType, List<CancelTarget> targets) => cancelType switch
    {
        1 => CancelScope.Instrument,
        3 => CancelScope.Group,
        4 => CancelScope.All,
        _ => CancelScope.QuoteSet,
    };

    protected override FixFault? AddTargets(in EntryFields entry, long cancelType, List<CancelTarget> targets)
    {
        switch (ScopeOf(cancelType, targets))
        {
            case CancelScope.Instrument when entry.Description.IsEmpty:
                return Reject(FaultKind.MissingTag, Tag.SecurityDesc,
                    "SecurityDesc (107) is missing. With 298=1, name the instrument in each entry.");
            case CancelScope.Instrument:
                targets.Add(InstrumentTarget(entry));
                break;
            case CancelScope.Group:
                targets.Add(GroupTarget(entry.Symbol));
                break;
            case CancelScope.QuoteSet when entry[Tag.QuoteSetID].IsEmpty:
                return Reject(FaultKind.MissingTag, Tag.QuoteSetID,
                    "QuoteSetID (302) is missing. With 298=100, name the set in each entry.");
            case CancelScope.QuoteSet when entry.Size(Side.Buy) is not (null or 0):
                return SizeNotZero(Tag.BidSize);
            case CancelScope.QuoteSet when entry.Size(Side.Sell) is not (null or 0):
                return SizeNotZero(Tag.OfferSize);
            case CancelScope.QuoteSet:
                var (bids, offers) = (entry.Size(Side.Buy) == 0, entry.Size(Side.Sell) == 0);
                targets.Add(GroupTarget(entry.Symbol) with
                {
                    SetId = new ShortText(entry[Tag.QuoteSetID]),
                    Side = bids == offers ? null : bids ? Side.Buy : Side.Sell,
                });
                break;
        }

        return null;
    }

    protected override bool DeductsFills(in FixMessage replace) => replace.IsYes(Tag.OFMOverride);

    protected override FixFault? CheckChange(ref OrderChange change, OrderState? resting)
    {
        if (change is not ReplaceOrder replace)
        {
            return null;
        }

        // The order keeps its tag 432 unless the replace has one.
        var expireDate = new ILink2Carried(resting?.Party.Carried).ExpireDate;
        change = replace with { ValidUntil = replace.ValidUntil ?? ValidityTime.CloseOn(expireDate) };
        return replace.Size > Instrument.DefaultMaxSize && replace.Size > (replace.Instrument?.MaxSize ?? 0)
            ? Reject(FaultKind.WrongValue, Tag.OrderQty,
                $"OrderQty (38) is {replace.Size}. Send at most {Instrument.DefaultMaxSize}.")
            : null;
    }

    protected override FixFault? CheckQuoteRequest(in FixMessage request) =>
        SideOf(request) is not null ? Require(request, Tag.OrderQty, "a request whose Side (54) is 1 or 2")
        : request.Has(Tag.QuoteType) ? Reject(FaultKind.WrongValue, Tag.QuoteType,
            "QuoteType (9943) needs a Side (54) of 1 or 2. Add the side, or leave the type out.")
        : null;

    private static FixFault SizeNotZero(int tag) => Reject(FaultKind.WrongValue, tag,
        $"{Named(tag)} is not 0. With 298=100, send 0 to cancel only that side, or leave it out.");
}
