using System.Runtime.InteropServices;
using QuoteCert.Sbe.Layouts;
using QuoteCert.Sbe.Values;

namespace QuoteCert.Sbe.ILink3.Messages;

[Template(Id, typeof(FillReason), typeof(OrderEvent))]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct ExecutionReportTradeOutright525()
{
    public const ushort Id = 525;

    [Tag(9726)] public uint SeqNum;
    [Tag(39001)] public ulong UUID;
    [Tag(17)] public Text<N40> ExecID;
    [Tag(5392)] public Text<N20> SenderID;
    [Tag(11)] public Text<N20> ClOrdID;
    [Tag(1505)] public ulong PartyDetailsListReqID;
    [Tag(31)] public Price9 LastPx;
    [Tag(37)] public ulong OrderID;
    [Tag(44)] public Price9 Price;
    [Tag(99)] public Optional<Price9> StopPx = null;
    [Tag(60)] public ulong TransactTime;
    [Tag(5297)] public ulong SendingTimeEpoch;
    [Tag(2422)] public ulong OrderRequestID;
    [Tag(527)] public ulong SecExecID;
    [Tag(548)] public Optional<ulong> CrossID = null;
    [Tag(961)] public Optional<ulong> HostCrossID = null;
    [Tag(9537)] public Text<N5> Location;
    [Tag(48)] public int SecurityID;
    [Tag(38)] public uint OrderQty;
    [Tag(32)] public uint LastQty;
    [Tag(14)] public uint CumQty;
    [Tag(37711)] public uint MDTradeEntryID;
    [Tag(1506)] public uint SideTradeID;
    [Tag(820)] public Optional<uint> TradeLinkID = null;
    [Tag(151)] public uint LeavesQty;
    [Tag(75)] public Optional<MarketDate> TradeDate = null;
    [Tag(432)] public Optional<MarketDate> ExpireDate = null;
    [Tag(39)] public FillStatus OrdStatus;
    [Tag(40)] public OrderType OrdType;
    [Tag(54)] public SideCode Side;
    [Tag(59)] public Optional<TimeInForceCode> TimeInForce = null;
    [Tag(1028)] public OrderEntry ManualOrderIndicator;
    [Tag(9765)] public BooleanFlag PossRetransFlag;
    [Tag(1057)] public BooleanFlag AggressorIndicator;
    [Tag(549)] public Optional<byte> CrossType = null;
    [Tag(18)] public ExecInstructions ExecInst;
    [Tag(5906)] public ExecutionMode ExecutionMode;
    [Tag(9373)] public Optional<BooleanFlag> LiquidityFlag = null;
    [Tag(6881)] public Optional<BooleanFlag> ManagedOrder = null;
    [Tag(5409)] public Optional<ShortSaleType> ShortSaleType = null;
    [Tag(7191)] public byte Ownership;
    [Tag(845, Since = 6)] public Optional<Price9> DiscretionPrice = null;
    [Tag(828, Since = 6)] public Optional<ushort> TrdType = null;
    [Tag(378, Since = 6)] public Optional<RestatementReason> ExecRestatementReason = null;
    [Tag(64, Since = 6)] public Optional<MarketDate> SettlDate = null;
    [Tag(541, Since = 6)] public Optional<MarketDate> MaturityDate = null;
    [Tag(1056, Since = 6)] public Decimal64 CalculatedCcyLastQty = Decimal64.Null;
    [Tag(381, Since = 6)] public Decimal64 GrossTradeAmt = Decimal64.Null;
    [Tag(6262, Since = 6)] public Optional<Price9> BenchmarkPrice = null;
    [Tag(9562, Since = 8)] public Optional<Price9> ReservationPrice = null;
    [Tag(638, Since = 8)] public Optional<byte> PriorityIndicator = null;
    [Tag(9264, Since = 8)] public Optional<Price9> DisplayLimitPrice = null;

    [Group(1795, "NoOrderEvents")]
    [StructLayout(LayoutKind.Sequential, Pack = 1)]
    public struct OrderEvent()
    {
        [Tag(1799)] public Price9 OrderEventPx;
        [Tag(1802)] public Text<N5> OrderEventText;
        [Tag(1797)] public uint OrderEventExecID;
        [Tag(1800)] public uint OrderEventQty;
        [Tag(1796)] public Optional<OrderEventType> OrderEventType = null;
        [Tag(1798)] public byte OrderEventReason;
        [Tag(5542, Since = 6)] public Decimal64 ContraGrossTradeAmt = Decimal64.Null;
        [Tag(5971, Since = 6)] public Decimal64 ContraCalculatedCcyLastQty = Decimal64.Null;
    }
}

