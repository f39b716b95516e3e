using QuoteCert.ReferenceClient.Faults;
using QuoteCert.Verdict.Tests.Rig;

namespace QuoteCert.Verdict.Tests;

public sealed class RigTests
{
    [Theory]
    [InlineData(Modes.Adapter, Protocol.ILink2)]
    [InlineData(Modes.Adapter, Protocol.ILink3)]
    [InlineData(Modes.Streaming, Protocol.ILink2)]
    [InlineData(Modes.Streaming, Protocol.ILink3)]
    public async Task TheSameScenarioGivesTheSameReportToTheMillisecond(Modes mode, Protocol protocol)
    {
        var scenario = new Scenario(mode, protocol, DelayMs: 50) { Habits = [Habit.Slow] };

        var outcomes = await Task.WhenAll(VerdictRig.PlayAsync(scenario), VerdictRig.PlayAsync(scenario));

        Assert.Equal(WithoutRandomIds(outcomes[0]), WithoutRandomIds(outcomes[1]));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(50)]
    [InlineData(300)]
    public async Task RecoveringAGapTakesOneRoundTripOfTheWire(int delayMs)
    {
        var outcome =
            await VerdictRig.PlayAsync(new Scenario(Modes.Streaming, Protocol.ILink3, delayMs) { Tests = ["gap"] });

        var recovery = outcome.Report["measurements"]!.AsArray().Single(each => $"{each!["name"]}" == "recover")!;
        Assert.Equal(2 * delayMs, (double)recovery["milliseconds"]!);
    }

    /// <summary>The run's ID is drawn at random, and so is the party details ID in iLink 3's messages.</summary>
    private static string WithoutRandomIds(Outcome outcome)
    {
        foreach (var step in outcome.Report["tests"]!.AsArray().SelectMany(test => test!["steps"]!.AsArray()))
        {
            step!.AsObject().Remove("messages");
        }

        return $"{outcome.Report}".Replace($"{outcome.Report["id"]}", "", StringComparison.Ordinal);
    }
}
