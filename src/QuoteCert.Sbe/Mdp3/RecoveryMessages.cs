using System.Runtime.InteropServices;
using QuoteCert.Sbe.Layouts;
using QuoteCert.Sbe.Values;

namespace QuoteCert.Sbe.Mdp3;

[Template(52, typeof(SnapshotEntry))]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct SnapshotFullRefresh52()
{
    [Tag(369)] public uint LastMsgSeqNumProcessed;
    [Tag(911)] public uint TotNumReports;
    [Tag(48)] public int SecurityID;
    [Tag(83)] public uint RptSeq;
    [Tag(60)] public ulong TransactTime;
    [Tag(779)] public ulong LastUpdateTime;
    [Tag(75)] public Optional<MarketDate> TradeDate = null;
    [Tag(1682)] public Optional<TradingStatus> MDSecurityTradingStatus = null;
    public PriceLimits Limits = new();
}

[Group(268, "NoMDEntries")]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct SnapshotEntry()
{
    [Tag(270)] public Optional<Price9> MDEntryPx = null;
    [Tag(271)] public Optional<int> MDEntrySize = null;
    [Tag(346)] public Optional<int> NumberOfOrders = null;
    [Tag(1023)] public Optional<sbyte> MDPriceLevel = null;
    [Tag(5796)] public Optional<MarketDate> TradingReferenceDate = null;
    [Tag(286)] public Optional<byte> OpenCloseSettlFlag = null;
    [Tag(731)] public Settlement SettlPriceType;
    [Tag(269)] public EntryType MDEntryType;
}

/// <summary>The fields that open every instrument definition.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct DefinitionHeader()
{
    [Tag(5799)] public MatchEvent MatchEventIndicator;
    [Tag(911)] public Optional<uint> TotNumReports = null;
    [Tag(980)] public DefinitionAction SecurityUpdateAction;
    [Tag(779)] public ulong LastUpdateTime;
    [Tag(1682)] public Optional<TradingStatus> MDSecurityTradingStatus = null;
    [Tag(1180)] public short ApplID;
    [Tag(1300)] public byte MarketSegmentID;
    [Tag(462)] public byte UnderlyingProduct;
    [Tag(207)] public Text<N4> SecurityExchange;
    [Tag(1151)] public Text<N6> SecurityGroup;
    [Tag(6937)] public Text<N6> Asset;
    [Tag(55)] public Text<N20> Symbol;
    [Tag(48)] public int SecurityID;
    [Tag(167)] public Text<N6> SecurityType;
    [Tag(461)] public Text<N6> CFICode;
}

/// <summary>How a price is shown, and what one lot is.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct Units()
{
    [Tag(37702)] public Optional<byte> MainFraction = null;
    [Tag(37703)] public Optional<byte> SubFraction = null;
    [Tag(9800)] public Optional<byte> PriceDisplayFormat = null;
    [Tag(996)] public Text<N30> UnitOfMeasure;
    [Tag(1147)] public Optional<Price9> UnitOfMeasureQty = null;
}

[Template(54, typeof(LifeEvent), typeof(FeedType), typeof(Attributes), typeof(LotRule))]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct MDInstrumentDefinitionFuture54()
{
    public DefinitionHeader Header = new();
    [Tag(200)] public MonthYear MaturityMonthYear = MonthYear.Null;
    [Tag(15)] public Text<N3> Currency;
    [Tag(120)] public Text<N3> SettlCurrency;
    [Tag(1142)] public Text<N1> MatchAlgorithm;
    [Tag(562)] public uint MinTradeVol;
    [Tag(1140)] public uint MaxTradeVol;
    [Tag(969)] public Price9 MinPriceIncrement;
    [Tag(9787)] public Price9 DisplayFactor;
    public Units Units = new();
    [Tag(1150)] public Optional<Price9> TradingReferencePrice = null;
    [Tag(731)] public Settlement SettlPriceType;
    [Tag(5792)] public Optional<int> OpenInterestQty = null;
    [Tag(5791)] public Optional<int> ClearedVolume = null;
    public PriceLimits Limits = new();
    [Tag(5818)] public Optional<int> DecayQuantity = null;
    [Tag(5819)] public Optional<MarketDate> DecayStartDate = null;
    [Tag(5849)] public Optional<int> OriginalContractSize = null;
    [Tag(231)] public Optional<int> ContractMultiplier = null;
    [Tag(1435)] public Optional<sbyte> ContractMultiplierUnit = null;
    [Tag(1439)] public Optional<sbyte> FlowScheduleType = null;
    [Tag(1146)] public Optional<Price9> MinPriceIncrementAmount = null;
    [Tag(9779)] public Text<N1> UserDefinedInstrument;
    [Tag(5796)] public Optional<MarketDate> TradingReferenceDate = null;
    [Tag(37513, Since = 10)] public Optional<ulong> InstrumentGUID = null;
}

