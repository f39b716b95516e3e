using System.Buffers.Text;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using QuickFix;
using QuickFix.Fields;
using QuoteCert.ReferenceClient.Links;
using QuoteCert.ReferenceClient.Setup;

namespace QuoteCert.ReferenceClient.Fix;

/// <summary>What the client's messages look like on iLink 2 and on plain FIX, and what the venue's mean.</summary>
internal static class FixMessages
{
    private const int SystemName = 1603, SystemVersion = 1604, SystemVendor = 1605;
    private const int CtiCode = 9702, MMAccount = 9771, MMProtectionReset = 9773, CancelledSymbol = 9774;

    private static readonly int[] SignedTags =
    [
        Tags.MsgSeqNum, Tags.SenderCompID, Tags.SenderSubID, Tags.SendingTime, Tags.TargetSubID, Tags.HeartBtInt,
        Tags.SenderLocationID, Tags.LastMsgSeqNumProcessed, SystemName, SystemVersion, SystemVendor,
    ];

    /// <summary>Completes an iLink Logon, whose header must be final by now: signed if there is a key.</summary>
    public static void AddCredentials(Message logon, string systemName, SigningKey? key, string? password)
    {
        logon.Set(SystemName, systemName).Set(SystemVersion, Identity.Version);
        logon.Set(SystemVendor, Identity.Vendor);
        if (key is null)
        {
            logon.Set(Tags.RawDataLength, password?.Length).Set(Tags.RawData, password);
            return;
        }

        var signed = string.Join('\n', SignedTags.Select(tag => logon.Header.Find(tag) ?? logon.Find(tag)));
        var signature = Base64Url.EncodeToString(HMACSHA256.HashData(key.Secret.Span, Encoding.ASCII.GetBytes(signed)));
        logon.RemoveField(Tags.EncryptMethod);
        logon.Set(Tags.EncodedTextLen, key.Id.Length).Set(Tags.EncodedText, key.Id)
            .Set(Tags.EncryptedPasswordMethod, "CME-1-SHA-256")
            .Set(Tags.EncryptedPasswordLen, signature.Length).Set(Tags.EncryptedPassword, signature);
    }

    public static Message Write(MassQuote quote, uint quoteId, bool isILink)
    {
        // Some engines insist on the standard's order, in which a set's own fields come before its entries.
        int[] order = [Tags.QuoteSetID, Tags.UnderlyingSymbol, Tags.TotNoQuoteEntries, Tags.NoQuoteEntries];
        var set = new Group(Tags.NoQuoteSets, Tags.QuoteSetID, order)
            .Set(Tags.QuoteSetID, quote.SetId)
            .Set(Tags.UnderlyingSymbol, isILink ? null : quote.Group)
            .Set(Tags.TotNoQuoteEntries, quote.Entries.Count);
        foreach (var entry in quote.Entries)
        {
            set.AddGroup(new Group(Tags.NoQuoteEntries, Tags.QuoteEntryID)
                .Set(Tags.QuoteEntryID, entry.Id)
                .Set(Tags.Symbol, quote.Group)
                .Set(Tags.SecurityDesc, entry.Contract.Description)
                .Set(Tags.BidPx, entry.Bid?.Price).Set(Tags.BidSize, entry.Bid?.Size)
                .Set(Tags.OfferPx, entry.Offer?.Price).Set(Tags.OfferSize, entry.Offer?.Size));
        }

        var message = UntypedMessages.New(MsgType.MASS_QUOTE)
            .Set(Tags.QuoteID, quoteId)
            .Set(MMProtectionReset, quote.ResetProtection ? "Y" : null);
        message.AddGroup(set);
        return !isILink ? message.Set(Tags.QuoteResponseLevel, quote.ResponseLevel) : message
            .Set(MMAccount, Identity.Account)
            .Set(Tags.ManualOrderIndicator, quote.Manual ? "Y" : "N")
            .Set(Tags.CustomerOrFirm, CustomerOrFirm.FIRM)
            .Set(CtiCode, 2);
    }

