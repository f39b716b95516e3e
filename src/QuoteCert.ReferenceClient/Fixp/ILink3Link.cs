using System.Runtime.InteropServices;
using QuoteCert.ReferenceClient.Faults;
using QuoteCert.ReferenceClient.Links;
using QuoteCert.ReferenceClient.Setup;
using QuoteCert.Sbe;
using QuoteCert.Sbe.ILink3;
using QuoteCert.Sbe.ILink3.Messages;

namespace QuoteCert.ReferenceClient.Fixp;

/// <summary>iLink 3: the client's side of FIXP. This part logs on and sends; the other recovers gaps.</summary>
internal sealed partial class ILink3Link : Link
{
    private readonly byte[] _outbound = new byte[Frame.MaxLength];
    private readonly List<byte> _inbound = [];
    private Logon _logon = new();
    private SigningKey? _key;

    /// <summary>Zero until one has been negotiated this week.</summary>
    private ulong _uuid;

    private uint _nextSeqNum = 1;
    private ulong _lastTimestamp;
    private ulong? _registeredId;
    private bool _isTerminating;
    private (MassQuote Quote, uint Id)? _lastQuote;

    public ILink3Link(ClientOptions options)
        : base(options) => _sequencer = new Sequencer(Publish);

    private SigningKey Key => _key ?? throw new ClientException(
        $"iLink 3 logons are signed, but session {Options.Session} has no key. Give it one in quotecert.yaml.");

    protected override void Open(Logon logon, SigningKey? key)
    {
        (_logon, _key, _isTerminating) = (logon, key, false);
        _inbound.Clear();
        var lastWeeksUuid = Math.Max(_uuid, 1);
        if (logon.NewWeek)
        {
            StartNewWeek();
        }

        if (Fault == Fault.LastWeeksNumbers)
        {
            Establish(lastWeeksUuid, _nextSeqNum);
        }
        else if (_uuid == 0 || logon.NewUuid)
        {
            Negotiate();
        }
        else
        {
            Establish(_uuid, Fault == Fault.NumbersForgotten ? 1 : _nextSeqNum);
        }
    }

    protected override void Receive(ReadOnlySpan<byte> bytes)
    {
        _inbound.AddRange(bytes);
        ReadOnlySpan<byte> rest = CollectionsMarshal.AsSpan(_inbound);
        FrameStatus status;
        for (; (status = Frame.Measure(rest, out var length)) == FrameStatus.Whole; rest = rest[length..])
        {
            Handle(Frame.Read(rest[..length]));
            AskForWhatIsMissing();
        }

        _inbound.RemoveRange(0, _inbound.Count - rest.Length);
        if (status != FrameStatus.Partial)
        {
            End("The venue sent something that is not an iLink 3 frame.");
        }
    }

    protected override void Closed() => (_asked, _isReplaying) = (null, false);

    protected override void SendQuote(MassQuote quote, uint quoteId)
    {
        _lastQuote = (quote, quoteId);
        Write(ILink3Messages.Write(_outbound, IntroduceParties(), quote, quoteId));
    }

    protected override void SendCancel(QuoteCancel cancel, uint quoteId) =>
        Write(ILink3Messages.Write(_outbound, IntroduceParties(), cancel, quoteId));

    protected override void SendOrder(Order order, uint id) =>
        Write(ILink3Messages.Write(_outbound, IntroduceParties(), order, id));

    protected override void SendRequestForQuote(RequestForQuote request, uint id) =>
        Write(ILink3Messages.Write(_outbound, IntroduceParties(), request, id));

    protected override void SendLogout()
    {
        _isTerminating = true;
        Send(new Terminate507 { UUID = _uuid, RequestTimestamp = Timestamp(), ErrorCodes = TerminateCode.Finished });
    }

    protected override void SendHeartbeat() => SendSequence(lapsed: BooleanFlag.False);

    protected override void SendProbe() => SendSequence(lapsed: BooleanFlag.True);

