using QuoteCert.Sbe.ILink3.Messages;

namespace QuoteCert.Sbe.ILink3.Sessions;

/// <summary>A session while one connection carries it: inbound numbers, keep-alive and termination.</summary>
internal sealed class FixpLink(FixpSession session, IFixpTransport transport, TimeSpan establishedAt)
{
    private readonly IFixpApplication _application = session.Application;
    private TimeSpan _lastReceived = establishedAt;
    private TimeSpan _lastSent = establishedAt;
    private TimeSpan? _lapsedAt;
    private bool _probed;
    private Replay? _replay;

    // The number that the client has reached. While the venue expects a lower one, a NotApplied awaits its answer.
    private uint _gapEnd;

    public bool IsOver => session.Link != this;

    public bool HasRoom => transport.HasRoom;

    public void Establish(ReadOnlySpan<byte> frame, in Establish503 logon, FixpTime now)
    {
        _application.OnEstablishing(transport);
        session.Store.RecordReceived(frame);
        session.Establish(logon);
        session.Link = this;
        Send(
            new EstablishmentAck504
            {
                UUID = session.Uuid,
                RequestTimestamp = logon.RequestTimestamp,
                NextSeqNo = session.NextOutbound,
                PreviousUUID = session.Previous.Uuid,
                PreviousSeqNo = session.Previous.SeqNum,
                KeepAliveInterval = logon.KeepAliveInterval,
                FaultToleranceIndicator = FaultTolerance.Primary,
            },
            now);
        _application.OnEstablished(logon.NextSeqNo, logon.AccessKeyID.ToString());
        if (logon.NextSeqNo > session.NextInbound)
        {
            SendNotApplied(through: logon.NextSeqNo, clientsNext: logon.NextSeqNo, now);
        }
    }

    public void Receive(ReadOnlySpan<byte> frame, in SbeMessage message, FixpTime now)
    {
        var answersProbe = _probed || _lapsedAt is not null;
        (_lastReceived, _lapsedAt) = (now.Elapsed, null);

        // A number is used up before its message is recorded, so that a store never holds one without the other.
        var seqNum = ClientTemplate.IsSessionMessage(message.TemplateId) ? null : NumberOf(message);
        var inSequence = seqNum == session.NextInbound && seqNum <= FixpLimits.LargestSeqNum;
        session.NextInbound += inSequence ? 1u : 0;
        session.Store.RecordReceived(frame, seqNum);
        while (SchemaWarnings.Find(message, _application.KnownWarnings) is { } warning)
        {
            _application.OnSchemaWarning(warning);
        }

        var violation = message.TemplateId switch
        {
            Negotiate500.Id => new(TerminateCode.AlreadyNegotiated, "Terminate before you negotiate again"),
            Establish503.Id => new(TerminateCode.AlreadyEstablished, "Established already: send it only once"),
            Sequence506.Id => OnSequence(message, answersProbe, now),
            Terminate507.Id => OnTerminate(message.Root<Terminate507>(), now),
            RetransmitRequest508.Id => OnRetransmitRequest(message.Root<RetransmitRequest508>(), now),
            _ when seqNum is { } number && !inSequence => OnOutOfSequence(number, now),
            _ => OnBusinessMessage(message),
        };
        if (violation is not null)
        {
            Reject(message, violation, now);
        }
    }

    public void ReceiveUnreadable(ReadOnlySpan<byte> bytes, Termination fault, FixpTime now)
    {
        session.Store.RecordReceived(bytes);
        Reject(default, fault, now);
    }

    /// <param name="unfinishedBytes">What has come of a frame that is not yet whole.</param>
    public void Poll(int unfinishedBytes, FixpTime now)
    {
        ContinueReplay(now);
        if (session.Silent)
        {
            (_lastReceived, _lapsedAt) = (now.Elapsed, null);
            return;
        }

        var interval = session.KeepAliveInterval;
        if (now.Elapsed >= _lapsedAt + interval)
        {
            const string Idle = "Two silent intervals: send Sequence when idle";
            var termination = FrameCheck.OfSilence(unfinishedBytes) ?? new(TerminateCode.KeepAliveLapsed, Idle);
            Terminate(termination, now.UnixNanos, now);
        }
        else if (_lapsedAt is null && now.Elapsed >= _lastReceived + interval)
        {
            _lapsedAt = now.Elapsed;
            Send(SequenceOf(session.Uuid, session.NextOutbound, lapsed: true), now);
        }
        else if (now.Elapsed >= _lastSent + (interval / 5 * 4))
        {
            // Early, so that it arrives before the client's own timer runs out.
            SendSequence(lapsed: false, now);
        }
    }

    public static Sequence506 SequenceOf(ulong uuid, uint next, bool lapsed) => new()
    {
        UUID = uuid,
        NextSeqNo = next,
        FaultToleranceIndicator = FaultTolerance.Primary,
        KeepAliveIntervalLapsed = lapsed ? BooleanFlag.True : BooleanFlag.False,
    };

    public void SendSequence(bool lapsed, FixpTime now)
    {
        _probed |= lapsed;
        Send(SequenceOf(session.Uuid, session.NextOutbound, lapsed), now);
    }

    public void Terminate(Termination termination, ulong requestTime, FixpTime now)
    {
        SendTerminate(termination, requestTime, now);
        End(loggedOut: termination.Code == TerminateCode.Finished, termination.Reason);
    }

    public void End(bool loggedOut, string reason)
    {
        if (!IsOver)
        {
            session.Link = null;
            transport.Close(reason);
            _application.OnEnded(loggedOut, reason);
        }
    }

