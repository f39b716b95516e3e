using QuoteCert.Fix.Wire;
using static QuoteCert.Fix.Sessions.FixSessionEvent;

namespace QuoteCert.Fix.Sessions;

/// <summary>Why a Logon was rejected.</summary>
/// <param name="Answered">Whether even plain FIX answers it with a Logout.</param>
/// <param name="Number">The Logout's own number. Only the session's proven client is told the real one.</param>
internal sealed record LogonRejection(string Reason, bool Answered = false, long Number = 1, long Expected = 1);

public sealed partial class FixSession
{
    /// <summary>Decides on a valid Logon from a new connection. One that is rejected changes nothing.</summary>
    internal LogonRejection? ValidateLogon(IFixLink link, in FixMessage logon, FixTime now)
    {
        if (dialect.Authenticate(logon, client, now) is { } unproven)
        {
            return new LogonRejection(unproven);
        }

        if (IsLoggedOn)
        {
            return new LogonRejection("This session is logged on over another connection. Close that one first.");
        }

        var number = logon.Integer(Tag.MsgSeqNum) ?? 0;
        var resets = logon.IsYes(Tag.ResetSeqNumFlag);
        var wrongNumber = dialect.CheckOpeningNumber(logon, number, store.NextInbound)
            ?? (resets ? CheckReset(logon) : number < store.NextInbound ? TooLow(number) : null);
        if (wrongNumber is not null)
        {
            return new LogonRejection(wrongNumber, Answered: true, store.NextOutbound, store.NextInbound);
        }

        return application.Admit(link) is { } reason ? new LogonRejection(reason, Answered: true) : null;
    }

    internal void Logon(IFixLink link, in FixMessage logon, FixTime now)
    {
        (_link, _now, _lastReceived) = (link, now, now.Elapsed);
        application.OnProcessing(logon, logon.Integer(Tag.MsgSeqNum));
        _header.SetClient(dialect.AddressOf(client, logon[Tag.SenderCompID]));
        AcceptLogon(logon);
    }

    /// <summary>
    /// A Logon on a live connection can only be a request to start both directions again at 1. It needs no credentials,
    /// but any that it has must be right.
    /// </summary>
    private void OnLogonInSession(in FixMessage logon)
    {
        var reason = (dialect.Validate(logon) ?? dialect.CheckLogon(logon))?.Text
            ?? CheckReset(logon)
            ?? (Credentials.MayBeIn(logon) ? dialect.Authenticate(logon, client, _now) : null);
        if (reason is not null)
        {
            ForceLogout(reason);
            return;
        }

        ForgetConnection();
        AcceptLogon(logon);
    }

    private void AcceptLogon(in FixMessage logon)
    {
        if (logon.IsYes(Tag.ResetSeqNumFlag))
        {
            store.Reset();
        }

        var number = logon.Integer(Tag.MsgSeqNum) ?? 0;
        var early = number > store.NextInbound;
        if (!early)
        {
            store.NextInbound++;
        }

        HeartbeatInterval = TimeSpan.FromSeconds(logon.Integer(Tag.HeartBtInt) ?? 0);
        _header.Follow(logon);
        dialect.WriteLogonReply(Begin(MsgType.Logon, _now), logon);
        Send();
        var keyId = logon.Has(Tag.EncryptedPassword) ? logon.Text(Tag.EncodedText) : null;
        application.OnEvent(new LoggedOn(number, keyId));
        if (dialect.ProbesAfterLogon)
        {
            SendTestRequest(_now);
        }

        if (early)
        {
            HoldEarly(number, default);
        }
    }

    private static string? CheckReset(in FixMessage logon) =>
        !logon.IsYes(Tag.ResetSeqNumFlag)
            ? "In session logon message must have 141=Y. Logout forced. Log on again only to reset the numbers."
            : logon.Integer(Tag.MsgSeqNum) != 1
                ? "In session logon message must have 34=1. Logout forced. A Logon with 141=Y starts again at 1."
                : null;
}
