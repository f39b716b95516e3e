using System.Globalization;
using QuoteCert.ReferenceClient.Links;
using QuoteCert.Sbe;
using QuoteCert.Sbe.ILink3;
using QuoteCert.Sbe.ILink3.Messages;
using QuoteCert.Sbe.Layouts;
using QuoteCert.Sbe.Values;

namespace QuoteCert.ReferenceClient.Fixp;

/// <summary>What every business message of the client's carries.</summary>
internal readonly record struct Envelope(uint SeqNum, ulong SendingTime, ulong PartyDetailsId);

/// <summary>What the client's business messages look like on iLink 3, and what the venue's mean.</summary>
internal static class ILink3Messages
{
    private const int SeqNumTag = 9726, PossRetransTag = 9765, UuidTag = 39001;

    public static Span<byte> WritePartyDetails(Span<byte> buffer, Envelope envelope, string firm)
    {
        var definition = new PartyDetailsDefinitionRequest518
        {
            SeqNum = envelope.SeqNum,
            SendingTimeEpoch = envelope.SendingTime,
            PartyDetailsListReqID = envelope.PartyDetailsId,
            ListUpdateAction = ListUpdateAction.Add,
            CustOrderCapacity = OrderCapacity.FirmProprietary,
            ClearingAccountType = ClearingAccount.Firm,
            CustOrderHandlingInst = OrderHandling.ClientElectronic,
        };
        PartyDetail[] parties =
        [
            new() { PartyDetailRole = PartyRole.ExecutingFirm, PartyDetailID = firm },
            new() { PartyDetailRole = PartyRole.Operator, PartyDetailID = Identity.Operator },
            new() { PartyDetailRole = PartyRole.CustomerAccount, PartyDetailID = Identity.Account },
        ];
        return Frame.Write(buffer, definition, parties);
    }

    public static Span<byte> Write(Span<byte> buffer, Envelope envelope, MassQuote quote, uint quoteId)
    {
        var root = new MassQuote517
        {
            SeqNum = envelope.SeqNum,
            SendingTimeEpoch = envelope.SendingTime,
            PartyDetailsListReqID = envelope.PartyDetailsId,
            SenderID = Identity.Operator,
            Location = Identity.Location,
            QuoteID = quoteId,
            ManualOrderIndicator = quote.Manual ? OrderEntry.Manual : OrderEntry.Automated,
            MMProtectionReset = quote.ResetProtection ? BooleanFlag.True : BooleanFlag.False,
            TotNoQuoteEntries = (byte)quote.Entries.Count,
        };
        var entries = quote.Entries.Select(entry => new MassQuote517.Entry
        {
            QuoteEntryID = entry.Id,
            QuoteSetID = quote.SetId,
            SecurityID = entry.Contract.SecurityId,
            BidPx = PriceOf(entry.Bid),
            BidSize = (uint?)entry.Bid?.Size,
            OfferPx = PriceOf(entry.Offer),
            OfferSize = (uint?)entry.Offer?.Size,
        });
        return Frame.Write(buffer, root, entries.ToArray());

        static Price9? PriceOf(QuoteSide? side) => side is { } quoted ? Price9.From(quoted.Price) : null;
    }

    public static Span<byte> Write(Span<byte> buffer, Envelope envelope, QuoteCancel cancel, uint quoteId)
    {
        var root = new QuoteCancel528
        {
            SeqNum = envelope.SeqNum,
            SendingTimeEpoch = envelope.SendingTime,
            PartyDetailsListReqID = envelope.PartyDetailsId,
            SenderID = Identity.Operator,
            Location = Identity.Location,
            QuoteID = quoteId,
            QuoteCancelType = (QuoteCancelType)cancel.Scope,
        };
        var group = new QuoteCancel528.Entry { SecurityGroup = cancel.Symbol };
        QuoteCancel528.Entry[] entries = cancel.Scope == CancelScope.Instrument
            ? [.. cancel.Contracts.Select(contract => group with { SecurityID = contract.SecurityId })]
            : [group];
        QuoteCancel528.Set[] sets = cancel.Scope == CancelScope.QuoteSet ? [new() { QuoteSetID = cancel.SetId }] : [];
        return Frame.Write(buffer, root, entries, sets);
    }

    public static Span<byte> Write(Span<byte> buffer, Envelope envelope, Order order, uint id) =>
        Frame.Write(buffer, new NewOrderSingle514
        {
            SeqNum = envelope.SeqNum,
            SendingTimeEpoch = envelope.SendingTime,
            PartyDetailsListReqID = envelope.PartyDetailsId,
            SenderID = Identity.Operator,
            Location = Identity.Location,
            ClOrdID = $"{Order.IdPrefix}{id}",
            OrderRequestID = id,
            SecurityID = order.Contract.SecurityId,
            Side = order.Buys ? SideCode.Buy : SideCode.Sell,
            OrderQty = (uint)order.Size,
            OrdType = OrderType.Limit,
            Price = Price9.From(order.Price),
            TimeInForce = TimeInForceCode.FillAndKill,
        });

    public static Span<byte> Write(Span<byte> buffer, Envelope envelope, RequestForQuote request, uint id)
    {
        var root = new RequestForQuote543
        {
            SeqNum = envelope.SeqNum,
            SendingTimeEpoch = envelope.SendingTime,
            PartyDetailsListReqID = envelope.PartyDetailsId,
            SenderID = Identity.Operator,
            Location = Identity.Location,
            QuoteReqID = id,
        };
        RequestForQuote543.Entry[] entries = [new() { SecurityID = request.Contract.SecurityId }];
        return Frame.Write(buffer, root, entries);
    }

    /// <summary>Null for a message that has no number.</summary>
    public static Received? Read(in SbeMessage message)
    {
        var fields = Flatten(message).ToLookup(field => field.Tag, field => field.Value);
        if (!uint.TryParse(fields[SeqNumTag].FirstOrDefault(), CultureInfo.InvariantCulture, out var number)
            || !ulong.TryParse(fields[UuidTag].FirstOrDefault(), CultureInfo.InvariantCulture, out var uuid))
        {
            return null;
        }

        var id = new MessageId(uuid, number);
        var isResent = fields[PossRetransTag].Contains("1");
        return message.TemplateId switch
        {
            MassQuoteAck545.Id => new QuoteAck(id, fields),
            QuoteCancelAck563.Id => new CancelAck(id, fields),
            ExecutionReportTradeOutright525.Id => new Fill(id, fields, IsBust: false) { IsResent = isResent },
            ExecutionReportTradeAddendumOutright548.Id => new Fill(id, fields, IsBust: true) { IsResent = isResent },
            BusinessReject521.Id => new Rejection(id, fields),
            _ => new Received(id, fields),
        };
    }

    private static List<(int Tag, string Value)> Flatten(in SbeMessage message)
    {
        List<(int, string)> fields = [];
        if (message.Layout is not { } layout)
        {
            return fields;
        }

        Add(layout, message.Block);
        for (var index = 0; index < layout.Groups.Length; index++)
        {
            var group = message.GroupAt(index);
            for (var entry = 0; entry < group.Count; entry++)
            {
                Add(layout.Groups[index], group[entry]);
            }
        }

        return fields;

        void Add(BlockLayout of, ReadOnlySpan<byte> block)
        {
            foreach (var field in of.Fields)
            {
                if (field.End <= block.Length && field.Describe(block) is var (value, _))
                {
                    fields.Add((field.Tag, value));
                }
            }
        }
    }
}
