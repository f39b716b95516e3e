using QuoteCert.Sbe.ILink3.Messages;

namespace QuoteCert.Sbe.ILink3.Sessions;

/// <summary>Serves one RetransmitRequest from the store, as fast as the connection has room.</summary>
internal sealed class Replay(FixpSession session, FixpLink link, FixpNumber first, uint last)
{
    private const int Most = FixpLimits.MostMessagesPerReplay;

    private readonly byte[] _copy = new byte[Frame.MaxLength];
    private uint _next = first.SeqNum;
    private uint? _missingFrom;
    private bool _pauseReported;

    /// <summary>Answers the request with Retransmission, or with RetransmitReject and no replay.</summary>
    public static Replay? Begin(
        FixpSession session, FixpLink link, in RetransmitRequest508 request, bool isBusy, FixpTime now)
    {
        var first = new FixpNumber(request.LastUUID.Value ?? session.Uuid, request.FromSeqNo);
        var available = request.LastUUID.Value is { } earlier
            ? session.LastSentUnder(earlier) ?? (earlier == 0 ? 0 : null)
            : session.NextOutbound - 1;
        var rejection = InForm(request, session.Uuid, now) ?? InState(request, session.Uuid, available, isBusy);
        uint? to = request.MsgCount == 0 ? null : request.FromSeqNo + request.MsgCount - 1;
        session.Application.OnRetransmitRequest(first, to, rejection?.Reason);

        if (rejection is var (error, reason))
        {
            link.Send(
                new RetransmitReject510
                {
                    Reason = reason,
                    UUID = request.UUID,
                    LastUUID = request.LastUUID,
                    RequestTimestamp = request.RequestTimestamp,
                    ErrorCodes = error,
                },
                now);
            return null;
        }

        // Only for the current UUID does CME say how many are really coming.
        var asked = request.MsgCount == 0 ? (ushort)Most : request.MsgCount;
        var coming = Math.Min(asked, available.GetValueOrDefault() - first.SeqNum + 1);
        link.Send(
            new Retransmission509
            {
                UUID = request.UUID,
                LastUUID = request.LastUUID,
                RequestTimestamp = request.RequestTimestamp,
                FromSeqNo = request.FromSeqNo,
                MsgCount = request.LastUUID.IsNull ? (ushort)coming : asked,
            },
            now);
        return new Replay(session, link, first, first.SeqNum + coming - 1);
    }

    /// <summary>Returns whether the replay is complete.</summary>
    public bool Continue(FixpTime now)
    {
        for (; _next <= last; _next++)
        {
            if (_next - first.SeqNum >= session.PauseReplayAfter)
            {
                ReportPause();
                return false;
            }

            if (!link.HasRoom)
            {
                return false;
            }

            Resend(now);
        }

        FillGap(now);
        session.Application.OnReplayed(first, last, paused: false);
        return true;
    }

    private static (RetransmitError Error, string Reason)? InForm(
        in RetransmitRequest508 request, ulong current, FixpTime now) =>
        request.UUID == ulong.MaxValue ? (RetransmitError.UuidMissing, Reasons.NullUuid)
        : request.RequestTimestamp == ulong.MaxValue ? (RetransmitError.TimestampMissing, Reasons.NullTimestamp)
        : request.FromSeqNo == uint.MaxValue
            ? (RetransmitError.FromSeqNoMissing, "FromSeqNo is null: send the first one missed")
        : request.MsgCount == ushort.MaxValue
            ? (RetransmitError.MsgCountMissing, "MsgCount is null: send a count, or 0 for all")
        : request.UUID != current ? (RetransmitError.UnknownUuid, Reasons.WrongUuid(current))
        : now.FindSkew(request.RequestTimestamp) is { } skew ? (RetransmitError.InvalidTimestamp, skew)
        : request.FromSeqNo == 0 ? (RetransmitError.InvalidFromSeqNo, "FromSeqNo is 0: numbers start at 1")
        : request.MsgCount > Most ? (RetransmitError.TooManyRequested, $"Ask for at most {Most} messages at a time")
        : null;

    private static (RetransmitError Error, string Reason)? InState(
        in RetransmitRequest508 request, ulong current, uint? available, bool isBusy) =>
        isBusy ? (RetransmitError.InProgress, "A replay is running: wait for it to end")
        : request.LastUUID.Value == current
            ? (RetransmitError.UnknownUuid, "Send a null LastUUID for the current UUID")
        : available is null ? (RetransmitError.UnknownUuid, "Unknown LastUUID: use the ack's PreviousUUID")
        : available == 0 ? (RetransmitError.OutOfRange, "Nothing sent under that UUID: check LastUUID")
        : (long)request.FromSeqNo + Math.Max(request.MsgCount - 1, 0) > available
            ? (RetransmitError.OutOfRange, $"Ask for no SeqNum above {available}, the last sent")
        : null;

    private void Resend(FixpTime now)
    {
        if (!session.Store.TryFindSent(first with { SeqNum = _next }, out var stored))
        {
            _missingFrom ??= _next;
            return;
        }

        var frame = _copy.AsSpan(0, stored.Length);
        stored.CopyTo(frame);
        FixpSession.Stamp(frame, Tags.PossRetransFlag, BooleanFlag.True);
        FillGap(now);
        link.SendFrame(frame, now);
    }

    /// <summary>A Sequence stands in for messages that the store no longer has.</summary>
    private void FillGap(FixpTime now)
    {
        if (_missingFrom is { } from)
        {
            _missingFrom = null;
            link.Send(FixpLink.SequenceOf(first.Uuid, _next, lapsed: false), now);
            session.Application.OnAgedOut(first with { SeqNum = from }, _next - 1);
        }
    }

    private void ReportPause()
    {
        if (!_pauseReported)
        {
            _pauseReported = true;
            session.Application.OnReplayed(first, _next - 1, paused: true);
        }
    }
}
