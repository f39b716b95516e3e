using QuoteCert.Configuration.Instruments;
using QuoteCert.Inspection.Search;
using QuoteCert.Journal.Codecs;
using QuoteCert.Journal.Messages;
using QuoteCert.Journal.Storage;

namespace QuoteCert.Durability.Tests;

/// <summary>Folders of format 1, carried on by today's venue.</summary>
public sealed class UpgradeTests : VenueRig
{
    public UpgradeTests() => Settings = BuiltInMarket.Create();

    [Fact]
    public async Task AFolderOfBothFormatsRecoversResendsPagesAndReplays()
    {
        DataFolder.Copy(DataFolder.Fixture("format-1"), Data);
        var (oldFile, before) = (File.ReadAllBytes(DataFolder.Segments(Data)[0]), DataFolder.Replay(Data));
        await OperateAsync(HouseOrder(Side.Buy, ticks: 0, size: 4));

        await CrashAsync();

        var sent = await Host.InvokeAsync(_ => SentTo("MM2"));
        Assert.Equal([.. Enumerable.Repeat(true, 6), false, false], sent.Select(m => oldFile.AsSpan().IndexOf(m) > 0));
        Assert.Equal(4, Assert.Single(await Host.InvokeAsync(e => e.View.Levels(Options[0], Side.Buy))).Size);
        var paged = PageIds();
        Assert.Equal(Host.Messages.Export(new MessageFilter()).Select(message => message.Id).Reverse(), paged);
        Assert.Equal(before.Messages, paged.Count(id => id[0] == '1'));
        Assert.Contains(paged, id => id[0] == '2');

        await StopAsync();
        var after = DataFolder.Replay(Data);
        Assert.Equal((paged.Count, null), (after.Messages, after.Difference));
        Assert.True(after.Commands > before.Commands);
        Assert.Equal(oldFile, File.ReadAllBytes(DataFolder.Segments(Data)[0]));
        using var folder = JournalFolder.Inspect(Data);
        Assert.Equal([1, RecordWriter.Format], folder.Segments.Select(segment => segment.Format));
    }

    [Fact]
    public async Task AKillJustAsTheNewFileIsBegunLosesNothing()
    {
        DataFolder.Copy(DataFolder.Fixture("format-1"), Data);
        await CrashAsync();

        DataFolder.Edit(DataFolder.Segments(Data)[1], bytes => bytes[..Segment.HeaderLength]);

        Assert.Equal(8, (await Host.InvokeAsync(_ => SentTo("MM2"))).Count);
        Assert.Single(await Host.InvokeAsync(exchange => exchange.View.RecentTrades(10)));
    }

    /// <summary>
    /// The released venue was killed while a drill had closed IA under the house's lock. Meanwhile MM2 had a quote
    /// rejected, an operator opened the group, MM2 quoted, the house bid beyond the band, and the operator closed it.
    /// </summary>
    [Fact]
    public async Task AGroupThatADrillHadClosedReplaysAndReopens()
    {
        DataFolder.Copy(DataFolder.Fixture("format-1-closure"), Data);

        Assert.Null(DataFolder.Replay(Data).Difference);
        Assert.Equal(
            (MarketState.Open, null),
            await Host.InvokeAsync(exchange => (exchange.View.StateOf(Group), exchange.View.LockHolder(Group))));
        await StopAsync();
        Assert.Null(DataFolder.Replay(Data).Difference);
    }

    [Fact]
    public async Task TodayTheHousesLockIsLikeAnyOther()
    {
        await OperateAsync(new LockGroup(Group, Market.House), new SetMarketState(Group, MarketState.Closed));
        await CrashAsync();

        var events = await Host.InvokeAsync(exchange => exchange.ApplyAndRecord(SampleJournal.Quote(Quoter, Options)));

        Assert.Equal(RejectReason.GroupLocked, events.OfType<QuoteAck>().Single().Reason);
        Assert.Equal(MarketState.Closed, await Host.InvokeAsync(exchange => exchange.View.StateOf(Group)));
    }

    private List<byte[]> SentTo(string name)
    {
        var session = Host.Participants.Single(participant => participant.Name == name).Current!;
        var (uuid, _, next) = session.Numbers;
        return
        [
            .. Enumerable.Range(1, next - 1).Select(number =>
                session.TryFindSent(new MessageNumber(uuid, number), out var sent) ? sent.ToArray() : []),
        ];
    }

    private List<string> PageIds()
    {
        var ids = new List<string>();
        string? older = null;
        do
        {
            var page = Host.Messages.Read(new MessageFilter(), older, limit: 7);
            ids.AddRange(page.Messages.Select(message => message.Id));
            older = page.Older;
        }
        while (older is not null);
        return ids;
    }
}
