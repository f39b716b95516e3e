using QuoteCert.Certification.Api;
using QuoteCert.ReferenceClient.Links;

namespace QuoteCert.Suite.Tests;

/// <summary>What a production system does of its own accord, at the worst moment for the step.</summary>
public sealed class OtherBusinessTests
{
    private static readonly QuoteCancel CancelAll = new(CancelScope.All);

    /// <summary>Each test, with every number of steps after which a cancel can come.</summary>
    public static TheoryData<Protocol, string, int> Moments =>
    [
        .. from protocol in (Protocol[])[Protocol.ILink2, Protocol.ILink3]
           from test in ((string Id, int Steps)[])
           [
               ("submission", 6), ("modify", 4), ("cancel-instrument", 4), ("cancel-group", 6), ("cancel-all", 4),
               ("cancel-quote-set", 4), ("protection-execution", 8),
           ]
           from steps in Enumerable.Range(0, test.Steps)
           select (protocol, test.Id, steps),
    ];

    [Theory]
    [MemberData(nameof(Moments))]
    public async Task ACancelAllThatLagsTheLogon(Protocol protocol, string test, int steps)
    {
        await using var rig = await SuiteRig.StartAsync(protocol);
        await using var tester = await Tester.BeginAsync(rig, test);
        await tester.FollowAsync(steps);

        await tester.SendAsync(CancelAll);
        await tester.FollowAsync();

        SuiteRig.AssertComplete(await rig.ResultAsync(test));
    }

    [Theory]
    [InlineData("modify")]
    [InlineData("cancel-instrument")]
    public async Task QuotesPulledWithSizesOfZeroAreAskedForAgain(string test)
    {
        await using var rig = await SuiteRig.StartAsync(Protocol.ILink2);
        await using var tester = await Tester.BeginAsync(rig, test);
        await tester.SendAsync(tester.Quote([1001, 1002]));
        await tester.SendAsync(tester.Quote([1001, 1002], size: 0));

        var again = await tester.ConfirmAsync();
        await tester.FollowAsync();

        Assert.StartsWith("Your system has cancelled quotes that this step needs.", again.Text);
        SuiteRig.AssertComplete(await rig.ResultAsync(test));
    }

    [Fact]
    public async Task AWrongCancelBeforeEveryRightOneStillFails()
    {
        await using var rig = await SuiteRig.StartAsync(Protocol.ILink2);
        await using var tester = await Tester.BeginAsync(rig, "cancel-instrument");
        await tester.FollowAsync(steps: 2);
        for (var round = 0; round < 2; round++)
        {
            await tester.SendAsync(CancelAll);
            await tester.FollowAsync(steps: 2);
        }

        await tester.SendAsync(CancelAll);
        await rig.TimeOutAsync();

        Assert.Contains("(298): expected 1, got 4", (await rig.ResultAsync("cancel-instrument")).Reason);
    }

    [Theory]
    [InlineData(Protocol.ILink2)]
    [InlineData(Protocol.ILink3)]
    public async Task ACancelAllBeforeEachLogoutIsAWarning(Protocol protocol)
    {
        await using var rig = await SuiteRig.StartAsync(protocol);
        await using var tester = await Tester.BeginAsync(rig, "unsolicited-cancels");
        await tester.FollowAsync(steps: 2);
        await tester.LogonAsync();
        await tester.FollowAsync(steps: 3);

        await tester.SendAsync(CancelAll);
        await tester.Link.LogoutAsync(rig.Cancellation);
        await tester.ConfirmAsync();
        await tester.LogonAsync();
        await tester.FollowAsync();

        var test = await rig.ResultAsync("unsolicited-cancels");
        SuiteRig.AssertComplete(test);
        Assert.StartsWith("Step 8: your system had cancelled its quotes", Assert.Single(test.Warnings));
    }

    [Theory]
    [InlineData(Protocol.ILink2)]
    [InlineData(Protocol.ILink3)]
    public async Task AStreamInAnotherGroupIsNotedAndLeftResting(Protocol protocol)
    {
        await using var rig = await SuiteRig.StartAsync(protocol);
        await using var tester = await Tester.BeginAsync(rig, "cancel-group");
        var stream = tester.Quote([3001]);
        while ((await tester.StepAsync()).Kind != StepKind.Done)
        {
            await tester.SendAsync(new QuoteCancel(CancelScope.Group, stream.Group));
            await tester.SendAsync(stream);
            await tester.FollowAsync(steps: 1);
        }

        var test = await rig.ResultAsync("cancel-group");
        SuiteRig.AssertComplete(test);
        Assert.Empty(test.Warnings);
        Assert.Contains(test.Steps[2].Notes, note => note.EndsWith($"group {stream.Group}.", StringComparison.Ordinal));
        Assert.Equal(1, await rig.Venue.InvokeAsync(exchange => exchange.View.QuoteCount(
            rig.Venue.Participants.Find("MM1")!.Participant, exchange.Market.FindGroup(stream.Group)!)));
    }
}
