using System.Text;
using QuoteCert.Fix.Definitions;
using QuoteCert.Fix.Wire;
using QuoteCert.Gateways.Fix;
using QuoteCert.Inspection.Decoding;
using QuoteCert.Venue;
using QuoteCert.Venue.Settings;

namespace QuoteCert.Inspection.Explaining;

/// <summary>Explains a tag=value message.</summary>
internal sealed class FixExplainer(ExplainContext context)
{
    private const string ILinkVenue = "CME";
    private const string PlainVenue = "VENUE";

    private static readonly int[] ILinkTags = [Tag.ManualOrderIndicator, Tag.MMAccount, Tag.ApplicationSystemName];

    public Explanation Judge(FoundMessage found)
    {
        var decoded = Protocol.ILink2.Decode(found.Bytes);
        var (sender, target) =
            (ExplainContext.ValueOf(decoded, Tag.SenderCompID), ExplainContext.ValueOf(decoded, Tag.TargetCompID));
        var fix = ProtocolFor(decoded, sender, target);
        decoded = fix == FixProtocol.ILink2 ? decoded : fix.Protocol.Decode(found.Bytes);

        var limit = context.Settings.Limits.MaxFrameBytes;
        var (status, length) = FixFramer.Scan(found.Bytes, limit);
        List<MessageFault> faults = status == FrameStatus.Complete
            ? []
            : [FramingFault(found.Bytes, status, length, limit)];
        var fromVenue = sender is ILinkVenue or PlainVenue
            || (target is not (ILinkVenue or PlainVenue) && decoded.Type is "8" or "9" or "b" or "j");
        var explanation = ExplainContext.Begin(found, fix.Protocol, fromVenue ? Sender.Venue : Sender.Client, decoded);
        if (fromVenue)
        {
            return explanation with { Faults = faults };
        }

        var named = context.Find(session => Names(fix, sender, session));
        var session = named ?? context.StandIn;
        var unknownSender = named is null && sender is not null && context.ChecksSender
            ? $"SenderCompID (49) '{sender}' is no session of this market."
            : null;
        if (unknownSender is not null && decoded.Type == "A")
        {
            var example = ConnectionDetails.For(context.Settings.Host, 0, new SessionSettings(session), fix.Protocol);
            faults.Add(new($"{unknownSender} Send one that is, such as {example.SenderCompId}.", Tag.SenderCompID));
            unknownSender = null;
        }

        // Whoever edits a message by hand spoils its length and checksum, and still wants to hear about the rest.
        var frame = status == FrameStatus.Complete ? found.Bytes : Reframed(found.Bytes);
        var rejection = fix.Check(frame, context.Settings, session, out var command);
        faults.AddRange(rejection is null ? context.DryRunOf(command, NameTag(found.Bytes))
            : status == FrameStatus.TooLarge && rejection.Kind == FaultKind.Garbled ? []
            : [new MessageFault(rejection.Text, rejection.Tag)]);
        return explanation with
        {
            Session = context.Options.WireOnly ? null : session.Name,
            Faults = faults,
            Notes = unknownSender is null ? [] : [$"{unknownSender} It is judged as {session}."],
        };
    }

    private FixProtocol ProtocolFor(DecodedMessage message, string? from, string? to) => context.Options.Protocol switch
    {
        Protocol.ILink2 => FixProtocol.ILink2,
        Protocol.Fix42 => FixProtocol.Fix42,
        _ when from == PlainVenue || to == PlainVenue => FixProtocol.Fix42,
        _ when from == ILinkVenue || to == ILinkVenue => FixProtocol.ILink2,
        _ => message.Fields.Any(field => ILinkTags.Contains(field.Tag)) ? FixProtocol.ILink2 : FixProtocol.Fix42,
    };

    private bool Names(FixProtocol fix, string? sender, Participant session) => fix
        .DialectFor(context.Settings.Limits)
        .Identifies(Encoding.Latin1.GetBytes(sender ?? ""), fix.CounterpartyFor(new SessionSettings(session)));

    private static int NameTag(ReadOnlySpan<byte> frame) =>
        frame.IndexOf("\u0001107="u8) >= 0 ? Tag.SecurityDesc
        : frame.IndexOf("\u000148="u8) >= 0 ? Tag.SecurityID
        : Tag.Symbol;

    private static MessageFault FramingFault(byte[] frame, FrameStatus status, int length, int limit)
    {
        var text = FixFramer.Explain(status, length == 0 ? frame : frame.AsSpan(0, length), limit);
        return status switch
        {
            FrameStatus.WrongChecksum => new(text, Tag.CheckSum),
            FrameStatus.Noise => new(text),
            _ => new($"{text} As it stands, that comes to {Body(frame).Length}.", Tag.BodyLength),
        };
    }

    private static byte[] Reframed(byte[] frame)
    {
        var body = Body(frame);
        var version = frame.AsSpan().StartsWith("8="u8)
            ? frame.AsSpan(0, frame.IndexOf(FixFramer.Separator))
            : "8=FIX.4.2"u8;
        byte[] message = [.. version, .. Encoding.ASCII.GetBytes($"\u00019={body.Length}\u0001"), .. body];
        return [.. message, .. Encoding.ASCII.GetBytes($"10={FixFramer.Checksum(message):000}\u0001")];
    }

    /// <summary>What BodyLength should count. Every field of the frame ends in a separator.</summary>
    private static ReadOnlySpan<byte> Body(ReadOnlySpan<byte> frame)
    {
        frame = frame.StartsWith("8="u8) ? frame[(frame.IndexOf(FixFramer.Separator) + 1)..] : frame;
        frame = frame.StartsWith("9="u8) ? frame[(frame.IndexOf(FixFramer.Separator) + 1)..] : frame;
        return frame.LastIndexOf("\u000110="u8) is >= 0 and var trailer ? frame[..(trailer + 1)] : frame;
    }
}
