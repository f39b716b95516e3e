using QuoteCert.Engine;
using QuoteCert.Venue.Journaling;

namespace QuoteCert.Venue;

/// <summary>
/// What the venue has received, sent and applied, in order. Records gather in memory, and are written with one system
/// call before any reply to them leaves. The format is described in docs/durability.md.
/// </summary>
public sealed class Journal : IDisposable
{
    private const int LargeBatchBytes = 256 * 1024;

    private readonly Exchange _exchange;
    private readonly Appender _appender;
    private readonly Ledger _ledger;
    private readonly SessionAccount[] _accounts;
    private readonly List<GatewayAccount> _touched = [];
    private readonly EventEncoder _events = new();
    private readonly RecordReader _resendRecords = new();
    private readonly BatchReader _resendBatches = new();
    private readonly BatchSource _openBatch;
    private readonly byte[] _market;
    private int _checkpointBytes;

    internal Journal(Exchange exchange)
    {
        _exchange = exchange;
        _market = [.. MarketCodec.Write(new RecordWriter(), exchange.Market).Written];
        _openBatch = OpenBatch;
        Folder = JournalFolder.Claim(exchange.Settings.DataFolder);
        _appender = new Appender(Folder, exchange.Settings.Journal);
        _ledger = new Ledger(_appender.MaxBytes);
        _accounts = [.. exchange.Market.Participants.Select(participant => _ledger[participant.Name])];
    }

    internal JournalFolder Folder { get; }

    /// <summary>What <see cref="Recover"/> had to leave behind.</summary>
    internal List<string> Notices { get; } = [];

    /// <summary>Must hear every event, for <see cref="AppendEvents"/>.</summary>
    internal EngineListener Listener => _events;

    /// <summary>Why the journal can take no more than the clients' last messages, if it has come to that.</summary>
    internal string? Failure => _appender.Failure;

    private RecordWriter Pending => _appender.Pending;

    /// <param name="number">Given for a message that <see cref="TryFindSent"/> must find.</param>
    public void AppendMessage(
        Timestamp time,
        TradingSession? session,
        Protocol protocol,
        Direction direction,
        MessageNumber? number,
        ReadOnlySpan<byte> message)
    {
        var account = session is null ? null : _accounts[session.Participant.Index];
        if (account?[protocol] is { } gateway)
        {
            Touch(gateway);
            if (number is { } key)
            {
                gateway.Sent.Add(key, _appender.Position, _appender.PendingRecords.Count);
            }
        }

        Pending.Begin(RecordKind.Message, time);
        MessageRecord.WriteLabel(Pending, account?.Utf8Name, protocol, direction, number).Rest(message).End();
    }

    /// <summary>The gateway's <see cref="SessionGateway.Memo"/> has changed, or its numbers with no message.</summary>
    public void NoteChange(SessionGateway gateway) => Touch(AccountOf(gateway)).MayHaveNewMemo = true;

    /// <summary>A message as it was first sent, unless it has aged out. Good until the next search.</summary>
    public bool TryFindSent(SessionGateway gateway, MessageNumber number, out ReadOnlySpan<byte> message)
    {
        var session = _accounts[gateway.Session.Participant.Index];
        var owner = (session.Utf8Name, gateway.Protocol);
        var found = session[gateway.Protocol].Sent.Find(number, owner, _resendRecords, _openBatch);
        message = found.GetValueOrDefault();
        return found.HasValue;
    }

    /// <summary>The gateway's numbers are starting again, so nothing sent under the old ones may be resent.</summary>
    public void ForgetSent(SessionGateway gateway)
    {
        var account = AccountOf(gateway);
        account.Sent.Clear();
        account.Begin(Pending, RecordKind.Forget, _exchange.Now).End();
    }

    /// <summary>
    /// Hands everything appended to the operating system. Nothing is sent to a client before this. It is called only
    /// between messages, so that a crash never keeps a message without all that came of it.
    /// </summary>
    public void Commit()
    {
        if (_touched.Count == 0 && _appender.PendingRecords.Count == 0)
        {
            return;
        }

        Write();
        if (_appender.TryBeginSegment(_checkpointBytes))
        {
            AppendCheckpoint(isStart: false);
            Write();
        }

        if (_appender.TryAgeOut())
        {
            NoteAgedOut();
        }
    }

