using System.Runtime.CompilerServices;
using System.Text;
using QuoteCert.Sbe;
using QuoteCert.Sbe.ILink3;
using QuoteCert.Sbe.ILink3.Messages;
using QuoteCert.Sbe.Values;
using QuoteCert.Venue.Settings;

namespace QuoteCert.Gateways.ILink3;

/// <summary>
/// Turns a business message into a command, or says why it cannot be one. It needs no live session, and so leaves the
/// party details to be filled in. This part reads quotes and cancels, into commands that it refills for every message.
/// </summary>
internal sealed partial class CommandReader(VenueSettings settings, Participant participant)
{
    private readonly Market _market = settings.Market;
    private readonly int _maxEntries = settings.Limits.MaxILinkEntries;
    private readonly MassQuote _quote = new() { Participant = participant };
    private readonly QuoteCancel _cancel = new() { Participant = participant };

    /// <summary>Of the latest message whose SenderID and Location were sound.</summary>
    public RequestHeader Latest { get; private set; }

    /// <param name="command">After a rejection, only a record of what was asked: it must not be applied.</param>
    public Rejection? Read(in SbeMessage message, out ClientCommand? command)
    {
        command = null;
        var rejection = message.TemplateId switch
        {
            MassQuote517.Id => Rejection.OfGroups(message) ?? ReadMassQuote(message, out command),
            QuoteCancel528.Id => Rejection.OfGroups(message) ?? ReadQuoteCancel(message, out command),
            RequestForQuote543.Id => Rejection.OfGroups(message) ?? ReadQuoteRequest(message, out command),
            NewOrderSingle514.Id => ReadNewOrder(message.Root<NewOrderSingle514>(), out command),
            OrderCancelReplaceRequest515.Id => ReadReplace(message.Root<OrderCancelReplaceRequest515>(), out command),
            OrderCancelRequest516.Id => ReadCancel(message.Root<OrderCancelRequest516>(), out command),
            _ => NotSupported(message),
        };
        return command is null ? rejection : ReadParty(message, command) ?? Rejection.OfCodes(message) ?? rejection;
    }

    private static Rejection NotSupported(in SbeMessage message)
    {
        var isCmes = ClientTemplate.Find(message.TemplateId) is not null;
        var name = ClientTemplate.NameOf(message) is { } known ? $" ({known})" : "";
        var cause = isCmes ? "is not supported" : "is not a business message that a client may send";
        return new Rejection(
            BusinessRejectReason.NotSupported,
            null,
            $"Template {message.TemplateId}{name} {cause}. The venue takes MassQuote (517), "
            + "QuoteCancel (528), orders (514 to 516), party details (518) and RequestForQuote (543).")
        {
            IsUnsupportedMessage = isCmes,
        };
    }

    private Rejection? ReadParty(in SbeMessage message, ClientCommand command)
    {
        var header = RequestHeader.Of(message);
        var (sender, location) = (header.SenderID, header.Location);
        var rejection = Rejection.OfText(sender.Bytes, "SenderID", Tags.SenderID)
            ?? Rejection.OfText(location.Bytes, "Location", Tags.Location);
        Latest = rejection is null ? header : Latest;
        command.Party = new PartyInfo
        {
            Operator = new ShortText(sender.Bytes),
            Location = new ShortText(location.Bytes),
            Manual = header.Manual == OrderEntry.Manual,
            PartyDetailsId = header.PartyDetailsId.GetValueOrDefault(),
            RequestId = header.Reference.GetValueOrDefault(),
        };
        return rejection;
    }

