using QuoteCert.Gateways.ILink3;
using QuoteCert.Inspection.Decoding;
using QuoteCert.Inspection.Finding;
using QuoteCert.Sbe.ILink3;
using QuoteCert.Sbe.ILink3.Messages;
using Tag = QuoteCert.Fix.Wire.Tag;

namespace QuoteCert.Inspection.Explaining;

/// <summary>Explains an iLink 3 frame.</summary>
internal sealed class ILink3Explainer(ExplainContext context)
{
    private const int SessionTag = 39006;
    private const int FirmTag = 39007;

    private readonly Conversation _log = new();

    public Explanation Judge(FoundMessage found)
    {
        var decoded = ILink3Decoder.Decode(found.Bytes, out var damage);
        var message = Frame.Read(found.Bytes);
        var conversation = found.Conversation ?? _log;
        var from = SenderOf(message.Header);
        if (from is not null && found.Position.Packet is { } packet)
        {
            conversation.Client ??= from == Sender.Client ? packet.Source : packet.Destination;
        }

        if (from == Sender.Venue || (from is null && found.IsToClient))
        {
            return ExplainContext.Begin(found, WireFormat.ILink3, Sender.Venue, decoded) with
            {
                Faults = damage is null ? [] : [new(damage)],
            };
        }

        var faults = new List<MessageFault>();
        if (message.TemplateId is Negotiate500.Id or Establish503.Id && damage is null)
        {
            var (name, firm) = (ExplainContext.ValueOf(decoded, SessionTag), ExplainContext.ValueOf(decoded, FirmTag));
            conversation.LoggedOn = context.Find(session => session.Name == name && session.Firm == firm);
            if (conversation.LoggedOn is null && context.ChecksSender)
            {
                faults.Add(new(
                    $"This market has no session '{name}' of firm '{firm}'. "
                    + $"Send one that it has, such as {context.StandIn} of firm {context.StandIn.Firm}.",
                    SessionTag));
            }
        }

        var sender = conversation.LoggedOn ?? context.StandIn;
        var explanation = ExplainContext.Begin(found, WireFormat.ILink3, Sender.Client, decoded) with
        {
            Session = context.Options.WireOnly ? null : sender.Name,
        };
        var rejection = ILink3Check.Of(found.Bytes, context.Settings, sender, out var command);
        var isUnsupported = damage is null && from == Sender.Client && message.Layout is null;
        if (context.Options.WireOnly && rejection is not null && (isUnsupported || rejection.IsUnsupportedOrder))
        {
            return explanation with { Notes = [ExplainContext.Unsupported(rejection.Reason)] };
        }

        faults.AddRange(rejection is null
            ? context.DryRunOf(command, Tag.SecurityID)
            : [new MessageFault(rejection.Reason, rejection.Tag)]);
        return explanation with { Faults = faults };
    }

    /// <summary>Null for a template that either end may send, or that the schema lacks.</summary>
    private static Sender? SenderOf(Sbe.SbeHeader header) => header.TemplateId switch
    {
        Sequence506.Id or Terminate507.Id => null,
        Negotiate500.Id or Establish503.Id or RetransmitRequest508.Id => Sender.Client,
        var id when ClientTemplate.Find(id) is not null => Sender.Client,
        _ => TemplateTable.ILink3.Find(header) is null ? null : Sender.Venue,
    };
}
