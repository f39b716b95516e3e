using QuoteCert.Engine;
using QuoteCert.Sbe;
using QuoteCert.Sbe.ILink3;

namespace QuoteCert.Venue.Gateways.ILink3;

/// <summary>One trading session's end of iLink 3.</summary>
internal sealed class ILink3Gateway : SessionGateway
{
    private readonly CommandReader _reader;
    private readonly Outbox _outbox;
    private readonly QuoteReports _quotes;
    private readonly OrderReports _orders;

    public ILink3Gateway(TradingSession session)
        : base(session, Protocol.ILink3)
    {
        Fixp = new FixpSession(new SessionReporter(this), new JournalStore(this));
        _reader = new CommandReader(session.Exchange.Settings, session.Participant);
        _outbox = new Outbox(Fixp, session, _reader.Echo);
        _quotes = new QuoteReports(_outbox, _reader.Echo);
        _orders = new OrderReports(_outbox, _reader.Echo);
        Parties = new PartyDesk(this, _outbox);
    }

    public FixpSession Fixp { get; }

    public PartyDesk Parties { get; }

    public override SequenceNumbers Numbers => new(Fixp.Uuid, (int)Fixp.NextInbound, (int)Fixp.NextOutbound);

    public override TimeSpan HeartbeatInterval => Fixp.KeepAliveInterval;

    public override string Memo => WeekMemo.Write(Fixp.History, Parties.Registered);

    public override bool Withholding { get => Fixp.Withholding; set => Fixp.Withholding = value; }

    public override bool Silent { get => Fixp.Silent; set => Fixp.Silent = value; }

    public override int? PauseReplayAfter { get => Fixp.PauseReplayAfter; set => Fixp.PauseReplayAfter = value; }

    public static ILink3Gateway Of(TradingSession session) => (ILink3Gateway)session.Gateway(Protocol.ILink3);

    public override void Restore(SequenceNumbers numbers, string? memo)
    {
        var (history, parties) = WeekMemo.Read(memo);
        Fixp.Restore(numbers.Uuid, (uint)numbers.NextInbound, (uint)numbers.NextOutbound, history);
        Parties.Registered = parties;
    }

    public override void Reset()
    {
        Fixp.StartNewWeek();
        Parties.Registered = [];
    }

    public override void Disconnect(string reason) => Fixp.Disconnect(reason);

    public override void LogOut(string reason) => Fixp.Terminate(new(TerminateCode.Finished, reason), _outbox.Now);

    public override void SendProbe() => Fixp.SendSequence(lapsed: true, _outbox.Now);

    public override void SendKeepAlive() => Fixp.SendSequence(lapsed: false, _outbox.Now);

    public override void ForgetReceived(int count) => Fixp.ForgetReceived(count);

    public override void OnQuoteAck(in QuoteAck ack) => _quotes.Send(ack);

    public override void OnCancelAck(in CancelAck ack) => _quotes.Send(ack);

    public override void OnQuoteRequestAck(in QuoteRequestAck ack) => _quotes.Send(ack);

    public override void OnFill(in Fill fill) => _orders.Send(fill);

    public override void OnFillBusted(in FillBusted bust) => _orders.Send(bust);

    public override void OnOrderReport(in OrderReport report) => _orders.Send(report);

    public void Receive(in SbeMessage message, uint? seqNum)
    {
        if (message.TemplateId == PartyDetailsDefinitionRequest518.Id)
        {
            Parties.Define(message);
            return;
        }

        var definition = Parties.TakeOnDemand(seqNum);
        _outbox.Answering = definition;
        var refusal = Submit(message, definition);
        _outbox.Answering = null;
        _orders.EndRequest();
        if (refusal is not null)
        {
            Refuse(message, seqNum, refusal);
            Parties.Abandon(definition, BusinessRejectReason.BusinessMessageFailed);
        }
    }

    public void Refuse(in SbeMessage message, uint? seqNum, Refusal refusal)
    {
        _outbox.Reject(message, seqNum, refusal);
        Session.Report(refusal.ToEvent());
    }

    private Refusal? Submit(in SbeMessage message, PartyDefinition? definition)
    {
        var refusal = _reader.Read(message, out var command);
        if (command is null || refusal is { IsOrderReject: false })
        {
            return refusal;
        }

        if (Parties.Attribute(ref command, definition) is { } unattributed)
        {
            return unattributed;
        }

        if (refusal is not null)
        {
            _orders.Refuse((InstrumentCommand)command, refusal.Text);
            Session.Report(refusal.ToEvent());
            return null;
        }

        return Session.Submit(command) is not Admission.Admitted and var admission ? Throttle(admission) : null;
    }

    private Refusal? Throttle(Admission admission)
    {
        var refusal = new Refusal(BusinessRejectReason.Throttled, null, Session.Throttle.Refusal);
        if (admission == Admission.Throttled)
        {
            return refusal;
        }

        Session.Report(refusal.ToEvent());
        var remedy = $"Send at most {Session.Throttle.PerSecond} quotes a second";
        Fixp.Terminate(new(TerminateCode.RateLimit, remedy), _outbox.Now);
        return null;
    }
}
