using System.Text;
using QuoteCert.Engine;
using QuoteCert.Fix;

namespace QuoteCert.Venue.Explaining;

/// <summary>Explains a tag=value message.</summary>
internal sealed class FixJudge(Bench bench)
{
    private const string ILinkVenue = "CME";
    private const string PlainVenue = "VENUE";

    private static readonly int[] ILinkTags = [Tag.ManualOrderIndicator, Tag.MMAccount, Tag.ApplicationSystemName];

    public Explanation Judge(FoundMessage found)
    {
        var decoded = FixAdapter.ILink2.Decode(found.Bytes);
        var (sender, target) = (Bench.ValueOf(decoded, Tag.SenderCompID), Bench.ValueOf(decoded, Tag.TargetCompID));
        var adapter = AdapterFor(decoded, sender, target);
        decoded = adapter == FixAdapter.ILink2 ? decoded : adapter.Decode(found.Bytes);

        var limit = bench.Settings.Limits.MaxFrameBytes;
        var (status, length) = FixFramer.Scan(found.Bytes, limit);
        List<MessageFault> faults = status == FrameStatus.Complete
            ? []
            : [FramingFault(found.Bytes, status, length, limit)];
        var fromVenue = sender is ILinkVenue or PlainVenue
            || (target is not (ILinkVenue or PlainVenue) && decoded.Type is "8" or "9" or "b" or "j");
        var explanation = Bench.Begin(found, adapter.Protocol, fromVenue ? Sender.Venue : Sender.Client, decoded);
        if (fromVenue)
        {
            return explanation with { Faults = faults };
        }

        var named = bench.Find(session => Names(adapter, sender, session));
        var session = named ?? bench.StandIn;
        var stranger = named is null && sender is not null && bench.MindsStrangers
            ? $"SenderCompID (49) '{sender}' is no session of this market."
            : null;
        if (stranger is not null && decoded.Type == "A")
        {
            var example = ConnectionDetails.For(bench.Settings.Host, 0, new SessionSettings(session), adapter.Protocol);
            faults.Add(new($"{stranger} Send one that is, such as {example.SenderCompId}.", Tag.SenderCompID));
            stranger = null;
        }

        // Whoever edits a message by hand spoils its length and checksum, and still wants to hear about the rest.
        var frame = status == FrameStatus.Complete ? found.Bytes : Reframed(found.Bytes);
        var refusal = adapter.Check(frame, bench.Settings, session, out var command);
        faults.AddRange(refusal is null ? bench.Rehearse(command, NameTag(found.Bytes))
            : status == FrameStatus.TooLarge && refusal.Kind == FaultKind.Garbled ? []
            : [new MessageFault(refusal.Text, refusal.Tag)]);
        return explanation with
        {
            Session = bench.Options.WireOnly ? null : session.Name,
            Faults = faults,
            Notes = stranger is null ? [] : [$"{stranger} It is judged as {session}."],
        };
    }

    private FixAdapter AdapterFor(DecodedMessage message, string? from, string? to) => bench.Options.Protocol switch
    {
        Protocol.ILink2 => FixAdapter.ILink2,
        Protocol.Fix42 => FixAdapter.Fix42,
        _ when from == PlainVenue || to == PlainVenue => FixAdapter.Fix42,
        _ when from == ILinkVenue || to == ILinkVenue => FixAdapter.ILink2,
        _ => message.Fields.Any(field => ILinkTags.Contains(field.Tag)) ? FixAdapter.ILink2 : FixAdapter.Fix42,
    };

    private bool Names(FixAdapter adapter, string? sender, Participant session) => adapter
        .DialectFor(bench.Settings.Limits)
        .Identifies(Encoding.Latin1.GetBytes(sender ?? ""), adapter.CounterpartyFor(new SessionSettings(session)));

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