    private void Handle(in SbeMessage message)
    {
        switch (message.TemplateId)
        {
            case NegotiationResponse501.Id:
                (_uuid, _nextSeqNum) = (message.Root<NegotiationResponse501>().UUID, 1);
                Establish(_uuid, _nextSeqNum);
                break;
            case NegotiationReject502.Id:
                End(message.Root<NegotiationReject502>().Reason.ToString());
                break;
            case EstablishmentAck504.Id:
                OnEstablished(message.Root<EstablishmentAck504>());
                break;
            case EstablishmentReject505.Id:
                End(message.Root<EstablishmentReject505>().Reason.ToString());
                break;
            case Sequence506.Id:
                OnSequence(message.Root<Sequence506>());
                break;
            case Terminate507.Id:
                OnTerminate(message.Root<Terminate507>());
                break;
            case Retransmission509.Id:
                _isReplaying = true;
                break;
            case RetransmitReject510.Id:
                OnRetransmitReject(message.Root<RetransmitReject510>());
                break;
            case NotApplied513.Id:
                OnNotApplied(message.Root<NotApplied513>());
                break;
            default:
                OnBusinessMessage(message);
                break;
        }
    }

    private void OnTerminate(in Terminate507 terminate)
    {
        // The venue has begun a new week, or has been restarted without its journal.
        var isForgotten = !IsUp && terminate.ErrorCodes is TerminateCode.NotNegotiated or TerminateCode.InvalidUuid;
        if (isForgotten)
        {
            StartNewWeek();
        }
        else if (IsUp && !_isTerminating)
        {
            SendLogout();
        }

        End(terminate.Reason.ToString(), mayRetry: isForgotten && Fault != Fault.LastWeeksNumbers);
    }

    private void StartNewWeek() => (_uuid, _nextSeqNum, _registeredId, _sequencer) = (0, 1, null, new(Publish));

    private void Negotiate()
    {
        var now = Timestamp();
        var negotiate = new Negotiate500
        {
            AccessKeyID = Key.Id,
            UUID = Math.Max(now / 1000, _uuid + 1),
            RequestTimestamp = now,
            Session = Options.Session,
            Firm = Options.Firm,
        };
        Send(negotiate with { HMACSignature = Signature.Of(negotiate, Key.Secret.Span) });
    }

    private void Establish(ulong uuid, uint nextSeqNum)
    {
        var establish = new Establish503
        {
            AccessKeyID = Key.Id,
            TradingSystemName = Identity.SystemName(Options),
            TradingSystemVersion = Identity.Version,
            TradingSystemVendor = Identity.Vendor,
            UUID = uuid,
            RequestTimestamp = Timestamp(),
            NextSeqNo = nextSeqNum,
            Session = Options.Session,
            Firm = Options.Firm,
            KeepAliveInterval = (ushort)_logon.Heartbeat.TotalMilliseconds,
        };
        Send(establish with { HMACSignature = Signature.Of(establish, Key.Secret.Span) });
    }

    /// <summary>Defines the party details if the next business message needs that, and gives it its envelope.</summary>
    private Envelope IntroduceParties()
    {
        // A registered ID is the firm's for the week and cannot be used twice, so it is drawn at random.
        var isOnDemand = Options.PartyDetails == PartyDetails.OnDemand;
        var id = isOnDemand ? 0 : _registeredId ?? (ulong)Random.Shared.NextInt64(1, 1L << 48);
        if (id != _registeredId)
        {
            Write(ILink3Messages.WritePartyDetails(_outbound, new(_nextSeqNum++, Timestamp(), id), Options.Firm));
            _registeredId = isOnDemand ? null : id;
        }

        return new Envelope(_nextSeqNum++, Timestamp(), id);
    }

    private void SendSequence(BooleanFlag lapsed) => Send(new Sequence506
    {
        UUID = _uuid,
        NextSeqNo = _nextSeqNum,
        FaultToleranceIndicator = FaultTolerance.Primary,
        KeepAliveIntervalLapsed = lapsed,
    });

    private void Send<T>(in T message)
        where T : unmanaged => Write(Frame.Write(_outbound, message));

    /// <summary>
    /// Nanoseconds since 1970. The venue rejects a logon whose time is no later than the last, and any time that is
    /// over 5 s ahead. So timestamps go back only when the clock is set back by more than that.
    /// </summary>
    private ulong Timestamp()
    {
        const ulong MostAhead = 5_000_000_000;
        var now = (ulong)(Now - DateTimeOffset.UnixEpoch).Ticks * TimeSpan.NanosecondsPerTick;
        return _lastTimestamp = _lastTimestamp < now + MostAhead ? Math.Max(now, _lastTimestamp + 1) : now;
    }
}
