using System.Text.Json;
using QuoteCert.Fix.Definitions;
using QuoteCert.Fix.Sessions;
using QuoteCert.Fix.Wire;
using QuoteCert.Gateways.Codes;
using QuoteCert.Journal.Messages;
using QuoteCert.Journal.Sessions;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Gateways.Fix;

/// <summary>A participant's session on iLink 2 or plain FIX. What it has sent is left in the journal.</summary>
internal sealed class FixTradingSession : TradingSession, IFixApplication, IFixStore
{
    private const int MaxWarnedTags = 32;

    private readonly CommandReader _reader;
    private readonly ReportWriter _reports;
    private readonly HashSet<int> _warnedTags = [];
    private Request<RequestEcho> _request = new();

    public FixTradingSession(VenueParticipant owner, FixProtocol protocol)
        : base(owner, protocol.Protocol)
    {
        var settings = Exchange.Settings;
        _reader = protocol.ReaderFor(settings, owner.Settings);
        Fix = new FixSession(protocol.DialectFor(settings), protocol.CounterpartyFor(owner.Settings), this, this);
        _reports = protocol.ReportsFor(Fix, settings);
    }

    public FixSession Fix { get; }

    public long NextInbound { get; set; } = 1;

    public long NextOutbound { get; private set; } = 1;

    public override SequenceNumbers Numbers => new(Uuid: 0, (int)NextInbound, (int)NextOutbound);

    public override TimeSpan HeartbeatInterval => Fix.HeartbeatInterval;

    public override string State => JsonSerializer.Serialize(Fix.Route, FixSessionStateJson.Default.FixRoute);

    public override bool Withholding { get => Fix.Withholding; set => Fix.Withholding = value; }

    public override bool Silent { get => Fix.Silent; set => Fix.Silent = value; }

    public override int? PauseReplayAfter { get => Fix.PauseReplayAfter; set => Fix.PauseReplayAfter = value; }

    private FixTime Now => Exchange.FixNow();

    /// <summary>Empty between requests, when a report answers none.</summary>
    private RequestEcho CurrentEcho => Request is null ? default : _request.Echo;

    public override void Restore(SequenceNumbers numbers, string? state)
    {
        (NextInbound, NextOutbound) = (numbers.NextInbound, numbers.NextOutbound);
        Fix.Route = JsonSerializer.Deserialize(state ?? "null", FixSessionStateJson.Default.FixRoute) ?? Fix.Route;
    }

    public override void Disconnect(string reason) => Fix.Disconnect(reason);

    public override void LogOut(string reason) => Fix.Logout(reason, Now);

    public override void SendProbe() => Fix.SendTestRequest(Now);

    public override void SendKeepAlive() => Fix.SendHeartbeat(Now);

    public override void SendDuplicate(ReadOnlySpan<byte> sent, bool mayRenumber)
    {
        if (mayRenumber)
        {
            Fix.SendPossResend(sent, Now);
        }
        else
        {
            Fix.SendPossDup(sent, Now);
        }
    }

    public override void ForgetReceived(int count)
    {
        // The Logon at 1 is never forgotten, or the next would pass for the first of the week.
        NextInbound = Math.Max(NextInbound - count, Math.Min(NextInbound, 2));
        NoteChange();
    }

    public override void OnQuoteAck(in QuoteAck ack) => _reports.Send(ack, _request.Echo, Now);

    public override void OnCancelAck(in CancelAck ack)
    {
        if (!ack.IsEmptyClose() || (IsLoggedOn && Protocol == Protocol.ILink2))
        {
            _reports.Send(ack, _request.Echo, Now);
        }
    }

    public override void OnQuoteRequestAck(in QuoteRequestAck ack) => _reports.Send(ack, CurrentEcho, Now);

    public override void OnFill(in Fill fill) => _reports.Send(fill, Now);

    public override void OnFillBusted(in FillBusted bust) => _reports.Send(bust, Now);

    public override void OnOrderReport(in OrderReport report) => _reports.Send(report, CurrentEcho, Now);

    public string? Admit(IFixLink link) =>
        Protocol == Protocol.Fix42 && !Owner.Settings.AllowPlainFix
            ? "This session may not use plain FIX, which has no credentials. Use iLink, or allow it in quotecert.yaml."
            : TryBeginLink(((FixHandler)link).Connection) ? null
            : $"This session is logged on over {Owner.Current?.Protocol.Title()}. Log out there first.";

    public void RecordGarbled(ReadOnlySpan<byte> frame, string reason)
    {
        RecordReceived(frame);
        _request = BeginRequest(_request, frame, sequence: null);
        Report(new MessageRejected(reason));
    }

    public void OnProcessing(in FixMessage message, long? number) =>
        _request = BeginRequest(_request, Observer is null ? default : FixHandler.Masked(message), number);

