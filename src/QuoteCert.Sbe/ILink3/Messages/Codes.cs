using System.Diagnostics.CodeAnalysis;

using QuoteCert.Sbe.Layouts;

namespace QuoteCert.Sbe.ILink3.Messages;

[SuppressMessage("Naming", "CA1711", Justification = "The name is the schema's.")]
public enum BooleanFlag : byte
{
    False = 0,
    True = 1,
}

public enum FaultTolerance : byte
{
    Backup = 0,
    Primary = 1,
}

/// <summary>Why the exchange held a message back. It is null on anything that a client sends.</summary>
public enum SplitMessage : byte
{
    SplitDelayed = 0,
    OutOfOrderDelayed = 1,
    WholeDelayed = 2,
}

public enum SideCode : byte
{
    Buy = 1,
    Sell = 2,
    Undisclosed = 7,
    Cross = 8,
}

[Character]
public enum OrderType : byte
{
    None = 0,
    MarketWithProtection = (byte)'1',
    Limit = (byte)'2',
    StopWithProtection = (byte)'3',
    StopLimit = (byte)'4',
    MarketLimit = (byte)'K',
}

public enum TimeInForceCode : byte
{
    Day = 0,
    GoodTillCancel = 1,
    FillAndKill = 3,
    FillOrKill = 4,
    GoodTillDate = 6,
    GoodForSession = 99,
}

public enum OrderEntry : byte
{
    Automated = 0,
    Manual = 1,
}

[Flags]
public enum ExecInstructions : byte
{
    None = 0,
    AllOrNone = 1,
    OnlyBest = 2,
    NotHeld = 4,
}

[Character]
public enum ExecutionMode : byte
{
    None = 0,
    Aggressive = (byte)'A',
    Passive = (byte)'P',
}

public enum ShortSaleType : byte
{
    LongSell = 0,
    ShortSale = 1,
    ExemptShortSale = 2,
    Undisclosed = 3,
}

[Character]
public enum ListUpdateAction : byte
{
    Add = (byte)'A',
    Delete = (byte)'D',
}

[Character]
public enum GiveUp : byte
{
    None = 0,
    GiveUp = (byte)'G',
    SgxOffset = (byte)'S',
}

public enum OrderCapacity : byte
{
    MemberOwnAccount = 1,
    FirmProprietary = 2,
    ForAnotherMember = 3,
    Other = 4,
}

public enum ClearingAccount : byte
{
    Customer = 0,
    Firm = 1,
}

[Character]
public enum SelfMatchInstruction : byte
{
    None = 0,
    CancelNewest = (byte)'N',
    CancelOldest = (byte)'O',
}

public enum AveragePricing : byte
{
    None = 0,
    AveragePriceGroup = 1,
    NotionalValueGroup = 3,
}

public enum ClearingPrice : byte
{
    ExecutionPrice = 0,
    AlternatePrice = 1,
}

[Character]
public enum OrderHandling : byte
{
    None = 0,
    FcmScreen = (byte)'C',
    OtherScreen = (byte)'D',
    FcmApi = (byte)'G',
    AlgoEngine = (byte)'H',
    DeskElectronic = (byte)'W',
    ClientElectronic = (byte)'Y',
}

public enum PartyRole : ushort
{
    ExecutingFirm = 1,
    CustomerAccount = 24,
    TakeUpFirm = 96,
    Operator = 118,
    TakeUpAccount = 1000,
}

public enum FillStatus : byte
{
    PartiallyFilled = 1,
    Filled = 2,
}

public enum RestatementReason : byte
{
    Exchange = 8,
    NotBest = 9,
    CancelOnDisconnect = 100,
    SelfMatchOldest = 103,
    CreditControls = 104,
    FirmSoft = 105,
    RiskManagement = 106,
    SelfMatchNewest = 107,
    BelowMinimumSize = 108,
    CrossCancelled = 109,
    ContractExpired = 110,
    SystemCancel = 111,
}

public enum OrderEventType : byte
{
    PartiallyFilled = 4,
    Filled = 5,
    TradeCancel = 100,
    TradeCorrection = 101,
}

public enum QuoteCancelType : byte
{
    Instrument = 1,
    Group = 3,
    All = 4,
    QuoteSet = 100,
}

public enum QuoteType : byte
{
    Tradeable = 1,
}

public enum QuoteStatus : byte
{
    Accepted = 0,
    CancelledByInstrument = 1,
    CancelledByGroup = 3,
    CancelledAll = 4,
    Rejected = 5,
    CancelledByQuoteSet = 100,
}

[Character]
public enum TradeAddendum : byte
{
    Correction = (byte)'G',
    Cancel = (byte)'H',
}

/// <summary>The schema types this as a plain character, whose null CME sends as the digit 0.</summary>
[Character]
public enum UnsolicitedCancelType : byte
{
    Solicited = (byte)'0',
    Disconnect = (byte)'A',
    LogoutOrThrottle = (byte)'B',
    OperatorAll = (byte)'C',
    OperatorGroup = (byte)'D',
    GroupClosed = (byte)'E',
    Protection = (byte)'F',
    TooManyRejects = (byte)'G',
    SelfMatch = (byte)'H',
}