[Template(
    55, typeof(LifeEvent), typeof(FeedType), typeof(Attributes), typeof(LotRule), typeof(Future), typeof(Related))]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct MDInstrumentDefinitionOption55()
{
    public DefinitionHeader Header = new();
    [Tag(201)] public OptionRight PutOrCall;
    [Tag(200)] public MonthYear MaturityMonthYear = MonthYear.Null;
    [Tag(15)] public Text<N3> Currency;
    [Tag(202)] public Optional<Price9> StrikePrice = null;
    [Tag(947)] public Text<N3> StrikeCurrency;
    [Tag(120)] public Text<N3> SettlCurrency;
    [Tag(9850)] public Optional<Price9> MinCabPrice = null;
    [Tag(1142)] public Text<N1> MatchAlgorithm;
    [Tag(562)] public uint MinTradeVol;
    [Tag(1140)] public uint MaxTradeVol;
    [Tag(969)] public Optional<Price9> MinPriceIncrement = null;
    [Tag(1146)] public Optional<Price9> MinPriceIncrementAmount = null;
    [Tag(9787)] public Price9 DisplayFactor;
    [Tag(6350)] public Optional<sbyte> TickRule = null;
    public Units Units = new();
    [Tag(1150)] public Optional<Price9> TradingReferencePrice = null;
    [Tag(731)] public Settlement SettlPriceType;
    [Tag(5791)] public Optional<int> ClearedVolume = null;
    [Tag(5792)] public Optional<int> OpenInterestQty = null;
    [Tag(1148)] public Optional<Price9> LowLimitPrice = null;
    [Tag(1149)] public Optional<Price9> HighLimitPrice = null;
    [Tag(9779)] public Text<N1> UserDefinedInstrument;
    [Tag(5796)] public Optional<MarketDate> TradingReferenceDate = null;
    [Tag(37513, Since = 10)] public Optional<ulong> InstrumentGUID = null;

    [Group(711, "NoUnderlyings")]
    [StructLayout(LayoutKind.Sequential, Pack = 1)]
    public struct Future
    {
        [Tag(309)] public int UnderlyingSecurityID;
        [Tag(311)] public Text<N20> UnderlyingSymbol;
    }

    [Group(1647, "NoRelatedInstruments")]
    [StructLayout(LayoutKind.Sequential, Pack = 1)]
    public struct Related
    {
        [Tag(1650)] public int RelatedSecurityID;
        [Tag(1649)] public Text<N20> RelatedSymbol;
    }
}

[Group(864, "NoEvents")]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct LifeEvent
{
    [Tag(865)] public LifeEventType EventType;
    [Tag(1145)] public ulong EventTime;
}

[Group(1141, "NoMDFeedTypes")]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct FeedType
{
    [Tag(1022)] public Text<N3> MDFeedType;
    [Tag(264)] public sbyte MarketDepth;
}

[Group(870, "NoInstAttrib")]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct Attributes
{
    [Tag(872)] public Eligibility InstAttribValue;
}

[Group(1234, "NoLotTypeRules")]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct LotRule()
{
    [Tag(1093)] public sbyte LotType;

    /// <summary>In ten-thousandths of a lot.</summary>
    [Tag(1231)] public Optional<int> MinLotSize = null;
}

/// <summary>A contract month, with a day or a week for contracts that need one.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public readonly record struct MonthYear(
    Optional<ushort> Year, Optional<byte> Month, Optional<byte> Day, Optional<byte> Week)
{
    public static MonthYear Null => new(null, null, null, null);

    public static MonthYear From(DateOnly date) => new((ushort)date.Year, (byte)date.Month, null, null);

    public override string ToString() => $"{Year.Value:D4}{Month.Value:D2}{Day.Value:D2}";
}
