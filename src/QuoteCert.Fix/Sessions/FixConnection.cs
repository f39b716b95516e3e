using QuoteCert.Fix.Wire;

namespace QuoteCert.Fix.Sessions;

/// <summary>Turns one connection's bytes into messages, and gives them to the session that its Logon names.</summary>
public abstract class FixConnection(SessionDialect dialect, IEnumerable<FixSession> sessions) : IFixLink
{
    /// <summary>Far more than any Logon needs. It limits what an unauthenticated client costs.</summary>
    private const int MaxLogonLength = 8 * 1024;

    private readonly FixParser _parser = new();
    private bool _closed;

    /// <summary>Null until a Logon is accepted.</summary>
    public FixSession? Session { get; private set; }

    public abstract bool HasRoom { get; }

    /// <summary>Whether <see cref="Session"/> is still using this connection, and not a later one.</summary>
    protected bool IsLive => Session is not null && !_closed;

    public abstract void Write(ReadOnlySpan<byte> message, bool stored);

    public void Close(string reason)
    {
        _closed = true;
        OnClosing(reason);
    }

    /// <summary>Deals with the first frame and returns its length, or zero if it has not all arrived.</summary>
    public int Receive(ReadOnlySpan<byte> input, FixTime now)
    {
        if (_closed)
        {
            return input.Length;
        }

        var limit = Session is null ? Math.Min(MaxLogonLength, dialect.MaxFrameLength) : dialect.MaxFrameLength;
        var (status, length) = FixFramer.Scan(input, limit);
        if (status == FrameStatus.Partial)
        {
            return 0;
        }

        var frame = input[..length];
        var message = default(FixMessage);
        var garbled = status == FrameStatus.Complete
            ? _parser.Read(frame, out message)
            : FixFramer.Explain(status, frame, limit);
        if (Session is null)
        {
            Admit(frame[..Math.Min(length, limit)], garbled, now);
        }
        else if (garbled is null)
        {
            OnReceived(Session, message);
            Session.Receive(message, now);
        }
        else
        {
            OnGarbled(Session, frame, garbled);
            if (status == FrameStatus.TooLarge)
            {
                Session.ReceiveOversized(garbled, now);
            }
        }

        return length;
    }

    /// <summary>A message of the session's is about to be acted on.</summary>
    protected abstract void OnReceived(FixSession session, in FixMessage message);

    /// <summary>A frame is being dropped unread, as FIX prescribes. The gap that it leaves will be asked for.</summary>
    protected abstract void OnGarbled(FixSession session, ReadOnlySpan<byte> frame, string reason);

    /// <summary>The connection's first frame was rejected, and the connection is about to be closed.</summary>
    /// <param name="claimed">The session that it named, if it named one.</param>
    /// <param name="answer">The Logout to write, which is no part of any session; empty if there is none.</param>
    protected abstract void OnRejected(
        FixSession? claimed, ReadOnlySpan<byte> frame, ReadOnlySpan<byte> answer, string reason);

    protected abstract void OnClosing(string reason);

    private void Admit(ReadOnlySpan<byte> frame, string? garbled, FixTime now)
    {
        // Even a garbled frame may show whom to answer.
        _ = _parser.TryParse(frame, out var message);
        var session = FindSession(message[Tag.SenderCompID]);
        var rejection = (garbled ?? CheckOpening(message)) is { } reason ? new LogonRejection(reason)
            : session is null ? new LogonRejection("Invalid SenderCompID (49) tag. Logout forced. "
                + $"No session is called '{FixValue.Show(message[Tag.SenderCompID])}'; {dialect.CompIdHint}.")
            : CheckLogon(message) ?? session.ValidateLogon(this, message, now);
        if (rejection is not null)
        {
            var answer = rejection.Answered || dialect.AnswersUnauthenticated
                ? RejectLogon(message, rejection, now)
                : default;
            OnRejected(session, frame, answer, rejection.Reason);
            Close(rejection.Reason);
        }
        else if (session is not null)
        {
            Session = session;
            OnReceived(session, message);
            session.Logon(this, message, now);
        }
    }

    private string? CheckOpening(in FixMessage message) =>
        SessionDialect.CheckVersion(message)
        ?? (message.Type == MsgType.Logon
            ? dialect.CheckTarget(message)
            : "Non logon message received while not logged on. Send a Logon (35=A) and wait for the reply.");

    /// <summary>Both CompIDs are right by now, so even plain FIX says what is wrong.</summary>
    private LogonRejection? CheckLogon(in FixMessage logon) =>
        (dialect.Validate(logon) ?? dialect.CheckLogon(logon)) is { } fault
            ? new LogonRejection(fault.Text, Answered: true)
            : null;

    /// <summary>A Logout that stands outside the session: it uses up no number, and is not stored.</summary>
    private ReadOnlySpan<byte> RejectLogon(in FixMessage message, LogonRejection rejection, FixTime now)
    {
        var sender = message[Tag.SenderCompID];
        var address = new HeaderWriter(dialect, sender.IsEmpty ? "UNKNOWN" : FixValue.Show(sender));
        address.Follow(message);
        var writer = address.Begin(new FixWriter(), MsgType.Logout, rejection.Number, rejection.Expected - 1, now.Utc);
        dialect.WriteLogout(address.AddOperator(writer), rejection.Reason, rejection.Expected);
        return writer.Finish();
    }

    private FixSession? FindSession(ReadOnlySpan<byte> senderCompId)
    {
        foreach (var session in sessions)
        {
            if (dialect.Identifies(senderCompId, session.Client))
            {
                return session;
            }
        }

        return null;
    }
}
