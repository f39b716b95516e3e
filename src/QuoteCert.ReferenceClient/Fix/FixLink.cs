using System.Text;
using QuickFix;
using QuickFix.Fields;
using QuoteCert.ReferenceClient.Faults;
using QuoteCert.ReferenceClient.Links;
using QuoteCert.ReferenceClient.Setup;

namespace QuoteCert.ReferenceClient.Fix;

/// <summary>iLink 2 or plain FIX 4.2. QuickFIX/n parses, validates and numbers messages, and closes gaps.</summary>
internal sealed class FixLink : Link, IApplicationExt, IResponder
{
    private readonly QuickFixEngine _engine;
    private readonly Session _session;
    private Parser _parser = new();
    private Logon _logon = new();
    private SigningKey? _key;
    private string? _logoutText;
    private bool _hasBeenUp;
    private ulong _highestSeen;
    private (ulong First, ulong Last)? _firstResend;

    /// <summary>The numbers to go on from if this logon fails, since a failed logon uses none up.</summary>
    private (ulong Sender, ulong Target)? _fallback;

    public FixLink(ClientOptions options, string dictionary)
        : base(options) => (_engine, _session) = QuickFixEngine.Start(this, options, dictionary);

    protected override bool HasGap => _session.NextTargetMsgSeqNum <= _highestSeen;

    private bool IsILink => Options.Protocol == ClientOptions.ILink2;

    private bool MisnumbersLogon => Fault == Fault.LastWeeksNumbers || (Fault == Fault.NumbersForgotten && _hasBeenUp);

    public override async ValueTask DisposeAsync()
    {
        await base.DisposeAsync();
        _engine.Stop(force: true);
        _engine.Dispose();
    }

    void IApplication.ToAdmin(Message message, SessionID sessionID)
    {
        Stamp(message);
        switch (message.Header.GetString(Tags.MsgType))
        {
            case MsgType.LOGON:
                message.Set(Tags.HeartBtInt, (int)_logon.Heartbeat.TotalSeconds);
                if (IsILink)
                {
                    FixMessages.AddCredentials(message, Identity.SystemName(Options), _key, Options.Password);
                }
                else
                {
                    message.Header.Set(Tags.SenderLocationID, Identity.SystemName(Options));
                }

                break;
            case MsgType.HEARTBEAT when Fault == Fault.ProbeUnanswered:
                message.RemoveField(Tags.TestReqID);
                break;
            case MsgType.RESEND_REQUEST when AsksTwice:
                FaultyResends++;
                Configure();
                break;
            case MsgType.RESEND_REQUEST when Fault == Fault.ResendLoop:
                _firstResend ??= (message.GetULong(Tags.BeginSeqNo), message.GetULong(Tags.EndSeqNo));
                var (first, last) = _firstResend.Value;
                message.Set(Tags.BeginSeqNo, first).Set(Tags.EndSeqNo, last);
                break;
            case MsgType.RESEND_REQUEST:
                OnResendRequest(message);
                break;
        }
    }

    void IApplication.ToApp(Message message, SessionID sessionId) => Stamp(message);

    void IApplicationExt.FromEarlyIntercept(Message message, SessionID sessionID)
    {
        var number = message.Header.GetULong(Tags.MsgSeqNum);
        _highestSeen = Math.Max(_highestSeen, number);
        if (Fault == Fault.NoResendRequest && number > _session.NextTargetMsgSeqNum)
        {
            _session.NextTargetMsgSeqNum = number;
        }

        // An open-ended replay overlaps what has been processed, and QuickFIX would reject a gap fill in that part.
        if (message.Find(Tags.GapFillFlag) == "Y" && message.GetULong(Tags.NewSeqNo) < _session.NextTargetMsgSeqNum)
        {
            message.SetField(new NewSeqNo(_session.NextTargetMsgSeqNum));
        }

        // QuickFIX drops a message whose number it has processed.
        if (Fault?.BookError == BookError.DuplicateFillBooked && number < _session.NextTargetMsgSeqNum
            && FixMessages.Read(message) is Fill duplicate)
        {
            Publish(duplicate);
        }
    }

    void IApplication.FromAdmin(Message message, SessionID sessionID)
    {
        switch (message.Header.GetString(Tags.MsgType))
        {
            case MsgType.REJECT:
                Publish(FixMessages.Read(message));
                break;
            case MsgType.LOGOUT when !IsUp:
                OnRejection(message);
                break;
            case MsgType.LOGOUT:
                _logoutText = message.Find(Tags.Text);
                break;
        }
    }

    void IApplication.FromApp(Message message, SessionID sessionID)
    {
        var report = FixMessages.Read(message);
        var isUnwelcome = Fault == StreamFaults.RejectsMessage && report is Fill { IsBust: true };
        Publish(isUnwelcome ? throw new UnsupportedMessageType() : report);
    }

    void IApplication.OnCreate(SessionID sessionID)
    {
    }

    void IApplication.OnLogon(SessionID sessionID)
    {
        (_hasBeenUp, _fallback) = (true, null);
        LoggedOn();
    }

