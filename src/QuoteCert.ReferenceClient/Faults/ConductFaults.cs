namespace QuoteCert.ReferenceClient.Faults;

/// <summary>Quoting that the venue accepts, but CME discourages. Each draws the warning of the same name.</summary>
internal static class ConductFaults
{
    private static readonly List<Fault> Listed = [];

    public static readonly Fault WideningSpread =
        Add("widening-spread", "habits", "Widens its spread with every message.");

    public static readonly Fault FlickeringQuotes =
        Add("flickering-quotes", "habits", "Pulls a third of its quotes with every other message.");

    public static readonly Fault NeedlessRequote =
        Add("needless-requote", "habits", "Sends the same prices and sizes again and again.");

    public static readonly Fault RunawaySize = Add("runaway-size", "habits", "Quotes more with every message.");

    public static readonly Fault ThroughValue = Add("through-value", "habits", "Bids 40 ticks over an option's value.");

    public static readonly Fault ResetIntoSweep =
        Add("reset-into-sweep", "protection", "Resets straight after a trip, at the prices just swept.");

    public static IEnumerable<Fault> All => Listed;

    private static Fault Add(string name, string test, string description)
    {
        Listed.Add(new Fault(name, test, Fault.Any, description) { Finding = name, IsWarning = true });
        return Listed[^1];
    }
}
