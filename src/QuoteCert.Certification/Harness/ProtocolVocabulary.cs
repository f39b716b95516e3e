namespace QuoteCert.Certification.Harness;

/// <summary>A field that tests speak of. iLink 3 uses FIX's tags too, so one number serves every protocol.</summary>
internal sealed record Field(int Tag, string Name)
{
    public static readonly Field ExecId = new(17, "ExecID");
    public static readonly Field LastPrice = new(31, "LastPx");
    public static readonly Field LastSize = new(32, "LastQty");
    public static readonly Field QuoteId = new(117, "QuoteID");
    public static readonly Field BidPrice = new(132, "BidPx");
    public static readonly Field OfferPrice = new(133, "OfferPx");
    public static readonly Field BidSize = new(134, "BidSize");
    public static readonly Field OfferSize = new(135, "OfferSize");
    public static readonly Field Entries = new(295, "NoQuoteEntries");
    public static readonly Field CancelType = new(298, "QuoteCancelType");
    public static readonly Field EntryId = new(299, "QuoteEntryID");
    public static readonly Field RejectReason = new(300, "QuoteRejectReason");
    public static readonly Field ResponseLevel = new(301, "QuoteResponseLevel");
    public static readonly Field SetId = new(302, "QuoteSetID");
    public static readonly Field EntryRejectReason = new(368, "QuoteEntryRejectReason");
    public static readonly Field Manual = new(1028, "ManualOrderIndicator");
    public static readonly Field Processed = new(9772, "NoProcessedEntries");
    public static readonly Field ProtectionReset = new(9773, "MMProtectionReset");
    public static readonly Field CancelledGroup = new(9774, "CancelledSymbol");
    public static readonly Field UnsolicitedCancelType = new(9775, "UnsolicitedCancelType");

    public static Field PriceOf(Side side) => side == Side.Buy ? BidPrice : OfferPrice;

    public static Field SizeOf(Side side) => side == Side.Buy ? BidSize : OfferSize;

    public override string ToString() => Tag == 0 ? Name : $"{Name} ({Tag})";
}

/// <summary>Each protocol's words for the same things, so that one script can prompt in any of them.</summary>
internal sealed class ProtocolVocabulary(Protocol protocol)
{
    public Protocol Protocol => protocol;

    public bool IsPlainFix => protocol == Protocol.Fix42;

    public bool IsILink3 => protocol == Protocol.ILink3;

    public string MassQuote => IsILink3 ? "MassQuote (517)" : "Mass Quote (35=i)";

    public string QuoteCancel => IsILink3 ? "QuoteCancel (528)" : "Quote Cancel (35=Z)";

    public string QuoteAck => IsILink3 ? "MassQuoteAck (545)" : "Quote Acknowledgment (35=b)";

    public string CancelAck => IsILink3 ? "QuoteCancelAck (563)" : "Quote Acknowledgment (35=b)";

    public string PartialFill => IsILink3 ? "partial fill (525)" : "partial fill (39=1)";

    public string CompleteFill => IsILink3 ? "complete fill (525)" : "complete fill (39=2)";

    public string Fill => IsILink3 ? "fill (525)" : "fill (35=8)";

    public string TradeCancel => IsILink3 ? "trade cancellation (548)"
        : IsPlainFix ? "trade cancellation (20=1)"
        : "trade cancellation (39=H)";

    public string ALogon => IsILink3 ? "an Establish (503)" : "a Logon (35=A)";

    /// <summary>Whichever message a logon was rejected at.</summary>
    public string LogonAttempt => IsILink3 ? "Negotiate (500) or Establish (503)" : "Logon (35=A)";

    public string Logout => IsILink3 ? "Terminate (507)" : "Logout (35=5)";

    public string ResendRequest => IsILink3 ? "RetransmitRequest (508)" : "Resend Request (35=2)";

    public string KeepAlive => IsILink3 ? "Sequence (506)" : "Heartbeat (35=0)";

    public string KeepAliveInterval => IsILink3 ? "KeepAliveInterval" : "heartbeat interval";

    public string Probe => IsILink3 ? "Sequence (506) marked as lapsed" : "Test Request (35=1)";

    public string GapNotice => IsILink3 ? "NotApplied (513)" : "Resend Request (35=2)";

    public string GapFill => IsILink3 ? "Sequence (506)" : "Sequence Reset (35=4, 123=Y)";

    public Field MessageType => IsILink3 ? new(0, "Template") : new(35, "MsgType");

    public Field AckStatus => new(297, IsILink3 ? "QuoteStatus" : "QuoteAckStatus");

    public Field Instrument => IsILink3 ? new(48, "SecurityID") : new(107, "SecurityDesc");

    public Field Group => IsILink3 ? new(1151, "SecurityGroup") : new(55, "Symbol");

    public Field LogonSequence => IsILink3 ? new(39013, "NextSeqNo") : new(34, "MsgSeqNum");

    public Field ResendFrom => IsILink3 ? new(39018, "FromSeqNo") : new(7, "BeginSeqNo");

    public Field AccessKey => IsILink3 ? new(39004, "AccessKeyID") : new(355, "EncodedText");

    public static Field Uuid { get; } = new(39001, "UUID");

    public string Flag(bool value) => IsILink3 ? (value ? "1" : "0") : (value ? "Y" : "N");

    /// <summary>A field with its value, as the protocol's users write it.</summary>
    public string With(Field field, object value) =>
        $"{(IsILink3 ? field.Name : field.Tag)}={(value is bool flag ? Flag(flag) : value)}";

    /// <summary>Whether this is the type of an order message or of a request for quote.</summary>
    public bool IsOrderEntry(string messageType) =>
        IsILink3 ? messageType is "514" or "515" or "516" or "543" : messageType is "D" or "F" or "G" or "R";

    public string NameOf(ClientCommand command) => command switch
    {
        Engine.Commands.MassQuote => $"a {MassQuote}",
        Engine.Commands.QuoteCancel => $"a {QuoteCancel}",
        RequestForQuote => "a request for quote",
        _ => "an order message",
    };
}
