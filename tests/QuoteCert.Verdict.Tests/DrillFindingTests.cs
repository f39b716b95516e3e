using System.Text.RegularExpressions;
using QuoteCert.Certification.Api;
using QuoteCert.Certification.Drills;
using QuoteCert.ReferenceClient.Faults;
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
    [InlineData(Protocol.ILink2)]
    [InlineData(Protocol.ILink3)]
    public async Task ACleanDrillTimesEveryKindOfReaction(Protocol protocol)
    {
        var outcome = await VerdictRig.PlayAsync(new Scenario(Modes.Streaming, protocol, DelayMs: 0));

        Assert.Equal(
            Enum.GetNames<Reaction>().Select(name => name.ToLowerInvariant()).Order(),
            outcome.Report["measurements"]!.AsArray().Select(measured => $"{measured!["name"]}").Distinct().Order());
    }

    [GeneratedRegex(
        @"\b\d+=\w|=[YN]\b|Mass Quote|Quote Cancel|Quote Ack|(?i:test request|resend request|heartbeat|log(on|out)\b"
        + @"|gap.fill|sequence reset|\btag \d)|PossDup|PossResend|MsgSeqNum|BeginSeqNo|SecurityDesc")]
    private static partial Regex FixWording();
}