[Template(Id, typeof(FillReason), typeof(OrderEvent))]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct ExecutionReportTradeAddendumOutright548()
{
    public const ushort Id = 548;

    [Tag(9726)] public uint SeqNum;
    [Tag(39001)] public ulong UUID;
    [Tag(17)] public Text<N40> ExecID;
    [Tag(5392)] public Text<N20> SenderID;
    [Tag(11)] public Text<N20> ClOrdID;
    [Tag(1505)] public ulong PartyDetailsListReqID;
    [Tag(31)] public Price9 LastPx;
    [Tag(37)] public ulong OrderID;
    [Tag(60)] public ulong TransactTime;
    [Tag(5297)] public ulong SendingTimeEpoch;
    [Tag(527)] public ulong SecExecID;
    [Tag(9703)] public Optional<ulong> OrigSecondaryExecutionID = null;
    [Tag(9537)] public Text<N5> Location;
    [Tag(48)] public int SecurityID;
    [Tag(32)] public uint LastQty;
    [Tag(1506)] public uint SideTradeID;
    [Tag(1507)] public Optional<uint> OrigSideTradeID = null;
    [Tag(75)] public Optional<MarketDate> TradeDate = null;
    [Tag(39)] public TradeAddendum OrdStatus;
    [Tag(150)] public TradeAddendum ExecType;
    [Tag(54)] public SideCode Side;
    [Tag(1028)] public OrderEntry ManualOrderIndicator;
    [Tag(9765)] public BooleanFlag PossRetransFlag;
    [Tag(18)] public ExecInstructions ExecInst;
    [Tag(5906)] public ExecutionMode ExecutionMode;
    [Tag(9373)] public Optional<BooleanFlag> LiquidityFlag = null;
    [Tag(6881)] public Optional<BooleanFlag> ManagedOrder = null;
    [Tag(5409)] public Optional<ShortSaleType> ShortSaleType = null;
    [Tag(845, Since = 6)] public Optional<Price9> DiscretionPrice = null;
    [Tag(828, Since = 6)] public Optional<ushort> TrdType = null;
    [Tag(378, Since = 6)] public Optional<RestatementReason> ExecRestatementReason = null;
    [Tag(64, Since = 6)] public Optional<MarketDate> SettlDate = null;
    [Tag(541, Since = 6)] public Optional<MarketDate> MaturityDate = null;
    [Tag(1056, Since = 6)] public Decimal64 CalculatedCcyLastQty = Decimal64.Null;
    [Tag(381, Since = 6)] public Decimal64 GrossTradeAmt = Decimal64.Null;
    [Tag(6262, Since = 6)] public Optional<Price9> BenchmarkPrice = null;
    [Tag(37711, Since = 9)] public uint MDTradeEntryID;
    [Tag(19, Since = 9)] public Text<N40> ExecRefID;

    [Group(1795, "NoOrderEvents")]
    [StructLayout(LayoutKind.Sequential, Pack = 1)]
    public struct OrderEvent()
    {
        [Tag(1799)] public Price9 OrderEventPx;
        [Tag(1802)] public Text<N5> OrderEventText;
        [Tag(1797)] public uint OrderEventExecID;
        [Tag(1800)] public uint OrderEventQty;
        [Tag(1796)] public OrderEventType OrderEventType;
        [Tag(1798)] public byte OrderEventReason;
        [Tag(6555, Since = 3)] public Optional<uint> OriginalOrderEventExecID = null;
        [Tag(5542, Since = 6)] public Decimal64 ContraGrossTradeAmt = Decimal64.Null;
        [Tag(5971, Since = 6)] public Decimal64 ContraCalculatedCcyLastQty = Decimal64.Null;
    }
}

[Group(1362, "NoFills")]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct FillReason
{
    [Tag(1364)] public Price9 FillPx;
    [Tag(1365)] public uint FillQty;
    [Tag(1363)] public Text<N2> FillExecID;
    [Tag(1622)] public byte FillYieldType;
}
