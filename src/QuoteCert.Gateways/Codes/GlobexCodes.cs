namespace QuoteCert.Gateways.Codes;

/// <summary>The codes that both iLinks give to the engine's outcomes.</summary>
public static class GlobexCodes
{
    public const string ProtectionText = "Market Maker Protection";

    /// <summary>Tags 300 and 368.</summary>
    public static int QuoteRejectCode(this RejectReason reason) => reason switch
    {
        RejectReason.UnknownInstrument or RejectReason.UnknownGroup or RejectReason.OtherGroup => 1,
        RejectReason.MarketNotOpen => 2,
        RejectReason.SizeTooLarge => 3,
        RejectReason.AlreadyExpired => 4,
        RejectReason.EntryIdChanged or RejectReason.NoSuchQuote => 5,
        RejectReason.RepeatedInstrument => 6,
        RejectReason.BidNotBelowOffer => 7,
        RejectReason.PriceNotPositive or RejectReason.PriceTooLarge => 8,
        RejectReason.OffTick or RejectReason.OutsideBand => 8,
        RejectReason.NotPermitted or RejectReason.GroupLocked => 9,
        RejectReason.TooManyRejects => 20,
        RejectReason.ProtectionBlock => 98,
        _ => 99,
    };

    /// <summary>Tag 298, and tag 297 of the acknowledgment.</summary>
    public static int Code(this CancelScope scope) => scope switch
    {
        CancelScope.Instrument => 1,
        CancelScope.Group => 3,
        CancelScope.All => 4,
        CancelScope.QuoteSet => 100,
        _ => throw new ArgumentOutOfRangeException(nameof(scope), scope, null),
    };

    /// <summary>Tag 297 of a cancel's acknowledgment.</summary>
    public static int StatusCode(this in CancelAck ack) =>
        ack is { Reason: not null } or { Scope: CancelScope.QuoteSet, Rejected.IsEmpty: false } ? 5 : ack.Scope.Code();

    /// <summary>
    /// CME tells of a close even where nothing was resting. That is news only to a client that is listening, so it is
    /// not stored for one that is away.
    /// </summary>
    public static bool IsEmptyClose(this in CancelAck ack) => ack is { Cause: CancelCause.GroupClosed, Cancelled: 0 };

    /// <summary>The reason in tag 300 of a cancel's acknowledgment.</summary>
    public static RejectReason? ReportedReason(this in CancelAck ack) =>
        ack.Cause == CancelCause.TooManyRejects ? RejectReason.TooManyRejects : ack.Reason;

    /// <summary>Tags 102 and 103. Where CME's code is not known, 0 leaves the explanation to tag 58.</summary>
    public static int OrderRejectCode(this RejectReason? reason) => reason switch
    {
        RejectReason.MarketNotOpen => 1003,
        RejectReason.PriceNotPositive => 1012,
        RejectReason.NoSuchOrder => 2045,
        RejectReason.UnknownInstrument => 2047,
        RejectReason.SideChanged => 2051,
        RejectReason.SizeNotPositive or RejectReason.SizeTooLarge => 2115,
        RejectReason.OutsideBand => 2179,
        _ => 0,
    };

    /// <summary>Tag 9775. CME names no letter for too many rejects, which shows as reject code 20 instead.</summary>
    public static char? Letter(this CancelCause cause) => cause switch
    {
        CancelCause.Disconnect => 'A',
        CancelCause.Logout or CancelCause.Throttle => 'B',
        CancelCause.OperatorAll => 'C',
        CancelCause.OperatorGroup => 'D',
        CancelCause.GroupClosed => 'E',
        CancelCause.Protection => 'F',
        CancelCause.SelfMatch => 'H',
        _ => null,
    };
}
