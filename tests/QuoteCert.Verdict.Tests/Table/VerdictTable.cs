using System.Globalization;
using System.Text.RegularExpressions;
using QuoteCert.Certification;
using QuoteCert.ReferenceClient.Faults;
using QuoteCert.ReferenceClient.Setup;
using QuoteCert.Verdict.Tests.Rig;

namespace QuoteCert.Verdict.Tests.Table;

/// <summary>Every habit and every fault of the reference client, on each protocol and at each delay.</summary>
internal static class VerdictTable
{
    /// <summary>Seeds the runs and drills, and the choice of rows.</summary>
    public static readonly int Seed = int.Parse(Variable("TABLE_SEED") ?? "1", CultureInfo.InvariantCulture);

    private static readonly (Protocol Protocol, int DelayMs)[] Wires =
    [
        (Protocol.ILink2, 0), (Protocol.ILink2, 50), (Protocol.ILink2, 300),
        (Protocol.ILink3, 0), (Protocol.ILink3, 50), (Protocol.ILink3, 300),
        (Protocol.Fix42, 0),
    ];

    // A whole drill leaves out silence, and would not show that one of the others was missing.
    private static readonly string[] NamedDrillTests = ["duplicate-fill", "partial-reject", "client-gap", "silence"];

    public static IReadOnlyList<Row> All { get; } =
    [
        .. from mode in (Modes[])[Modes.Adapter, Modes.Streaming]
           from wire in Wires
           from row in RowsOf(new Scenario(mode, wire.Protocol, wire.DelayMs) { Seed = Seed })
           orderby row.Case
           select row,
    ];

    /// <summary>
    /// The rows whose names match QUOTECERT_ROWS, or all of them with QUOTECERT_FULL_TABLE=1. Otherwise one row of each
    /// case, drawn by the seed.
    /// </summary>
    public static IEnumerable<Row> Chosen()
    {
        var random = new Random(Seed);
        return Variable("ROWS") is { } pattern ? All.Where(row => Regex.IsMatch(row.Name, pattern))
            : Variable("FULL_TABLE") == "1" ? All
            : All.GroupBy(row => row.Case).Select(rows => rows.ElementAt(random.Next(rows.Count())));
    }

    /// <summary>The fault builds up over several tests, or shows at whichever probe comes first.</summary>
    public static bool MayShowInAnyTest(Fault fault) =>
        fault == RecoveryFaults.ChainShrinks || fault.Finding == "probe-unanswered";

    private static IEnumerable<Row> RowsOf(Scenario plain)
    {
        var (streams, protocol) = (plain.Mode == Modes.Streaming, plain.Protocol.Id());
        yield return new Row("correct/all", plain);
        foreach (var test in streams ? NamedDrillTests : [])
        {
            yield return new Row($"correct/{test}", plain with { Tests = [test] });
        }

        var order = Certifier.TestsOf(plain.Protocol).ToList();
        foreach (var row in streams ? [] : VariantsOfTheSuite(plain, order))
        {
            yield return row;
        }

        foreach (var habit in Habit.For(plain.Mode, protocol))
        {
            yield return new Row($"habit/{habit.Name}", plain with { Habits = [habit] });
        }

        // These four leave the client's quoting as it is, and each makes the others harder to judge.
        Habit[] together = [Habit.Slow, Habit.CancelOnLogon, Habit.CancelsBack, Habit.Hedges];
        yield return new Row("habit/several", plain with { Habits = together });
        foreach (var fault in FaultCatalog.For(plain.Mode, protocol))
        {
            // In the suite, the test that comes next shows that the fault has done it no harm.
            var tests = streams ? TestsFor(fault) : [fault.Test, order[(order.IndexOf(fault.Test) + 1) % order.Count]];
            var faulty = plain with { Fault = fault, Tests = tests };
            yield return new Row($"fault/{fault.Name}", streams || plain.DelayMs != 50 ? faulty : OnDemand(faulty));
        }
    }

    private static IEnumerable<Row> VariantsOfTheSuite(Scenario plain, IEnumerable<string> order)
    {
        Habit[] production =
        [
            Habit.Slow, Habit.CancelOnLogon, Habit.CancelsBack, Habit.Hedges, Habit.RequestsQuotes,
            Habit.StreamsElsewhere, Habit.TestRequests,
        ];
        yield return new Row("habit/production", plain with { Habits = production });
        var client = plain.DelayMs == 50 ? OnDemand(plain) : plain;
        yield return new Row("correct/reversed", client with { Tests = [.. order.Reverse()] });
        yield return new Row("correct/newcomers", client with { NewClientForEachTest = true });
        if (plain.Protocol == Protocol.ILink3)
        {
            yield return new Row("correct/on-demand", OnDemand(plain));
        }
    }

    /// <summary>Only iLink 3 has party details.</summary>
    private static Scenario OnDemand(Scenario scenario) => scenario with { PartyDetails = PartyDetails.OnDemand };

    private static string[] TestsFor(Fault fault) =>
        fault == RecoveryFaults.ChainShrinks ? ["dropped-link", "close", fault.Test]
        : fault == RecoveryFaults.LeavesMarket ? ["operator-cancel", fault.Test]
        : fault.Test == "habits" ? ["partial-fill", "full-fill", "bust"]
        : [fault.Test];

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable($"QUOTECERT_{name}") is { Length: > 0 } value ? value : null;
}
