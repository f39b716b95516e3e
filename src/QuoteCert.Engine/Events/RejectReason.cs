namespace QuoteCert.Engine.Events;

/// <summary>Every way the engine can reject a command or one of its entries.</summary>
public enum RejectReason : byte
{
    UnknownInstrument = 0,
    UnknownGroup = 1,
    OtherGroup = 2,
    SeveralGroups = 3,
    NotPermitted = 4,
    GroupLocked = 5,
    MarketNotOpen = 6,
    ProtectionBlock = 7,
    TooManyRejects = 8,
    RepeatedInstrument = 9,
    EntryIdChanged = 10,
    NoSuchQuote = 11,
    SizeNotPositive = 12,
    SizeTooLarge = 13,
    PriceNotPositive = 14,
    OffTick = 15,
    OutsideBand = 16,
    BidNotBelowOffer = 17,
    NoSuchOrder = 18,
    SideChanged = 19,
    DuplicateOrderId = 20,
    TooManyOrders = 21,
    WouldCrossBeforeOpen = 22,
    NoEntries = 23,
    PriceTooLarge = 24,
    UnregisteredSelfMatchId = 25,
    AlreadyExpired = 26,
}

public static class RejectReasonExtensions
{
    /// <summary>The cause and the remedy, in ASCII, in words that suit every protocol.</summary>
    public static string Describe(this RejectReason reason) => reason switch
    {
        RejectReason.UnknownInstrument => "Unknown instrument. Name one from the venue's instrument list.",
        RejectReason.UnknownGroup => "Unknown group. Use a group code from the venue's instrument list.",
        RejectReason.OtherGroup => "Not in the same group as the first entry. Send one message for each group.",
        RejectReason.SeveralGroups => "A group cancel names more than one group. Send one cancel for each.",
        RejectReason.NotPermitted => "This session may not quote the group. Use a session that has permission.",
        RejectReason.GroupLocked =>
            "The group is locked to another session's test run. Use another group, or wait for the run.",
        RejectReason.MarketNotOpen => "The market is not open. Send it again once the group opens.",
        RejectReason.ProtectionBlock =>
            "Market maker protection has blocked the group. Quote with the protection reset flag set.",
        RejectReason.TooManyRejects =>
            "Too many entries were rejected, so the group's quotes are cancelled. Correct them and requote.",
        RejectReason.RepeatedInstrument =>
            "The instrument appears earlier in this message. Quote each instrument once per message.",
        RejectReason.EntryIdChanged =>
            "The resting quote had another entry ID and is now cancelled. Keep the ID when replacing.",
        RejectReason.NoSuchQuote => "There is no such quote to cancel. It may have traded or been cancelled already.",
        RejectReason.SizeNotPositive => "The size is not positive. Send at least one lot.",
        RejectReason.SizeTooLarge => "The size is above the instrument's maximum. Send a smaller size.",
        RejectReason.PriceNotPositive => "The price is not positive. Send a price of at least one tick.",
        RejectReason.PriceTooLarge => "The price is above the venue's maximum of 1,000,000,000. Check its scale.",
        RejectReason.OffTick => "The price is not on a tick. Round it to the instrument's tick at that price.",
        RejectReason.OutsideBand => "The price is outside the band. Move it nearer the instrument's reference price.",
        RejectReason.BidNotBelowOffer =>
            "The bid is at or above the quote's own offer. Keep the bid below it, or move both sides.",
        RejectReason.NoSuchOrder =>
            "No such order rests on this instrument. Check its ID; it may have traded or been cancelled.",
        RejectReason.SideChanged => "The side differs from the resting order's. Send the order's own side.",
        RejectReason.DuplicateOrderId => "A resting order already has this client order ID. Use a new one.",
        RejectReason.TooManyOrders => "This session has as many resting orders as the venue allows. Cancel some first.",
        RejectReason.WouldCrossBeforeOpen =>
            "The order would trade, and there is no opening auction. Change its price or await the open.",
        RejectReason.AlreadyExpired => "Its validity time has passed. Send a later time, in UTC, or leave it out.",
        RejectReason.NoEntries => "The message has no entries. Send at least one.",
        RejectReason.UnregisteredSelfMatchId =>
            "The self-match ID is not registered. Send one that rules.selfMatchIds lists, or none.",
        _ => throw new ArgumentOutOfRangeException(nameof(reason), reason, null),
    };
}
