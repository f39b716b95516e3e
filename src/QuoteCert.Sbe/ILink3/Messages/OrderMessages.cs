using System.Runtime.InteropServices;
using QuoteCert.Sbe.Layouts;
using QuoteCert.Sbe.Values;

namespace QuoteCert.Sbe.ILink3.Messages;

[Template(Id)]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct NewOrderSingle514()
{
    public const ushort Id = 514;

    [Tag(44)] public Optional<Price9> Price = null;
    [Tag(38)] public uint OrderQty;
    [Tag(48)] public int SecurityID;
    [Tag(54)] public SideCode Side;
    [Tag(9726)] public uint SeqNum;
    [Tag(5392)] public Text<N20> SenderID;
    [Tag(11)] public Text<N20> ClOrdID;
    [Tag(1505)] public ulong PartyDetailsListReqID;
    [Tag(2422)] public ulong OrderRequestID;
    [Tag(5297)] public ulong SendingTimeEpoch;
    [Tag(99)] public Optional<Price9> StopPx = null;
    [Tag(9537)] public Text<N5> Location;
    [Tag(110)] public Optional<uint> MinQty = null;
    [Tag(1138)] public Optional<uint> DisplayQty = null;
    [Tag(432)] public Optional<MarketDate> ExpireDate = null;
    [Tag(40)] public OrderType OrdType;
    [Tag(59)] public Optional<TimeInForceCode> TimeInForce = null;
    [Tag(1028)] public OrderEntry ManualOrderIndicator;
    [Tag(18)] public ExecInstructions ExecInst;
    [Tag(5906)] public ExecutionMode ExecutionMode;
    [Tag(9373)] public Optional<BooleanFlag> LiquidityFlag = null;
    [Tag(6881)] public Optional<BooleanFlag> ManagedOrder = null;
    [Tag(5409)] public Optional<ShortSaleType> ShortSaleType = null;
    [Tag(845, Since = 6)] public Optional<Price9> DiscretionPrice = null;
    [Tag(9562, Since = 8)] public Optional<Price9> ReservationPrice = null;
}

[Template(Id)]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct OrderCancelReplaceRequest515()
{
    public const ushort Id = 515;

    [Tag(44)] public Optional<Price9> Price = null;
    [Tag(38)] public uint OrderQty;
    [Tag(48)] public int SecurityID;
    [Tag(54)] public SideCode Side;
    [Tag(9726)] public uint SeqNum;
    [Tag(5392)] public Text<N20> SenderID;
    [Tag(11)] public Text<N20> ClOrdID;
    [Tag(1505)] public ulong PartyDetailsListReqID;
    [Tag(37)] public Optional<ulong> OrderID = null;
    [Tag(99)] public Optional<Price9> StopPx = null;
    [Tag(2422)] public ulong OrderRequestID;
    [Tag(5297)] public ulong SendingTimeEpoch;
    [Tag(9537)] public Text<N5> Location;
    [Tag(110)] public Optional<uint> MinQty = null;
    [Tag(1138)] public Optional<uint> DisplayQty = null;
    [Tag(432)] public Optional<MarketDate> ExpireDate = null;
    [Tag(40)] public OrderType OrdType;
    [Tag(59)] public Optional<TimeInForceCode> TimeInForce = null;
    [Tag(1028)] public OrderEntry ManualOrderIndicator;
    [Tag(9768)] public BooleanFlag OFMOverride;
    [Tag(18)] public ExecInstructions ExecInst;
    [Tag(5906)] public ExecutionMode ExecutionMode;
    [Tag(9373)] public Optional<BooleanFlag> LiquidityFlag = null;
    [Tag(6881)] public Optional<BooleanFlag> ManagedOrder = null;
    [Tag(5409)] public Optional<ShortSaleType> ShortSaleType = null;
    [Tag(845, Since = 6)] public Optional<Price9> DiscretionPrice = null;
}

[Template(Id)]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct OrderCancelRequest516()
{
    public const ushort Id = 516;

    [Tag(37)] public Optional<ulong> OrderID = null;
    [Tag(1505)] public ulong PartyDetailsListReqID;
    [Tag(1028)] public OrderEntry ManualOrderIndicator;
    [Tag(9726)] public uint SeqNum;
    [Tag(5392)] public Text<N20> SenderID;
    [Tag(11)] public Text<N20> ClOrdID;
    [Tag(2422)] public ulong OrderRequestID;
    [Tag(5297)] public ulong SendingTimeEpoch;
    [Tag(9537)] public Text<N5> Location;
    [Tag(48)] public int SecurityID;
    [Tag(54)] public SideCode Side;
    [Tag(9373)] public Optional<BooleanFlag> LiquidityFlag = null;
    [Tag(9937, Since = 8)] public Text<N8> OrigOrderUser;
}

[Template(Id)]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct OrderCancelReject535()
{
    public const ushort Id = 535;

    [Tag(9726)] public uint SeqNum;
    [Tag(39001)] public ulong UUID;
    public OrderChangeReject Reject = new();
}

[Template(Id)]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct OrderCancelReplaceReject536()
{
    public const ushort Id = 536;

    [Tag(9726)] public uint SeqNum;
    [Tag(39001)] public ulong UUID;
    public OrderChangeReject Reject = new();
}

/// <summary>The rejects of a cancel and of a replace differ only in their template.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct OrderChangeReject()
{
    [Tag(58)] public Text<N256> Text;
    [Tag(17)] public Text<N40> ExecID;
    [Tag(5392)] public Text<N20> SenderID;
    [Tag(11)] public Text<N20> ClOrdID;
    [Tag(1505)] public ulong PartyDetailsListReqID;
    [Tag(37)] public ulong OrderID;
    [Tag(60)] public ulong TransactTime;
    [Tag(5297)] public ulong SendingTimeEpoch;
    [Tag(2422)] public ulong OrderRequestID;
    [Tag(9537)] public Text<N5> Location;
    [Tag(102)] public ushort CxlRejReason;
    [Tag(5904)] public Optional<ushort> DelayDuration = null;
    [Tag(1028)] public OrderEntry ManualOrderIndicator;
    [Tag(9765)] public BooleanFlag PossRetransFlag;
    [Tag(9553)] public Optional<SplitMessage> SplitMsg = null;
    [Tag(9373)] public Optional<BooleanFlag> LiquidityFlag = null;
    [Tag(7552, Since = 4)] public Optional<ulong> DelayToTime = null;
}
