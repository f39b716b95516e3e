using System.Text;
using QuoteCert.Fix.Definitions;
using QuoteCert.Fix.Wire;

namespace QuoteCert.Fix.Sessions;

/// <summary>Every point on which the session rules of iLink 2 and plain FIX differ.</summary>
public abstract class SessionDialect
{
    public abstract FixDefinitions Definitions { get; }

    /// <summary>The venue's SenderCompID.</summary>
    public abstract string VenueCompId { get; }

    public required int MaxFrameLength { get; init; }

    /// <summary>How far a SendingTime may be from the venue's clock, where it is checked.</summary>
    public TimeSpan ClockTolerance { get; init; } = TimeSpan.FromSeconds(120);

    /// <summary>The most messages that one Resend Request may ask for. With a limit, one is served at a time.</summary>
    public virtual int? ResendLimit => null;

    /// <summary>Whether an open-ended Resend Request is cut to the limit, rather than rejected.</summary>
    public bool CapsOpenResend { get; init; } = true;

    /// <summary>How a session's SenderCompID is made up.</summary>
    internal abstract string CompIdHint { get; }

    /// <summary>Whether an unknown client is told why it was rejected. FIX says to close with no message.</summary>
    internal virtual bool AnswersUnauthenticated => false;

    /// <summary>Whether headers carry LastMsgSeqNumProcessed (369), and a Logout the number expected (789).</summary>
    internal virtual bool ReportsNumbers => false;

    /// <summary>Whether a Test Request follows the Logon reply.</summary>
    internal virtual bool ProbesAfterLogon => false;

    /// <summary>Whether every message's SendingTime must be within <see cref="ClockTolerance"/>.</summary>
    internal virtual bool ChecksSendingTime => false;

    /// <summary>
    /// Whether a Logout or a Resend Request is honoured though its number is too low, and a Logout though it is too
    /// high if the venue has just asked for a resend.
    /// </summary>
    internal virtual bool ToleratesWrongNumbers => false;

    /// <summary>Whether a hard Sequence Reset to a lower number ends the session, rather than being rejected.</summary>
    internal virtual bool EndsOnBackwardReset => false;

    /// <summary>Whether tags 57 and 143 are sent even for an order that named no operator or location.</summary>
    internal virtual bool AlwaysAddressesOperator => false;

    /// <summary>Ends the advice to send the SenderCompID that logged on.</summary>
    internal virtual string OtherCompIdHint => "";

    /// <summary>The first fault that a frame shows by itself, with no session to compare it against.</summary>
    public FixFault? Inspect(ReadOnlySpan<byte> frame, out FixMessage message)
    {
        message = default;
        var (status, length) = FixFramer.Scan(frame, MaxFrameLength);
        if (status != FrameStatus.Complete)
        {
            var text = FixFramer.Explain(status, length == 0 ? frame : frame[..length], MaxFrameLength);
            return new(FaultKind.Garbled, status == FrameStatus.WrongChecksum ? Tag.CheckSum : Tag.BodyLength, text);
        }

        if (new FixParser().Read(frame[..length], out message) is { } garbled)
        {
            return new(FaultKind.Garbled, null, garbled);
        }

        return CheckVersion(message) is { } version ? new(FaultKind.WrongValue, Tag.BeginString, version)
            : CheckTarget(message) is { } target ? new(FaultKind.WrongCompId, Tag.TargetCompID, target)
            : Validate(message) ?? (message.Type == MsgType.Logon ? CheckLogon(message) : null);
    }

    /// <summary>The first fault in a client's message, marked with the kind of reject that answers it.</summary>
    internal FixFault? Validate(in FixMessage message) =>
        (FixValidator.Validate(Definitions, message) ?? CheckRules(message)) is not { } fault ? null
        : fault.Kind == FaultKind.UnsupportedMessageType ? fault with { IsBusiness = true }
        : Classify(fault, message.Type);

