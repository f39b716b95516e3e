using QuoteCert.Sbe.Layouts;
using QuoteCert.Sbe.Mdp3;

namespace QuoteCert.Sbe.Tests.Mdp3;

public sealed class LayoutTests
{
    private static readonly Lazy<SchemaTable> Version13 = new(() => new SchemaTable("mdp3", 13));

    public static TheoryData<int> Templates => [.. Packet.Schema.Layouts.Select(layout => (int)layout.TemplateId)];

    [Theory]
    [MemberData(nameof(Templates))]
    public void EveryFieldIsWhereAndWhatTheSchemaSays(int template) =>
        LayoutAssert.Matches(Version13.Value, Assert.IsType<MessageLayout>(Packet.Schema.Find(template)));

    [Fact]
    public void TheHeartbeatIsAHeaderThatNamesTheSchemaAndItsVersion()
    {
        var schema = Version13.Value;
        var heartbeat = schema.Messages.Values.Single(message => message.Name == "AdminHeartbeat12");

        Assert.Equal(
            [10, 0, (byte)heartbeat.Length, 0, (byte)heartbeat.Id, 0, (byte)schema.Id, 0, (byte)schema.Version, 0],
            Packet.WriteHeartbeat(new byte[32]).ToArray());
    }

    [Fact]
    public void AnEmptyBookMessageHasBothGroupHeadersAndCountsItsOwnSize()
    {
        var root = new MDIncrementalRefreshBook46
        {
            Refresh = new Refresh { TransactTime = 1, MatchEventIndicator = MatchEvent.EndOfEvent },
        };
        var dirty = Enumerable.Repeat((byte)0xEE, 64).ToArray();

        Assert.Equal(
            "2000" + "0B002E0001000D00" + "0100000000000000800000" + "200000" + "1800000000000000",
            Convert.ToHexString(Packet.Begin(dirty, root).End()));
        Assert.Equal(32, Packet.BareLength<MDIncrementalRefreshBook46>());
    }

    [Fact]
    public void GroupsMustComeInTheTemplatesOrder() => Assert.Throws<ArgumentException>(() =>
    {
        Packet.Begin(new byte[128], new MDIncrementalRefreshTradeSummary48()).With(new TradeOrder());
    });
}
