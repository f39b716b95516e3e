using QuoteCert.Gateways.ILink3;
using QuoteCert.Inspection.Decoding;
using QuoteCert.Sbe.ILink3;
using QuoteCert.Sbe.ILink3.Messages;
using Tag = QuoteCert.Fix.Wire.Tag;

namespace QuoteCert.Inspection.Explaining;

/// <summary>Explains an iLink 3 frame.</summary>
internal sealed class ILink3Explainer(ExplainContext context)
{
    private const int SessionTag = 39006;
    private const int FirmTag = 39007;

    private static readonly int[] FromClient =
        [Negotiate500.Id, Establish503.Id, Sequence506.Id, Terminate507.Id, RetransmitRequest508.Id];

    // Only a logon names its session, so the frames after it are taken to be that session's.
    private Participant? _loggedOn;

    public Explanation Judge(FoundMessage found)
    {
        var decoded = Protocol.ILink3.Decode(found.Bytes);
        var message = Frame.Read(found.Bytes);
        if (message.Layout is not null && ClientTemplate.Find(message.TemplateId) is null
            && !FromClient.Contains(message.TemplateId))
        {
            var damage = FrameCheck.Of(found.Bytes)?.Reason ?? Rejection.OfGroups(message)?.Text;
            return ExplainContext.Begin(found, Protocol.ILink3, Sender.Venue, decoded) with
            {
                Faults = damage is null ? [] : [new(damage)],
            };
        }

        var faults = new List<MessageFault>();
        if (message.TemplateId is Negotiate500.Id or Establish503.Id && FrameCheck.Of(found.Bytes) is null)
        {
            var (name, firm) = (ExplainContext.ValueOf(decoded, SessionTag), ExplainContext.ValueOf(decoded, FirmTag));
            _loggedOn = context.Find(session => session.Name == name && session.Firm == firm);
            if (_loggedOn is null && context.ChecksSender)
            {
                faults.Add(new(
                    $"This market has no session '{name}' of firm '{firm}'. "
                    + $"Send one that it has, such as {context.StandIn} of firm {context.StandIn.Firm}.",
                    SessionTag));
            }
        }

        var sender = _loggedOn ?? context.StandIn;
        faults.AddRange(ILink3Check.Of(found.Bytes, context.Settings, sender, out var command) is { } rejection
            ? [new MessageFault(rejection.Reason, rejection.Tag)]
            : context.DryRunOf(command, Tag.SecurityID));
        return ExplainContext.Begin(found, Protocol.ILink3, Sender.Client, decoded) with
        {
            Session = context.Options.WireOnly ? null : sender.Name,
            Faults = faults,
        };
    }
}
