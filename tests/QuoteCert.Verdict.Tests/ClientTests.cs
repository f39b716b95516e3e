using System.Text.RegularExpressions;
using QuoteCert.ReferenceClient.Faults;
using QuoteCert.Verdict.Tests.Rig;

namespace QuoteCert.Verdict.Tests;

public sealed class ClientTests
{
    private static readonly Scenario Adapter = new(Modes.Adapter, Protocol.ILink3, DelayMs: 0) { Tests = ["modify"] };

    [Fact]
    public async Task AHabitOfTheOtherModeIsRejectedWithTheChoices()
    {
        var outcome = await VerdictRig.PlayAsync(Adapter with { Habits = [Habit.Wide] });

        Assert.StartsWith(
            "There is no habit 'wide' on ilink3 without --stream. Choose from: slow, ", outcome.ClientError?.Message);
    }

    [Fact]
    public async Task AStateFileThatCannotBeWrittenStopsTheClient()
    {
        using var folder = new TempFolder();
        var file = Path.Combine(folder.Path, "missing", "state.json");

        var outcome = await VerdictRig.PlayAsync(Adapter with { StateFile = file });

        Assert.StartsWith($"Cannot write {file}: ", outcome.ClientError?.Message);
    }

    [Fact]
    public void TheManualHasEveryHabitAndEveryFault()
    {
        string[] pages = ["reference-client.md", "suite.md"];
        var manual = string.Concat(pages.Select(page => File.ReadAllText(Path.Combine(Checkout.Root, "docs", page))));

        Assert.All(
            FaultCatalog.Adapter.Concat(FaultCatalog.Streaming).Select(fault => (fault.Name, fault.Description))
                .Concat(Habit.All.Select(habit => (habit.Name, habit.Description))),
            row => Assert.Matches($@"\| `{row.Name}` \|.*{Regex.Escape(row.Description)}", manual));
    }
}
