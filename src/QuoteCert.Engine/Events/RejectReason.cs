namespace QuoteCert.Engine;

/// <summary>Every way the engine can refuse a command or one of its entries.</summary>
public enum RejectReason : byte
{
    UnknownInstrument,
    UnknownGroup,
    OtherGroup,
    SeveralGroups,
    NotPermitted,
    GroupLocked,
    MarketNotOpen,
    ProtectionBlock,
    TooManyRejects,
    RepeatedInstrument,
    EntryIdChanged,
    NoSuchQuote,
    SizeNotPositive,
    SizeTooLarge,
    PriceNotPositive,
    OffTick,
    OutsideBand,
    BidNotBelowOffer,
    NoSuchOrder,
    SideChanged,
    DuplicateOrderId,
    TooManyOrders,
    WouldCrossBeforeOpen,
}
