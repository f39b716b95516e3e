using QuoteCert.Venue.Journaling;

namespace QuoteCert.Durability.Tests;

/// <summary>Checkpoints that pass their checksums, and on which the engine could match for ever.</summary>
public sealed class CheckpointTests
{
    private static readonly SavedResting Best = new(1, Side.Sell, Price.From(26), 10, 0, 10, 0);
    private static readonly SavedResting Next = Best with { OrderId = 2, Price = Price.From(27) };

    [Fact]
    public void SoundBooksAreRead() => Assert.Null(Refusal([Best, Next], 1, 2));

    [Fact]
    public void UnsoundBooksAreRefused()
    {
        Assert.EndsWith("nothing left to trade", Refusal([Best with { Leaves = 0 }], 1));
        Assert.EndsWith("nothing left to trade", Refusal([Best with { Leaves = -4 }], 1));
        Assert.EndsWith("an order ID twice", Refusal([Best, Best], 1));
        Assert.EndsWith("in the wrong book", Refusal([Best with { Side = Side.Buy }], 1));
        Assert.EndsWith("in the wrong book", Refusal([Best], 1, 1));
        Assert.EndsWith("out of order", Refusal([Best, Next], 2, 1));
        Assert.EndsWith("in no book", Refusal([Best, Next], 1));
    }

    private static string? Refusal(SavedResting[] orders, params long[] offers)
    {
        var market = SmallMarket.Create().Market;
        var option = market.Instruments[0].SecurityId;
        var empty = new MatchingEngine(market, new EventEncoder()).Capture();
        var saved = orders.Select(order => new SavedOrder(option, default, default, false, order));
        var state = empty with
        {
            Participants = [empty.Participants[0] with { Orders = [.. saved] }],
            Books = [new SavedBookSide(option, Side.Sell, offers, TopAllowance: 0)],
        };
        var writer = new RecordWriter().Begin(RecordKind.Checkpoint, default).Flag(true);
        writer.Part(market, MarketCodec.Write).Part(state, StateCodec.Write).End();
        var reader = new RecordReader().Open(writer.Written);
        reader.Next();
        return Record.Exception(() => new Replayer().Read(reader))?.Message;
    }
}
