using System.Globalization;
using System.Text;
using QuoteCert.Configuration.Instruments;
using QuoteCert.Venue.Settings;
using static QuoteCert.Configuration.Instruments.SecdefTag;

namespace QuoteCert.Configuration;

/// <summary>Writes a market as CME's secdef.dat, which a configuration can name as its instruments.</summary>
public static class SecurityDefinitions
{
    /// <summary>One line for each underlying future, then one for each option.</summary>
    public static string Write(VenueSettings settings)
    {
        var (market, feeds) = (settings.Market, settings.Feeds);
        var text = new StringBuilder();
        var quotable = market.Groups.Where(market.IsQuotable).ToHashSet();
        foreach (var option in market.Instruments.Where(o => o.Underlying is not null).DistinctBy(o => o.Underlying))
        {
            var future = option.Underlying!;
            Append(text, Opening(option.Group, future.SecurityId, future.Symbol, feeds));
            Append(text, (SecurityType, "FUT"), (CFICode, "FFXXSX"));
            Append(text, (MinPriceIncrement, option.Ticks.Small), (TradingReferencePrice, future.Price));
            AppendSharedTerms(text, option, feeds);
            text.Append('\n');
        }

        foreach (var option in market.Instruments)
        {
            Append(text, Opening(option.Group, option.SecurityId, option.Description, feeds));
            Append(text, Terms(option));
            AppendSharedTerms(text, option, feeds);
            if (option.Underlying is { } future)
            {
                Append(text, (NoUnderlyings, 1), (UnderlyingSymbol, future.Symbol));
                Append(text, (UnderlyingSecurityID, future.SecurityId), (UnderlyingSecurityIDSource, 8));
            }

            Append(text, (PriceDelta, option.Delta), (Vega, option.Vega));
            Append(text, (Quotable, quotable.Contains(option.Group) ? null : "N"));
            text.Append('\n');
        }

        return text.ToString();
    }

    private static (SecdefTag, object?)[] Opening(
        InstrumentGroup group,
        int securityId,
        string symbol,
        FeedSettings feeds) =>
    [
        (SecdefTag.MsgType, "d"), (SecurityUpdateAction, "A"), (ApplID, feeds.Channel),
        (MarketSegmentID, DefinitionTerms.MarketSegment), (UnderlyingProduct, DefinitionTerms.ProductOf(group.Product)),
        (SecurityExchange, "XCME"), (SecurityGroup, group.Code), (Asset, group.Code), (Symbol, symbol),
        (SecurityID, securityId), (SecurityIDSource, 8), (Currency, "USD"), (DisplayFactor, 1),
    ];

    private static (SecdefTag, object?)[] Terms(Instrument option) =>
    [
        (SecurityType, "OOF"), (CFICode, option.PutCall == PutCall.Call ? "OCXFPS" : "OPXFPS"),
        (PutOrCall, (int)option.PutCall), (StrikePrice, option.Strike), (StrikeCurrency, "USD"),
        (MinPriceIncrement, option.Ticks.Code == 0 ? option.Ticks.Small : null), (TickRule, option.Ticks.Code),
        (TradingReferencePrice, option.ReferencePrice), (MaxPriceVariation, option.Band),
        (LowLimitPrice, DefinitionTerms.LowLimitOf(option)), (HighLimitPrice, option.ReferencePrice + option.Band),
    ];

    /// <summary>As on the feeds, a future has these from its first option.</summary>
    private static void AppendSharedTerms(StringBuilder text, Instrument option, FeedSettings feeds)
    {
        const string FinalSettlement = "00000001";
        Append(text, (MatchAlgorithm, (char)option.Group.Matching.Algorithm), (MinTradeVol, 1));
        Append(text, (MaxTradeVol, option.MaxSize), (SettlPriceType, FinalSettlement), (UserDefinedInstrument, "N"));
        if (option.Expiry is { } expiry)
        {
            var time = expiry.ToString("yyyyMMdd'-21:00:00.000000000'", CultureInfo.InvariantCulture);
            Append(text, (MaturityMonthYear, time[..6]), (NoEvents, 1));
            Append(text, (EventType, SecdefReader.LastTradeEvent), (EventTime, time));
        }

        Append(text, (NoMDFeedTypes, 1), (MDFeedType, "GBX"), (MarketDepth, feeds.Depth));
    }

    private static void Append(StringBuilder text, params (SecdefTag Tag, object? Value)[] fields)
    {
        foreach (var (tag, value) in fields.Where(field => field.Value is not null))
        {
            text.Append(CultureInfo.InvariantCulture, $"{(int)tag}={value}\u0001");
        }
    }
}
