using QuoteCert.Engine;
using QuoteCert.Engine.Checkpoints;
using QuoteCert.Journal.Codecs;
using QuoteCert.Journal.Recovery;

namespace QuoteCert.Durability.Tests;

/// <summary>Checkpoints that pass their checksums, and on which the engine could match for ever.</summary>
public sealed class CheckpointTests
{
    private static readonly SavedBookOrder Best = new(1, Side.Sell, Price.From(26), 10, 0, 10, 0, TimePriority: 1, 0);
    private static readonly SavedBookOrder Next = Best with { OrderId = 2, TimePriority = 2 };

    [Fact]
    public void SoundBooksAreRead() => Assert.Null(Refusal(Best, Next));

    [Fact]
    public void UnsoundBooksAreRefused()
    {
        Assert.EndsWith("nothing left to trade", Refusal(Best with { Leaves = 0 }));
        Assert.EndsWith("nothing left to trade", Refusal(Best with { Leaves = -4 }));
        Assert.EndsWith("no order can have", Refusal(Best with { Price = new Price(long.MinValue) }));
        Assert.EndsWith("a negative allowance", Refusal(Best with { TopAllowance = -1 }));
        Assert.EndsWith("an order ID twice", Refusal(Best, Next with { OrderId = Best.OrderId }));
        Assert.EndsWith("no place in its queue", Refusal(Best with { TimePriority = long.MaxValue }));
        Assert.EndsWith("two orders in one place", Refusal(Best, Next with { TimePriority = Best.TimePriority }));
    }

    [Fact]
    public void ADescriptionThatIsTooLongIsDamage()
    {
        var fields = new RecordWriter().Number(1).Text(new string('x', 40)).Written;

        var fault = Assert.Throws<InvalidDataException>(() =>
            InstrumentCodec.Read(new RecordReader().OpenFields(fields), groups: []));

        Assert.EndsWith("too long", fault.Message);
    }

    private static string? Refusal(params SavedBookOrder[] orders)
    {
        var market = SmallMarket.Create().Market;
        var option = market.Instruments[0].SecurityId;
        var empty = new MatchingEngine(market, new EventEncoder()).Capture();
        var saved = orders.Select(order => new SavedOrder(option, default, default, false, order));
        var state = empty with { Participants = [empty.Participants[0] with { Orders = [.. saved] }] };
        var writer = new RecordWriter();
        CheckpointCodec.Write(writer, default, true, [.. MarketCodec.Write(new RecordWriter(), market).Written], state);
        var reader = new RecordReader().Open(writer.Written, RecordWriter.Format);
        reader.Next();
        return Record.Exception(() => new Replayer().Read(reader))?.Message;
    }
}
