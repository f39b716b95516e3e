using QuoteCert.Fix.Definitions;
using QuoteCert.Fix.Wire;

namespace QuoteCert.Gateways.Fix;

internal sealed class ILink2Reader(Market market, Participant participant, int maxEntries)
    : CommandReader(market, participant, QuoteDialect.Globex, maxEntries)
{
    protected override FixFault? ReadParty(in FixMessage message, out PartyInfo party)
    {
        var selfMatchId = message.Has(Tag.SelfMatchPreventionID) ? message.Integer(Tag.SelfMatchPreventionID) : 0;
        party = new PartyInfo
        {
            Account = new ShortText(message[message.Type == MsgType.MassQuote ? Tag.MMAccount : Tag.Account]),
            Operator = new ShortText(message[Tag.SenderSubID]),
            Manual = message.IsYes(Tag.ManualOrderIndicator),
            SelfMatchId = (ulong)(selfMatchId ?? 0),
        };
        return selfMatchId >= 0 ? null : Reject(FaultKind.WrongFormat, Tag.SelfMatchPreventionID,
            $"SelfMatchPreventionID (7928) is '{FixValue.Show(message[Tag.SelfMatchPreventionID])}'. "
            + "Send digits only.");
    }

    protected override Instrument? FindInstrument(in EntryFields entry) => Market.FindInstrument(entry.Description);

    protected override void Identify(ref QuoteEntry quote, in EntryFields entry, in ShortText underlying) =>
        quote.UnknownName = ShortText.Clipped(entry.Description);

    protected override void EndQuote(Span<QuoteEntry> entries) => Market.Identify(entries);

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

    protected override FixFault? CheckQuoteRequest(in FixMessage request) =>
        SideOf(request) is not null ? Require(request, Tag.OrderQty, "a request whose Side (54) is 1 or 2")
        : request.Has(Tag.QuoteType) ? Reject(FaultKind.WrongValue, Tag.QuoteType,
            "QuoteType (9943) needs a Side (54) of 1 or 2. Add the side, or leave the type out.")
        : null;
}
