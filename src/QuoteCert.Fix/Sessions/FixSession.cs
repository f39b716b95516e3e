using QuoteCert.Fix.Definitions;
using QuoteCert.Fix.Wire;
using static QuoteCert.Fix.Sessions.FixSessionEvent;

namespace QuoteCert.Fix.Sessions;

/// <summary>
/// The venue's end of one FIX session, which outlives its connections. It is told the time, and has no thread or
/// socket. This part sends messages and keeps the link alive; the others log on, receive, fill gaps and resend.
/// </summary>
public sealed partial class FixSession(
    SessionDialect dialect, Counterparty client, IFixStore store, IFixApplication application)
{
    /// <summary>A client's heartbeat may be a fifth of the interval late, to allow for its journey.</summary>
    private const double SilenceAllowance = 1.2;

    private readonly FixWriter _writer = new();
    private readonly HeaderWriter _header = new(dialect, dialect.AddressOf(client, default));
    private IFixLink? _link;
    private char _begun;
    private FixTime _now;
    private TimeSpan _lastSent;
    private TimeSpan _lastReceived;

    /// <summary>When the venue asked a silent client for a sign of life.</summary>
    private TimeSpan? _challenged;

    private string? _probeId;

    public Counterparty Client => client;

    public bool IsLoggedOn => _link is not null;

    /// <summary>Where messages are addressed while the client is away. A restarted venue sets it.</summary>
    public FixRoute Route { get => _header.Route; set => _header.Route = value; }

    /// <summary>As the client chose at logon. Zero is no heartbeats.</summary>
    public TimeSpan HeartbeatInterval { get; private set; }

    /// <summary>For tests of the client: application messages are stored but not written, as if lost.</summary>
    public bool Withholding { get; set; }

    /// <summary>For tests of the client: no heartbeats, no answer to a Test Request, and no limit on silence.</summary>
    public bool Silent { get; set; }

    /// <summary>Begins a message to one operator of the client. The caller adds the body and then sends it.</summary>
    public FixWriter Begin(char type, FixTime now, scoped Addressee to = default) =>
        _header.AddOperator(BeginUnaddressed(type, now, to), to);

    /// <summary>Begins a message that is for no operator in particular.</summary>
    public FixWriter BeginUnaddressed(char type, FixTime now, scoped Addressee firm = default)
    {
        (_now, _begun) = (now, type);
        return _header.Begin(_writer, type, store.NextOutbound, store.NextInbound - 1, now.Utc, firm);
    }

    /// <inheritdoc cref="SessionDialect.OtherCompId"/>
    public ReadOnlySpan<byte> OtherCompId(ReadOnlySpan<byte> compId) => dialect.OtherCompId(compId, client);

    /// <summary>Stores the message that was begun, and writes it if the client is there to read it.</summary>
    public void Send()
    {
        var message = _writer.Finish();
        var link = Withholding && !MsgType.IsAdministrative(_begun) ? null : _link;
        store.Save(message, transmitted: link is not null);
        link?.Write(message, stored: true);
        _lastSent = link is null ? _lastSent : _now.Elapsed;
    }

    public void SendHeartbeat(FixTime now, ReadOnlySpan<byte> testRequestId = default)
    {
        Begin(MsgType.Heartbeat, now).Add(Tag.TestReqID, testRequestId);
        Send();
    }

    /// <summary>Sends a Test Request.</summary>
    public void SendTestRequest(FixTime now)
    {
        _probeId = dialect.TestRequestId(store.NextOutbound);
        Begin(MsgType.TestRequest, now).Add(Tag.TestReqID, _probeId);
        Send();
    }

    /// <summary>Does whatever has fallen due: more of a replay, a heartbeat, or dealing with silence.</summary>
    public void Poll(FixTime now)
    {
        _now = now;
        ContinueReplay();
        if (!IsLoggedOn || Silent || HeartbeatInterval == TimeSpan.Zero)
        {
            (_lastReceived, _challenged) = (now.Elapsed, null);
            return;
        }

        if (now.Elapsed - _challenged >= HeartbeatInterval)
        {
            End(graceful: false, $"The Test Request went unanswered for {HeartbeatInterval.TotalSeconds} s. "
                + "Send a Heartbeat whenever HeartBtInt (108) passes with nothing else to send.");
        }
        else if (_challenged is null && now.Elapsed - _lastReceived >= HeartbeatInterval * SilenceAllowance)
        {
            _challenged = now.Elapsed;
            SendTestRequest(now);
        }
        else if (HasGap && now.Elapsed - _gapProgress >= HeartbeatInterval)
        {
            RequestResend();
        }
        else if (!IsReplaying && now.Elapsed - _lastSent >= HeartbeatInterval)
        {
            SendHeartbeat(now);
        }
    }

    /// <summary>Tells the client why the venue is ending the session, and closes the connection.</summary>
    public void Logout(string reason, FixTime now)
    {
        _now = now;
        SendLogout(reason);
        End(graceful: true, reason);
    }

    /// <summary>Lets go of the connection with no Logout, whether or not it has gone already.</summary>
    public void Disconnect(string reason) => End(graceful: false, reason);

    private void ForceLogout(string reason)
    {
        SendLogout(reason);
        End(graceful: false, reason);
    }

    private void SendLogout(string? text)
    {
        if (!IsLoggedOn)
        {
            return;
        }

        dialect.WriteLogout(Begin(MsgType.Logout, _now), text, store.NextInbound);
        Send();
    }

    private void End(bool graceful, string reason)
    {
        if (_link is not { } link)
        {
            return;
        }

        _link = null;
        ForgetConnection();
        link.Close(reason);
        application.OnEvent(new Ended(graceful, reason));
    }

    private void ForgetConnection()
    {
        (_challenged, _probeId, _replay) = (null, null, null);
        _early.Clear();
        (_askedThrough, _askedAt, _logoutWaits) = (0, null, false);
    }

    private void Reject(in FixMessage message, long number, FixFault fault)
    {
        var sender = new Addressee { OtherCompId = OtherCompId(message[Tag.SenderCompID]) };
        var writer = Begin(fault.IsBusiness ? MsgType.BusinessReject : MsgType.Reject, _now, sender);
        RejectWriter.Write(writer, dialect, message, number, fault);
        Send();
        application.OnEvent(new Rejected(fault));
    }
}
