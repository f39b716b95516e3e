using QuoteCert.Sbe.Mdp3;
using QuoteCert.Sbe.Values;
using QuoteCert.Venue.Settings;

namespace QuoteCert.Gateways.Mdp3;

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

    public static MarketDate TradeDateOf(Timestamp time) => MarketDate.From(time.TradeDate());

    /// <summary>The highest bid and the lowest offer that the band allows. Without a band they are null.</summary>
    public static PriceLimits LimitsOf(Instrument option) => new()
    {
        HighLimitPrice = (option.ReferencePrice + option.Band)?.ToPrice9(),
        LowLimitPrice = DefinitionTerms.LowLimitOf(option)?.ToPrice9(),
        MaxPriceVariation = option.Band?.ToPrice9(),
    };
}
