using QuoteCert.Engine.Checkpoints;
using QuoteCert.Journal.Codecs;
using QuoteCert.Journal.Messages;
using QuoteCert.Journal.Reading;
using QuoteCert.Journal.Recovery;
using QuoteCert.Journal.Sessions;
using QuoteCert.Journal.Storage;

namespace QuoteCert.Journal;

/// <summary>
/// What the venue has received, sent and applied, in order. Records gather in memory, and are written with one system
/// call before any reply to them leaves. The format is described in docs/durability.md.
/// </summary>
public sealed class JournalWriter : IDisposable
{
    private const int LargeBatchBytes = 256 * 1024;

    private readonly JournalFolder _folder;
    private readonly Appender _appender;
    private readonly SessionStore _sessions;
    private readonly Action<string> _inform;
    private readonly EventEncoder _events = new();
    private readonly RecordReader _resendRecords = new();
    private readonly BatchReader _resendBatches = new();
    private readonly BatchSource _openBatch;
    private readonly Market _market;
    private (int Instruments, byte[] Bytes)? _storedMarket;
    private int _checkpointBytes;

    /// <summary>Claims the folder, and changes nothing in it before <see cref="Begin"/>.</summary>
    /// <param name="dataFolder">Null for a scratch folder that goes with the journal.</param>
    /// <param name="inform">Is told when messages age out.</param>
    public JournalWriter(string? dataFolder, JournalSettings settings, Market market, Action<string> inform)
    {
        _inform = inform;
        _market = market;
        _openBatch = OpenBatch;
        _folder = JournalFolder.Claim(dataFolder);
        _appender = new Appender(_folder, settings);
        _sessions = new SessionStore(_appender.MaxBytes);
        Messages = new MessageLog(_folder);
    }

    public string Location => _folder.Location;

    /// <summary>Safe on any thread.</summary>
    public MessageLog Messages { get; }

    /// <summary>The size on the disk. Safe on any thread.</summary>
    public long Bytes => _folder.Segments.Sum(segment => (long)segment.Length);

    /// <summary>Must hear every event, for <see cref="AppendEvents"/>.</summary>
    public EngineListener Listener => _events;

    /// <summary>Why the journal can take no more than the clients' last messages, if it has come to that.</summary>
    public string? Failure => _appender.Failure;

    /// <summary>The batch should be committed now, to keep it small however many clients send at once.</summary>
    public bool IsBatchLarge => Pending.Length >= LargeBatchBytes;

    private RecordWriter Pending => _appender.Pending;

    /// <summary>
    /// Verifies the folder, and gives the engine's last state and time. Null for a new folder. Instruments that were
    /// added while an earlier venue ran are added to the market.
    /// </summary>
    /// <param name="notify">Is told what had to be left behind.</param>
    public ResumedState? Recover(Market market, Action<string> notify) =>
        JournalRecovery.Run(_folder, _sessions, market, notify);

    public SessionRecord RecordOf(string session, Protocol protocol) => _sessions[session][(int)protocol];

    /// <summary>The first change to the folder.</summary>
    public void Begin(EngineTime now, EngineState state)
    {
        foreach (var session in _sessions.All)
        {
            session.EndLink();
        }

        if (_appender.Begin())
        {
            NoteAgedOut();
        }

        AppendCheckpoint(now, state, isStart: true);
    }

    /// <summary>Follows the first commit, which may have made the room for it by keeping to a lowered cap.</summary>
    /// <exception cref="UserException">There is no room to start.</exception>
    public void Reserve() => _appender.Reserve();

    /// <param name="session">Null for a connection that belongs to none.</param>
    /// <param name="number">Given for a message that <see cref="TryFindSent"/> must find.</param>
    public void AppendMessage(
        Timestamp time,
        SessionRecord? session,
        Protocol protocol,
        Direction direction,
        MessageNumber? number,
        ReadOnlySpan<byte> message)
    {
        if (number is { } key)
        {
            session?.Sent.Add(key, _appender.Position, _appender.PendingRecords.Count);
        }

        Pending.Begin(RecordKind.Message, time);
        MessageRecord.WriteLabel(Pending, session?.Utf8Name, protocol, direction, number).Rest(message).End();
    }

