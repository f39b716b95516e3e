using QuoteCert.Sbe.Layouts;

namespace QuoteCert.Sbe.Mdp3;

/// <summary>Where a message stands in its event.</summary>
[Flags]
public enum MatchEvent : byte
{
    None = 0,
    LastTrade = 0x01,
    LastVolume = 0x02,
    LastBook = 0x04,
    LastStatistics = 0x08,
    LastImplied = 0x10,
    Resent = 0x20,
    EndOfEvent = 0x80,
}

public enum UpdateAction : byte
{
    New = 0,
    Change = 1,
    Delete = 2,
    DeleteThru = 3,
    DeleteFrom = 4,
    Overlay = 5,
}

[Character]
public enum EntryType : byte
{
    Bid = (byte)'0',
    Offer = (byte)'1',
    Trade = (byte)'2',
    OpenPrice = (byte)'4',
    SettlementPrice = (byte)'6',
    SessionHigh = (byte)'7',
    SessionLow = (byte)'8',
    Vwap = (byte)'9',
    ClearedVolume = (byte)'B',
    OpenInterest = (byte)'C',
    ImpliedBid = (byte)'E',
    ImpliedOffer = (byte)'F',
    BookReset = (byte)'J',
    SessionHighBid = (byte)'N',
    SessionLowOffer = (byte)'O',
    FixingPrice = (byte)'W',
    ElectronicVolume = (byte)'e',
    Limits = (byte)'g',
    MarketBestOffer = (byte)'w',
    MarketBestBid = (byte)'x',
}

public enum Aggressor : byte
{
    None = 0,
    Buy = 1,
    Sell = 2,
}

public enum TradingStatus : byte
{
    Halted = 2,
    Closed = 4,
    NewPriceIndication = 15,
    ReadyToTrade = 17,
    NotAvailable = 18,
    Unknown = 20,
    PreOpen = 21,
    PreCross = 24,
    Cross = 25,
    PostClose = 26,
    NoChange = 103,
    PrivateWorkup = 201,
    PublicWorkup = 202,
}

public enum HaltReason : byte
{
    GroupSchedule = 0,
    Surveillance = 1,
    MarketEvent = 2,
    InstrumentActivation = 3,
    InstrumentExpiration = 4,
    Unknown = 5,
    Recovery = 6,
    TradeDateRoll = 7,
}

public enum TradingEvent : byte
{
    None = 0,
    NoCancel = 1,
    ResetStatistics = 4,
    ImpliedMatchingOn = 5,
    ImpliedMatchingOff = 6,
    EndOfWorkup = 7,
}

[Character]
public enum DefinitionAction : byte
{
    Add = (byte)'A',
    Delete = (byte)'D',
    Modify = (byte)'M',
}

public enum OptionRight : byte
{
    Put = 0,
    Call = 1,
}

public enum LifeEventType : byte
{
    Activation = 5,
    LastEligibleTrade = 7,
}

/// <summary>What kind of settlement a price is.</summary>
[Flags]
public enum Settlement : byte
{
    None = 0,
    Final = 0x01,
    NotApplicable = 0x80,
}

[Flags]
public enum Eligibility : uint
{
    None = 0,
    ElectronicMatch = 0x01,
}
