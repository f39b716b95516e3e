using System.Runtime.InteropServices;
using QuoteCert.Sbe.Layouts;
using QuoteCert.Sbe.Values;

namespace QuoteCert.Sbe.ILink3.Messages;

[Template(Id, typeof(PartyDetail), typeof(TradePublication))]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct PartyDetailsDefinitionRequest518()
{
    public const ushort Id = 518;

    [Tag(1505)] public ulong PartyDetailsListReqID;
    [Tag(5297)] public ulong SendingTimeEpoch;
    [Tag(1324)] public ListUpdateAction ListUpdateAction;
    [Tag(9726)] public uint SeqNum;
    [Tag(5149)] public Text<N75> Memo;
    [Tag(1731)] public Text<N20> AvgPxGroupID;
    [Tag(2362)] public Optional<ulong> SelfMatchPreventionID = null;
    [Tag(9708)] public GiveUp CmtaGiveupCD;
    [Tag(582)] public Optional<OrderCapacity> CustOrderCapacity = null;
    [Tag(1816)] public Optional<ClearingAccount> ClearingAccountType = null;
    [Tag(8000)] public SelfMatchInstruction SelfMatchPreventionInstruction;
    [Tag(819)] public Optional<AveragePricing> AvgPxIndicator = null;
    [Tag(1598)] public Optional<ClearingPrice> ClearingTradePriceType = null;
    [Tag(1031)] public OrderHandling CustOrderHandlingInst;
    [Tag(5290)] public Optional<ulong> Executor = null;
    [Tag(36023)] public Optional<ulong> IDMShortCode = null;
}

[Template(Id, typeof(PartyDetail), typeof(TradePublication))]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct PartyDetailsDefinitionRequestAck519()
{
    public const ushort Id = 519;

    [Tag(9726)] public uint SeqNum;
    [Tag(39001)] public ulong UUID;
    [Tag(5149)] public Text<N75> Memo;
    [Tag(1731)] public Text<N20> AvgPxGroupID;
    [Tag(1505)] public ulong PartyDetailsListReqID;
    [Tag(5297)] public ulong SendingTimeEpoch;
    [Tag(2362)] public Optional<ulong> SelfMatchPreventionID = null;
    [Tag(1878)] public byte PartyDetailRequestStatus;
    [Tag(582)] public Optional<OrderCapacity> CustOrderCapacity = null;
    [Tag(1816)] public Optional<ClearingAccount> ClearingAccountType = null;
    [Tag(8000)] public SelfMatchInstruction SelfMatchPreventionInstruction;
    [Tag(819)] public Optional<AveragePricing> AvgPxIndicator = null;
    [Tag(1598)] public Optional<ClearingPrice> ClearingTradePriceType = null;
    [Tag(9708)] public GiveUp CmtaGiveupCD;
    [Tag(1031)] public OrderHandling CustOrderHandlingInst;
    [Tag(1324)] public ListUpdateAction ListUpdateAction;
    [Tag(1879)] public byte PartyDetailDefinitionStatus;
    [Tag(5290)] public Optional<ulong> Executor = null;
    [Tag(36023)] public Optional<ulong> IDMShortCode = null;
    [Tag(9765)] public BooleanFlag PossRetransFlag;
    [Tag(9553)] public Optional<SplitMessage> SplitMsg = null;
}

[Group(1671, "NoPartyDetails")]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct PartyDetail
{
    [Tag(1691)] public Text<N20> PartyDetailID;
    [Tag(1693)] public PartyRole PartyDetailRole;
}

[Group(2668, "NoTrdRegPublications")]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct TradePublication
{
    [Tag(2669)] public byte TrdRegPublicationType;
    [Tag(2670)] public byte TrdRegPublicationReason;
}