    /// <summary>In plain FIX, whatever validation finds draws 35=3.</summary>
    internal virtual FixFault Classify(FixFault fault, char type) => fault;

    /// <summary>What is wrong with a valid Logon, whichever session it is for and whatever its state.</summary>
    internal abstract FixFault? CheckLogon(in FixMessage logon);

    public abstract bool Identifies(ReadOnlySpan<byte> senderCompId, Counterparty client);

    /// <summary>Which of <see cref="Counterparty.OtherCompIds"/> a CompID on the wire is; empty if none.</summary>
    public virtual ReadOnlySpan<byte> OtherCompId(ReadOnlySpan<byte> compId, Counterparty client) => default;

    /// <summary>What is wrong with a message that the definitions allow.</summary>
    internal virtual FixFault? CheckRules(in FixMessage message) => null;

    /// <summary>Why a Logon does not prove that it comes from the client, or null.</summary>
    internal abstract string? Authenticate(in FixMessage logon, Counterparty client, FixTime now);

    /// <summary>Why a new connection may not start from its Logon's number, even if that is not too low.</summary>
    internal virtual string? CheckOpeningNumber(in FixMessage logon, long number, long expected) => null;

    /// <summary>The TargetCompID of what the venue sends, given the Logon's SenderCompID if there was one.</summary>
    internal virtual string AddressOf(Counterparty client, ReadOnlySpan<byte> senderCompId) => client.CompId;

    /// <summary>The venue's SenderSubID (50) for the client's TargetSubID (57), which may be absent or bad.</summary>
    internal virtual ReadOnlySpan<byte> VenueSubId(ReadOnlySpan<byte> targetSubId) => targetSubId;

    /// <summary>Writes TargetSubID (57) for the client's SenderSubID.</summary>
    internal virtual void WriteOperator(FixWriter writer, ReadOnlySpan<byte> senderSubId) =>
        writer.Add(Tag.TargetSubID, senderSubId);

    internal abstract string TestRequestId(long number);

    internal abstract void WriteLogonReply(FixWriter writer, in FixMessage logon);

    /// <summary>Adds what the dialect alone has in a Reject or a Business Message Reject.</summary>
    internal virtual void EndReject(FixWriter writer, in FixMessage rejected, FixFault fault)
    {
    }

    internal void WriteLogout(FixWriter writer, string? text, long expected)
    {
        writer.Add(Tag.Text, text);
        if (ReportsNumbers)
        {
            writer.Add(Tag.NextExpectedMsgSeqNum, expected);
        }
    }

    internal static string? CheckVersion(in FixMessage message) =>
        message.ValueAt(0).SequenceEqual("FIX.4.2"u8)
            ? null
            : $"BeginString (8) is '{FixValue.Show(message.ValueAt(0))}'. Send FIX.4.2.";

    internal string? CheckTarget(in FixMessage message) =>
        message[Tag.TargetCompID] is { IsEmpty: false } target && !Ascii.Equals(target, VenueCompId)
            ? $"TargetCompID (56) is '{FixValue.Show(target)}'. Send {VenueCompId}."
            : null;

    internal string? CheckClock(in FixMessage message, FixTime now) =>
        message.Time(Tag.SendingTime) is { } sent && !now.IsWithin(ClockTolerance, sent)
            ? $"SendingTime (52) is {message.Text(Tag.SendingTime)}, more than {ClockTolerance.TotalSeconds} s from "
                + $"the venue's {now.Utc:yyyyMMdd-HH:mm:ss}. Send the current time in UTC."
            : null;

    private protected static FixFault? CheckHeartbeatInterval(in FixMessage logon, int least, int most) =>
        logon.Integer(Tag.HeartBtInt) is var seconds && seconds >= least && seconds <= most
            ? null
            : new(FaultKind.WrongValue, Tag.HeartBtInt,
                $"HeartBtInt (108) is {seconds}. Send from {least} to {most} seconds.");
}
