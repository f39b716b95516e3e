using QuoteCert.Certification;
using QuoteCert.Certification.Api;
using QuoteCert.ReferenceClient.Faults;
using QuoteCert.ReferenceClient.Setup;

namespace QuoteCert.Suite.Tests;

public sealed class FaultTests
{
    private static readonly Dictionary<string, Verdict> Verdicts = new()
    {
        ["one-sided-quote"] = new(1, "OfferSize (135) of entry 1: expected a two-sided quote, got a one-sided quote"),
        ["fill-misread"] = new(2, "LastQty (32) of the partial fill: expected"),
        ["new-entry-id"] = new(3, "QuoteEntryID (299) of entry 1: expected 1051, got 1001051"),
        ["same-size"] = new(3, "BidSize (134) of entry 1: expected a new size, got 50 again"),
        ["group-for-instrument"] = new(3, "QuoteCancelType (298): expected 1, got 3"),
        ["all-for-group"] = new(5, "QuoteCancelType (298): expected 3, got 4"),
        ["silence"] = new(3, "Silence: expected Quote Cancel (35=Z), got nothing in 10 s", Timing.Silent)
        {
            OnILink3 = (3, "Silence: expected QuoteCancel (528), got nothing in 10 s"),
        },
        ["no-resend-request"] = new(5, "Silence: expected a Resend Request (35=2) for message", Timing.Silent)
        {
            OnILink3 = (5, "Silence: expected a RetransmitRequest (508) for message"),
        },
        ["no-logout"] = new(8, "got a dropped connection"),
        ["size-100"] = new(1, "BidSize (134) of entry 1: expected over 100, got 100"),
        ["no-protection-reset"] = new(5, "MMProtectionReset (9773): expected Y, got N or none")
        {
            OnILink3 = (5, "MMProtectionReset (9773): expected 1, got 0 or none"),
        },
        ["same-instrument"] = new(3, "of entry 1: expected an instrument not in step 1"),
        ["cancel-misread"] = new(4, "UnsolicitedCancelType (9775) of the venue's cancel: expected F, got D"),
        ["always-automated"] = Indicator(1, "Y, got N", "1, got 0"),
        ["always-manual"] = Indicator(1, "N, got Y", "0, got 1"),
        ["indicator-stuck"] = Indicator(3, "N, got Y", "0, got 1"),
        ["wrong-quote-set"] = new(3, "QuoteSetID (302): expected a cancel of quotes that this test has entered"),
        ["always-asks-for-ack"] = new(1, "QuoteResponseLevel (301): expected 0, got 2"),
        ["rejection-ignored"] = new(4, "Confirmation: expected Yes, got No"),
        ["no-response-level"] = new(1, "QuoteResponseLevel (301): expected 2, got 0"),
        ["instruments-for-all"] = new(2, "QuoteCancelType (298): expected 4, got 1"),
        ["last-weeks-numbers"] = new(3, "on the first Logon of the week") { OnILink3 = (4, "No UUID this week") },
        ["probe-unanswered"] = new(4, "Silence: expected a Heartbeat (35=0) in answer", Timing.Silent)
        {
            OnILink3 = (6, "Silence: expected a Sequence (506) in answer"),
        },
        ["uuid-zero-ignored"] = new(5, "RetransmitRequest (508) for message 2 of UUID 0", Timing.Silent),
        ["numbers-forgotten"] = new(3, "too low"),
        ["wrong-last-uuid"] = new(4, "LastUUID"),
        ["no-heartbeats"] = new(3, "Idle link: expected an unprompted", Timing.Silent),
        ["silence-unnoticed"] = new(4, "nothing in 13 s. Time the venue's silence", Timing.Silent),
        ["one-key"] = new(4, "expected demo2, got demo."),
        ["overlapping-resends"] = new(3, "expected one at a time", Timing.Held),
        ["stale-quote-resent"] = new(3, "got the stale quote again"),
        ["asks-again"] = new(3, "Queue live messages while a replay is under way", Timing.Held),
        ["sequence-gap-missed"] = new(3, "Silence: expected a RetransmitRequest (508) for messages", Timing.Silent),
        ["oversized-resend"] = new(3, "2500"),
        ["resend-loop"] = new(3, "which has been resent already"),
    };

    private enum Timing
    {
        Prompt,
        Silent,
        Held,
    }

    public static TheoryData<string, Protocol, PartyDetails> Cases =>
    [
        .. from fault in Fault.All
           from mode in CleanClientTests.Modes
           where fault.Protocols.Contains(mode.Data.Item1.Id())
           select (fault.Name, mode.Data.Item1, mode.Data.Item2),
    ];

    [Theory]
    [MemberData(nameof(Cases))]
    public async Task FailsItsStepAndSparesTheNextTest(string name, Protocol protocol, PartyDetails parties)
    {
        var (test, verdict) = (Fault.All.Single(fault => fault.Name == name).Test, Verdicts[name]);
        var (step, cause) = (protocol == Protocol.ILink3 ? verdict.OnILink3 : null) ?? (verdict.Step, verdict.Cause);
        var order = Certifier.TestsOf(protocol).ToList();
        var next = order[(order.IndexOf(test) + 1) % order.Count];
        await using var rig = await SuiteRig.StartAsync(protocol);
        rig.SilentStep = verdict.Timing == Timing.Silent ? (test, step) : null;
        rig.HeldStep = verdict.Timing == Timing.Held ? (test, step) : null;

        var results = await rig.CertifyAsync(rig.Options with { Fault = name, PartyDetails = parties }, test, next);

        var failed = results[0];
        Assert.True(failed.Reason?.StartsWith($"Step {step}. ", StringComparison.Ordinal), SuiteRig.Story(failed));
        Assert.True(failed.Reason!.Contains(cause, StringComparison.Ordinal), failed.Reason);
        Assert.Equal(
            failed.Steps.Select(s => s.Number < step ? Status.Complete : s.Number > step ? default : Status.Failed),
            failed.Steps.Select(s => s.Status));
        SuiteRig.AssertComplete(results[1]);
    }

    [Theory]
    [InlineData(Protocol.ILink2)]
    [InlineData(Protocol.ILink3)]
    [InlineData(Protocol.Fix42)]
    public void EveryTestHasAFault(Protocol protocol) => Assert.Equal(
        Certifier.TestsOf(protocol),
        Fault.All.Where(fault => fault.Protocols.Contains(protocol.Id())).Select(fault => fault.Test).Distinct());

    private static Verdict Indicator(int step, string onFix, string onILink3) =>
        new(step, $"ManualOrderIndicator (1028): expected {onFix}")
        {
            OnILink3 = (step, $"ManualOrderIndicator (1028): expected {onILink3}"),
        };

    private sealed record Verdict(int Step, string Cause, Timing Timing = Timing.Prompt)
    {
        public (int Step, string Cause)? OnILink3 { get; init; }
    }
}
