using QuoteCert.Engine;
using QuoteCert.Sbe;
using QuoteCert.Sbe.Mdp3;

namespace QuoteCert.Venue;

/// <summary>The engine's values in MDP's terms.</summary>
internal static class MdpCodes
{
    /// <summary>Tag 1300, by which an iLink 3 client picks its gateway. The venue has one.</summary>
    public const byte MarketSegment = 99;

    public static Price9 ToPrice9(this Price price) => new(price.Nanos);

    public static TradingStatus StatusOf(MarketState state) => state switch
    {
        MarketState.Open => TradingStatus.ReadyToTrade,
        MarketState.PreOpen => TradingStatus.PreOpen,
        MarketState.Paused => TradingStatus.Halted,
        MarketState.Closed => TradingStatus.Closed,
        _ => throw new ArgumentOutOfRangeException(nameof(state), state, null),
    };

    public static MarketDate TradeDateOf(Timestamp time) =>
        MarketDate.From(DateOnly.FromDateTime(time.ToDateTimeOffset().UtcDateTime));

    /// <summary>The highest bid and the lowest offer that the band allows. Without a band they are null.</summary>
    public static PriceLimits LimitsOf(Instrument option) => new()
    {
        HighLimitPrice = (option.ReferencePrice + option.Band)?.ToPrice9(),
        LowLimitPrice = LowLimitOf(option)?.ToPrice9(),
        MaxPriceVariation = option.Band?.ToPrice9(),
    };

    public static Price? LowLimitOf(Instrument option) =>
        option.ReferencePrice <= option.Band ? option.Ticks.Small : option.ReferencePrice - option.Band;

    /// <summary>Tag 462. Zero for a product that is not one of CME's asset classes.</summary>
    public static byte ProductOf(string product) => product switch
    {
        "commodity" => 2,
        "fx" => 4,
        "equity" => 5,
        "interest-rate" => 14,
        "energy" => 16,
        _ => 0,
    };
}
