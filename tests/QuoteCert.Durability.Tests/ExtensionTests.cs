using QuoteCert.Journal.Codecs;

namespace QuoteCert.Durability.Tests;

/// <summary>Journals as an earlier or a later version would write them in today's format.</summary>
public sealed class ExtensionTests : VenueRig
{
    private const byte LaterKind = 200;

    [Fact]
    public void AnAppendedFieldReadsAsItsDefaultInOlderItemsAndIsPassedOverByOlderCode()
    {
        int[] sizes = [1, 2];
        var older = new RecordWriter().List(sizes, (w, size) => w.Number(size)).Text("next").Written;
        var newer = new RecordWriter().List(sizes, (w, size) => w.Number(size).Number(size * 10)).Text("next").Written;

        Assert.Equal("(1, 5) (2, 5) next", Read(older, r => (r.Int(), r.Appended(r => r.Int(), otherwise: 5))));
        Assert.Equal("(1, 10) (2, 20) next", Read(newer, r => (r.Int(), r.Appended(r => r.Int(), otherwise: 5))));
        Assert.Equal("1 2 next", Read(newer, r => r.Int()));

        static string Read<T>(ArraySegment<byte> fields, Func<RecordReader, T> item)
        {
            var reader = new RecordReader().OpenFields(fields);
            return $"{string.Join(' ', reader.List(item))} {reader.Text()}";
        }
    }

    [Fact]
    public async Task LaterFieldsAndKindsArePassedOverWithANotice()
    {
        var peer = LogOn();
        var ack = Assert.Single(Stream(peer, 1));
        await OperateAsync(HouseOrder(Side.Buy, ticks: -9, size: 4));
        await CrashAsync();
        DataFolder.Rewrite(Data, (reader, writer) =>
        {
            _ = reader.Kind switch
            {
                RecordKind.Message => writer.Part(reader.Part(r => r.Rest()), Extend).Rest(reader.Rest()),
                RecordKind.Events => Write(writer, Events(reader).Select(e => e with { Values = [.. e.Values, 7] }))
                    .Byte(LaterKind).Part("a later event", (w, text) => w.Text(text)),
                _ => Extend(writer, reader.Rest()),
            };
            writer.End();
            writer.Begin((RecordKind)LaterKind, reader.Time).Text("a later record");
        });

        Assert.Equal((2, null), (DataFolder.Replay(Data).Commands, DataFolder.Replay(Data).Difference));
        Assert.Contains(ack with { IsResent = true }, Resume(peer).Recover());
        Assert.Equal(4, Assert.Single(await Host.InvokeAsync(e => e.View.Levels(Options[0], Side.Buy))).Size);
        Assert.Single(Log, line => line.Contains("A newer QuoteCert wrote the journal", StringComparison.Ordinal));

        static RecordWriter Extend(RecordWriter w, ArraySegment<byte> fields) => w.Rest(fields).Text("a later field");
    }

    [Fact]
    public async Task EventsThatWereRecordedWithFewerFieldsAreTheSame()
    {
        await SampleJournal.WriteAsync(Data);

        RewriteEvents(events => events.Select(e => e with { Values = [.. e.Values.SkipLast(1)] }));

        Assert.Null(DataFolder.Replay(Data).Difference);
    }

    [Fact]
    public async Task AMissingEventIsADifferenceOnlyIfItsWriterKnewTheKind()
    {
        await SampleJournal.WriteAsync(Data);

        RewriteEvents(events => events.Where(e => e.Kind != EventKind.InstrumentAdded));
        Assert.Equal(["InstrumentAdded securityId=1104 group=IA"], DataFolder.Replay(Data).Difference?.Replayed);

        DataFolder.Rewrite(Data, (reader, writer) =>
        {
            if (reader.Kind == RecordKind.Checkpoint)
            {
                var label = CheckpointCodec.ReadLabel(reader);
                writer.Number(label.Time.Monotonic.Ticks).Flag(label.IsStart).Code(EventKind.MarketStateChanged);
            }

            writer.Rest(reader.Rest());
        });
        Assert.Null(DataFolder.Replay(Data).Difference);
    }

    [Fact]
    public async Task ALaterCommandIsAClearErrorAndNothingIsChanged()
    {
        await OperateAsync(new ClearBooks(Group));
        await CrashAsync();
        DataFolder.Rewrite(Data, (reader, writer) => _ = reader.Kind == RecordKind.Command
            ? writer.Number(reader.Number()).Byte(LaterKind)
            : writer.Rest(reader.Rest()));
        var before = DataFolder.Fingerprint(Data);

        var fault = Assert.ThrowsAny<UserException>(() => Host);

        Assert.StartsWith("The journal was written by a newer QuoteCert: it holds CommandKind 200", fault.Message);
        Assert.Equal(before, DataFolder.Fingerprint(Data));
    }

    private static List<StoredEvent> Events(RecordReader reader) => StoredEvent.ReadAll(reader.Rest(), reader.Format);

    private static RecordWriter Write(RecordWriter writer, IEnumerable<StoredEvent> events) =>
        events.Aggregate(writer, (w, stored) => w.Code(stored.Kind)
            .Part(stored, (_, e) => e.Values.Aggregate(w.Id(e.Id), (_, value) => w.OptionalNumber(value))));

    private void RewriteEvents(Func<List<StoredEvent>, IEnumerable<StoredEvent>> change) =>
        DataFolder.Rewrite(Data, (reader, writer) =>
            _ = reader.Kind == RecordKind.Events ? Write(writer, change(Events(reader))) : writer.Rest(reader.Rest()));
}
