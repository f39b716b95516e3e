namespace QuoteCert.ReferenceClient.Faults;

/// <summary>An adapter's mistakes that meet the conditions of every step, or seem to.</summary>
internal static class AdapterFaults
{
    public static readonly Fault LateAnswers =
        new("late-answers", "session-keep-alive", Fault.ILink, "Sends no heartbeats, and answers the venue late.");

    public static readonly Fault AsksForResent =
        new("asks-for-resent", "session-gaps", Fault.ILink, "Repeats its last request once every gap is closed.");

    public static readonly Fault AlwaysResets =
        Warning("always-resets", "submission", Fault.ILink, "Sets 9773 on every message.");

    public static readonly Fault OtherPrices =
        Warning("other-prices", "cancel-all", Fault.Any, "Quotes other prices than the step's action gave.");

    public static readonly Fault OtherSizes =
        Warning("other-sizes", "cancel-all", Fault.Any, "Quotes other sizes than the step's action gave.");

    public static readonly Fault OtherInstruments =
        Warning("other-instruments", "cancel-all", Fault.Any, "Quotes other instruments than the step's action gave.");

    public static IEnumerable<Fault> All =>
        [LateAnswers, AsksForResent, AlwaysResets, OtherPrices, OtherSizes, OtherInstruments];

    private static Fault Warning(string name, string test, string[] protocols, string description) =>
        new(name, test, protocols, description) { IsWarning = true };
}
