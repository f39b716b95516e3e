using System.Runtime.InteropServices;
using QuoteCert.Sbe.Layouts;
using QuoteCert.Sbe.Values;

namespace QuoteCert.Sbe.ILink3.Messages;

[Template(Id, typeof(Entry))]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct MassQuote517()
{
    public const ushort Id = 517;

    [Tag(1505)] public ulong PartyDetailsListReqID;
    [Tag(5297)] public ulong SendingTimeEpoch;
    [Tag(1028)] public OrderEntry ManualOrderIndicator;
    [Tag(9726)] public uint SeqNum;
    [Tag(5392)] public Text<N20> SenderID;
    [Tag(131)] public Optional<ulong> QuoteReqID = null;
    [Tag(9537)] public Text<N5> Location;
    [Tag(117)] public uint QuoteID;
    [Tag(304)] public byte TotNoQuoteEntries;
    [Tag(9773)] public BooleanFlag MMProtectionReset;
    [Tag(9373)] public Optional<BooleanFlag> LiquidityFlag = null;
    [Tag(5409)] public Optional<ShortSaleType> ShortSaleType = null;
    [Tag(5187, Since = 5)] public Text<N30> Reserved;
    [Tag(5239, Since = 8)] public Text<N30> Reserved1;
    [Tag(9182, Since = 8)] public Optional<BooleanFlag> QuoteEntryOpen = null;

    [Group(295, "NoQuoteEntries")]
    [StructLayout(LayoutKind.Sequential, Pack = 1)]
    public struct Entry()
    {
        [Tag(132)] public Optional<Price9> BidPx = null;
        [Tag(133)] public Optional<Price9> OfferPx = null;
        [Tag(299)] public uint QuoteEntryID;
        [Tag(48)] public int SecurityID;
        [Tag(134)] public Optional<uint> BidSize = null;
        [Tag(135)] public Optional<uint> OfferSize = null;
        [Tag(309)] public Optional<int> UnderlyingSecurityID = null;
        [Tag(302)] public ushort QuoteSetID;
    }
}

[Template(Id, typeof(Entry))]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct MassQuoteAck545()
{
    public const ushort Id = 545;

    [Tag(9726)] public uint SeqNum;
    [Tag(39001)] public ulong UUID;
    [Tag(58)] public Text<N256> Text;
    [Tag(5392)] public Text<N20> SenderID;
    [Tag(1505)] public ulong PartyDetailsListReqID;
    [Tag(5979)] public ulong RequestTime;
    [Tag(5297)] public ulong SendingTimeEpoch;
    [Tag(131)] public Optional<ulong> QuoteReqID = null;
    [Tag(9537)] public Text<N5> Location;
    [Tag(117)] public uint QuoteID;
    [Tag(300)] public Optional<ushort> QuoteRejectReason = null;
    [Tag(5904)] public Optional<ushort> DelayDuration = null;
    [Tag(297)] public QuoteStatus QuoteStatus;
    [Tag(1028)] public OrderEntry ManualOrderIndicator;
    [Tag(9772)] public byte NoProcessedEntries;
    [Tag(9773)] public BooleanFlag MMProtectionReset;
    [Tag(9553)] public Optional<SplitMessage> SplitMsg = null;
    [Tag(9373)] public Optional<BooleanFlag> LiquidityFlag = null;
    [Tag(5409)] public Optional<ShortSaleType> ShortSaleType = null;
    [Tag(304)] public Optional<byte> TotNoQuoteEntries = null;
    [Tag(9765, Since = 2)] public BooleanFlag PossRetransFlag;
    [Tag(7552, Since = 4)] public Optional<ulong> DelayToTime = null;
    [Tag(9182, Since = 8)] public Optional<BooleanFlag> QuoteEntryOpen = null;
    [Tag(39034, Since = 9)] public Optional<BooleanFlag> QuoteEntryControl = null;

    [Group(295, "NoQuoteEntries")]
    [StructLayout(LayoutKind.Sequential, Pack = 1)]
    public struct Entry
    {
        [Tag(299)] public uint QuoteEntryID;
        [Tag(48)] public int SecurityID;
        [Tag(302)] public ushort QuoteSetID;
        [Tag(368)] public byte QuoteEntryRejectReason;
    }
}

[Template(Id, typeof(Entry), typeof(Set))]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct QuoteCancel528()
{
    public const ushort Id = 528;

    [Tag(1505)] public ulong PartyDetailsListReqID;
    [Tag(5297)] public ulong SendingTimeEpoch;
    [Tag(1028)] public OrderEntry ManualOrderIndicator;
    [Tag(9726)] public uint SeqNum;
    [Tag(5392)] public Text<N20> SenderID;
    [Tag(9537)] public Text<N5> Location;
    [Tag(117)] public uint QuoteID;
    [Tag(298)] public QuoteCancelType QuoteCancelType;
    [Tag(9373)] public Optional<BooleanFlag> LiquidityFlag = null;
    [Tag(9937, Since = 8)] public Text<N8> OrigOrderUser;
    [Tag(9182, Since = 8)] public Optional<BooleanFlag> QuoteEntryOpen = null;

    [Group(295, "NoQuoteEntries")]
    [StructLayout(LayoutKind.Sequential, Pack = 1)]
    public struct Entry()
    {
        [Tag(1151)] public Text<N6> SecurityGroup;
        [Tag(48)] public Optional<int> SecurityID = null;
    }

    [Group(296, "NoQuoteSets")]
    [StructLayout(LayoutKind.Sequential, Pack = 1)]
    public struct Set()
    {
        [Tag(134)] public Optional<uint> BidSize = null;
        [Tag(135)] public Optional<uint> OfferSize = null;
        [Tag(302)] public ushort QuoteSetID;
    }
}

