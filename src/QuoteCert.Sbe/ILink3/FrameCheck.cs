using QuoteCert.Sbe.ILink3.Messages;

namespace QuoteCert.Sbe.ILink3;

/// <summary>What the venue makes of a client's bytes before it looks at any value. It needs no session.</summary>
public static class FrameCheck
{
    public const int OldestCurrentVersion = 8;

    /// <summary>The oldest version whose layouts are known to be prefixes of today's.</summary>
    private const int OldestReadableVersion = 5;

    /// <summary>For bytes that are meant to be exactly one frame, such as those pasted from a log.</summary>
    public static Termination? Of(ReadOnlySpan<byte> frame) => Frame.Measure(frame, out var length) switch
    {
        FrameStatus.Whole when length == frame.Length => OfMessage(Frame.Read(frame)),
        FrameStatus.Whole or FrameStatus.Partial =>
            new(TerminateCode.InvalidFrame, $"Frame length is {length} but {frame.Length} bytes came"),
        var status => OfPrefix(status, frame, length),
    };

    /// <summary>Why the first four bytes cannot open a frame, when <see cref="Frame.Measure"/> says so.</summary>
    public static Termination OfPrefix(FrameStatus status, ReadOnlySpan<byte> stream, int length) => new(
        TerminateCode.InvalidFrame,
        stream.StartsWith("8=FI"u8) ? "This port speaks iLink 3: use the FIX port"
        : status == FrameStatus.BadMarker ? "Bytes 3-4 must be FE CA: check frame lengths"
        : $"Frame length {length}: send {Frame.HeaderLength} to {Frame.MaxLength}");

    /// <summary>A session message has no reject, so a flag that is neither 0 nor 1 ends the session.</summary>
    public static Termination? OfSequence(in SbeMessage sequence) =>
        (byte)sequence.Root<Sequence506>().KeepAliveIntervalLapsed == byte.MaxValue
            ? new(TerminateCode.LapsedFlagMissing, "KeepAliveIntervalLapsed is null: send 0 or 1")
        : CodedField.Find(sequence, CodeFault.Unlisted) is var (coded, value)
            ? new(TerminateCode.Other, $"{coded.Field.Name} is {value}: send 0 or 1")
        : null;

    /// <summary>Silence inside a frame more likely means a wrong length than an idle client.</summary>
    internal static Termination? OfSilence(int unfinishedBytes) => unfinishedBytes == 0
        ? null
        : new(TerminateCode.InvalidFrame, $"Frame cut short at {unfinishedBytes} bytes: check its length");

    /// <summary>A fault that leaves the message's place in the session unknown, and so must end it.</summary>
    public static Termination? OfMessage(in SbeMessage message)
    {
        var header = message.Header;
        var isLogon = header.TemplateId is Negotiate500.Id or Establish503.Id;
        var oldest = isLogon ? OldestCurrentVersion : OldestReadableVersion;
        var reason =
            header.SchemaId != Frame.Schema.Id ? $"SchemaID is {header.SchemaId}: send {Frame.Schema.Id}"
            : header.Version < oldest || header.Version > Frame.Schema.Version
                ? $"Version is {header.Version}: send {OldestCurrentVersion} or {Frame.Schema.Version}"
            : message.FindFault() switch
            {
                { Group: not null } => null,
                { Kind: SbeFaultKind.BlockPastEnd } fault => $"BlockLength {fault.Declared} is past the frame's end",
                { Kind: SbeFaultKind.BlockTooShort } fault => $"BlockLength is {fault.Declared}: send {fault.Actual}",
                { Kind: SbeFaultKind.DataPastEnd } => "End with empty Credentials: two zero bytes",
                _ => null,
            };

        // After a group, spare bytes are more likely a wrong count than a wrong length, and need not end the session.
        return reason is not null ? new Termination(TerminateCode.CannotDecode, reason)
            : message.Layout is { Groups.IsEmpty: true } && message.Surplus() is > 0 and var surplus
                ? new Termination(TerminateCode.InvalidFrame, $"Frame has {surplus} spare bytes: leave them out")
            : null;
    }
}

/// <param name="Reason">What to change, within the 48 bytes that the message has for it.</param>
public sealed record Termination(TerminateCode Code, string Reason);
