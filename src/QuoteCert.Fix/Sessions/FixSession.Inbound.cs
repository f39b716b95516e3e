using System.Text;
using QuoteCert.Fix.Definitions;
using QuoteCert.Fix.Wire;
using static QuoteCert.Fix.Sessions.FixSessionEvent;

namespace QuoteCert.Fix.Sessions;

public sealed partial class FixSession
{
    /// <summary>A frame too large to read. Dropping it would only bring it back as a resend.</summary>
    internal void ReceiveOversized(string reason, FixTime now)
    {
        _now = now;
        ForceLogout(reason);
    }

    internal void Receive(in FixMessage message, FixTime now)
    {
        (_now, _lastReceived, _challenged) = (now, now.Elapsed, null);
        var numbered = message.Integer(Tag.MsgSeqNum);
        application.OnProcessing(message, numbered);
        if (SessionDialect.CheckVersion(message) is { } wrongVersion)
        {
            ForceLogout(wrongVersion);
            return;
        }

        if (numbered is not (>= 0 and <= FixValue.MaxCount and var number))
        {
            ForceLogout($"MsgSeqNum (34) is '{FixValue.Show(message[Tag.MsgSeqNum])}'. "
                + $"Number every message, in at most nine digits; the next is {store.NextInbound}.");
            return;
        }

        if (CheckSender(message) is { } fault)
        {
            store.NextInbound += number == store.NextInbound ? 1 : 0;
            RejectAndLogout(message, number, fault);
            return;
        }

        _header.Follow(message);
        Sequence(message, number);
        if (_early.Highest > 0)
        {
            ReleaseEarly();
        }
    }

    private void Sequence(in FixMessage message, long number)
    {
        var type = message.Type;
        if (type == MsgType.Logon)
        {
            OnLogonInSession(message);
        }
        else if (type == MsgType.SequenceReset && !message.IsYes(Tag.GapFillFlag))
        {
            // A hard reset is a last resort, so its own number is disregarded.
            Process(message, number);
        }
        else if (number == store.NextInbound)
        {
            Consume(message, number);
        }
        else if (number < store.NextInbound)
        {
            OnLate(message, number);
        }
        else if (type == MsgType.Logout && dialect.ToleratesWrongNumbers && HasJustAsked)
        {
            // QuickFIX's acceptance scripts demand this. What is missing is asked for at the next logon.
            Process(message, number);
        }
        else if (type == MsgType.ResendRequest)
        {
            // Each side may be waiting on the other, so a request is served before the venue's own gap is filled.
            Process(message, number);
            HoldEarly(number, default);
        }
        else
        {
            _logoutWaits |= type == MsgType.Logout;
            HoldEarly(number, message.Bytes);
        }
    }

    private void OnLate(in FixMessage message, long number)
    {
        if (message.IsYes(Tag.PossDupFlag))
        {
            AcceptsDuplicate(message, number);
        }
        else if (message.Type is MsgType.ResendRequest or MsgType.Logout && dialect.ToleratesWrongNumbers)
        {
            Process(message, number);
        }
        else
        {
            ForceLogout(TooLow(number));
        }
    }

    private void Consume(in FixMessage message, long number)
    {
        store.NextInbound = number + 1;
        _gapProgress = _now.Elapsed;
        if (!message.IsYes(Tag.PossDupFlag) || AcceptsDuplicate(message, number))
        {
            Process(message, number);
        }
    }

    private void Process(in FixMessage message, long number)
    {
        var fault = dialect.Validate(message)
            ?? (MsgType.EndsAtSession(message.Type) ? Administer(message) : application.OnMessage(message));
        if (fault is not null)
        {
            Reject(message, number, fault);
        }
    }

