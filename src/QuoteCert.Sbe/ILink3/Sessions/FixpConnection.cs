using QuoteCert.Sbe.ILink3.Messages;

namespace QuoteCert.Sbe.ILink3.Sessions;

/// <summary>
/// The venue's side of one connection: it cuts the stream into frames and sees the client through Negotiate and
/// Establish. It is handed bytes and the time.
/// </summary>
public sealed class FixpConnection(IFixpTransport transport, FixpLimits limits, TimeSpan openedAt)
{
    /// <summary>Room for the longest session message.</summary>
    internal const int ReplyLength = 128;

    private TimeSpan _deadline = openedAt + limits.LogonTimeout;
    private (FixpSession Session, ulong Uuid)? _negotiated;
    private FixpLink? _link;
    private bool _turnedAway;
    private int _unfinishedBytes;

    private bool IsOver => _turnedAway || _link is { IsOver: true };

    /// <summary>Takes at most one frame. Returns the bytes used or discarded, or zero to wait for more.</summary>
    public int Receive(ReadOnlySpan<byte> input, FixpTime now)
    {
        if (IsOver)
        {
            return input.Length;
        }

        var status = Frame.Measure(input, out var length);
        _unfinishedBytes = status == FrameStatus.Partial ? input.Length : 0;
        if (status == FrameStatus.Partial)
        {
            return 0;
        }

        if (status != FrameStatus.Whole)
        {
            // Only the prefix is recorded: what follows it is of unknown shape, and may hold a password.
            Reject(input[..Frame.PrefixLength], FrameCheck.OfPrefix(status, input, length), now);
            return input.Length;
        }

        var frame = input[..length];
        var message = Frame.Read(frame);
        if (FrameCheck.OfMessage(message) is { } fault)
        {
            Reject(frame, fault, now);
        }
        else if (_link is not null)
        {
            _link.Receive(frame, message, now);
        }
        else
        {
            ReceiveLogon(frame, message, now);
        }

        return length;
    }

    public void Poll(FixpTime now)
    {
        if (IsOver)
        {
            return;
        }

        if (_link is not null)
        {
            _link.Poll(_unfinishedBytes, now);
        }
        else if (now.Elapsed >= _deadline)
        {
            var reason = $"Send Establish within {limits.LogonTimeout.TotalSeconds} s";
            Reject([], FrameCheck.OfSilence(_unfinishedBytes) ?? new(TerminateCode.EstablishTimedOut, reason), now);
        }
    }

    public void OnClosed(string reason) => _link?.End(loggedOut: false, reason);

    private void ReceiveLogon(ReadOnlySpan<byte> frame, in SbeMessage message, FixpTime now)
    {
        switch (message.TemplateId, _negotiated)
        {
            case (Negotiate500.Id, null):
                Negotiate(frame, message.Root<Negotiate500>(), now);
                break;
            case (Establish503.Id, _):
                Establish(frame, message.Root<Establish503>(), now);
                break;
            case (Negotiate500.Id, _):
                Reject(frame, new(TerminateCode.AlreadyNegotiated, "Negotiated already: send Establish next"), now);
                break;
            case (_, null):
                Reject(frame, new(TerminateCode.NotNegotiated, "Send Negotiate first, or Establish to resume"), now);
                break;
            default:
                Reject(frame, new(TerminateCode.NotEstablished, "Send Establish before any other message"), now);
                break;
        }
    }

    private void Negotiate(ReadOnlySpan<byte> frame, in Negotiate500 logon, FixpTime now)
    {
        var session = transport.FindSession(logon.Session.ToString(), logon.Firm.ToString());
        if (LogonCheck.Of(logon, session, now) is { } rejection)
        {
            RejectLogon(session, frame, rejection, now);
            return;
        }

        ArgumentNullException.ThrowIfNull(session);
        session.Store.RecordReceived(frame);
        session.Negotiate(logon);
        _negotiated = (session, logon.UUID);
        _deadline = now.Elapsed + limits.LogonTimeout;

        var response = Frame.Write(stackalloc byte[ReplyLength], new NegotiationResponse501
        {
            UUID = logon.UUID,
            RequestTimestamp = logon.RequestTimestamp,
            FaultToleranceIndicator = FaultTolerance.Primary,
            PreviousUUID = session.Latest.Uuid,
            PreviousSeqNo = session.Latest.SeqNum,
        });
        session.Store.RecordSent(response, number: null, transmitted: true);
        transport.Send(response);
    }

    private void Establish(ReadOnlySpan<byte> frame, in Establish503 logon, FixpTime now)
    {
        var session = transport.FindSession(logon.Session.ToString(), logon.Firm.ToString());
        if (LogonCheck.Of(logon, session, limits, now) is { } rejection)
        {
            RejectLogon(session, frame, rejection, now);
            return;
        }

        ArgumentNullException.ThrowIfNull(session);
        _link = new FixpLink(session, transport, now.Elapsed);
        _link.Establish(frame, logon, now);
    }

    private void Reject(ReadOnlySpan<byte> request, Termination fault, FixpTime now)
    {
        if (_link is not null)
        {
            _link.ReceiveUnreadable(request, fault, now);
        }
        else
        {
            RejectLogon(_negotiated?.Session, request, new LogonRejection(null, fault.Code, fault.Reason), now);
        }
    }

    private void RejectLogon(FixpSession? claimed, ReadOnlySpan<byte> request, LogonRejection rejection, FixpTime now)
    {
        var message = Frame.Read(request);
        var uuid = message.Field<ulong>(Tags.Uuid) ?? _negotiated?.Uuid ?? 0;
        var time = message.Field<ulong>(Tags.RequestTimestamp) ?? now.UnixNanos;
        Span<byte> buffer = stackalloc byte[ReplyLength];
        var reply = rejection.Error switch
        {
            { } error when message.TemplateId == Negotiate500.Id => Frame.Write(buffer, new NegotiationReject502
            {
                Reason = rejection.Reason,
                UUID = uuid,
                RequestTimestamp = time,
                ErrorCodes = error,
            }),
            { } error => Frame.Write(buffer, new EstablishmentReject505
            {
                Reason = rejection.Reason,
                UUID = uuid,
                RequestTimestamp = time,
                NextSeqNo = message.Root<Establish503>().NextSeqNo,
                ErrorCodes = error,
            }),
            null => Frame.Write(buffer, new Terminate507
            {
                Reason = rejection.Reason,
                UUID = uuid,
                RequestTimestamp = time,
                ErrorCodes = rejection.Code,
            }),
        };

        _turnedAway = true;
        transport.OnLogonRejected(claimed, request, reply, rejection.Reason);
        transport.Send(reply);
        transport.Close(rejection.Reason);
    }
}