    public FixFault? OnMessage(in FixMessage message)
    {
        WarnOfDisregardedTags(message);
        var fault = _reader.Read(message, Exchange.View, out var command, out var echo);
        _request.Echo = echo;
        if (fault is { Kind: FaultKind.UnsupportedOrder } && command is InstrumentCommand order)
        {
            _reports.Reject(order, echo, fault.Text, Now);
            Report(new MessageRejected(fault.Text, fault.Tag) { IsUnsupportedOrder = true });
            return null;
        }

        return fault ?? (command is null ? AnswerStatusRequest(message) : Submit(message, command));
    }

    public void OnEvent(FixSessionEvent happened)
    {
        if (happened is FixSessionEvent.Ended ended)
        {
            _warnedTags.Clear();
            EndLink(ended.Graceful, ended.Reason);
            return;
        }

        if (happened is FixSessionEvent.LoggedOn)
        {
            NoteChange();
        }

        if (happened is FixSessionEvent.Resent { Lost: > 0 } resent)
        {
            Report(new SessionWarning($"{resent.Lost} of the messages from {resent.First} to {resent.Last} "
                + "have aged out of the journal, and were gap-filled."));
        }

        Report(Neutral(happened));
    }

    void IFixStore.Save(ReadOnlySpan<byte> message, bool transmitted) =>
        RecordSent(message, new MessageNumber(Uuid: 0, (int)NextOutbound++), transmitted);

    ReadOnlySpan<byte> IFixStore.Load(long number) =>
        TryFindSent(new MessageNumber(Uuid: 0, (int)number), out var message) ? message : default;

    void IFixStore.Reset()
    {
        Reset();
        ForgetSent();
    }

    protected override void Reset() => (NextInbound, NextOutbound) = (1, 1);

    private static SessionEvent Neutral(FixSessionEvent happened) => happened switch
    {
        FixSessionEvent.LoggedOn e => new LoggedOn((int)e.Number, e.KeyId, Uuid: 0),
        FixSessionEvent.HeartbeatReceived e => new KeepAliveReceived(e.AnswersProbe),
        FixSessionEvent.TestRequestReceived => new ProbeReceived(),
        FixSessionEvent.ResendRequested e =>
            new ResendRequested(new MessageNumber(0, (int)e.First), e.Last == 0 ? null : (int)e.Last, e.Rejection)
            {
                IsFlaggedRepeat = e.IsPossDup,
            },
        FixSessionEvent.Resent e => new Replayed(new MessageNumber(0, (int)e.First), (int)e.Last, e.Paused),
        FixSessionEvent.GapFound e => new GapNoticed((int)e.Expected),
        FixSessionEvent.SequenceResetReceived e => new GapFilled((int)e.NewNumber),
        FixSessionEvent.Rejected e => new MessageRejected(e.Fault.Text, e.Fault.Tag),
        FixSessionEvent.RejectReceived e => new RejectReceived(e.Text),
        _ => throw new ArgumentOutOfRangeException(nameof(happened), happened, null),
    };

    private FixFault? AnswerStatusRequest(in FixMessage request)
    {
        if ((_reader, _reports) is (PlainReader reader, PlainReports reports))
        {
            var resting = reader.ReadStatusRequest(request, Exchange.View, out var contradiction);
            reports.SendStatus(request, resting, contradiction?.Text, Now);
        }

        return null;
    }

    /// <summary>FIX has a possible resend ignored if its ID has been seen, and acted on if it has not.</summary>
    private FixFault? Submit(in FixMessage message, ClientCommand command)
    {
        switch (message.IsYes(Tag.PossResend) ? Exchange.View.RecallOf(command) : Recall.New)
        {
            case Recall.Seen:
                Report(new SessionWarning($"Message {_request.Sequence} has PossResend (97) Y and the ID of an "
                    + $"earlier 35={message.Type}, so it was ignored."));
                return null;
            case Recall.Uncertain when command is NewOrder:
                return new FixFault(FaultKind.Rejected, Tag.PossResend,
                    $"PossResend (97) is Y, and the order may be older than the {RequestMemory.Orders} requests that "
                    + "the venue remembers. If it is new, send it without 97.")
                {
                    IsBusiness = true,
                };
        }

        if (_request.Echo.Contradiction is { } contradiction)
        {
            Report(new SessionWarning(contradiction.Text));
        }

        return Owner.Submit(_request, command) == Admission.Admitted ? null : Throttled();
    }

    /// <summary>iLink 2 answers its rate limit at session level.</summary>
    private FixFault Throttled() => new(FaultKind.Throttled, null, Owner.Throttle.Rejection)
    {
        IsBusiness = Protocol == Protocol.Fix42,
    };

    /// <summary>A tag that has no effect may be a mistake, so each is mentioned once on each connection.</summary>
    private void WarnOfDisregardedTags(in FixMessage message)
    {
        var tags = message.Tags;
        for (; tags.IndexOfAnyInRange(int.MinValue, -1) is >= 0 and var index; tags = tags[(index + 1)..])
        {
            if (_warnedTags.Count < MaxWarnedTags && _warnedTags.Add(-tags[index]))
            {
                Report(new SessionWarning(
                    $"Tag {-tags[index]} has no place in 35={message.Type}, and was ignored."));
            }
        }
    }
}
