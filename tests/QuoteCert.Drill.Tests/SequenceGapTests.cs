using QuoteCert.Certification.Api;
using QuoteCert.Venue.Tests.Fix;

namespace QuoteCert.Drill.Tests;

/// <summary>A message that waited behind a gap in the client's numbers is judged as itself.</summary>
public sealed class SequenceGapTests
{
    private static readonly Answer Yes = new(Processed: true);

    [Fact]
    public async Task ACancelAllThatWaitedPasses()
    {
        await using var rig = await Lockstep.StartAsync(manner: null);
        var run = await rig.StartTestAsync("cancel-all");
        var peer = await rig.LogOnAsync();
        await peer.ExchangeAsync(Lockstep.Quote("1", rig.Group));
        await rig.Certifier.AnswerAsync(run, Yes);

        await SendBehindAGapAsync(peer, "35=Z|117=2|1028=N|298=4|295=1|55=[N/A]");

        Assert.Null((await rig.ResultAsync(run, "cancel-all")).Reason);
        await rig.Certifier.AnswerAsync(run, Yes);
        Assert.Equal(Status.Complete, (await rig.ResultAsync(run, "cancel-all")).Status);
    }

    [Fact]
    public async Task OfTwoQuotesThatWaitedTheFirstIsJudged()
    {
        await using var rig = await Lockstep.StartAsync(manner: null);
        var run = await rig.Certifier.CreateRunAsync(new RunRequest("MM1", Protocol.ILink2, Interview.Default));
        await rig.Certifier.StartTestsAsync(run.Id, ["manual-indicator-ats"]);
        var peer = await rig.LogOnAsync();

        await SendBehindAGapAsync(peer, Lockstep.Quote("first", rig.Group), Lockstep.Quote("second", rig.Group, 50, 3));

        Assert.Null((await rig.ResultAsync(run.Id, "manual-indicator-ats")).Reason);
        var values = new Dictionary<string, string> { ["quoteId"] = "first", ["acceptedCount"] = "2" };
        await rig.Certifier.AnswerAsync(run.Id, Yes with { Values = values });
        Assert.Equal(Status.Complete, (await rig.ResultAsync(run.Id, "manual-indicator-ats")).Status);
    }

    private static async Task SendBehindAGapAsync(FixPeer peer, params string[] messages)
    {
        var skipped = peer.NextNumber++;
        foreach (var message in messages)
        {
            await peer.SendAsync(message);
        }

        Assert.StartsWith("35=2|", await peer.ReceiveAsync());
        var gapFill = $"35=4|43=Y|122={FixPeer.Time}|123=Y|36={skipped + 1}";
        await peer.SendAsync(FixText.Frame(FixPeer.WithHeader(Protocol.ILink2, gapFill, skipped)));
        await peer.DrainAsync();
    }
}
