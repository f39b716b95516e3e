using QuoteCert.Engine;
using QuoteCert.Engine.Checkpoints;
using QuoteCert.Journal.Codecs;

namespace QuoteCert.Journal.Recovery;

/// <summary>Gives a journal's commands to an engine of its own, and compares the events with those recorded.</summary>
internal sealed class Replayer
{
    private readonly EventEncoder _events = new();
    private CommandDecoder? _decoder;
    private Command? _command;

    /// <summary>That of the latest checkpoint taken up; null until there has been one.</summary>
    public Market? Market { get; private set; }

    public MatchingEngine? Engine { get; private set; }

    public long Commands { get; private set; }

    /// <summary>The first command whose events were not those recorded.</summary>
    public ReplayDifference? Difference { get; private set; }

    /// <exception cref="InvalidDataException">The record makes no sense.</exception>
    public void Read(RecordReader reader)
    {
        switch (reader.Kind)
        {
            // An engine that is running skips later checkpoints, so that they cannot hide a drift.
            case RecordKind.Checkpoint when reader.Flag() || Engine is null:
                TakeUp(MarketCodec.Read(reader), StateCodec.Read(reader));
                break;
            case RecordKind.Command:
                _command = _decoder?.Read(reader)
                    ?? throw new InvalidDataException("a command precedes any checkpoint");
                Apply(_command, reader.Time);
                break;
            case RecordKind.Events:
                Compare(reader.Rest(), reader.Time);
                break;
        }
    }

    /// <summary>The engine's state as it stands, made to fit another market.</summary>
    /// <exception cref="InvalidDataException">The state contradicts itself.</exception>
    public EngineState CarryOver(Market market, Action<string> notify)
    {
        try
        {
            return new StateMigration(Market!, market).Migrate(Engine!.Capture(), notify);
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            throw Unusable("its state", fault);
        }
    }

    private static string Describe(Command command) => command switch
    {
        MassQuote quote => $"MassQuote {quote.QuoteId} from {quote.Participant}, of {quote.Entries.Count} entries",
        QuoteCancel cancel => $"QuoteCancel {cancel.QuoteId} from {cancel.Participant}, by {cancel.Scope}",
        InstrumentCommand order => $"{order.GetType().Name} from {order.Participant} on {order.Instrument}",
        _ => command.ToString(),
    };

    // The engine trusts its input, so what passes the checksums and yet is nonsense can make it throw anything.
    private static InvalidDataException Unusable(string what, Exception fault) =>
        new($"the engine cannot use {what} ({fault.Message})", fault);

    private void TakeUp(Market market, EngineState state)
    {
        CheckpointCheck.Verify(state);
        try
        {
            Engine = new MatchingEngine(market, _events, state);
            (Market, _decoder) = (market, new CommandDecoder(market));
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            throw Unusable("a checkpoint", fault);
        }
    }

    private void Apply(Command command, Timestamp time)
    {
        Commands++;
        _events.Output.Clear();
        try
        {
            Engine!.Apply(command, time);
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            throw Unusable($"a {command.GetType().Name}", fault);
        }
    }

    private void Compare(ArraySegment<byte> recorded, Timestamp time)
    {
        var command = _command ?? throw new InvalidDataException("events precede any command");
        var replayed = _events.Output.Written;
        if (Difference is null && !recorded.AsSpan().SequenceEqual(replayed))
        {
            Difference = new ReplayDifference(
                Commands,
                time,
                Describe(command),
                EventText.Describe(recorded, Market!),
                EventText.Describe(replayed, Market!));
        }
    }
}