    public void AppendSession(Timestamp time, SessionRecord session, in SavedSession saved) =>
        session.Update(Pending, time, saved);

    public void AppendCommand(EngineTime time, Command command) =>
        CommandEncoder.Write(Pending.Begin(RecordKind.Command, time), command).End();

    /// <summary>Records what came of the latest command.</summary>
    public void AppendEvents(Timestamp time)
    {
        Pending.Begin(RecordKind.Events, time).Rest(_events.Output.Written).End();
        _events.Output.Clear();
    }

    /// <summary>A message as it was first sent, unless it has aged out. Good until the next search.</summary>
    public bool TryFindSent(SessionRecord session, MessageNumber number, out ReadOnlySpan<byte> message)
    {
        var found = session.Sent.Find(number, (session.Utf8Name, session.Protocol), _resendRecords, _openBatch);
        message = found.GetValueOrDefault();
        return found.HasValue;
    }

    /// <summary>The session's numbers are starting again, so nothing sent under the old ones may be resent.</summary>
    public void ForgetSent(Timestamp time, SessionRecord session)
    {
        session.Sent.Clear();
        session.Begin(Pending, RecordKind.Forget, time).End();
    }

    /// <summary>Hands everything appended to the operating system.</summary>
    /// <param name="capture">Gives the engine's state, if a new file begins and needs its checkpoint.</param>
    public void Commit(EngineTime now, Func<EngineState> capture)
    {
        if (_appender.PendingRecords.Count == 0)
        {
            return;
        }

        _appender.Write();
        if (_appender.TryBeginSegment(_checkpointBytes))
        {
            AppendCheckpoint(now, capture(), isStart: false);
            _appender.Write();
        }

        if (_appender.TryAgeOut())
        {
            NoteAgedOut();
        }
    }

    /// <summary>A last checkpoint leaves the next start nothing to replay, even under newer rules.</summary>
    public void End(EngineTime now, Func<EngineState> capture)
    {
        if (Failure is null && !_folder.IsScratch)
        {
            AppendCheckpoint(now, capture(), isStart: false);
            Commit(now, capture);
        }

        _appender.End();
    }

    public void Dispose()
    {
        _appender.Dispose();
        _folder.Dispose();
    }

    private void AppendCheckpoint(EngineTime now, EngineState state, bool isStart)
    {
        if (_storedMarket?.Instruments != _market.Instruments.Count)
        {
            _storedMarket = (_market.Instruments.Count, [.. MarketCodec.Write(new RecordWriter(), _market).Written]);
        }

        var before = Pending.Length;
        CheckpointCodec.Write(Pending, now, isStart, _storedMarket.Value.Bytes, state);
        foreach (var session in _sessions.All)
        {
            session.Write(Pending, now.Wall, withState: true);
        }

        _checkpointBytes = Pending.Length - before;
    }

    private void NoteAgedOut()
    {
        foreach (var session in _sessions.All)
        {
            session.Sent.AgeOut(_folder.Segments[0].Number);
        }

        _inform($"The journal is at its cap of {_appender.MaxBytes >> 20} MB, so its oldest messages have aged out "
            + "and a resend gap-fills them. Raise journal.maxMegabytes to keep more.");
    }

    private (ArraySegment<byte>, int)? OpenBatch(Position batch) =>
        batch == _appender.Position ? (_appender.PendingRecords, RecordWriter.Format)
        : _folder.Find(batch.Segment) is { } segment && batch.Offset < segment.Length
            ? (_resendBatches.Read(segment, batch.Offset), segment.Format)
            : null;
}
