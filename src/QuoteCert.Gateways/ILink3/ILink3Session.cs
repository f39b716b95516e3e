using QuoteCert.Gateways.Codes;
using QuoteCert.Journal.Sessions;
using QuoteCert.Sbe;
using QuoteCert.Sbe.ILink3;
using QuoteCert.Sbe.ILink3.Messages;
using QuoteCert.Sbe.ILink3.Sessions;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Gateways.ILink3;

/// <summary>A participant's session on iLink 3. What it has sent is left in the journal.</summary>
internal sealed class ILink3Session : TradingSession, IFixpStore
{
    private readonly CommandReader _reader;
    private readonly Outbox _outbox;
    private readonly QuoteReports _quotes;
    private readonly OrderReports _orders;
    private Request<RequestEcho> _request = new();

    public ILink3Session(VenueParticipant owner, FirmPartyDetails firm)
        : base(owner, Protocol.ILink3)
    {
        _reader = new CommandReader(Exchange.Settings, owner.Participant);
        Fixp = new FixpSession(new SessionReporter(this), this);
        _outbox = new Outbox(Fixp, owner, _reader, firm);
        _quotes = new QuoteReports(_outbox);
        _orders = new OrderReports(_outbox);
        Parties = new PartyDetailsRegistry(firm, _outbox, Report);
    }

    public FixpSession Fixp { get; }

    public PartyDetailsRegistry Parties { get; }

    public override SequenceNumbers Numbers => new(Fixp.Uuid, (int)Fixp.NextInbound, (int)Fixp.NextOutbound);

    public override TimeSpan HeartbeatInterval => Fixp.KeepAliveInterval;

    public override string State => ILink3SessionState.Write(Fixp.History, Parties.Registered);

    public override bool Withholding { get => Fixp.Withholding; set => Fixp.Withholding = value; }

    public override bool Silent { get => Fixp.Silent; set => Fixp.Silent = value; }

    public override int? PauseReplayAfter { get => Fixp.PauseReplayAfter; set => Fixp.PauseReplayAfter = value; }

    public override void Restore(SequenceNumbers numbers, string? state)
    {
        var (history, parties) = ILink3SessionState.Read(state);
        Fixp.Restore(numbers.Uuid, (uint)numbers.NextInbound, (uint)numbers.NextOutbound, history);
        Parties.Restore(parties);
    }

    public override void Disconnect(string reason) => Fixp.Disconnect(reason);

    public override void LogOut(string reason) => Fixp.Terminate(new(TerminateCode.Finished, reason), _outbox.Now);

    public override void SendProbe() => Fixp.SendSequence(lapsed: true, _outbox.Now);

    public override void SendKeepAlive() => Fixp.SendSequence(lapsed: false, _outbox.Now);

    public override void SendDuplicate(ReadOnlySpan<byte> sent, bool mayRenumber) =>
        Fixp.SendDuplicate(sent, _outbox.Now);

    public override void ForgetReceived(int count) => Fixp.ForgetReceived(count);

    public override void OnQuoteAck(in QuoteAck ack)
    {
        if (!TryBusinessReject(ack.Reason))
        {
            _quotes.Send(ack, _request.Echo);
        }
    }

    public override void OnCancelAck(in CancelAck ack)
    {
        if (!ack.IsEmptyClose() || IsLoggedOn)
        {
            _quotes.Send(ack);
        }
    }

    public override void OnQuoteRequestAck(in QuoteRequestAck ack)
    {
        if (!TryBusinessReject(ack.Reason))
        {
            _quotes.Send(ack);
        }
    }

    public override void OnFill(in Fill fill) => _orders.Send(fill);

    public override void OnFillBusted(in FillBusted bust) => _orders.Send(bust);

    public override void OnOrderReport(in OrderReport report)
    {
        if (!TryBusinessReject(report.Reason))
        {
            _orders.Send(report, _request.Echo);
        }
    }

    public void Receive(in SbeMessage message)
    {
        var seqNum = (uint?)_request.Sequence;
        var isDefinition = message.TemplateId == PartyDetailsDefinitionRequest518.Id;
        var onDemand = isDefinition ? null : Parties.TakeOnDemand(seqNum);
        if ((isDefinition ? Define(message) : Submit(message, onDemand)) is { } rejection)
        {
            _outbox.Reject(message.TemplateId, RequestHeader.Of(message), seqNum, rejection);
            Report(rejection.ToEvent());
            Parties.Abandon(onDemand, BusinessRejectReason.BusinessMessageFailed);
        }

        _orders.EndRequest();
    }

    void IFixpStore.RecordReceived(ReadOnlySpan<byte> frame, uint? seqNum)
    {
        var masked = Signature.MayBeIn(frame) ? ILink3Handler.Masked(frame) : frame;
        RecordReceived(masked);
        _request = BeginRequest(_request, masked, seqNum);
    }

    void IFixpStore.RecordSent(ReadOnlySpan<byte> frame, FixpNumber? number, bool transmitted) =>
        RecordSent(frame, number?.Neutral(), transmitted);

    bool IFixpStore.TryFindSent(FixpNumber number, out ReadOnlySpan<byte> frame) =>
        TryFindSent(number.Neutral(), out frame);

    void IFixpStore.RecordState() => NoteChange();

    protected override void Reset()
    {
        Fixp.StartNewWeek();
        Parties.Registered.Clear();
    }

    private Rejection? Define(in SbeMessage message)
    {
        var before = Parties.Registered.Count;
        var rejection = Parties.Define(message);
        if (Parties.Registered.Count > before)
        {
            NoteChange();
        }

        return rejection;
    }

    private Rejection? Submit(in SbeMessage message, PartyDefinition? definition)
    {
        var rejection = _reader.Read(message, out var command);
        if (command is null || rejection is { IsOrderReject: false })
        {
            return rejection;
        }

        if (Parties.Attribute(ref command, message, definition) is { } unattributed)
        {
            return unattributed;
        }

        _request.Echo = RequestEcho.Of(message, definition);
        if (rejection is not null)
        {
            _orders.Reject((InstrumentCommand)command, _request.Echo, rejection.Text);
            Report(rejection.ToEvent());
            return null;
        }

        var admission = Owner.Submit(_request, command);
        return admission != Admission.Admitted ? Throttle(admission) : null;
    }

    private bool TryBusinessReject(RejectReason? reason)
    {
        if (reason is null || Rejection.Of(reason, _request.Echo.TemplateId) is not { } rejection)
        {
            return false;
        }

        _outbox.Reject(_request.Echo.TemplateId, _reader.Latest, (uint?)_request.Sequence, rejection);
        Parties.Abandon(_request.Echo.OnDemand, BusinessRejectReason.BusinessMessageFailed);
        return true;
    }

    private Rejection? Throttle(Admission admission)
    {
        var rejection = new Rejection(BusinessRejectReason.Throttled, null, Owner.Throttle.Rejection);
        if (admission == Admission.Throttled)
        {
            return rejection;
        }

        Report(rejection.ToEvent());
        var remedy = $"Send at most {Owner.Throttle.PerSecond} quotes a second";
        Fixp.Terminate(new(TerminateCode.RateLimit, remedy), _outbox.Now);
        return null;
    }
}
