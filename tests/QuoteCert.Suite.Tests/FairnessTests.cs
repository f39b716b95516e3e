using QuoteCert.Certification.Api;
using QuoteCert.ReferenceClient.Faults;
using QuoteCert.ReferenceClient.Links;
using QuoteCert.ReferenceClient.Setup;

namespace QuoteCert.Suite.Tests;

/// <summary>Sound clients that do not behave as the reference client does must pass too.</summary>
public sealed class FairnessTests
{
    [Theory]
    [InlineData(Protocol.ILink2)]
    [InlineData(Protocol.ILink3)]
    [InlineData(Protocol.Fix42)]
    public async Task InstrumentsAndPricesOfItsOwnChoosing(Protocol protocol)
    {
        await using var rig = await SuiteRig.StartAsync(protocol);
        await using var tester = await Tester.BeginAsync(rig, "submission");

        foreach (var instruments in (int[][])[[1100, 1007, 1033, 1001, 1090], [1007, 1008], [1003, 1002, 1100]])
        {
            await tester.SendAsync(tester.Quote(instruments, size: 11, ticks: 40) with { SetId = 77, Manual = true });
            await tester.ConfirmAsync();
        }

        var test = await rig.ResultAsync("submission");
        SuiteRig.AssertComplete(test);
        Assert.Empty(test.Warnings);
    }

    [Theory]
    [InlineData("submission", "1001 1002 1003", "1001 1002", "1001 1002")]
    [InlineData("protection-buy-sell", "1001 1002", "1003", "1003", "1004 1005")]
    public async Task QuotesWiderThanTheBand(string test, params string[] messages)
    {
        await using var rig = await SuiteRig.StartAsync(Protocol.ILink2);
        await using var tester = await Tester.BeginAsync(rig, test);

        foreach (var instruments in messages)
        {
            var quote = tester.Quote([.. instruments.Split(' ').Select(int.Parse)], ticks: 60);
            var reset = (await tester.StepAsync()).Action?.ResetProtection ?? false;
            var quoteId = $"{tester.Link.Send(quote with { ResetProtection = reset })}";
            await tester.ReadAsync(message => message is QuoteAck && message[117] == quoteId);
            await tester.ConfirmAsync();
        }

        SuiteRig.AssertComplete(await rig.ResultAsync(test));
    }

    [Fact]
    public async Task ASystemThatResendsItsWholeSheetToModifyOneQuote()
    {
        await using var rig = await SuiteRig.StartAsync(Protocol.ILink2);
        await using var tester = await Tester.BeginAsync(rig, "modify");
        var sheet = tester.Quote([1001, 1002]);
        await tester.SendAsync(sheet);
        await tester.ConfirmAsync();

        await tester.SendAsync(sheet with { Entries = [sheet.Entries[0], tester.Quote([1002], 5, 1).Entries[0]] });
        await tester.ConfirmAsync();

        SuiteRig.AssertComplete(await rig.ResultAsync("modify"));
    }

    [Fact]
    public async Task ASecondGroupOfItsOwnChoosingAndThatOneCancelled()
    {
        await using var rig = await SuiteRig.StartAsync(Protocol.ILink2);
        await using var tester = await Tester.BeginAsync(rig, "cancel-group");
        await tester.SendAsync(tester.Quote([1001, 1002]));
        await tester.ConfirmAsync();
        var energy = tester.Quote([3001]);
        await tester.SendAsync(energy);
        await tester.ConfirmAsync();

        await tester.SendAsync(new QuoteCancel(CancelScope.Group, energy.Group));
        await tester.ConfirmAsync();

        var test = await rig.ResultAsync("cancel-group");
        SuiteRig.AssertComplete(test);
        Assert.StartsWith("The cancel was for the second group.", Assert.Single(test.Warnings));
    }

    [Fact]
    public async Task AMessageSentWhileAQuestionIsOpenCountsTowardNothing()
    {
        await using var rig = await SuiteRig.StartAsync(Protocol.ILink2);
        await using var tester = await Tester.BeginAsync(rig, "modify");
        await tester.SendAsync(tester.Quote([1001, 1002]));

        var aside = await tester.SendAsync(tester.Quote([1001], size: 9, ticks: 1));
        var next = await tester.ConfirmAsync();

        Assert.Equal(("1", 3, StepKind.Act), (aside[9772], next.Number, next.Kind));
    }

    [Fact]
    public async Task AnotherSessionCountsTowardNothingAndIsLockedOut()
    {
        await using var rig = await SuiteRig.StartAsync(Protocol.ILink2);
        var first = await rig.Suite.StartTestsAsync(rig.RunId, ["modify"]);
        await using var other = await Tester.CreateAsync(rig, rig.Options with { SenderCompId = "MM2001N" });
        await other.LogonAsync();

        var ack = Assert.IsType<QuoteAck>(await other.SendAsync(other.Quote([1001, 1002])));

        Assert.Equal((9, first.Sequence), (ack.RejectReason, (await other.StepAsync()).Sequence));
    }

