using System.Runtime.InteropServices;
using QuoteCert.Sbe.Layouts;
using QuoteCert.Sbe.Values;

namespace QuoteCert.Sbe.ILink3.Messages;

[Template(Id, EndsWithData = true)]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct Negotiate500
{
    public const ushort Id = 500;

    [Tag(39005)] public Text<N32> HMACSignature;
    [Tag(39004)] public Text<N20> AccessKeyID;
    [Tag(39001)] public ulong UUID;
    [Tag(39002)] public ulong RequestTimestamp;
    [Tag(39006)] public Text<N3> Session;
    [Tag(39007)] public Text<N5> Firm;
}

[Template(Id, EndsWithData = true)]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct NegotiationResponse501()
{
    public const ushort Id = 501;

    [Tag(39001)] public ulong UUID;
    [Tag(39002)] public ulong RequestTimestamp;
    [Tag(39022)] public Optional<ushort> SecretKeySecureIDExpiration = null;
    [Tag(39010)] public Optional<FaultTolerance> FaultToleranceIndicator = null;
    [Tag(9553)] public Optional<SplitMessage> SplitMsg = null;
    [Tag(39021)] public uint PreviousSeqNo;
    [Tag(39015)] public ulong PreviousUUID;
    [Tag(39032, Since = 9)] public Optional<byte> EnvironmentIndicator = null;
}

[Template(Id)]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct NegotiationReject502()
{
    public const ushort Id = 502;

    [Tag(39011)] public Text<N48> Reason;
    [Tag(39001)] public ulong UUID;
    [Tag(39002)] public ulong RequestTimestamp;
    [Tag(39012)] public LogonError ErrorCodes;
    [Tag(39010)] public Optional<FaultTolerance> FaultToleranceIndicator = null;
    [Tag(9553)] public Optional<SplitMessage> SplitMsg = null;
    [Tag(39032, Since = 9)] public Optional<byte> EnvironmentIndicator = null;
}

[Template(Id, EndsWithData = true)]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct Establish503
{
    public const ushort Id = 503;

    [Tag(39005)] public Text<N32> HMACSignature;
    [Tag(39004)] public Text<N20> AccessKeyID;
    [Tag(1603)] public Text<N30> TradingSystemName;
    [Tag(1604)] public Text<N10> TradingSystemVersion;
    [Tag(1605)] public Text<N10> TradingSystemVendor;
    [Tag(39001)] public ulong UUID;
    [Tag(39002)] public ulong RequestTimestamp;
    [Tag(39013)] public uint NextSeqNo;
    [Tag(39006)] public Text<N3> Session;
    [Tag(39007)] public Text<N5> Firm;
    [Tag(39014)] public ushort KeepAliveInterval;
}

[Template(Id)]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct EstablishmentAck504()
{
    public const ushort Id = 504;

    [Tag(39001)] public ulong UUID;
    [Tag(39002)] public ulong RequestTimestamp;
    [Tag(39013)] public uint NextSeqNo;
    [Tag(39021)] public uint PreviousSeqNo;
    [Tag(39015)] public ulong PreviousUUID;
    [Tag(39014)] public ushort KeepAliveInterval;
    [Tag(39022)] public Optional<ushort> SecretKeySecureIDExpiration = null;
    [Tag(39010)] public Optional<FaultTolerance> FaultToleranceIndicator = null;
    [Tag(9553)] public Optional<SplitMessage> SplitMsg = null;
    [Tag(39032, Since = 9)] public Optional<byte> EnvironmentIndicator = null;
}

[Template(Id)]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct EstablishmentReject505()
{
    public const ushort Id = 505;

    [Tag(39011)] public Text<N48> Reason;
    [Tag(39001)] public ulong UUID;
    [Tag(39002)] public ulong RequestTimestamp;
    [Tag(39013)] public uint NextSeqNo;
    [Tag(39012)] public LogonError ErrorCodes;
    [Tag(39010)] public Optional<FaultTolerance> FaultToleranceIndicator = null;
    [Tag(9553)] public Optional<SplitMessage> SplitMsg = null;
    [Tag(39032, Since = 9)] public Optional<byte> EnvironmentIndicator = null;
}

[Template(Id)]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct Sequence506()
{
    public const ushort Id = 506;

    [Tag(39001)] public ulong UUID;
    [Tag(39013)] public uint NextSeqNo;
    [Tag(39010)] public Optional<FaultTolerance> FaultToleranceIndicator = null;
    [Tag(39016)] public BooleanFlag KeepAliveIntervalLapsed;
}

[Template(Id)]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct Terminate507()
{
    public const ushort Id = 507;

    [Tag(39011)] public Text<N48> Reason;
    [Tag(39001)] public ulong UUID;
    [Tag(39002)] public ulong RequestTimestamp;
    [Tag(39012)] public TerminateCode ErrorCodes;
    [Tag(9553)] public Optional<SplitMessage> SplitMsg = null;
}

[Template(Id)]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct RetransmitRequest508()
{
    public const ushort Id = 508;

    [Tag(39001)] public ulong UUID;
    [Tag(39017)] public Optional<ulong> LastUUID = null;
    [Tag(39002)] public ulong RequestTimestamp;
    [Tag(39018)] public uint FromSeqNo;
    [Tag(39019)] public ushort MsgCount;
}

[Template(Id)]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct Retransmission509()
{
    public const ushort Id = 509;

    [Tag(39001)] public ulong UUID;
    [Tag(39017)] public Optional<ulong> LastUUID = null;
    [Tag(39002)] public ulong RequestTimestamp;
    [Tag(39018)] public uint FromSeqNo;
    [Tag(39019)] public ushort MsgCount;
    [Tag(9553)] public Optional<SplitMessage> SplitMsg = null;
}

[Template(Id)]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct RetransmitReject510()
{
    public const ushort Id = 510;

    [Tag(39011)] public Text<N48> Reason;
    [Tag(39001)] public ulong UUID;
    [Tag(39017)] public Optional<ulong> LastUUID = null;
    [Tag(39002)] public ulong RequestTimestamp;
    [Tag(39012)] public RetransmitError ErrorCodes;
    [Tag(9553)] public Optional<SplitMessage> SplitMsg = null;
}

[Template(Id)]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct NotApplied513()
{
    public const ushort Id = 513;

    [Tag(39001)] public ulong UUID;
    [Tag(39018)] public uint FromSeqNo;
    [Tag(39019)] public uint MsgCount;
    [Tag(9553)] public Optional<SplitMessage> SplitMsg = null;
}
