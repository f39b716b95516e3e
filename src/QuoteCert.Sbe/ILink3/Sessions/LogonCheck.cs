using QuoteCert.Sbe.ILink3.Messages;
using QuoteCert.Sbe.Values;

namespace QuoteCert.Sbe.ILink3.Sessions;

/// <summary>Why a logon is rejected: by its own reject if there is an error, or else by Terminate.</summary>
internal sealed record LogonRejection(LogonError? Error, TerminateCode Code, string Reason);

/// <summary>
/// Judges logons and changes nothing. A sender learns nothing of a session's state until it has proved that it holds
/// one of the session's keys.
/// </summary>
internal static class LogonCheck
{
    private const string LoggedOnElsewhere = "Session is logged on: end its other link first";

    public static LogonRejection? Of(Negotiate500 logon, FixpSession? session, FixpTime now)
    {
        var claim = new Claim(
            logon.HMACSignature, logon.AccessKeyID, logon.Session, logon.Firm, logon.UUID, logon.RequestTimestamp);
        return Admit(claim, session, now, secret => Signature.Of(logon, secret), known => InState(logon, known, now));
    }

    public static LogonRejection? Of(Establish503 logon, FixpSession? session, FixpLimits limits, FixpTime now)
    {
        var claim = new Claim(
            logon.HMACSignature, logon.AccessKeyID, logon.Session, logon.Firm, logon.UUID, logon.RequestTimestamp);
        return Admit(
            claim, session, now, secret => Signature.Of(logon, secret), known => InState(logon, known, limits));
    }

    private static LogonRejection? Admit(
        Claim claim,
        FixpSession? session,
        FixpTime now,
        Func<byte[], Text<N32>> sign,
        Func<FixpSession, LogonRejection?> inState)
    {
        if (InForm(claim) is { } malformed)
        {
            return malformed;
        }

        if (session is null)
        {
            return Reject(LogonError.SessionBlocked, "Unknown Session or Firm: check both");
        }

        if (session.Application.FindSecret(claim.AccessKeyId.ToString()) is not { } secret)
        {
            return Reject(LogonError.NotAuthenticated, "Unknown AccessKeyID: use a key of this session");
        }

        return !Signature.Matches(claim.Signature, sign(secret))
                ? Reject(LogonError.NotAuthenticated, "Bad signature: check secret and signed fields")
            : InTime(claim.Time, session, now) is { } untimely ? Reject(LogonError.InvalidTimestamp, untimely)
            : inState(session);
    }

    /// <summary>
    /// If the last logon's time is still to come, the clock has been set back, and that time need not be exceeded.
    /// No logon may be ahead even just after a jump, because it could be a recording of that last one.
    /// </summary>
    private static string? InTime(ulong time, FixpSession session, FixpTime now)
    {
        var last = session.History.LastLogonTime;
        var isRepeat = (time <= last && !now.IsBefore(last)) || session.HasUsedLogonTime(time);
        return now.IsBefore(time) ? Reasons.TimestampAhead
            : now.FindSkew(time) ?? (isRepeat ? "RequestTimestamp must exceed the last one used" : null);
    }

    private static LogonRejection? InForm(in Claim claim) =>
        !claim.Signature.Padded.ContainsAnyExcept((byte)0)
            ? Reject(LogonError.SignatureMissing, "HMACSignature is empty: send the 32-byte digest")
        : claim.AccessKeyId.IsEmpty ? Reject(LogonError.AccessKeyMissing, "AccessKeyID is empty: name the signing key")
        : claim.Session.IsEmpty ? Reject(LogonError.SessionMissing, "Session is empty: send the session ID")
        : claim.Firm.IsEmpty ? Reject(LogonError.FirmMissing, "Firm is empty: send the firm ID")
        : claim.Time == ulong.MaxValue ? Reject(LogonError.TimestampMissing, Reasons.NullTimestamp)
        : !claim.AccessKeyId.IsPrintable ? Unprintable(LogonError.AccessKeyUnprintable, "AccessKeyID")
        : !claim.Session.IsPrintable ? Unprintable(LogonError.SessionUnprintable, "Session")
        : !claim.Firm.IsPrintable ? Unprintable(LogonError.FirmUnprintable, "Firm")
        : claim.Uuid == ulong.MaxValue ? Terminate(TerminateCode.UuidMissing, Reasons.NullUuid)
        : null;

    /// <summary>UUIDs are made from the clock, so one may be lower than the last once the clock is set back.</summary>
    private static LogonRejection? InState(in Negotiate500 logon, FixpSession session, FixpTime now) =>
        session.Application.IsLoggedOn ? Reject(LogonError.SessionBlocked, LoggedOnElsewhere)
        : logon.UUID <= session.History.NegotiatedUuid && !now.IsBefore(session.History.NegotiatedAt)
            ? Terminate(TerminateCode.InvalidUuid, $"Negotiate a UUID above {session.History.NegotiatedUuid}")
        : session.HasUsedUuid(logon.UUID) ? Terminate(TerminateCode.InvalidUuid, "UUID has been used: send a new one")
        : logon.UUID > long.MaxValue ? Terminate(TerminateCode.InvalidUuid, "UUID is over 2^63-1: use microseconds")
        : null;

    private static LogonRejection? InState(in Establish503 logon, FixpSession session, FixpLimits limits)
    {
        var negotiated = session.History.NegotiatedUuid;
        var (shortest, longest) = (limits.ShortestKeepAlive, FixpLimits.LongestKeepAlive);
        var interval = TimeSpan.FromMilliseconds(logon.KeepAliveInterval);
        var isNew = logon.UUID != session.Uuid;
        return session.Application.IsLoggedOn ? Terminate(TerminateCode.AlreadyEstablished, LoggedOnElsewhere)
            : negotiated == 0 ? Terminate(TerminateCode.NotNegotiated, "No UUID this week: send Negotiate first")
            : logon.UUID != negotiated ? Terminate(TerminateCode.InvalidUuid, $"Negotiate, or use UUID {negotiated}")
            : interval < shortest || interval > longest || interval == TimeSpan.Zero
                ? Reject(
                    LogonError.InvalidKeepAliveInterval,
                    $"Send a KeepAliveInterval of {shortest.TotalMilliseconds}-{longest.TotalMilliseconds} ms")
            : Reasons.OfNextSeqNo(logon.NextSeqNo, isNew ? 1 : session.NextInbound) is { } wrong
                ? Terminate(wrong.Code, wrong.Reason)
            : isNew && logon.NextSeqNo != 1
                ? Terminate(TerminateCode.InvalidSeqNum, "A new UUID starts at 1: send NextSeqNo 1")
            : null;
    }

    private static LogonRejection Unprintable(LogonError error, string field) =>
        Reject(error, $"{field} must be printable ASCII");

    private static LogonRejection Reject(LogonError error, string reason) => new(error, default, reason);

    private static LogonRejection Terminate(TerminateCode code, string reason) => new(null, code, reason);

    private readonly record struct Claim(
        Text<N32> Signature, Text<N20> AccessKeyId, Text<N3> Session, Text<N5> Firm, ulong Uuid, ulong Time);
}
