namespace QuoteCert.Fix;

/// <summary>Turns one connection's bytes into messages, and gives them to the session that its Logon names.</summary>
public abstract class FixConnection(SessionDialect dialect, IEnumerable<FixSession> sessions) : IFixLink
{
    private readonly FixParser _parser = new();
    private bool _closed;

    /// <summary>Null until a Logon is accepted.</summary>
    public FixSession? Session { get; private set; }

    public abstract bool HasRoom { get; }

    public abstract void Write(ReadOnlySpan<byte> message, bool stored);

    public void Close(string reason)
    {
        _closed = true;
        OnClosing(reason);
    }

    /// <summary>Deals with every whole frame, and returns their length. The rest is to be offered again.</summary>
    public int Receive(ReadOnlySpan<byte> input, DateTime now)
    {
        var consumed = 0;
        while (!_closed && FixFramer.Scan(input[consumed..], dialect.MaxFrameLength) is { Length: > 0 } frame)
        {
            OnFrame(frame.Status, input.Slice(consumed, frame.Length), now);
            consumed += frame.Length;
        }

        return _closed ? input.Length : consumed;
    }

    /// <summary>A frame has arrived, and is about to be acted on.</summary>
    /// <param name="session">The connection's session or, before it has one, the session that the frame names.</param>
    /// <param name="garbled">Why it will be dropped, if it will.</param>
    protected abstract void OnReceived(ReadOnlySpan<byte> frame, FixSession? session, string? garbled);

    protected abstract void OnLogonRefused(FixSession? session, string reason);

    protected abstract void OnClosing(string reason);

    private void OnFrame(FrameStatus status, ReadOnlySpan<byte> frame, DateTime now)
    {
        var message = default(FixMessage);
        var garbled = status != FrameStatus.Complete ? FixFramer.Explain(status, frame, dialect.MaxFrameLength)
            : _parser.Read(frame, out message);
        var session = Session ?? FindSession(message[Tag.SenderCompID]);
        OnReceived(frame, session, garbled);
        if (Session is null)
        {
            Admit(message, session, garbled, now);
        }
        else if (garbled is null)
        {
            Session.Receive(message, now);
        }
        else if (status == FrameStatus.TooLarge)
        {
            // Dropping it would only bring it back as a resend.
            Session.Logout(garbled, now);
        }
    }

    private void Admit(in FixMessage message, FixSession? session, string? garbled, DateTime now)
    {
        var refusal = (garbled ?? CheckOpening(message)) is { } reason ? new LogonRefusal(reason)
            : session is null ? new LogonRefusal("Invalid SenderCompID (49) tag. Logout forced. "
                + $"No session is called '{FixValue.Show(message[Tag.SenderCompID])}'; {dialect.CompIdHint}.")
            : CheckLogon(message) ?? session.Logon(this, message, now);
        if (refusal is null)
        {
            Session = session;
            return;
        }

        if (refusal.Answered || dialect.AnswersStrangers)
        {
            Write(Farewell(message, refusal, now), stored: false);
        }

        OnLogonRefused(session, refusal.Reason);
        Close(refusal.Reason);
    }

    private string? CheckOpening(in FixMessage message) =>
        SessionDialect.CheckVersion(message)
        ?? (message.Type == MsgType.Logon
            ? dialect.CheckTarget(message)
            : "Non logon message received while not logged on. Send a Logon (35=A) and wait for the reply.");

    /// <summary>Both CompIDs are right by now, so even plain FIX says what is wrong.</summary>
    private LogonRefusal? CheckLogon(in FixMessage logon) =>
        (dialect.Validate(logon) ?? dialect.CheckLogon(logon)) is { } fault
            ? new LogonRefusal(fault.Text, Answered: true)
            : null;

    /// <summary>A Logout that stands outside the session: it uses up no number, and is not stored.</summary>
    private ReadOnlySpan<byte> Farewell(in FixMessage message, LogonRefusal refusal, DateTime now)
    {
        var sender = message[Tag.SenderCompID];
        var address = new ReturnAddress(dialect, sender.IsEmpty ? "UNKNOWN" : FixValue.Show(sender));
        address.Follow(message);
        var writer = address.Begin(new FixWriter(), MsgType.Logout, refusal.Number, refusal.Expected - 1, now);
        dialect.WriteLogout(address.AddOperator(writer), refusal.Reason, refusal.Expected);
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
