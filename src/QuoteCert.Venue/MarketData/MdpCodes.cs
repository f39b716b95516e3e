using QuoteCert.Engine;
using QuoteCert.Sbe;
using QuoteCert.Sbe.Mdp3;

namespace QuoteCert.Venue;

/// <summary>The engine's values in MDP's terms.</summary>
internal static class MdpCodes
{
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

    /// <summary>The highest bid and the lowest offer that the band allows.</summary>
    public static PriceLimits LimitsOf(Instrument instrument)
    {
        if (instrument.Band is not { } band)
        {
            return new PriceLimits();
        }

        var low = instrument.ReferencePrice - band;
        return new PriceLimits
        {
            HighLimitPrice = (instrument.ReferencePrice + band).ToPrice9(),
            LowLimitPrice = (low > Price.Zero ? low : instrument.Ticks.Small).ToPrice9(),
            MaxPriceVariation = band.ToPrice9(),
        };
    }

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