    void IApplication.OnLogout(SessionID sessionID)
    {
    }

    bool IResponder.Send(string s)
    {
        Write(Encoding.Latin1.GetBytes(s));
        return true;
    }

    void IResponder.Disconnect() => End(_logoutText ?? "The session has ended.");

    protected override void Open(Logon logon, SigningKey? key)
    {
        (_logon, _key, _parser, _highestSeen, _logoutText) = (logon, key, new Parser(), 0, null);
        var lastWeeksNext = Math.Max(_session.NextSenderMsgSeqNum, 2);
        if (logon.NewWeek)
        {
            _session.Reset("A new week has begun.");
        }

        _fallback = (_session.NextSenderMsgSeqNum, _session.NextTargetMsgSeqNum);
        _session.NextSenderMsgSeqNum = !MisnumbersLogon ? _session.NextSenderMsgSeqNum
            : logon.NewWeek ? lastWeeksNext
            : 1;

        // Plain FIX lets a client that has no numbers from before ask for a fresh start.
        _session.ResetOnLogon = !IsILink && !_hasBeenUp;
        _session.SetResponder(this);
        _session.Logon();
        _session.Next();
    }

    protected override void Receive(ReadOnlySpan<byte> bytes)
    {
        Configure();
        _parser.AddToStream(bytes);
        try
        {
            while (_session.HasResponder && _parser.ReadFixMessage(out var message))
            {
                _session.Next(message);
            }
        }
        catch (Exception e) when (e is QuickFIXException or MessageParseError)
        {
            End($"QuickFIX could not go on: {e.Message}");
        }
    }

    protected override void Closed()
    {
        _session.Disconnect("The connection has closed.");
        if (_fallback is { } numbers)
        {
            (_session.NextSenderMsgSeqNum, _session.NextTargetMsgSeqNum) = numbers;
        }
    }

    protected override void SendQuote(MassQuote quote, uint quoteId)
    {
        Configure();
        _session.Send(FixMessages.Write(quote, quoteId, IsILink));
    }

    protected override void SendCancel(QuoteCancel cancel, uint quoteId) =>
        _session.Send(FixMessages.Write(cancel, quoteId, IsILink));

    protected override void SendOrder(Order order, uint id) =>
        _session.Send(FixMessages.Write(order, id, IsILink, Now.UtcDateTime));

    protected override void SendRequestForQuote(RequestForQuote request, uint id) =>
        _session.Send(FixMessages.Write(request, id, IsILink));

    protected override void SendLogout()
    {
        _session.Logout();
        _session.Next();
    }

    protected override void SendHeartbeat() => _session.GenerateHeartbeat();

    protected override void SendProbe() => _session.GenerateTestRequest("PROBE");

    private void OnResendRequest(Message request)
    {
        // An open end asks for everything, so it will do only for a gap that one request can cover.
        var (first, last) = (request.GetULong(Tags.BeginSeqNo), request.GetULong(Tags.EndSeqNo));
        if (Options.Has(Habit.OpenEndedResends) && _highestSeen - first < ResendLimit)
        {
            request.Set(Tags.EndSeqNo, 0);
        }

        OnResendRequested(() => _session.Send(
            UntypedMessages.New(MsgType.RESEND_REQUEST).Set(Tags.BeginSeqNo, first).Set(Tags.EndSeqNo, last)));
    }

    /// <summary>Three of the faults are no more than a wrong QuickFIX setting.</summary>
    private void Configure()
    {
        // With nothing stored, a Resend Request is answered with a gap fill, and never with stale prices.
        _session.PersistMessages = Fault == Fault.StaleQuoteResent;
        _session.SendRedundantResendRequests = AsksTwice;
        _session.MaxMessagesInResendRequest = Fault == Fault.OversizedResend ? int.MaxValue : (ulong)ResendLimit;
    }

    /// <summary>FIX forbids an OrigSendingTime after SendingTime, even when the clock has been set back.</summary>
    private void Stamp(Message message)
    {
        var now = Now.UtcDateTime;
        message.Header.SetField(new SendingTime(now));
        if (message.Header.IsSetField(Tags.OrigSendingTime) && message.Header.GetDateTime(Tags.OrigSendingTime) > now)
        {
            message.Header.SetField(new OrigSendingTime(now));
        }
    }

    /// <summary>iLink's Logout says where its numbers stand. A newcomer has nothing to recover.</summary>
    private void OnRejection(Message logout)
    {
        var tellsNumbers = logout.IsSetField(Tags.NextExpectedMsgSeqNum);
        if (tellsNumbers)
        {
            var venuesNext = logout.Header.GetULong(Tags.MsgSeqNum);
            _fallback = (
                logout.GetULong(Tags.NextExpectedMsgSeqNum),
                _hasBeenUp ? Math.Min(venuesNext, _session.NextTargetMsgSeqNum) : venuesNext);
        }

        End(logout.Find(Tags.Text) ?? "It gave no reason.", mayRetry: tellsNumbers && !MisnumbersLogon);
    }
}
