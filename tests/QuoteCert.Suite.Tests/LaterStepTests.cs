using QuoteCert.Certification.Api;
using QuoteCert.ReferenceClient.Links;

namespace QuoteCert.Suite.Tests;

/// <summary>Mistakes that need a test to be under way. Instruments 1001 to 1100 are the run's group.</summary>
public sealed class LaterStepTests
{
    private const string Protection = "protection-execution";

    [Theory]
    [InlineData(4, true, "expected IAZ9")]
    [InlineData(4, false, "expected a value that the venue accepts")]
    [InlineData(6, false, "expected a value that the venue accepts")]
    public async Task TheQuotesAfterATripMustBeTheRightOnesAndBeAccepted(int after, bool isAnother, string cause)
    {
        await using var rig = await SuiteRig.StartAsync(Protocol.ILink2);
        await using var tester = await Tester.BeginAsync(rig, Protection);
        await tester.FollowAsync(after);
        int[] asked = [.. (await tester.StepAsync()).Action!.Instruments!.Select(option => option.SecurityId)];

        var quote = isAnother ? tester.Quote([1090]) : tester.Quote(asked, ticks: 0);
        await tester.SendAsync(quote with { ResetProtection = true });

        var reason = (await rig.ResultAsync(Protection)).Reason;
        Assert.StartsWith($"Step {after + 1}. ", reason);
        Assert.Contains(cause, reason);
    }

    [Fact]
    public async Task TheInstrumentOfTheResetMayBeQuotedAgainBesideAnother()
    {
        await using var rig = await SuiteRig.StartAsync(Protocol.ILink2);
        await using var tester = await Tester.BeginAsync(rig, Protection);
        await tester.FollowAsync(steps: 4);
        var reset = (await tester.StepAsync()).Action!.Instruments![0].SecurityId;
        await tester.FollowAsync(steps: 2);

        await tester.SendAsync(tester.Quote([reset, 1060]));
        await tester.ConfirmAsync();

        SuiteRig.AssertComplete(await rig.ResultAsync(Protection));
    }

    [Fact]
    public async Task AModificationMayChangeOneSideAlone()
    {
        await using var rig = await SuiteRig.StartAsync(Protocol.ILink2);
        await using var tester = await Tester.BeginAsync(rig, "modify");
        var (first, moved) = (tester.Quote([1001, 1002]), tester.Quote([1001], size: 7, ticks: 4));
        await tester.SendAsync(first);
        await tester.ConfirmAsync();

        await tester.SendAsync(first with { Entries = [first.Entries[0] with { Offer = moved.Entries[0].Offer }] });

        Assert.Equal(StepKind.Confirm, (await tester.StepAsync()).Kind);
    }

    [Fact]
    public async Task AModificationMustBeAccepted()
    {
        await using var rig = await SuiteRig.StartAsync(Protocol.ILink2);
        await using var tester = await Tester.BeginAsync(rig, "modify");
        await tester.SendAsync(tester.Quote([1001, 1002]));
        await tester.ConfirmAsync();

        await tester.SendAsync(tester.Quote([1001], size: 7, ticks: 0));

        Assert.Contains("expected a value that the venue accepts", (await rig.ResultAsync("modify")).Reason);
    }

    [Theory]
    [InlineData("session-midweek", true, "Resume with Establish alone")]
    [InlineData("session-new-uuid", false, "expected a new one, got the old one")]
    public async Task EachWayOfComingBackIsHeldToItsUuid(string test, bool newUuid, string cause)
    {
        await using var rig = await SuiteRig.StartAsync(Protocol.ILink3);
        await using var tester = await Tester.BeginAsync(rig, test);
        await tester.FollowAsync(steps: 1);
        await tester.Link.DropAsync(rig.Cancellation);
        await rig.PassAsync(TimeSpan.FromMilliseconds(1));
        var step = await tester.StepAsync();

        await tester.Link.LogonAsync(new Logon { NewUuid = newUuid }, rig.Cancellation);
        await rig.Suite.WaitPastAsync(rig.RunId, step, rig.Cancellation);

        Assert.Contains(cause, (await rig.ResultAsync(test)).Reason);
    }
}
