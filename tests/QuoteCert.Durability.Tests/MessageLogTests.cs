using QuoteCert.Configuration.Instruments;
using QuoteCert.Inspection.Decoding;
using QuoteCert.Inspection.Search;
using QuoteCert.Journal.Reading;
using QuoteCert.Journal.Storage;

namespace QuoteCert.Durability.Tests;

public sealed class MessageLogTests : VenueRig
{
    private static readonly MessageFilter All = new();

    [Theory]
    [InlineData(1)]
    [InlineData(37)]
    [InlineData(1_000)]
    public void PagesGiveEveryMessageOnceNewestFirst(int limit)
    {
        Settings = Settings with { Journal = new JournalSettings { MaxMegabytes = 1 } };
        var acks = Stream(LogOn(), 300);

        var pages = Pages(All, limit);

        var messages = pages.SelectMany(page => page.Messages).Reverse().ToList();
        Assert.True(DataFolder.Segments(Data).Length > 1);
        Assert.Equal(Host.Messages.Export(All).Select(logged => logged.Id), messages.Select(logged => logged.Id));
        Assert.Equal(
            acks.Select(ack => (long?)ack.Number),
            messages.Select(logged => logged.Message.Decode()).Where(m => m.Type == "b").Select(m => m.Sequence));
        Assert.All(pages.SkipLast(1), page => Assert.Equal(limit, page.Messages.Count));
        Assert.False(pages[^1].AgedOut);
    }

    [Theory]
    [InlineData("MM1", "i", null, 3)]
    [InlineData("MM2", "i", null, 0)]
    [InlineData("MM2", "517", null, 2)]
    [InlineData(null, "massquote", null, 5)]
    [InlineData(null, "I", null, 0)]
    [InlineData("", "", "iaz9 c101", 3)]
    [InlineData(null, null, "|117=3|", 4)]
    [InlineData(null, "545", "quoteid=3|", 1)]
    [InlineData(null, null, "96=demo", 0)]
    [InlineData(null, null, "96=****", 1)]
    public void FiltersBySessionTypeAndText(string? session, string? type, string? text, int count)
    {
        Stream(LogOn(), 3);
        Stream(LogOn(Protocol.ILink3, "MM2"), 2);

        var page = Host.Messages.Read(new MessageFilter { Session = session, Type = type, Text = text });

        Assert.Equal(count, page.Messages.Count);
    }

    [Fact]
    public async Task ASearchThatFindsNothingStopsEarlyAndCanGoOn()
    {
        await RecordAsync("needle", 1);
        await RecordAsync(new string('x', 100_000), 400);

        var pages = Pages(new MessageFilter { Text = "needle" }, limit: 10);

        Assert.Equal([0, 1], pages.Select(page => page.Messages.Count));
    }

    [Fact]
    public async Task ItSaysWhenOlderMessagesHaveAgedOut()
    {
        Settings = Settings with { Journal = new JournalSettings { MaxMegabytes = 1 } };
        await RecordAsync("first", 2);
        var cursor = Host.Messages.Read(All, limit: 1).Older;

        await RecordAsync(new string('x', 10_000), 300);

        Assert.True(Pages(All, limit: 50)[^1].AgedOut);
        Assert.Equivalent(new MessagePage([], null, AgedOut: true), Host.Messages.Read(All, cursor), strict: true);
    }

    [Theory]
    [InlineData("")]
    [InlineData("yesterday")]
    [InlineData("1-25-0")]
    [InlineData("1-2000000000-0")]
    [InlineData("9-24-0")]
    [InlineData("1-24-99999999999")]
    public void ACursorThatItNeverGaveIsRejected(string cursor) => Assert.Contains(
        "is not a place in the message log",
        Assert.Throws<UserException>(() => Host.Messages.Read(All, cursor)).Message);

    [Fact]
    public async Task NoFileHoldsACredential()
    {
        LogOn().Drain();
        await StopAsync();

        var stored = FixText.Show(File.ReadAllBytes(DataFolder.Segments(Data)[0]));

        Assert.Contains("|96=****|", stored);
        Assert.DoesNotContain(BuiltInMarket.Password, stored);
    }

    private Task RecordAsync(string text, int times) => Host.InvokeAsync(exchange =>
    {
        var message = FixText.Bytes(text);
        for (var count = 0; count < times; count++)
        {
            Host.Participants[0].SessionOn(Protocol.Fix42).RecordReceived(message);
            exchange.Commit();
        }
    });

    private List<MessagePage> Pages(MessageFilter filter, int limit)
    {
        List<MessagePage> pages = [Host.Messages.Read(filter, before: null, limit)];
        while (pages[^1].Older is { } older)
        {
            pages.Add(Host.Messages.Read(filter, older, limit));
        }

        return pages;
    }
}
