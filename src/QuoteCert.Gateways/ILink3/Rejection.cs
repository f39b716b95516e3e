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

    /// <summary>A message that CME has and the venue lacks, which is no fault of the client's.</summary>
    public bool IsUnsupportedMessage { get; init; }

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

    /// <summary>A value that the schema does not list, which must not be taken for another.</summary>
    public static Rejection? OfCodes(in SbeMessage message) =>
        CodedField.Find(message, CodeFault.Unlisted) is ({ Field: var field } coded, var value)
            ? Unsupported(field.Tag, $"{field.Name} ({field.Tag}) is {value}. The field takes {coded.Choices}.")
            : null;

    /// <summary>Some of the engine's reasons draw a business reject at CME, and not the request's own answer.</summary>
    public static Rejection? Of(RejectReason? reason, int templateId) => (reason, templateId) switch
    {
        (RejectReason.UnknownInstrument, MassQuote517.Id or RequestForQuote543.Id) =>
            new(BusinessRejectReason.UnknownInstrument, Tags.SecurityID, reason.Value.Describe()),
        (RejectReason.SizeTooLarge, RequestForQuote543.Id) => OutOfRange(Tags.OrderQty, reason.Value.Describe()),
        (RejectReason.DuplicateOrderId, _) =>
            new(BusinessRejectReason.ClientOrderIdInUse, Tags.ClOrdID, reason.Value.Describe()),
        _ => null,
    };

    public MessageRejected ToEvent() => new(Text, Tag) { IsUnsupportedOrder = IsOrderReject || IsUnsupportedMessage };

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
