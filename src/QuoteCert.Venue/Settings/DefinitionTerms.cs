namespace QuoteCert.Venue.Settings;

/// <summary>Terms that secdef.dat and the feeds both publish, and on which they must agree.</summary>
public static class DefinitionTerms
{
    /// <summary>Tag 1300, by which an iLink 3 client picks its gateway. The venue has one.</summary>
    public const byte MarketSegment = 99;

    public static Price? LowLimitOf(Instrument option) =>
        option.ReferencePrice <= option.Band ? option.Ticks.Small : option.ReferencePrice - option.Band;

    /// <summary>Tag 207.</summary>
    public static string Exchange => "XCME";

    /// <summary>Tag 15.</summary>
    public static string Currency => "USD";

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
