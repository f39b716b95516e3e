using QuoteCert.Verdict.Tests.Rig;
using QuoteCert.Verdict.Tests.Table;

namespace QuoteCert.Verdict.Tests;

/// <summary>No habit fails, and every fault is caught with its cause named.</summary>
public sealed class VerdictTests
{
    public static TheoryData<string> Rows => [.. VerdictTable.Chosen().Select(row => row.Name)];

    [Theory]
    [MemberData(nameof(Rows))]
    public async Task TheVerdictIsRight(string name)
    {
        var row = VerdictTable.All.Single(row => row.Name == name);

        var outcome = await VerdictRig.PlayAsync(row.Scenario);

        if (row.Check(outcome) is { } wrong)
        {
            var report = outcome.Save(Path.Combine(Checkout.Root, "artifacts", "verdicts", name));
            Assert.Fail(
                $"{name}: {wrong}\n{outcome}\nReport: {report}\n"
                + $"Run it alone with QUOTECERT_ROWS={name} QUOTECERT_TABLE_SEED={VerdictTable.Seed}");
        }
    }
}