    public static Message Write(QuoteCancel cancel, uint quoteId, bool isILink)
    {
        var message = UntypedMessages.New(MsgType.QUOTE_CANCEL)
            .Set(Tags.QuoteID, quoteId)
            .Set(Tags.QuoteCancelType, (int)cancel.Scope)
            .Set(Tags.ManualOrderIndicator, isILink ? "N" : null);

        // Every scope but the instrument has one entry, which names no contract.
        foreach (var contract in cancel.Contracts.Where(_ => cancel.Scope == CancelScope.Instrument).DefaultIfEmpty())
        {
            message.AddGroup(new Group(Tags.NoQuoteEntries, Tags.Symbol)
                .Set(Tags.Symbol, cancel.Symbol)
                .Set(Tags.SecurityDesc, contract?.Description)
                .Set(Tags.QuoteSetID, cancel.Scope == CancelScope.QuoteSet ? cancel.SetId : null));
        }

        return message;
    }

    public static Message Write(Order order, uint id, bool isILink, DateTime now)
    {
        var message = UntypedMessages.New(MsgType.ORDER_SINGLE)
            .Set(Tags.ClOrdID, $"{Order.IdPrefix}{id}")
            .Set(Tags.Account, Identity.Account)
            .Set(Tags.HandlInst, HandlInst.AUTOMATED_EXECUTION_ORDER_PRIVATE)
            .Set(Tags.Symbol, order.Group)
            .Set(Tags.SecurityDesc, order.Contract.Description)
            .Set(Tags.Side, order.Buys ? Side.BUY : Side.SELL)
            .Set(Tags.OrderQty, order.Size)
            .Set(Tags.OrdType, OrdType.LIMIT)
            .Set(Tags.Price, order.Price)
            .Set(Tags.TimeInForce, TimeInForce.IMMEDIATE_OR_CANCEL)
            .Set(Tags.ManualOrderIndicator, isILink ? "N" : null);
        message.SetField(new TransactTime(now));
        return message;
    }

    public static Message Write(RequestForQuote request, uint id, bool isILink)
    {
        var message = UntypedMessages.New(MsgType.QUOTE_REQUEST)
            .Set(Tags.QuoteReqID, id)
            .Set(Tags.ManualOrderIndicator, isILink ? "N" : null);
        message.AddGroup(new Group(Tags.NoRelatedSym, Tags.Symbol)
            .Set(Tags.Symbol, request.Group)
            .Set(Tags.SecurityDesc, request.Contract.Description));
        return message;
    }

    public static Received Read(Message message)
    {
        var id = new MessageId(Uuid: 0, (uint)message.Header.GetULong(Tags.MsgSeqNum));
        var fields = Flatten(message).ToLookup(field => field.Tag, field => field.ToString());
        return message.Header.GetString(Tags.MsgType) switch
        {
            MsgType.MASS_QUOTE_ACKNOWLEDGEMENT =>
                fields.Contains(CancelledSymbol) || message.Find(Tags.QuoteStatus) is not ("0" or "5")
                    ? new CancelAck(id, fields)
                    : new QuoteAck(id, fields),
            MsgType.EXECUTION_REPORT when fields.Contains(Tags.LastQty) =>
                new Fill(id, fields, IsBust: message.GetChar(Tags.ExecTransType) == ExecTransType.CANCEL)
                {
                    IsResent = message.Header.Find(Tags.PossDupFlag) == "Y",
                },
            MsgType.REJECT or MsgType.BUSINESS_MESSAGE_REJECT => new Rejection(id, fields),
            _ => new Received(id, fields),
        };
    }

    public static string? Find(this FieldMap fields, int tag) => fields.IsSetField(tag) ? fields.GetString(tag) : null;

    /// <summary>A null value leaves the field out.</summary>
    public static T Set<T>(this T fields, int tag, object? value)
        where T : FieldMap
    {
        if (value is not null)
        {
            fields.SetField(new StringField(tag, string.Create(CultureInfo.InvariantCulture, $"{value}")));
        }

        return fields;
    }

    private static IEnumerable<IField> Flatten(FieldMap fields) => fields.Select(field => field.Value).Concat(
        from tag in fields.GetGroupTags()
        from number in Enumerable.Range(1, fields.GroupCount(tag))
        from field in Flatten(fields.GetGroup(number, tag))
        select field);
}
