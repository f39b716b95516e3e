using System.Text;
using QuoteCert.Journal.Messages;
using QuoteCert.Journal.Sessions;
using QuoteCert.Journal.Storage;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Durability.Tests;

public sealed class ResendIndexTests : VenueRig
{
    [Fact]
    public async Task FindsWhatADictionaryWouldInAnyOrderBeforeAndAfterARestart()
    {
        Settings = Settings with { Journal = new JournalSettings { MaxMegabytes = 8 } };
        var random = new Random(7);
        var model = new Dictionary<(int Gateway, MessageNumber Number), string>();
        var forgotten = new List<(int Gateway, MessageNumber Number)>();
        var latest = new MessageNumber[4];
        for (var round = 0; round < 60; round++)
        {
            await (round % 20 == 19 ? CrashAsync() : Task.CompletedTask);
            await Host.InvokeAsync(exchange =>
            {
                for (var step = 0; step < 100; step++)
                {
                    // The first is busy and the last all but idle, so that some searches have far to go.
                    var index = Math.Min(random.Next(4), Math.Min(random.Next(4), random.Next(5)));
                    var gateway = SessionAt(index);
                    if (random.Next(1_500) == 0)
                    {
                        gateway.ForgetSent();
                        forgotten.AddRange(model.Keys.Where(key => key.Gateway == index));
                        forgotten.ForEach(key => _ = key.Gateway == index && model.Remove(key));
                        latest[index] = default;
                    }

                    var (uuid, sequence) = latest[index];
                    var number = latest[index] = random.Next(100) == 0 ? new(uuid + 1, 1) : new(uuid, sequence + 1);
                    var text = model[(index, number)] = $"{round} {step}".PadRight(random.Next(1_000));
                    gateway.RecordSent(Encoding.ASCII.GetBytes(text), number, transmitted: true);
                }

                var asked = model.Keys.Concat(forgotten).Where(_ => random.Next(20) == 0)
                    .Concat(model.Keys.TakeLast(150));
                Assert.All(asked, key =>
                    Assert.Equal(model.GetValueOrDefault(key), Find(key.Gateway, key.Number)));
            });
        }

        Assert.NotEmpty(forgotten);
    }

    [Fact]
    public void ItsSizeFollowsTheDiskCapAndNotTheTraffic()
    {
        const int Stride = 16 * 1024, SegmentBytes = 64 * Stride, SegmentsKept = 4, MessageBytes = 256;
        var index = new SentIndex(Stride);
        for (var (message, segment) = (1, 1); segment <= 100; segment++)
        {
            for (var offset = 0; offset < SegmentBytes; offset += MessageBytes)
            {
                index.Add(new MessageNumber((ulong)message++, 1), new Position(segment, offset), 0);
            }

            index.AgeOut(segment - SegmentsKept + 1);
        }

        Assert.Equal(SegmentsKept * SegmentBytes / Stride, index.Marks);
    }

    [Fact]
    public async Task JournallingAQuoteAllocatesNothing()
    {
        var quote = SampleJournal.Quote(Quoter, Options);
        var message = new byte[1_000];

        var allocated = await Host.InvokeAsync(exchange =>
        {
            var (session, before) = (Host.Participants[0].SessionOn(Protocol.ILink2), 0L);
            for (var count = 0; count < 2_000; count++)
            {
                before = count == 1_900 ? GC.GetAllocatedBytesForCurrentThread() : before;
                session.RecordReceived(message);
                exchange.Apply(quote);
                exchange.Commit();
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        });

        Assert.Equal(0, allocated);
    }

    private TradingSession SessionAt(int index) =>
        Host.Participants[index / 2].SessionOn(index % 2 == 0 ? Protocol.ILink2 : Protocol.ILink3);

    private string? Find(int gateway, MessageNumber number) =>
        SessionAt(gateway).TryFindSent(number, out var found)
            ? Encoding.ASCII.GetString(found)
            : null;
}
