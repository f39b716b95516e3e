using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using QuoteCert.Certification.Api;
using QuoteCert.Certification.Drills;
using QuoteCert.ReferenceClient.Faults;
using QuoteCert.ReferenceClient.Setup;
using QuoteCert.Verdict.Tests.Rig;
using QuoteCert.Verdict.Tests.Table;

namespace QuoteCert.Verdict.Tests;

/// <summary>What the table does not check of a drill's findings.</summary>
public sealed partial class DrillFindingTests
{
    public static TheoryData<string> ILink3Rows =>
    [
        .. from row in VerdictTable.All
           where row.Scenario is { Mode: Modes.Streaming, Protocol: Protocol.ILink3, DelayMs: 0, Fault: not null }
           select row.Name,
    ];

    [Fact]
    public void EveryFindingHasAFault() => Assert.Empty(
        DrillRunner.Findings.Select(kind => kind.Id).Except(FaultCatalog.Streaming.Select(fault => fault.Finding)));

    [Fact]
    public void TheManualHasEveryTestAndEveryFinding()
    {
        var manual = File.ReadAllText(Path.Combine(Checkout.Root, "docs", "drills.md"));
        var findings = DrillRunner.Findings.Select(kind => kind.Id.Replace("stays-out-after", ""));
        Assert.All(findings.Concat(DrillRunner.Tests), name => Assert.Contains($"{name}`", manual));
    }

    [Theory]
    [MemberData(nameof(ILink3Rows))]
    public async Task AFaultOnILink3IsNotWordedInFix(string name)
    {
        var outcome = await VerdictRig.PlayAsync(VerdictTable.All.Single(row => row.Name == name).Scenario);

        Assert.DoesNotMatch(FixWording(), $"{outcome}");
        Assert.All(outcome.Findings, found => Assert.DoesNotMatch(FixWording(), found.Text));
    }

    [Theory]
    [InlineData(Protocol.ILink2, default(PartyDetails))]
    [InlineData(Protocol.ILink3, PartyDetails.OnDemand)]
    public async Task ACleanDrillFindsNothingAndTimesEveryKindOfReaction(Protocol protocol, PartyDetails details)
    {
        var outcome = await VerdictRig.PlayAsync(new(Modes.Streaming, protocol, 50) { PartyDetails = details });

        var measurements = outcome.Report["measurements"]!.AsArray();
        Assert.Empty(outcome.Findings);
        Assert.Equal(["silence"], outcome.Tests.Where(test => test.Status != "complete").Select(test => test.Id));
        Assert.Equal(
            Enum.GetNames<Reaction>().Select(name => name.ToLowerInvariant()).Order(),
            measurements.Select(measured => $"{measured!["name"]}").Distinct().Order());
        Assert.All(measurements, measured => Assert.InRange((double)measured!["milliseconds"]!, 0, 4_000));

        // Each test says what the venue did, and then what the client did about it.
        Assert.All(
            outcome.Report["tests"]!.AsArray().Skip(1).SkipLast(1).Where(test => $"{test!["id"]}" != "silence"),
            test => Assert.Equal(
                ["venue", "client"], test!["steps"]!.AsArray().Select(step => $"{step!["actor"]}").Distinct()));
    }

    [Theory]
    [InlineData(Protocol.ILink2, 2)]
    [InlineData(Protocol.ILink3, 1)]
    [InlineData(Protocol.Fix42, 2)]
    public async Task ACopyOfAFillIsFlaggedAndKeepsItsExecId(Protocol protocol, int fills)
    {
        var outcome = await VerdictRig.PlayAsync(new(Modes.Streaming, protocol, 0) { Tests = ["duplicate-fill"] });

        var steps = outcome.Report["tests"]![1]!["steps"]!.AsArray().Take(fills).ToList();
        var (number, flag) = protocol == Protocol.ILink3 ? (9726, 9765) : (34, 43);
        foreach (var (index, step) in steps.Index())
        {
            var (first, copy) = (step!["messages"]![0]!, step["messages"]![1]!);
            Assert.NotNull(ValueOf(first, 17));
            Assert.Equal(ValueOf(first, 17), ValueOf(copy, 17));
            Assert.Equal(index == 0, ValueOf(first, number) == ValueOf(copy, number));
            Assert.NotEqual(ValueOf(first, index == 0 ? flag : 97), ValueOf(copy, index == 0 ? flag : 97));
        }

        static string? ValueOf(JsonNode message, int tag) =>
            (string?)message["fields"]!.AsArray().FirstOrDefault(field => (int?)field!["tag"] == tag)?["value"];
    }

    [Theory]
    [InlineData(Protocol.ILink3, 2_400, false)]
    [InlineData(Protocol.ILink3, 2_600, true)]
    [InlineData(Protocol.ILink2, 2_600, false)]
    public async Task OnILink3AProbeThatTakesOverFiveSecondsIsWarnedOf(Protocol protocol, int delayMs, bool warns)
    {
        var outcome = await VerdictRig.PlayAsync(new(Modes.Streaming, protocol, delayMs) { Tests = ["bust"] });

        Assert.Empty(outcome.Findings);
        Assert.Equal(warns, outcome.Tests[^1].Warnings.Any(warning => warning.Contains("within 5 s")));
    }

    [Theory]
    [InlineData("gap-not-recovered", "dropped-link")]
    [InlineData("no-reconnect", "silence")]
    [InlineData("no-requote", "silence")]
    public async Task AFaultOfRecoveryIsFoundHoweverTheLinkWasLost(string finding, string test)
    {
        var fault = FaultCatalog.Streaming.Single(fault => fault.Name == finding);

        var outcome = await VerdictRig.PlayAsync(
            new(Modes.Streaming, Protocol.ILink3, 50) { Tests = [test], Fault = fault });

        Assert.Contains((finding, test), outcome.Findings.Select(found => (found.Id, found.Test)));
    }

    [Fact]
    public async Task AGapIsNotBlamedOnAQuoterThatStaysOutAfterTheLostFill()
    {
        var outcome = await VerdictRig.PlayAsync(
            new(Modes.Streaming, Protocol.ILink3, 50) { Tests = ["gap"], Habits = [Habit.StaysOut] });

        Assert.Equal(("complete", 0), ($"{outcome.Report["status"]}", outcome.Findings.Count));
    }

    [GeneratedRegex(
        @"\b\d+=\w|=[YN]\b|Mass Quote|Quote Cancel|Quote Ack|(?i:test request|resend request|heartbeat|log(on|out)\b"
        + @"|gap.fill|sequence reset|\btag \d)|PossDup|PossResend|MsgSeqNum|BeginSeqNo|SecurityDesc")]
    private static partial Regex FixWording();
}
