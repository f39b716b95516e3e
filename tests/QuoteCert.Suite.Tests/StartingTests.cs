using QuoteCert.Certification.Api;
using QuoteCert.ReferenceClient.Faults;
using QuoteCert.ReferenceClient.Links;

namespace QuoteCert.Suite.Tests;

/// <summary>Starting tests one at a time, as a script or a person does.</summary>
public sealed class StartingTests
{
    [Fact]
    public async Task AfterOneWaitsForTheNewTestsSecondStep()
    {
        await using var rig = await SuiteRig.StartAsync(Protocol.ILink2);
        await using var tester = await Tester.BeginAsync(rig, "modify");
        await rig.Suite.NextStepAsync(rig.RunId, cancellation: rig.Cancellation);
        await rig.Suite.StartTestsAsync(rig.RunId, ["cancel-all"]);

        var later = rig.Suite.NextStepAsync(rig.RunId, new StepCursor(After: 1), rig.Cancellation);
        await tester.StepAsync();
        await tester.SendAsync(tester.Quote([1001, 1002]));

        var step = await later;
        Assert.Equal(("cancel-all", 2), (step.Test, step.Number));
    }

    [Fact]
    public async Task AClientThatNeverConnectsFailsAtItsOwnLimit()
    {
        await using var rig = await SuiteRig.StartAsync(Protocol.ILink2);
        await rig.Suite.StartTestsAsync(rig.RunId, ["modify"], startUp: 2 * SuiteRig.StepTimeout);
        await rig.PassAsync(SuiteRig.StepTimeout);

        await rig.TimeOutAsync();

        Assert.Matches("Start-up: .* none in 20 s.*--connect-timeout", (await rig.ResultAsync("modify")).Reason);
    }

    [Fact]
    public async Task AClientThatAnswersNoProbeHoldsUpOneTestOnly()
    {
        await using var rig = await SuiteRig.StartAsync(Protocol.ILink3);
        string[] tests = ["modify", "cancel-all", "cancel-quote-set"];
        await rig.Suite.StartTestsAsync(rig.RunId, tests);
        await using var tester = await Tester.CreateAsync(rig);
        tester.Link.Fault = Fault.ProbeUnanswered;
        await tester.LogonAsync();
        await tester.FollowAsync(steps: 3);

        var next = tester.ConfirmAsync(await tester.EvidenceAsync());
        await tester.ReadAsync(message => message is CancelAck);
        await rig.PassAsync(TimeSpan.FromSeconds(2));
        Assert.Equal("cancel-all", (await next).Test);
        await tester.FollowAsync();

        Assert.All(await Task.WhenAll(tests.Select(rig.ResultAsync)), SuiteRig.AssertComplete);
    }

    [Fact]
    public async Task ARunThatNamesNoContractGetsAGroupThatIsFree()
    {
        await using var rig = await SuiteRig.StartAsync(Protocol.ILink2);
        var other = await rig.Suite.CreateRunAsync(new RunRequest("MM2", Protocol.ILink2, Interview.Default));
        var first = await rig.Suite.StartTestsAsync(rig.RunId, ["modify"]);

        await Assert.ThrowsAsync<ConflictException>(
            () => rig.Suite.StartTestsAsync(other.Id, ["modify"], other.Contract.SecurityId));
        var second = await rig.Suite.StartTestsAsync(other.Id, ["modify"]);
        await rig.Suite.StopTestsAsync(other.Id);

        Assert.Equal(("IA", "IB"), (first.Action?.Group, second.Action?.Group));
    }

    [Fact]
    public async Task ARunDoesNotLookDoneBetweenATestAndTheOneThatReplacesIt()
    {
        await using var rig = await SuiteRig.StartAsync(Protocol.ILink2);
        var first = await rig.Suite.StartTestsAsync(rig.RunId, ["modify"]);

        var second = await rig.Suite.StartTestsAsync(rig.RunId, ["cancel-all"]);
        await rig.Suite.StopTestsAsync(rig.RunId);

        Assert.Equal(("cancel-all", StepKind.Act, first.Sequence + 1), (second.Test, second.Kind, second.Sequence));
        Assert.Equal(StepKind.Done, (await rig.Suite.PeekStepAsync(rig.RunId)).Kind);
    }

    [Fact]
    public async Task ABadRequestOfAnotherRunDoesNotStopTheRunningTest()
    {
        await using var rig = await SuiteRig.StartAsync(Protocol.ILink2);
        var other = await rig.Suite.CreateRunAsync(new RunRequest("MM1", Protocol.ILink2, Interview.Default));
        await rig.Suite.StartTestsAsync(rig.RunId, ["modify"]);

        await Assert.ThrowsAnyAsync<UserException>(() => rig.Suite.StartTestsAsync(other.Id, ["no-such-test"]));
        await Assert.ThrowsAnyAsync<UserException>(() => rig.Suite.LockAsync(other.Id, securityId: 7));

        Assert.Equal(Status.Pending, (await rig.ResultAsync("modify")).Status);
    }
}
