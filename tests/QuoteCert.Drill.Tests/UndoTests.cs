using QuoteCert.Certification.Api;
using QuoteCert.Venue.Tests.Fix;

namespace QuoteCert.Drill.Tests;

/// <summary>A test or a drill undoes what it did, and nothing else.</summary>
public sealed class UndoTests
{
    private static readonly ProtectionLimits OneFill = new() { Execution = 1 };

    [Theory]
    [InlineData("NA")]
    [InlineData("IB")]
    public async Task ARealBlockInAnotherGroupStays(string code)
    {
        await using var rig = await Lockstep.StartAsync(manner: null);
        var other = rig.Venue.Market.FindGroup(code)!;
        await rig.ApplyAsync(new SetProtections(rig.Quoter, other, OneFill));
        var (run, peer) = await OpenAQuestionAsync(rig);
        await peer.ExchangeAsync(Lockstep.Quote("2", other));
        var option = other.Instruments[48];
        await rig.ApplyAsync(new NewOrder
        {
            Participant = rig.Venue.Market.House,
            Instrument = option,
            Side = Side.Sell,
            Price = option.Ticks.Step(option.ReferencePrice, -2),
            Size = 1,
        });

        await rig.Certifier.StopTestsAsync(run);

        Assert.True(await rig.Venue.InvokeAsync(exchange => exchange.View.IsBlocked(rig.Quoter, other)));
    }

    [Fact]
    public async Task QuotesInOtherGroupsStay()
    {
        await using var rig = await Lockstep.StartAsync(manner: null);
        var (streamed, passedOver) = (rig.Venue.Market.FindGroup("NA")!, rig.Venue.Market.FindGroup("NB")!);
        var (run, peer) = await OpenAQuestionAsync(rig);
        await peer.ExchangeAsync(Lockstep.Quote("2", streamed));
        await rig.Certifier.AnswerAsync(run, new Answer(Processed: true));

        await peer.ExchangeAsync(Lockstep.Quote("3", passedOver));
        Assert.Equal(Status.Pending, (await rig.ResultAsync(run, "modify")).Status);

        await rig.Certifier.StopTestsAsync(run);

        InstrumentGroup[] groups = [rig.Group, streamed, passedOver];
        Assert.Equal([0, 2, 2], await rig.Venue.InvokeAsync(exchange =>
            groups.Select(each => exchange.View.QuoteCount(rig.Quoter, each)).ToList()));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task WhatTheTestChangedIsPutBack(bool crash) =>
        Assert.Equal((MarketState.Paused, OneFill, true), await AfterATestAsync(crash, _ => []));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task WhatAnOperatorSetMeanwhileStays(bool crash) => Assert.Equal(
        (MarketState.Closed, ProtectionLimits.None, true),
        await AfterATestAsync(crash, rig =>
        [
            new SetMarketState(rig.Group, MarketState.Closed),
            new SetProtections(rig.Quoter, rig.Group, new ProtectionLimits()),
        ]));

    [Fact]
    public async Task AGroupThatAnOperatorPausedDuringADrillsCloseStaysPaused()
    {
        await using var rig = await Lockstep.StartAsync(new Manner());
        var id = await CloseAsync(rig);
        await rig.ApplyAsync(new SetMarketState(rig.Group, MarketState.Paused));

        await rig.Drills.StopDrillAsync(id);

        Assert.Equal(MarketState.Paused, (await StateAsync(rig)).State);
    }

    [Fact]
    public async Task ATestThatStartsDuringADrillsCloseDoesNotLeaveTheGroupClosed()
    {
        await using var rig = await Lockstep.StartAsync(new Manner());
        var id = await CloseAsync(rig);
        var run = await rig.Certifier.CreateRunAsync(new RunRequest("MM2", Protocol.ILink2, Interview.Default));
        await rig.Certifier.StartTestsAsync(run.Id, ["modify"], rig.Group.Instruments[0].SecurityId);

        await rig.Drills.StopDrillAsync(id);
        await rig.Certifier.StopTestsAsync(run.Id);

        Assert.Equal(MarketState.Open, (await StateAsync(rig)).State);
    }

    [Fact]
    public async Task ABlockThatADrillCausedIsLiftedIfTheClientNeverResetsIt()
    {
        await using var rig = await Lockstep.StartAsync(new Manner { StaysOutAfterATrip = true });
        var id = (await rig.Drills.StartDrillAsync(Lockstep.Request with { Tests = ["protection"] })).Id;
        await rig.RunAsync(id, until: drill => drill.Timeline.Events.Count > 0);
        Assert.True((await StateAsync(rig)).Blocked);

        await rig.Drills.StopDrillAsync(id);

        Assert.False((await StateAsync(rig)).Blocked);
    }

    private static async Task<string> CloseAsync(Lockstep rig)
    {
        var id = (await rig.Drills.StartDrillAsync(Lockstep.Request with { Tests = ["close"] })).Id;
        await rig.RunAsync(id, until: drill => drill.Timeline.Events.Any(happened => happened.Test == "close"));
        Assert.Equal(MarketState.Closed, (await StateAsync(rig)).State);
        return id;
    }

    /// <summary>What the client sends while a question is open counts toward no step.</summary>
    private static async Task<(string Run, FixPeer Peer)> OpenAQuestionAsync(Lockstep rig)
    {
        var run = await rig.StartTestAsync("modify");
        var peer = await rig.LogOnAsync();
        await peer.ExchangeAsync(Lockstep.Quote("1", rig.Group));
        return (run, peer);
    }

    private static async Task<(MarketState, ProtectionLimits, bool Blocked)> AfterATestAsync(
        bool crash, Func<Lockstep, Command[]> meanwhile)
    {
        using var folder = new TempFolder();
        await using (var rig = await Lockstep.StartAsync(manner: null, folder.Path))
        {
            await rig.ApplyAsync(new SetMarketState(rig.Group, MarketState.Paused));
            await rig.ApplyAsync(new SetProtections(rig.Quoter, rig.Group, OneFill));
            await rig.ApplyAsync(new SetBlock(rig.Quoter, rig.Group, Blocked: true));
            await rig.StartTestAsync("modify");
            Assert.Equal((MarketState.Open, ProtectionLimits.None, false), await StateAsync(rig));
            await Task.WhenAll(meanwhile(rig).Select(rig.ApplyAsync));
            await rig.StepAsync();

            // If the venue goes first, the test has no chance to clean up.
            await (crash ? rig.Venue.DisposeAsync() : rig.Certifier.DisposeAsync());
        }

        await using var again = await Lockstep.StartAsync(manner: null, folder.Path);
        return await StateAsync(again);
    }

    private static Task<(MarketState State, ProtectionLimits, bool Blocked)> StateAsync(Lockstep rig) =>
        rig.Venue.InvokeAsync(exchange => (
            exchange.View.StateOf(rig.Group),
            exchange.ProtectionOf(rig.Quoter, rig.Group).Limits,
            exchange.View.IsBlocked(rig.Quoter, rig.Group)));
}
