using QuoteCert.Sbe;
using QuoteCert.Sbe.ILink3;
using QuoteCert.Sbe.ILink3.Messages;
using QuoteCert.Sbe.Layouts;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Gateways.ILink3;

/// <summary>Why a business message does not reach the engine.</summary>
/// <param name="Text">The cause and the remedy, within the 256 bytes that a reject has for them.</param>
public sealed record Rejection(BusinessRejectReason Reason, int? Tag, string Text)
{
    /// <summary>A sound order of a kind that the venue lacks, which gets an order's own reject.</summary>
    public bool IsOrderReject { get; init; }

    public static Rejection Missing(int tag, string text) => new(BusinessRejectReason.RequiredFieldMissing, tag, text);

    public static Rejection OutOfRange(int tag, string text) => new(BusinessRejectReason.OutOfRange, tag, text);

    public static Rejection Unsupported(int tag, string text) => new(BusinessRejectReason.UnsupportedValue, tag, text);

    public static Rejection? OfText(ReadOnlySpan<byte> text, string name, int tag, bool isRequired = true) =>
        isRequired && text.IsEmpty ? Missing(tag, $"{name} ({tag}) is empty. It is required.")
        : text.ContainsAnyExceptInRange((byte)' ', (byte)'~')
            ? new(
                BusinessRejectReason.BadFormat,
                tag,
                $"{name} ({tag}) has a character outside 32 to 126. Send printable ASCII, padded with zero bytes.")
        : null;

    /// <summary>Groups that are not what their headers declare. The root block is known to be whole.</summary>
    public static Rejection? OfGroups(in SbeMessage message) => message.FindFault() switch
    {
        { Group: { } group } fault when !SchemaWarnings.LacksLastGroup(fault) => Undecodable(group, Describe(fault)),
        null when message.Layout is { Groups: [.., var last] } && message.Surplus() is > 0 and var surplus =>
            Undecodable(last, $"is followed by {surplus} spare bytes. Check each count, and the frame's length."),
        _ => null,
    };

    public MessageRejected ToEvent() => new(Text, Tag) { IsUnsupportedOrder = IsOrderReject };

    private static Rejection Undecodable(GroupLayout group, string text) =>
        new(BusinessRejectReason.CannotDecode, group.Tag, $"{group.Name} ({group.Tag}) {text}");

    private static string Describe(SbeFault fault) => fault.Kind switch
    {
        SbeFaultKind.CountPastEnd =>
            $"declares {fault.Declared} entries, but the frame holds {fault.Actual}. Check the frame's length.",
        SbeFaultKind.BlockTooShort => $"declares entries of {fault.Declared} bytes. Send entries of {fault.Actual}.",
        _ => $"is missing. Even an empty group has a header of {fault.Declared} bytes.",
    };
}
