using System.Text.Json;
using QuoteCert.Engine;
using QuoteCert.Fix;

namespace QuoteCert.Venue.Gateways.Fix;

/// <summary>One trading session's end of iLink 2 or plain FIX.</summary>
internal sealed class FixGateway : SessionGateway, IFixApplication
{
    private const int MaxWarnedTags = 32;

    private readonly JournalStore _store;
    private readonly CommandReader _reader;
    private readonly ReportWriter _reports;
    private readonly HashSet<int> _warnedTags = [];

    public FixGateway(TradingSession session, FixAdapter adapter)
        : base(session, adapter.Protocol)
    {
        var settings = session.Exchange.Settings;
        _store = new JournalStore(this);
        var client = adapter.CounterpartyFor(session.Settings);
        Fix = new FixSession(adapter.DialectFor(settings.Limits), client, _store, this);
        _reader = adapter.ReaderFor(settings, session.Participant);
        _reports = adapter.ReportsFor(Fix, _reader.Echo);
    }

    public FixSession Fix { get; }

    public override SequenceNumbers Numbers => new(Uuid: 0, (int)_store.NextInbound, (int)_store.NextOutbound);

    public override TimeSpan HeartbeatInterval => Fix.HeartbeatInterval;

    public override string Memo => JsonSerializer.Serialize(Fix.Route, FixMemoJson.Default.FixRoute);

    public override bool Withholding { get => Fix.Withholding; set => Fix.Withholding = value; }

    public override bool Silent { get => Fix.Silent; set => Fix.Silent = value; }

    public override int? PauseReplayAfter { get => Fix.PauseReplayAfter; set => Fix.PauseReplayAfter = value; }

    private DateTime Now => Session.Exchange.Now.ToUtc();

    public override void Restore(SequenceNumbers numbers, string? memo)
    {
        (_store.NextInbound, _store.NextOutbound) = (numbers.NextInbound, numbers.NextOutbound);
        Fix.Route = JsonSerializer.Deserialize(memo ?? "null", FixMemoJson.Default.FixRoute) ?? Fix.Route;
    }

    public override void Reset() => (_store.NextInbound, _store.NextOutbound) = (1, 1);

    public override void Disconnect(string reason) => Fix.Disconnect(reason);

    public override void LogOut(string reason) => Fix.Logout(reason, Now);

    public override void SendProbe() => Fix.Probe(Now);

    public override void SendKeepAlive() => Fix.SendHeartbeat(Now);

    public override void ForgetReceived(int count)
    {
        // The Logon at 1 is never forgotten, or the next would pass for the first of the week.
        _store.NextInbound = Math.Max(_store.NextInbound - count, Math.Min(_store.NextInbound, 2));
        Session.Exchange.Journal.NoteChange(this);
    }

    public override void OnQuoteAck(in QuoteAck ack) => _reports.Send(ack, Now);

    public override void OnCancelAck(in CancelAck ack) => _reports.Send(ack, Now);

    public override void OnQuoteRequestAck(in QuoteRequestAck ack) => _reports.Send(ack, Now);

    public override void OnFill(in Fill fill) => _reports.Send(fill, Now);

    public override void OnFillBusted(in FillBusted bust) => _reports.Send(bust, Now);

    public override void OnOrderReport(in OrderReport report) => _reports.Send(report, Now);

    public string? Admit() =>
        Protocol == Protocol.Fix42 && !Session.Settings.AllowPlainFix
            ? "This session may not use plain FIX, which has no credentials. Use iLink, or allow it in quotecert.yaml."
            : Session.TryBeginLink(this) ? null
            : $"This session is logged on over {Session.Current?.Protocol.Title()}. Log out there first.";

    public FixFault? OnMessage(in FixMessage message)
    {
        WarnOfDisregardedTags(message);
        if (message.Type == MsgType.QuoteStatusRequest
            && (_reader, _reports) is (PlainReader reader, PlainReports reports))
        {
            var resting = reader.ReadStatusRequest(message)?
                .Select(instrument => Session.Exchange.View.QuoteOf(Session.Participant, instrument))
                .OfType<QuoteEntry>();
            reports.SendStatus(new ShortText(message[Tag.QuoteID]), resting?.ToList(), Now);
            return null;
        }

        var fault = _reader.Read(message, out var command);
        if (fault is { Kind: FaultKind.UnsupportedOrder } && command is InstrumentCommand order)
        {
            _reports.Refuse(order, fault.Text, Now);
            Session.Report(new MessageRefused(fault.Text, fault.Tag));
            return null;
        }

        return fault ?? (command is null || Session.Submit(command) == Admission.Admitted ? null : Throttled());
    }

    public void OnEvent(FixSessionEvent happened)
    {
        if (happened is FixSessionEvent.Ended ended)
        {
            _warnedTags.Clear();
            Session.EndLink(ended.Graceful, ended.Reason);
            return;
        }

        if (happened is FixSessionEvent.LoggedOn)
        {
            Session.Exchange.Journal.NoteChange(this);
        }

        if (happened is FixSessionEvent.Resent { Lost: > 0 } resent)
        {
            Session.Report(new SessionWarning($"{resent.Lost} of the messages from {resent.First} to {resent.Last} "
                + "have aged out of the journal, and were gap-filled."));
        }

        Session.Report(Neutral(happened));
    }

    private static SessionEvent Neutral(FixSessionEvent happened) => happened switch
    {
        FixSessionEvent.LoggedOn e => new LoggedOn((int)e.Number, e.KeyId, Uuid: 0),
        FixSessionEvent.HeartbeatReceived e => new KeepAliveReceived(e.AnswersProbe),
        FixSessionEvent.TestRequestReceived => new ProbeReceived(),
        FixSessionEvent.ResendRequested e =>
            new ResendRequested(new MessageNumber(0, (int)e.First), e.Last == 0 ? null : (int)e.Last, e.Refusal),
        FixSessionEvent.Resent e => new Replayed(new MessageNumber(0, (int)e.First), (int)e.Last, e.Paused),
        FixSessionEvent.GapFound e => new GapNoticed((int)e.Expected),
        FixSessionEvent.SequenceResetReceived e => new GapFilled((int)e.NewNumber),
        FixSessionEvent.Rejected e => new MessageRefused(e.Fault.Text, e.Fault.Tag),
        FixSessionEvent.RejectReceived e => new RejectReceived(e.Text),
        _ => throw new ArgumentOutOfRangeException(nameof(happened), happened, null),
    };

    /// <summary>iLink 2 answers its rate limit at session level.</summary>
    private FixFault Throttled() => new(FaultKind.Refused, null, Session.Throttle.Refusal)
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
                Session.Report(new SessionWarning(
                    $"Tag {-tags[index]} has no place in 35={message.Type}, and was ignored."));
            }
        }
    }
}
