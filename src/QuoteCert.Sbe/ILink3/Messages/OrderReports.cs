using System.Runtime.InteropServices;
using QuoteCert.Sbe.Layouts;
using QuoteCert.Sbe.Values;

namespace QuoteCert.Sbe.ILink3.Messages;

[Template(Id)]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct ExecutionReportNew522()
{
    public const ushort Id = 522;

    [Tag(9726)] public uint SeqNum;
    [Tag(39001)] public ulong UUID;
    public ReportedOrder Order = new();
    [Tag(38)] public uint OrderQty;
    [Tag(110)] public Optional<uint> MinQty = null;
    [Tag(1138)] public Optional<uint> DisplayQty = null;
    [Tag(432)] public Optional<MarketDate> ExpireDate = null;
    [Tag(5904)] public Optional<ushort> DelayDuration = null;
    [Tag(40)] public OrderType OrdType;
    [Tag(54)] public SideCode Side;
    [Tag(59)] public Optional<TimeInForceCode> TimeInForce = null;
    [Tag(1028)] public OrderEntry ManualOrderIndicator;
    [Tag(9765)] public BooleanFlag PossRetransFlag;
    [Tag(9553)] public Optional<SplitMessage> SplitMsg = null;
    [Tag(549)] public Optional<byte> CrossType = null;
    [Tag(18)] public ExecInstructions ExecInst;
    [Tag(5906)] public ExecutionMode ExecutionMode;
    [Tag(9373)] public Optional<BooleanFlag> LiquidityFlag = null;
    [Tag(6881)] public Optional<BooleanFlag> ManagedOrder = null;
    [Tag(5409)] public Optional<ShortSaleType> ShortSaleType = null;
    [Tag(7552, Since = 4)] public Optional<ulong> DelayToTime = null;
    [Tag(845, Since = 6)] public Optional<Price9> DiscretionPrice = null;
    [Tag(9562, Since = 8)] public Optional<Price9> ReservationPrice = null;
    [Tag(638, Since = 8)] public Optional<byte> PriorityIndicator = null;
}

[Template(Id)]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct ExecutionReportReject523()
{
    public const ushort Id = 523;

    [Tag(9726)] public uint SeqNum;
    [Tag(39001)] public ulong UUID;
    [Tag(58)] public Text<N256> Text;
    [Tag(17)] public Text<N40> ExecID;
    [Tag(5392)] public Text<N20> SenderID;
    [Tag(11)] public Text<N20> ClOrdID;
    [Tag(1505)] public ulong PartyDetailsListReqID;
    [Tag(37)] public ulong OrderID;
    [Tag(44)] public Optional<Price9> Price = null;
    [Tag(99)] public Optional<Price9> StopPx = null;
    [Tag(60)] public ulong TransactTime;
    [Tag(5297)] public ulong SendingTimeEpoch;
    [Tag(2422)] public ulong OrderRequestID;
    [Tag(548)] public Optional<ulong> CrossID = null;
    [Tag(961)] public Optional<ulong> HostCrossID = null;
    [Tag(9537)] public Text<N5> Location;
    [Tag(48)] public int SecurityID;
    [Tag(38)] public uint OrderQty;
    [Tag(110)] public Optional<uint> MinQty = null;
    [Tag(1138)] public Optional<uint> DisplayQty = null;
    [Tag(103)] public ushort OrdRejReason;
    [Tag(432)] public Optional<MarketDate> ExpireDate = null;
    [Tag(5904)] public Optional<ushort> DelayDuration = null;
    [Tag(40)] public OrderType OrdType;
    [Tag(54)] public SideCode Side;
    [Tag(59)] public Optional<TimeInForceCode> TimeInForce = null;
    [Tag(1028)] public OrderEntry ManualOrderIndicator;
    [Tag(9765)] public BooleanFlag PossRetransFlag;
    [Tag(9553)] public Optional<SplitMessage> SplitMsg = null;
    [Tag(549)] public Optional<byte> CrossType = null;
    [Tag(18)] public ExecInstructions ExecInst;
    [Tag(5906)] public ExecutionMode ExecutionMode;
    [Tag(9373)] public Optional<BooleanFlag> LiquidityFlag = null;
    [Tag(6881)] public Optional<BooleanFlag> ManagedOrder = null;
    [Tag(5409)] public Optional<ShortSaleType> ShortSaleType = null;
    [Tag(7552, Since = 4)] public Optional<ulong> DelayToTime = null;
    [Tag(845, Since = 6)] public Optional<Price9> DiscretionPrice = null;
    [Tag(9562, Since = 8)] public Optional<Price9> ReservationPrice = null;
}

[Template(Id)]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct ExecutionReportElimination524()
{
    public const ushort Id = 524;

    [Tag(9726)] public uint SeqNum;
    [Tag(39001)] public ulong UUID;
    public ReportedOrder Order = new();
    [Tag(14)] public uint CumQty;
    [Tag(38)] public uint OrderQty;
    [Tag(110)] public Optional<uint> MinQty = null;
    [Tag(1138)] public Optional<uint> DisplayQty = null;
    [Tag(432)] public Optional<MarketDate> ExpireDate = null;
    [Tag(40)] public OrderType OrdType;
    [Tag(54)] public SideCode Side;
    [Tag(59)] public Optional<TimeInForceCode> TimeInForce = null;
    [Tag(1028)] public OrderEntry ManualOrderIndicator;
    [Tag(9765)] public BooleanFlag PossRetransFlag;
    [Tag(549)] public Optional<byte> CrossType = null;
    [Tag(18)] public ExecInstructions ExecInst;
    [Tag(5906)] public ExecutionMode ExecutionMode;
    [Tag(9373)] public Optional<BooleanFlag> LiquidityFlag = null;
    [Tag(6881)] public Optional<BooleanFlag> ManagedOrder = null;
    [Tag(5409)] public Optional<ShortSaleType> ShortSaleType = null;
    [Tag(845, Since = 6)] public Optional<Price9> DiscretionPrice = null;
    [Tag(9562, Since = 8)] public Optional<Price9> ReservationPrice = null;
    [Tag(638, Since = 8)] public Optional<byte> PriorityIndicator = null;
}