    public void Dispose()
    {
        _appender.Dispose();
        Folder.Dispose();
    }

    /// <summary>Verifies the folder, and gives the engine's last state. Null for a new folder.</summary>
    internal EngineState? Recover()
    {
        var state = Recovery.Run(Folder, _ledger, _exchange.Market, Notices.Add);
        Notices.ForEach(_exchange.Log.Write);
        if (state is not null)
        {
            _exchange.Log.Inform($"Resumed from the journal in {Folder.Location}.");
        }

        return state;
    }

    /// <summary>Gives the sessions their numbers back and begins to write. Returns those that were logged on.</summary>
    internal List<TradingSession> Begin()
    {
        var interrupted = _exchange.Sessions.Where(session => _ledger[session.Name].IsLoggedOn).ToList();
        foreach (var session in _exchange.Sessions)
        {
            var account = _ledger[session.Name];
            session.Current = account.Current is { } protocol ? session.Gateway(protocol) : null;
            foreach (var gateway in session.Gateways)
            {
                account[gateway.Protocol].Gateway = gateway;
                if (account[gateway.Protocol] is { Numbers: { } numbers } saved)
                {
                    gateway.Restore(numbers, saved.Memo);
                }
            }
        }

        foreach (var account in _ledger.Sessions)
        {
            account.IsLoggedOn = false;
        }

        _appender.Begin();
        AppendCheckpoint(isStart: true);
        return interrupted;
    }

    /// <summary>A last checkpoint leaves the next start nothing to replay, even under newer rules.</summary>
    internal void End()
    {
        Commit();
        if (Failure is null && !Folder.IsScratch)
        {
            AppendCheckpoint(isStart: false);
            Commit();
        }

        _appender.End();
    }

    internal void AppendCommand(Timestamp time, Command command) =>
        CommandEncoder.Write(Pending.Begin(RecordKind.Command, time), command).End();

    /// <summary>Records what came of the latest command.</summary>
    internal void AppendEvents(Timestamp time)
    {
        Pending.Begin(RecordKind.Events, time).Rest(_events.Output.Written).End();
        _events.Output.Clear();
    }

    /// <summary>Keeps the batch small however many clients send at once.</summary>
    internal void CommitIfLarge()
    {
        if (Pending.Length >= LargeBatchBytes)
        {
            Commit();
        }
    }

    private GatewayAccount AccountOf(SessionGateway gateway) =>
        _accounts[gateway.Session.Participant.Index][gateway.Protocol];

    private GatewayAccount Touch(GatewayAccount account)
    {
        if (!account.IsTouched)
        {
            account.IsTouched = true;
            _touched.Add(account);
        }

        return account;
    }

    private void Write()
    {
        foreach (var account in _touched)
        {
            account.WriteChanges(Pending, _exchange.Now);
        }

        _touched.Clear();
        _appender.Write();
    }

    /// <param name="isStart">The state need not follow from what came before: the market may be new.</param>
    private void AppendCheckpoint(bool isStart)
    {
        var before = Pending.Length;
        Pending.Begin(RecordKind.Checkpoint, _exchange.Now).Flag(isStart).Rest(_market);
        StateCodec.Write(Pending, _exchange.Capture()).End();
        foreach (var account in _ledger.Gateways)
        {
            account.Write(Pending, _exchange.Now, withMemo: true);
        }

        _checkpointBytes = Pending.Length - before;
    }

    private void NoteAgedOut()
    {
        foreach (var account in _ledger.Gateways)
        {
            account.Sent.AgeOut(Folder.Segments[0].Number);
        }

        _exchange.Log.Inform($"The journal is at its cap of {_appender.MaxBytes >> 20} MB, so its oldest messages have "
            + "aged out and a resend gap-fills them. Raise journal.maxMegabytes to keep more.");
    }

    private ArraySegment<byte>? OpenBatch(Position batch) =>
        batch == _appender.Position ? _appender.PendingRecords
        : Folder.Find(batch.Segment) is { } segment && batch.Offset < segment.Length
            ? _resendBatches.Read(segment, batch.Offset)
            : (ArraySegment<byte>?)null;
}
