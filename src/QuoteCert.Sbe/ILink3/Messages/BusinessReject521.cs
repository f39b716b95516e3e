using System.Runtime.InteropServices;
using QuoteCert.Sbe.Layouts;
using QuoteCert.Sbe.Values;

namespace QuoteCert.Sbe.ILink3.Messages;

[Template(Id)]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct BusinessReject521()
{
    public const ushort Id = 521;

    [Tag(9726)] public uint SeqNum;
    [Tag(39001)] public ulong UUID;
    [Tag(58)] public Text<N256> Text;
    [Tag(5392)] public Text<N20> SenderID;
    [Tag(1505)] public Optional<ulong> PartyDetailsListReqID = null;
    [Tag(5297)] public ulong SendingTimeEpoch;
    [Tag(379)] public Optional<ulong> BusinessRejectRefID = null;
    [Tag(9537)] public Text<N5> Location;
    [Tag(45)] public Optional<uint> RefSeqNum = null;
    [Tag(371)] public Optional<ushort> RefTagID = null;
    [Tag(380)] public BusinessRejectReason BusinessRejectReason;
    [Tag(372)] public Text<N2> RefMsgType;
    [Tag(9765)] public BooleanFlag PossRetransFlag;
    [Tag(1028)] public Optional<OrderEntry> ManualOrderIndicator = null;
    [Tag(9553)] public Optional<SplitMessage> SplitMsg = null;
}