[Template(Id)]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct ExecutionReportModify531()
{
    public const ushort Id = 531;

    [Tag(9726)] public uint SeqNum;
    [Tag(39001)] public ulong UUID;
    public ReportedOrder Order = new();
    [Tag(38)] public uint OrderQty;
    [Tag(14)] public uint CumQty;
    [Tag(151)] public uint LeavesQty;
    [Tag(110)] public Optional<uint> MinQty = null;
    [Tag(1138)] public Optional<uint> DisplayQty = null;
    [Tag(432)] public Optional<MarketDate> ExpireDate = null;
    [Tag(5904)] public Optional<ushort> DelayDuration = null;
    [Tag(40)] public OrderType OrdType;
    [Tag(54)] public SideCode Side;
    [Tag(59)] public Optional<TimeInForceCode> TimeInForce = null;
    [Tag(1028)] public OrderEntry ManualOrderIndicator;
    [Tag(9765)] public BooleanFlag PossRetransFlag;
    [Tag(9553)] public Optional<SplitMessage> SplitMsg = null;
    [Tag(549)] public Optional<byte> CrossType = null;
    [Tag(18)] public ExecInstructions ExecInst;
    [Tag(5906)] public ExecutionMode ExecutionMode;
    [Tag(9373)] public Optional<BooleanFlag> LiquidityFlag = null;
    [Tag(6881)] public Optional<BooleanFlag> ManagedOrder = null;
    [Tag(5409)] public Optional<ShortSaleType> ShortSaleType = null;
    [Tag(7552, Since = 4)] public Optional<ulong> DelayToTime = null;
    [Tag(845, Since = 6)] public Optional<Price9> DiscretionPrice = null;
    [Tag(638, Since = 8)] public Optional<byte> PriorityIndicator = null;
}

[Template(Id)]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct ExecutionReportCancel534()
{
    public const ushort Id = 534;

    [Tag(9726)] public uint SeqNum;
    [Tag(39001)] public ulong UUID;
    public ReportedOrder Order = new();
    [Tag(38)] public uint OrderQty;
    [Tag(14)] public uint CumQty;
    [Tag(110)] public Optional<uint> MinQty = null;
    [Tag(1138)] public Optional<uint> DisplayQty = null;
    [Tag(432)] public Optional<MarketDate> ExpireDate = null;
    [Tag(5904)] public Optional<ushort> DelayDuration = null;
    [Tag(40)] public OrderType OrdType;
    [Tag(54)] public SideCode Side;
    [Tag(59)] public Optional<TimeInForceCode> TimeInForce = null;
    [Tag(1028)] public OrderEntry ManualOrderIndicator;
    [Tag(9765)] public BooleanFlag PossRetransFlag;
    [Tag(9553)] public Optional<SplitMessage> SplitMsg = null;
    [Tag(378)] public Optional<RestatementReason> ExecRestatementReason = null;
    [Tag(549)] public Optional<byte> CrossType = null;
    [Tag(18)] public ExecInstructions ExecInst;
    [Tag(5906)] public ExecutionMode ExecutionMode;
    [Tag(9373)] public Optional<BooleanFlag> LiquidityFlag = null;
    [Tag(6881)] public Optional<BooleanFlag> ManagedOrder = null;
    [Tag(5409)] public Optional<ShortSaleType> ShortSaleType = null;
    [Tag(7552, Since = 4)] public Optional<ulong> DelayToTime = null;
    [Tag(845, Since = 6)] public Optional<Price9> DiscretionPrice = null;
    [Tag(9562, Since = 8)] public Optional<Price9> ReservationPrice = null;
    [Tag(638, Since = 8)] public Optional<byte> PriorityIndicator = null;
    [Tag(9937, Since = 8)] public Text<N8> OrigOrderUser;
    [Tag(2807, Since = 8)] public Text<N8> CancelText;
}

/// <summary>The fields that open every report on a working order.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct ReportedOrder()
{
    [Tag(17)] public Text<N40> ExecID;
    [Tag(5392)] public Text<N20> SenderID;
    [Tag(11)] public Text<N20> ClOrdID;
    [Tag(1505)] public ulong PartyDetailsListReqID;
    [Tag(37)] public ulong OrderID;
    [Tag(44)] public Price9 Price;
    [Tag(99)] public Optional<Price9> StopPx = null;
    [Tag(60)] public ulong TransactTime;
    [Tag(5297)] public ulong SendingTimeEpoch;
    [Tag(2422)] public ulong OrderRequestID;
    [Tag(548)] public Optional<ulong> CrossID = null;
    [Tag(961)] public Optional<ulong> HostCrossID = null;
    [Tag(9537)] public Text<N5> Location;
    [Tag(48)] public int SecurityID;
}