    private Rejection? ReadMassQuote(in SbeMessage message, out ClientCommand command)
    {
        command = _quote;
        var root = message.Root<MassQuote517>();
        var entries = message.Group<MassQuote517.Entry>();
        if (CheckCount(entries.Count, "NoQuoteEntries", Tags.NoQuoteEntries) is { } wrongCount)
        {
            return wrongCount;
        }

        _quote.QuoteId = ShortText.From(root.QuoteID);
        _quote.ResetProtection = root.MMProtectionReset == BooleanFlag.True;
        var quotes = _quote.Refill(entries.Count);
        var spare = default(MassQuote517.Entry);
        for (var index = 0; index < quotes.Length; index++)
        {
            ref readonly var entry = ref entries.At(index, ref spare);
            if (!TryReadSide(entry.BidPx, entry.BidSize, out var bid))
            {
                return HalfSide(entry.QuoteEntryID, "Bid", entry.BidPx.IsNull ? Tags.BidPx : Tags.BidSize);
            }

            if (!TryReadSide(entry.OfferPx, entry.OfferSize, out var offer))
            {
                return HalfSide(entry.QuoteEntryID, "Offer", entry.OfferPx.IsNull ? Tags.OfferPx : Tags.OfferSize);
            }

            ref var quote = ref quotes[index];
            quote.Instrument = _market.FindInstrument(entry.SecurityID);
            quote.UnknownName = default;
            quote.EntryId = ShortText.From(entry.QuoteEntryID);
            quote.SetId = ShortText.From(entry.QuoteSetID);
            quote.Bid = bid;
            quote.Offer = offer;
            if (quote.Instrument is null)
            {
                quote.UnknownName = Wire.NameOf(entry.SecurityID);
            }
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryReadSide(Optional<Price9> price, Optional<uint> size, out QuoteSide? side)
    {
        side = size.Value is { } lots ? new QuoteSide(PriceOf(price), Wire.Clamped(lots)) : null;
        return side is { } quoted ? !price.IsNull || quoted.Size == 0 : price.IsNull;
    }

    private static Price PriceOf(Optional<Price9> price) => new(price.Value.GetValueOrDefault().Mantissa);

    private static Rejection HalfSide(uint entryId, string side, int nullTag) => Rejection.Missing(
        nullTag,
        $"Entry {entryId} has only one of {side}Px and {side}Size. Send both, or both null to leave the side.");

    private Rejection? ReadQuoteCancel(in SbeMessage message, out ClientCommand command)
    {
        command = _cancel;
        var root = message.Root<QuoteCancel528>();
        var entries = message.Group<QuoteCancel528.Entry>();
        _cancel.QuoteId = ShortText.From(root.QuoteID);
        _cancel.Targets.Clear();
        if (ScopeOf(root.QuoteCancelType) is not { } scope)
        {
            return Rejection.Unsupported(
                Tags.QuoteCancelType, $"QuoteCancelType (298) is {(byte)root.QuoteCancelType}. Send 1, 3, 4 or 100.");
        }

        _cancel.Scope = scope;
        var least = scope == CancelScope.All ? 0 : 1;
        return CheckOwn(root.OrigOrderUser)
            ?? CheckCount(entries.Count, "NoQuoteEntries", Tags.NoQuoteEntries, least)
            ?? scope switch
            {
                CancelScope.All => null,
                CancelScope.QuoteSet => AddSets(entries, message.Group<QuoteCancel528.Set>()),
                _ => AddTargets(entries, scope),
            };
    }

    private static CancelScope? ScopeOf(QuoteCancelType type) => type switch
    {
        QuoteCancelType.Instrument => CancelScope.Instrument,
        QuoteCancelType.Group => CancelScope.Group,
        QuoteCancelType.All => CancelScope.All,
        QuoteCancelType.QuoteSet => CancelScope.QuoteSet,
        _ => null,
    };

    private static Rejection? CheckOwn(in Text<N8> onBehalfOf) => onBehalfOf.IsEmpty ? null : new Rejection(
        BusinessRejectReason.NotPermitted,
        Tags.OrigOrderUser,
        "A session may cancel only what is its own. Leave OrigOrderUser (9937) empty.");

    private Rejection? AddTargets(SbeGroup<QuoteCancel528.Entry> entries, CancelScope scope)
    {
        foreach (var entry in entries)
        {
            if (scope == CancelScope.Group)
            {
                _cancel.Targets.Add(GroupTarget(entry.SecurityGroup));
            }
            else if (entry.SecurityID.Value is { } securityId)
            {
                var instrument = _market.FindInstrument(securityId);
                if (instrument is not null && !Fits(entry.SecurityGroup, instrument))
                {
                    return new Rejection(
                        BusinessRejectReason.UnknownInstrument,
                        Tags.SecurityGroup,
                        $"SecurityGroup (1151) contradicts SecurityID {securityId}. "
                        + $"Send {instrument.Group.Code}, or leave it empty.");
                }

                _cancel.Targets.Add(instrument is not null
                    ? new CancelTarget { Instrument = instrument }
                    : new CancelTarget { UnknownName = Wire.NameOf(securityId) });
            }
            else
            {
                return Rejection.Missing(
                    Tags.SecurityID,
                    "SecurityID (48) is null. With QuoteCancelType 1, name an instrument in each entry.");
            }
        }

        return null;
    }

    /// <summary>As in tag 55 of iLink 2, the future's symbol will do too.</summary>
    private static bool Fits(in Text<N6> group, Instrument instrument) =>
        group.IsEmpty
        || Ascii.Equals(group.Bytes, "[N/A]")
        || Ascii.Equals(group.Bytes, instrument.Group.Code)
        || Ascii.Equals(group.Bytes, instrument.Underlying?.Symbol);

    /// <summary>A set's group is in the entry at its own position or, where entries run out, in the last.</summary>
    private Rejection? AddSets(SbeGroup<QuoteCancel528.Entry> groups, SbeGroup<QuoteCancel528.Set> sets)
    {
        for (var index = 0; index < sets.Count; index++)
        {
            var set = sets[index];
            if (set.BidSize.Value > 0 || set.OfferSize.Value > 0)
            {
                var (name, tag) = set.BidSize.Value > 0 ? ("BidSize", Tags.BidSize) : ("OfferSize", Tags.OfferSize);
                return Rejection.OutOfRange(
                    tag, $"{name} ({tag}) of set {set.QuoteSetID} is not 0. Send 0 to cancel only that side, or null.");
            }

            var (bids, offers) = (set.BidSize.Value == 0, set.OfferSize.Value == 0);
            _cancel.Targets.Add(GroupTarget(groups[Math.Min(index, groups.Count - 1)].SecurityGroup) with
            {
                SetId = ShortText.From(set.QuoteSetID),
                Side = bids == offers ? null : bids ? Side.Buy : Side.Sell,
            });
        }

        return CheckCount(sets.Count, "NoQuoteSets", Tags.NoQuoteSets);
    }

    private CancelTarget GroupTarget(in Text<N6> code) => _market.FindGroup(code.Bytes) is { } group
        ? new CancelTarget { Group = group }
        : new CancelTarget { UnknownName = new ShortText(code.Bytes) };

    private Rejection? CheckCount(int count, string name, int tag, int least = 1) =>
        count >= least && count <= _maxEntries
            ? null
            : Rejection.OutOfRange(tag, $"{name} ({tag}) is {count}. Send 1 to {_maxEntries} in one message.");
}
