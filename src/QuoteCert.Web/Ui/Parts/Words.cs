using System.Globalization;
using QuoteCert.Certification.Api;
using QuoteCert.Certification.Reports;
using QuoteCert.Journal.Messages;

namespace QuoteCert.Web.Ui.Parts;

/// <summary>How the console writes the venue's values.</summary>
internal static class Words
{
    public static string Label(this Status status) => status == Status.NotTested ? "Not tested" : status.ToString();

    public static string Label(this MarketState state) => state == MarketState.PreOpen ? "Pre-open" : state.ToString();

    public static string Label(this Direction direction) => direction switch
    {
        Direction.Inbound => "In",
        Direction.Outbound => "Out",
        _ => "Withheld",
    };

    public static string Label(this ProtectionCounter counter) => counter switch
    {
        ProtectionCounter.NewQuoteFill => "New Quote Fill",
        ProtectionCounter.TradedQuantity => "Traded Quantity",
        ProtectionCounter.BuySell => "Buy/Sell",
        ProtectionCounter.FillPercent => "Fill %",
        _ => counter.ToString(),
    };

    /// <summary>An answer of the interview, or a product.</summary>
    public static string Label(string id) => id switch
    {
        "fx" => "FX",
        "ats" => "Automated (ATS)",
        "buy-sell" => "Buy/Sell",
        "semi-automated" => "Semi-automated",
        [var first, .. var rest] => char.ToUpperInvariant(first) + rest.Replace('-', ' '),
        _ => id,
    };

    public static string Clock(this DateTimeOffset time) => Format(time.UtcDateTime, "HH:mm:ss.fff");

    public static string Stamp(this DateTimeOffset time) => Format(time.UtcDateTime, "yyyy-MM-dd HH:mm:ss");

    public static string Grouped(this long number) => Format(number, "N0");

    public static string Grouped(this int number) => Format(number, "N0");

    /// <summary>Two places at most, for tallies.</summary>
    public static string Brief(this decimal number) => Format(number, "#,0.##");

    /// <summary>With as many places as the finest tick has, so that a column of prices lines up.</summary>
    public static string In(this decimal price, TickTable ticks) => price.Places(ticks.Small.ToDecimal().Scale);

    public static string Places(this decimal number, int least) => Format(number, $"F{Math.Max(least, number.Scale)}");

    /// <summary>Razor leaves out an attribute that is false, but ARIA wants the word.</summary>
    public static string Aria(bool state) => state ? "true" : "false";

    private static string Format(IFormattable value, string format) =>
        value.ToString(format, CultureInfo.InvariantCulture);

    /// <summary>Null until the step is complete.</summary>
    public static string? Basis(StepView step) =>
        step is { Status: Status.Complete, Basis: { } basis } && Report.Words(basis) is var words
            ? char.ToUpperInvariant(words[0]) + words[1..]
            : null;
}