    private FixFault? Administer(in FixMessage message)
    {
        switch (message.Type)
        {
            case MsgType.Heartbeat:
                var answersProbe = _probeId is not null && Ascii.Equals(message[Tag.TestReqID], _probeId);
                _probeId = answersProbe ? null : _probeId;
                application.OnEvent(new HeartbeatReceived(answersProbe));
                return null;
            case MsgType.TestRequest:
                application.OnEvent(new TestRequestReceived());
                if (!Silent)
                {
                    SendHeartbeat(_now, message[Tag.TestReqID]);
                }

                return null;
            case MsgType.ResendRequest:
                return OnResendRequest(message);
            case MsgType.SequenceReset:
                return OnSequenceReset(message);
            case MsgType.Logout:
                ConfirmLogout();
                return null;
            default:
                application.OnEvent(new RejectReceived(message.Text(Tag.Text)));
                return null;
        }
    }

    private void ConfirmLogout()
    {
        SendLogout(text: null);
        End(graceful: true, "The client logged out.");
    }

    private FixFault? OnSequenceReset(in FixMessage message)
    {
        var next = message.Integer(Tag.NewSeqNo) ?? 0;
        var gapFill = message.IsYes(Tag.GapFillFlag);
        if (next >= store.NextInbound)
        {
            store.NextInbound = next;
            application.OnEvent(new SequenceResetReceived(next));
            return null;
        }

        var text = $"NewSeqNo (36) is {next}, but numbers cannot go back. Send at least {store.NextInbound}.";
        if (gapFill || !dialect.EndsOnBackwardReset)
        {
            return new FixFault(FaultKind.WrongValue, null, text);
        }

        ForceLogout(text);
        return null;
    }

    /// <summary>Checks a message marked 43=Y, and answers it if it is at fault.</summary>
    private bool AcceptsDuplicate(in FixMessage message, long number)
    {
        // A gap fill was never sent before, and iLink marks a repeated Resend Request with the flag alone.
        if (message.Type is MsgType.SequenceReset or MsgType.ResendRequest)
        {
            return true;
        }

        if (!message.Has(Tag.OrigSendingTime))
        {
            Reject(message, number, new FixFault(FaultKind.MissingTag, Tag.OrigSendingTime,
                "OrigSendingTime (122) is missing. Add it to every message that has PossDupFlag (43) Y."));
            return false;
        }

        if (message.Time(Tag.OrigSendingTime) > message.Time(Tag.SendingTime))
        {
            RejectAndLogout(message, number, new FixFault(FaultKind.WrongSendingTime, null,
                "OrigSendingTime (122) is later than SendingTime (52). Send the time of the first transmission."));
            return false;
        }

        return true;
    }

    /// <summary>Faults that end the session. A field that is missing or malformed is left to validation.</summary>
    private FixFault? CheckSender(in FixMessage message)
    {
        if (message[Tag.SenderCompID] is { IsEmpty: false } sender
            && !dialect.Identifies(sender, client) && dialect.OtherCompId(sender, client).IsEmpty)
        {
            return new FixFault(FaultKind.WrongCompId, null,
                $"SenderCompID (49) is '{FixValue.Show(sender)}'. "
                + $"Send the one that logged on{dialect.OtherCompIdHint}.");
        }

        if (dialect.CheckTarget(message) is { } wrongTarget)
        {
            return new FixFault(FaultKind.WrongCompId, null, wrongTarget);
        }

        return dialect.ChecksSendingTime && dialect.CheckClock(message, _now) is { } stale
            ? new FixFault(FaultKind.WrongSendingTime, null, stale)
            : null;
    }

    private void RejectAndLogout(in FixMessage message, long number, FixFault fault)
    {
        Reject(message, number, fault);
        ForceLogout(fault.Text);
    }

    private string TooLow(long number) =>
        $"MsgSeqNum too low, expecting {store.NextInbound} but received {number}. "
        + $"Keep the numbers and carry on from {store.NextInbound}, "
        + $"or start a new week at 1 with POST /api/sessions/{client.Name}/reset.";
}