    [Fact]
    public async Task NumbersSpeltAnotherWay()
    {
        await using var rig = await SuiteRig.StartAsync(Protocol.ILink2);
        await using var tester = await Tester.BeginAsync(rig, "submission");
        await tester.SendAsync(tester.Quote([1001, 1002, 1003]));
        var values = await tester.EvidenceAsync();

        values["partialFillPrice"] += values["partialFillPrice"].Contains('.') ? "000" : ".000";
        values["completeFillSize"] = " 0200 ";

        Assert.Equal(StepKind.Act, (await tester.ConfirmAsync(values)).Kind);
    }

    [Fact]
    public async Task APlainYesWhenEvidenceIsOff()
    {
        await using var rig = await SuiteRig.StartAsync(Protocol.ILink2, evidence: false);

        var test = (await rig.CertifyAsync(rig.Options with { Fault = "fill-misread" }, "submission"))[0];

        SuiteRig.AssertComplete(test);
        Assert.Equal(Basis.Attested, test.Steps[1].Basis);
    }

    [Fact]
    public async Task AClientThatComesBackByItselfWhileAQuestionIsOpen()
    {
        await using var rig = await SuiteRig.StartAsync(Protocol.ILink2);
        await using var tester = await Tester.BeginAsync(rig, "unsolicited-cancels");
        await tester.SendAsync(tester.Quote([1001, 1002]));
        await tester.ConfirmAsync();
        await tester.LogonAsync();
        await tester.ConfirmAsync();
        await tester.SendAsync(tester.Quote([1001, 1002]));
        await tester.ConfirmAsync();
        await tester.Link.LogoutAsync(rig.Cancellation);

        await tester.LogonAsync();

        Assert.Equal(11, (await tester.ConfirmAsync()).Number);
    }

    [Theory]
    [InlineData(Protocol.ILink2)]
    [InlineData(Protocol.ILink3)]
    public async Task AHeartbeatFromACoarseTimer(Protocol protocol)
    {
        await using var rig = await SuiteRig.StartAsync(protocol);
        await rig.Suite.StartTestsAsync(rig.RunId, ["session-keep-alive"]);
        await using var tester = await Tester.CreateAsync(rig);
        await tester.Link.LogonAsync(new Logon { Heartbeat = TimeSpan.FromSeconds(10) }, rig.Cancellation);
        var idle = await tester.StepAsync();
        await rig.HearAsync(idle, ["0"], count: protocol == Protocol.ILink2 ? 1 : 0, rig.Cancellation);
        tester.Link.Fault = Fault.NoHeartbeats;
        await rig.PassAsync(TimeSpan.FromSeconds(9));

        tester.Link.Fault = Fault.SilenceUnnoticed;
        await rig.PassAsync(TimeSpan.FromSeconds(3.9));
        await rig.Suite.WaitPastAsync(rig.RunId, idle, rig.Cancellation);

        Assert.Equal(Status.Complete, (await rig.ResultAsync("session-keep-alive")).Steps[2].Status);
    }

    [Fact]
    public async Task OneInstrumentCancelledWhereTwoAreAskedFor()
    {
        await using var rig = await SuiteRig.StartAsync(Protocol.ILink2);
        await using var tester = await Tester.BeginAsync(rig, "cancel-instrument");
        var quote = tester.Quote([1001, 1002]);
        await tester.SendAsync(quote);
        await tester.ConfirmAsync();

        await tester.SendAsync(
            new QuoteCancel(CancelScope.Instrument, quote.Group) { Contracts = [quote.Entries[1].Contract] });
        await tester.ConfirmAsync();

        var test = await rig.ResultAsync("cancel-instrument");
        SuiteRig.AssertComplete(test);
        Assert.StartsWith("The cancel named one instrument.", Assert.Single(test.Warnings));
    }

    [Fact]
    public async Task APasswordInPlaceOfASignature()
    {
        await using var rig = await SuiteRig.StartAsync(Protocol.ILink2);

        var tests = await rig.CertifyAsync(
            rig.Options with { Keys = [] }, "unsolicited-cancels", "session-key-rotation");

        SuiteRig.AssertComplete(tests[0]);
        Assert.Contains("expected demo, got a password", tests[1].Reason);
    }

    [Fact]
    public async Task OneRejectedLogonIsAWarningAndIsNamedIfSilenceFollows()
    {
        await using var rig = await SuiteRig.StartAsync(Protocol.ILink3);
        await rig.Suite.StartTestsAsync(rig.RunId, ["modify"]);
        await using var tester = await Tester.CreateAsync(rig, rig.Options with { Keys = [new("demo", new byte[32])] });
        await Assert.ThrowsAsync<LogonRejectedException>(tester.LogonAsync);
        var pending = await rig.ResultAsync("modify");

        await rig.TimeOutAsync();

        Assert.Equal(Status.Pending, pending.Status);
        Assert.Contains("Bad signature", Assert.Single(pending.Warnings));
        Assert.Contains("The venue rejected its logon: Bad signature", (await rig.ResultAsync("modify")).Reason);
    }
}
