namespace QuoteCert.Sbe.ILink3.Messages;

/// <summary>Why a Negotiate or an Establish was rejected.</summary>
public enum LogonError : ushort
{
    NotAuthenticated = 0,
    InvalidTimestamp = 3,
    SignatureMissing = 4,
    AccessKeyMissing = 5,
    SessionMissing = 6,
    FirmMissing = 7,
    TimestampMissing = 9,
    SessionBlocked = 10,
    InvalidKeepAliveInterval = 11,
    AccessKeyUnprintable = 12,
    SessionUnprintable = 13,
    FirmUnprintable = 14,
}

public enum TerminateCode : ushort
{
    Finished = 0,
    EstablishTimedOut = 1,
    NotNegotiated = 2,
    NotEstablished = 3,
    AlreadyNegotiated = 4,
    AlreadyEstablished = 6,
    RateLimit = 9,
    InvalidNextSeqNo = 10,
    InvalidSeqNum = 11,
    InvalidUuid = 13,
    InvalidTimestamp = 14,
    UuidMissing = 15,
    TimestampMissing = 16,
    ErrorCodeMissing = 17,
    InvalidFrame = 18,
    CannotDecode = 19,
    KeepAliveLapsed = 20,
    NextSeqNoMissing = 21,
    LapsedFlagMissing = 22,
    Other = 23,
}

public enum RetransmitError : ushort
{
    OutOfRange = 0,
    UnknownUuid = 1,
    TooManyRequested = 2,
    InProgress = 3,
    InvalidTimestamp = 4,
    InvalidFromSeqNo = 5,
    UuidMissing = 6,
    TimestampMissing = 7,
    FromSeqNoMissing = 8,
    MsgCountMissing = 9,
}

public enum BusinessRejectReason : ushort
{
    Other = 0,
    UnknownPartyDetails = 1,
    UnknownInstrument = 2,
    NotSupported = 3,
    RequiredFieldMissing = 5,
    NotPermitted = 6,
    Throttled = 8,
    OutOfRange = 100,
    BadFormat = 101,
    PartyDetailsIdInUse = 108,
    CannotDecode = 109,
    DuplicateEntry = 110,
    TooManyDefinitions = 111,
    UnsupportedValue = 115,
    DefinitionFailed = 120,
    PartyDetailsMismatch = 121,
    BusinessMessageFailed = 122,
    DefinitionMissing = 123,
    DefinitionInterrupted = 129,
    ClientOrderIdInUse = 133,
}
