using QuoteCert.Engine.Checkpoints;

namespace QuoteCert.Journal.Codecs;

/// <summary>What a checkpoint says ahead of the market and the engine's state.</summary>
/// <param name="IsStart">The state need not follow from what came before: the market may be new.</param>
/// <param name="LastEventKind">The version that wrote it recorded events of every kind up to this one.</param>
internal readonly record struct CheckpointLabel(EngineTime Time, bool IsStart, EventKind LastEventKind);

internal static class CheckpointCodec
{
    private static readonly EventKind LastEventKind = Enum.GetValues<EventKind>().Max();

    /// <param name="market">As <see cref="MarketCodec"/> wrote it, which need not be done for every checkpoint.</param>
    public static void Write(RecordWriter w, EngineTime time, bool isStart, byte[] market, EngineState state) => w
        .Begin(RecordKind.Checkpoint, time).Flag(isStart).Code(LastEventKind)
        .Part(market, static (w, bytes) => w.Rest(bytes)).Part(state, StateCodec.Write).End();

    public static CheckpointLabel ReadLabel(RecordReader r) =>
        new(r.EngineTime(), r.Flag(), r.Format == 1 ? EventKind.MarketStateChanged : (EventKind)r.Byte());

    public static (Market Market, EngineState State) ReadBody(RecordReader r) =>
        (r.Part(MarketCodec.Read), r.Part(StateCodec.Read));
}
