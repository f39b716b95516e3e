using System.Runtime.InteropServices;
using QuoteCert.Sbe.Layouts;
using QuoteCert.Sbe.Values;

namespace QuoteCert.Sbe.Mdp3;

/// <summary>The root block that the incremental refresh messages share.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1, Size = 11)]
public struct Refresh
{
    [Tag(60)] public ulong TransactTime;
    [Tag(5799)] public MatchEvent MatchEventIndicator;
}

[Template(4, typeof(Entry))]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct ChannelReset4
{
    [Tag(60)] public ulong TransactTime;
    [Tag(5799)] public MatchEvent MatchEventIndicator;

    [Group(268, "NoMDEntries")]
    [StructLayout(LayoutKind.Sequential, Pack = 1)]
    public struct Entry
    {
        [Tag(1180, Since = 3)] public short ApplID;
    }
}

[Template(30)]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct SecurityStatus30()
{
    [Tag(60)] public ulong TransactTime;
    [Tag(1151)] public Text<N6> SecurityGroup;
    [Tag(6937)] public Text<N6> Asset;
    [Tag(48)] public Optional<int> SecurityID = null;
    [Tag(75)] public Optional<MarketDate> TradeDate = null;
    [Tag(5799)] public MatchEvent MatchEventIndicator;
    [Tag(326)] public Optional<TradingStatus> SecurityTradingStatus = null;
    [Tag(327)] public HaltReason HaltReason;
    [Tag(1174)] public TradingEvent SecurityTradingEvent;
}

[Template(37, typeof(VolumeEntry))]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct MDIncrementalRefreshVolume37
{
    public Refresh Refresh;
}

[Group(268, "NoMDEntries")]
[StructLayout(LayoutKind.Sequential, Pack = 1, Size = 16)]
public struct VolumeEntry
{
    [Tag(271)] public int MDEntrySize;
    [Tag(48)] public int SecurityID;
    [Tag(83)] public uint RptSeq;
    [Tag(279)] public UpdateAction MDUpdateAction;
}

[Template(39, typeof(Entry))]
[StructLayout(LayoutKind.Sequential, Pack = 1, Size = 35)]
public struct QuoteRequest39
{
    [Tag(60)] public ulong TransactTime;
    [Tag(131)] public Text<N23> QuoteReqID;
    [Tag(5799)] public MatchEvent MatchEventIndicator;

    [Group(146, "NoRelatedSym")]
    [StructLayout(LayoutKind.Sequential, Pack = 1, Size = 32)]
    public struct Entry()
    {
        public const sbyte Tradable = 1;

        [Tag(55)] public Text<N20> Symbol;
        [Tag(48)] public int SecurityID;
        [Tag(38)] public Optional<int> OrderQty = null;
        [Tag(537)] public sbyte QuoteType;
        [Tag(54)] public Optional<sbyte> Side = null;
    }
}

[Template(46, typeof(BookEntry), typeof(BookOrder))]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct MDIncrementalRefreshBook46
{
    public Refresh Refresh;
}

[Group(268, "NoMDEntries")]
[StructLayout(LayoutKind.Sequential, Pack = 1, Size = 32)]
public struct BookEntry()
{
    [Tag(270)] public Optional<Price9> MDEntryPx = null;
    [Tag(271)] public Optional<int> MDEntrySize = null;
    [Tag(48)] public int SecurityID;
    [Tag(83)] public uint RptSeq;
    [Tag(346)] public Optional<int> NumberOfOrders = null;
    [Tag(1023)] public byte MDPriceLevel;
    [Tag(279)] public UpdateAction MDUpdateAction;
    [Tag(269)] public EntryType MDEntryType;
    [Tag(37719, Since = 10)] public Optional<int> TradeableSize = null;
}

[Group(37705, "NoOrderIDEntries", HeaderLength = 8)]
[StructLayout(LayoutKind.Sequential, Pack = 1, Size = 24)]
public struct BookOrder()
{
    [Tag(37)] public ulong OrderID;
    [Tag(37707)] public Optional<ulong> MDOrderPriority = null;
    [Tag(37706)] public Optional<int> MDDisplayQty = null;
    [Tag(9633)] public Optional<byte> ReferenceID = null;
    [Tag(37708)] public UpdateAction OrderUpdateAction;
}

[Template(48, typeof(TradeEntry), typeof(TradeOrder))]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct MDIncrementalRefreshTradeSummary48
{
    public Refresh Refresh;
}

[Group(268, "NoMDEntries")]
[StructLayout(LayoutKind.Sequential, Pack = 1, Size = 32)]
public struct TradeEntry()
{
    [Tag(270)] public Price9 MDEntryPx;
    [Tag(271)] public int MDEntrySize;
    [Tag(48)] public int SecurityID;
    [Tag(83)] public uint RptSeq;
    [Tag(346)] public int NumberOfOrders;
    [Tag(5797)] public Optional<Aggressor> AggressorSide = null;
    [Tag(279)] public UpdateAction MDUpdateAction;
    [Tag(37711)] public Optional<uint> MDTradeEntryID = null;
}

[Group(37705, "NoOrderIDEntries", HeaderLength = 8)]
[StructLayout(LayoutKind.Sequential, Pack = 1, Size = 16)]
public struct TradeOrder
{
    [Tag(37)] public ulong OrderID;
    [Tag(32)] public int LastQty;
}

[Template(50, typeof(LimitsEntry))]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct MDIncrementalRefreshLimitsBanding50
{
    public Refresh Refresh;
}

[Group(268, "NoMDEntries")]
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct LimitsEntry()
{
    public PriceLimits Limits = new();
    [Tag(48)] public int SecurityID;
    [Tag(83)] public uint RptSeq;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
public struct PriceLimits()
{
    [Tag(1149)] public Optional<Price9> HighLimitPrice = null;
    [Tag(1148)] public Optional<Price9> LowLimitPrice = null;
    [Tag(1143)] public Optional<Price9> MaxPriceVariation = null;
}