[Template(Id, typeof(Entry), typeof(Set))]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct QuoteCancelAck563()
{
    public const ushort Id = 563;

    [Tag(9726)] public uint SeqNum;
    [Tag(39001)] public ulong UUID;
    [Tag(58)] public Text<N256> Text;
    [Tag(5392)] public Text<N20> SenderID;
    [Tag(1505)] public ulong PartyDetailsListReqID;
    [Tag(5979)] public ulong RequestTime;
    [Tag(5297)] public ulong SendingTimeEpoch;
    [Tag(9774)] public Text<N6> CancelledSymbol;
    [Tag(9537)] public Text<N5> Location;
    [Tag(117)] public uint QuoteID;
    [Tag(300)] public Optional<ushort> QuoteRejectReason = null;
    [Tag(5904)] public Optional<ushort> DelayDuration = null;
    [Tag(1028)] public OrderEntry ManualOrderIndicator;
    [Tag(297)] public QuoteStatus QuoteStatus;
    [Tag(9772)] public uint NoProcessedEntries;
    [Tag(9773)] public BooleanFlag MMProtectionReset;
    [Tag(9775)] public UnsolicitedCancelType UnsolicitedCancelType;
    [Tag(9553)] public Optional<SplitMessage> SplitMsg = null;
    [Tag(304)] public Optional<byte> TotNoQuoteEntries = null;
    [Tag(9373)] public Optional<BooleanFlag> LiquidityFlag = null;
    [Tag(9765)] public BooleanFlag PossRetransFlag;
    [Tag(7552)] public Optional<ulong> DelayToTime = null;
    [Tag(9937, Since = 8)] public Text<N8> OrigOrderUser;
    [Tag(2807, Since = 8)] public Text<N8> CancelText;
    [Tag(9182, Since = 8)] public Optional<BooleanFlag> QuoteEntryOpen = null;
    [Tag(39033, Since = 9)] public Optional<BooleanFlag> CxlLinkedSessions = null;
    [Tag(39034, Since = 9)] public Optional<BooleanFlag> QuoteEntryControl = null;

    [Group(295, "NoQuoteEntries")]
    [StructLayout(LayoutKind.Sequential, Pack = 1)]
    public struct Entry
    {
        [Tag(299)] public uint QuoteEntryID;
        [Tag(48)] public int SecurityID;
        [Tag(368)] public byte QuoteEntryRejectReason;
    }

    [Group(296, "NoQuoteSets")]
    [StructLayout(LayoutKind.Sequential, Pack = 1)]
    public struct Set
    {
        [Tag(302)] public ushort QuoteSetID;
        [Tag(9030)] public ushort QuoteErrorCode;
    }
}

[Template(Id, typeof(Entry))]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct RequestForQuote543()
{
    public const ushort Id = 543;

    [Tag(1505)] public ulong PartyDetailsListReqID;
    [Tag(131)] public ulong QuoteReqID;
    [Tag(1028)] public OrderEntry ManualOrderIndicator;
    [Tag(9726)] public uint SeqNum;
    [Tag(5392)] public Text<N20> SenderID;
    [Tag(5297)] public ulong SendingTimeEpoch;
    [Tag(9537)] public Text<N5> Location;
    [Tag(537)] public Optional<QuoteType> QuoteType = null;

    [Group(146, "NoRelatedSym")]
    [StructLayout(LayoutKind.Sequential, Pack = 1)]
    public struct Entry()
    {
        [Tag(48)] public int SecurityID;
        [Tag(38)] public Optional<uint> OrderQty = null;
        [Tag(54)] public Optional<SideCode> Side = null;
    }
}

[Template(Id)]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct RequestForQuoteAck546()
{
    public const ushort Id = 546;

    [Tag(9726)] public uint SeqNum;
    [Tag(39001)] public ulong UUID;
    [Tag(58)] public Text<N256> Text;
    [Tag(5392)] public Text<N20> SenderID;
    [Tag(9770)] public Text<N17> ExchangeQuoteReqID;
    [Tag(1505)] public ulong PartyDetailsListReqID;
    [Tag(5979)] public ulong RequestTime;
    [Tag(5297)] public ulong SendingTimeEpoch;
    [Tag(131)] public ulong QuoteReqID;
    [Tag(9537)] public Text<N5> Location;
    [Tag(300)] public Optional<ushort> QuoteRejectReason = null;
    [Tag(5904)] public Optional<ushort> DelayDuration = null;
    [Tag(297)] public QuoteStatus QuoteStatus;
    [Tag(1028)] public OrderEntry ManualOrderIndicator;
    [Tag(9553)] public Optional<SplitMessage> SplitMsg = null;
    [Tag(9765, Since = 2)] public BooleanFlag PossRetransFlag;
    [Tag(7552, Since = 4)] public Optional<ulong> DelayToTime = null;
}