    /// <summary>Records and sends a session message.</summary>
    public void Send<T>(in T message, FixpTime now)
        where T : unmanaged => SendFrame(Frame.Write(stackalloc byte[FixpConnection.ReplyLength], message), now);

    /// <summary>Records and sends a frame that takes no new number.</summary>
    public void SendFrame(ReadOnlySpan<byte> frame, FixpTime now)
    {
        session.Store.RecordSent(frame, number: null, transmitted: true);
        Transmit(frame, now);
    }

    public void Transmit(ReadOnlySpan<byte> frame, FixpTime now)
    {
        _lastSent = now.Elapsed;
        transport.Send(frame);
    }

    /// <summary>A template that nobody knows is given the benefit of the doubt: it never opens a gap.</summary>
    private uint? NumberOf(in SbeMessage message) =>
        ClientTemplate.Find(message.TemplateId) is not null ? ClientTemplate.SeqNumOf(message)
        : ClientTemplate.SeemsNumbered(message, session.NextInbound) ? session.NextInbound
        : null;

    private Termination? OnBusinessMessage(in SbeMessage message)
    {
        _application.OnBusinessMessage(message);
        return null;
    }

    private Termination? OnOutOfSequence(uint seqNum, FixpTime now)
    {
        if (seqNum > FixpLimits.LargestSeqNum)
        {
            return new(TerminateCode.InvalidSeqNum, "SeqNum is over 999999999: use a new UUID");
        }

        if (seqNum < session.NextInbound)
        {
            return new(TerminateCode.InvalidSeqNum, $"SeqNum {seqNum} is too low: send {session.NextInbound}");
        }

        SendNotApplied(through: seqNum, clientsNext: seqNum + 1, now);
        return null;
    }

    private Termination? OnSequence(in SbeMessage message, bool answersProbe, FixpTime now)
    {
        var sequence = message.Root<Sequence506>();
        var violation = Reasons.OfUuid(sequence.UUID, session.Uuid)
            ?? Reasons.OfNextSeqNo(sequence.NextSeqNo, session.NextInbound)
            ?? FrameCheck.OfSequence(message);
        if (violation is not null)
        {
            return violation;
        }

        var isProbe = sequence.KeepAliveIntervalLapsed == BooleanFlag.True;
        _probed = false;
        _application.OnSequence(answersProbe, isProbe);
        if (sequence.NextSeqNo > session.NextInbound && session.NextInbound < _gapEnd)
        {
            (session.NextInbound, _gapEnd) = (sequence.NextSeqNo, 0);
            session.Store.RecordState();
            _application.OnSkippedAhead(sequence.NextSeqNo);
        }
        else if (sequence.NextSeqNo > session.NextInbound)
        {
            SendNotApplied(through: sequence.NextSeqNo, clientsNext: sequence.NextSeqNo, now);
        }

        if (isProbe && !session.Silent)
        {
            SendSequence(lapsed: false, now);
        }

        return null;
    }

    private Termination? OnTerminate(in Terminate507 terminate, FixpTime now)
    {
        var code = (ushort)terminate.ErrorCodes;
        var violation = Reasons.OfUuid(terminate.UUID, session.Uuid)
            ?? (terminate.RequestTimestamp == ulong.MaxValue
                ? new(TerminateCode.TimestampMissing, Reasons.NullTimestamp)
            : now.FindSkew(terminate.RequestTimestamp) is { } skew ? new(TerminateCode.InvalidTimestamp, skew)
            : code == ushort.MaxValue ? new(TerminateCode.ErrorCodeMissing, "ErrorCodes is null: send 0 to log out")
            : null);
        if (violation is null)
        {
            Termination answer = code == 0
                ? new(TerminateCode.Finished, "Finished")
                : new(TerminateCode.Other, $"You sent code {code}: send 0 to log out");
            SendTerminate(answer, terminate.RequestTimestamp, now);
            End(loggedOut: true, $"The client sent Terminate with code {code}. {terminate.Reason}".TrimEnd());
        }

        return violation;
    }

    private Termination? OnRetransmitRequest(in RetransmitRequest508 request, FixpTime now)
    {
        if (Replay.Begin(session, this, request, isBusy: _replay is not null, now) is { } replay)
        {
            _replay = replay;
            ContinueReplay(now);
        }

        return null;
    }

    private void ContinueReplay(FixpTime now)
    {
        if (_replay?.Continue(now) is true)
        {
            _replay = null;
        }
    }

    private void SendNotApplied(uint through, uint clientsNext, FixpTime now)
    {
        var from = session.NextInbound;
        _gapEnd = Math.Max(_gapEnd, clientsNext);
        Send(new NotApplied513 { UUID = session.Uuid, FromSeqNo = from, MsgCount = through - from + 1 }, now);
        _application.OnNotApplied(from);
    }

    /// <summary>The Terminate repeats the time of the message that provoked it.</summary>
    private void Reject(in SbeMessage message, Termination violation, FixpTime now)
    {
        _application.OnViolation(violation.Reason);
        var time = message.Field<ulong>(Tags.RequestTimestamp) ?? message.Field<ulong>(Tags.SendingTimeEpoch);
        Terminate(violation, time ?? now.UnixNanos, now);
    }

    private void SendTerminate(Termination termination, ulong requestTime, FixpTime now) => Send(
        new Terminate507
        {
            Reason = termination.Reason,
            UUID = session.Uuid,
            RequestTimestamp = requestTime,
            ErrorCodes = termination.Code,
        },
        now);
}
