using System.Text;
using System.Text.RegularExpressions;
using QuoteCert.Fix.Definitions;
using QuoteCert.Fix.Wire;
using QuoteCert.Gateways.Fix;
using QuoteCert.Inspection.Decoding;
using QuoteCert.Inspection.Finding;
using QuoteCert.Venue;
using QuoteCert.Venue.Settings;

namespace QuoteCert.Inspection.Explaining;

/// <summary>Explains a tag=value message.</summary>
internal sealed partial class FixExplainer(ExplainContext context)
{
    private const int XmlData = 213;

    private const string SeparatorsLost =
        "The separators between its fields are missing, so its values cannot be told from its tags. Copying often "
        + "drops the byte 0x01. Give the log file itself, or replace that byte with | before you copy.";

    private static readonly int[] ILinkTags = [Tag.ManualOrderIndicator, Tag.MMAccount, Tag.ApplicationSystemName];

    /// <summary>The fields in which this venue takes fewer values than FIX 4.2 allows.</summary>
    private static readonly int[] NarrowedTags =
        [Tag.Side, Tag.OrdType, Tag.OrderQty, Tag.BidSize, Tag.OfferSize, Tag.NoRelatedSym];

    private readonly FixRoles _roles = new();

    /// <summary>The message that another holds in XmlData (213), as Drop Copy's 35=n does.</summary>
    public static FoundMessage? WrappedIn(FoundMessage outer, Explanation explained)
    {
        if (outer.Framing != Framing.Fix || !explained.Fields.Any(field => field.Tag == XmlData))
        {
            return null;
        }

        return FixFinder.WrappedIn(outer.Bytes) is not { } wrapped ? null : wrapped with
        {
            Position = outer.Position,
            File = outer.File,
            Note = $"It is wrapped in XmlData (213) of the 35={explained.Type} before it.",
        };
    }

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
        var from = _roles.SenderOf(decoded.Type, sender, target, found.IsToClient);
        var format = fix == FixProtocol.ILink2 ? WireFormat.ILink2 : WireFormat.Fix42;
        var explanation = ExplainContext.Begin(found, format, from, decoded);
        if (from == Sender.Venue || found.LacksSeparators)
        {
            return explanation with { Faults = found.LacksSeparators ? [new(SeparatorsLost)] : faults };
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
        var isForAnother = target is not null && target != fix.DialectFor(context.Settings).VenueCompId;
        var frame = isForAnother && context.Options.WireOnly ? Reframed(Readdressed(found.Bytes, fix))
            : status == FrameStatus.Complete ? found.Bytes
            : Reframed(found.Bytes);
        var rejection = fix.Check(frame, context.Settings, session, out var command);
        List<string> notes = unknownSender is null ? [] : [$"{unknownSender} It is judged as {session}."];
        if (context.Options.WireOnly && rejection is not null && OnlyThisVenueLacks(rejection, fix, frame))
        {
            return explanation with { Faults = faults, Notes = [ExplainContext.Unsupported(rejection.Text)] };
        }

        if (isForAnother && rejection?.Tag == Tag.TargetCompID)
        {
            notes.Add("To judge the body of a message that was meant for another market, use --wire-only.");
        }

        faults.AddRange(rejection is null ? context.DryRunOf(command, NameTag(found.Bytes))
            : status == FrameStatus.TooLarge && rejection.Kind == FaultKind.Garbled ? []
            : [new MessageFault(rejection.Text, rejection.Tag)]);
        return explanation with
        {
            Session = context.Options.WireOnly ? null : session.Name,
            Faults = faults,
            Notes = notes,
        };
    }

    private bool OnlyThisVenueLacks(FixFault rejection, FixProtocol fix, byte[] frame) => rejection switch
    {
        { Kind: FaultKind.UnsupportedMessageType or FaultKind.UnsupportedOrder } => true,
        { Tag: Tag.NoRelatedSym } when frame.AsSpan().IndexOf("\u0001146=0\u0001"u8) >= 0 => false,

        // The dictionary has passed the value, so it is valid FIX: a short sale, say, or a fraction of a share.
        { Kind: FaultKind.WrongValue, Tag: { } tag } => fix == FixProtocol.Fix42 && NarrowedTags.Contains(tag)
            && fix.DialectFor(context.Settings).Inspect(frame, out _) is null,
        _ => false,
    };

    private FixProtocol ProtocolFor(DecodedMessage message, string? from, string? to) => context.Options.Protocol switch
    {
        Protocol.ILink2 => FixProtocol.ILink2,
        Protocol.Fix42 => FixProtocol.Fix42,
        _ when from == FixRoles.PlainVenue || to == FixRoles.PlainVenue => FixProtocol.Fix42,
        _ when from == FixRoles.ILinkVenue || to == FixRoles.ILinkVenue => FixProtocol.ILink2,
        _ => message.Fields.Any(field => ILinkTags.Contains(field.Tag)) ? FixProtocol.ILink2 : FixProtocol.Fix42,
    };

    private bool Names(FixProtocol fix, string? sender, Participant session) => fix
        .DialectFor(context.Settings)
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

    /// <summary>Puts this venue's addressing in place of another firm's, which is not ours to judge.</summary>
    private static byte[] Readdressed(byte[] frame, FixProtocol fix)
    {
        var (text, isILink) = (Encoding.Latin1.GetString(frame), fix == FixProtocol.ILink2);
        var address = isILink ? $"|56={FixRoles.ILinkVenue}|57=G|50=ANY|142=US" : $"|56={FixRoles.PlainVenue}";
        text = isILink ? SubAddress().Replace(text, "") : text;
        return Encoding.Latin1.GetBytes(Target().Replace(text, address.Replace('|', '\u0001'), count: 1));
    }

    private static byte[] Reframed(byte[] frame)
    {
        frame = frame[^1] == FixFramer.Separator ? frame : [.. frame, FixFramer.Separator];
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

    [GeneratedRegex(@"\u000156=[^\u0001]*")]
    private static partial Regex Target();

    [GeneratedRegex(@"\u0001(50|57|142)=[^\u0001]*")]
    private static partial Regex SubAddress();
}
