using QuoteCert.Engine;
using QuoteCert.Journal.Codecs;

namespace QuoteCert.Journal.Recovery;

/// <summary>Gives a journal's commands to an engine of its own, and compares the events with those recorded.</summary>
internal sealed class Replayer
{
    private readonly EventEncoder _events = new();
    private CommandDecoder? _decoder;
    private Format1Closures? _closures;
    private Command? _command;
    private EventKind _lastRecordedKind;

    /// <summary>That of the latest checkpoint taken up; null until there has been one.</summary>
    public Market? Market { get; private set; }

    public MatchingEngine? Engine { get; private set; }

    /// <summary>That of the latest command or checkpoint.</summary>
    public EngineTime Time { get; private set; }

    /// <summary>Whether a later version stored records or fields that were passed over.</summary>
    public bool HasSkipped { get; private set; }

    public long Commands { get; private set; }

    /// <summary>The first command whose events were not those recorded.</summary>
    public ReplayDifference? Difference { get; private set; }

    /// <exception cref="InvalidDataException">The record makes no sense.</exception>
    public void Read(RecordReader reader)
    {
        switch (reader.Kind)
        {
            case RecordKind.Checkpoint:
                (Time, var isStart, _lastRecordedKind) = CheckpointCodec.ReadLabel(reader);

                // An engine that is running skips later checkpoints, so that they cannot hide a drift.
                if (isStart || Engine is null)
                {
                    TakeUp(reader);
                    HasSkipped |= reader.HasSkipped || reader.HasMore;
                }

                break;
            case RecordKind.Command:
                Time = reader.EngineTime();
                _command = _decoder?.Read(reader)
                    ?? throw new InvalidDataException("a command precedes any checkpoint");
                HasSkipped |= reader.HasSkipped || reader.HasMore;
                Apply(_command);
                break;
            case RecordKind.Events:
                Compare(reader.Rest(), reader.Format);
                break;
            default:
                HasSkipped |= !Enum.IsDefined(reader.Kind);
                break;
        }
    }

    /// <summary>The engine's state as it stands, made to fit another market.</summary>
    /// <exception cref="InvalidDataException">The state contradicts itself.</exception>
    public ResumedState CarryOver(Market market, Action<string> notify)
    {
        try
        {
            var state = new StateMigration(Market!, market).Migrate(Engine!.Capture(), notify);
            var changes = new ChangedTerms(Market!, market).CommandsFor(state, notify);
            return new ResumedState(_closures?.Reopen(state) ?? state, Time, changes);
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

    private void TakeUp(RecordReader reader)
    {
        var (market, state) = CheckpointCodec.ReadBody(reader);
        CheckpointCheck.Verify(state);
        try
        {
            Engine = new MatchingEngine(market, _events, state);
            (Market, _decoder) = (market, new CommandDecoder(market));
            _closures = reader.Format == 1 ? new Format1Closures(market, Engine) : null;
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            throw Unusable("a checkpoint", fault);
        }
    }

    private void Apply(Command command)
    {
        Commands++;
        _events.Output.Clear();
        try
        {
            _closures?.Prepare(command, Time);
            Engine!.Apply(command, Time);
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            throw Unusable($"a {command.GetType().Name}", fault);
        }
    }

    private void Compare(ArraySegment<byte> stored, int format)
    {
        var command = _command ?? throw new InvalidDataException("events precede any command");
        var fresh = _events.Output.Written;

        // The same bytes in the same format mean the same, and need no decoding.
        if (Difference is not null || (format == RecordWriter.Format && stored.AsSpan().SequenceEqual(fresh)))
        {
            return;
        }

        var recorded = StoredEvent.ReadAll(stored, format);
        var replayed = StoredEvent.ReadAll(fresh, RecordWriter.Format).FindAll(e => e.Kind <= _lastRecordedKind);
        if (recorded.Count != replayed.Count || !recorded.Zip(replayed).All(e => e.First.IsRepeatedBy(e.Second)))
        {
            Difference = new ReplayDifference(
                Commands,
                Time.Wall,
                Describe(command),
                recorded.ConvertAll(e => e.Describe(Market!)),
                replayed.ConvertAll(e => e.Describe(Market!)));
        }
    }
}
