using QuoteCert.Sbe.ILink3.Messages;

namespace QuoteCert.Sbe.ILink3.Sessions;

/// <summary>Faults that several session messages can have. Each text fits the 48 bytes of a Reason field.</summary>
internal static class Reasons
{
    public const string NullUuid = "UUID is null: send the session's UUID";
    public const string NullTimestamp = "RequestTimestamp is null: send now, in ns";
    public const string TimestampAhead = "RequestTimestamp is ahead: check your clock";

    public static string WrongUuid(ulong current) => $"Wrong UUID: send {current}";

    public static Termination? OfUuid(ulong uuid, ulong current) =>
        uuid == current ? null
        : uuid == ulong.MaxValue ? new(TerminateCode.UuidMissing, NullUuid)
        : new(TerminateCode.InvalidUuid, WrongUuid(current));

    public static Termination? OfNextSeqNo(uint next, uint expected) =>
        next == uint.MaxValue ? new(TerminateCode.NextSeqNoMissing, $"NextSeqNo is null: send {expected}")
        : next < expected ? new(TerminateCode.InvalidNextSeqNo, $"NextSeqNo {next} is too low: send {expected}")
        : next > FixpLimits.LargestSeqNum
            ? new(TerminateCode.InvalidNextSeqNo, "NextSeqNo is over 999999999: use a new UUID")
        : null;
}
