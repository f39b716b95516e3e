using QuoteCert.Engine;
using QuoteCert.Sbe.ILink3;
using QuoteCert.Venue.Gateways.ILink3;
using Tag = QuoteCert.Fix.Tag;

namespace QuoteCert.Venue.Explaining;

/// <summary>Explains an iLink 3 frame.</summary>
internal sealed class ILink3Judge(Bench bench)
{
    private const int SessionTag = 39006;
    private const int FirmTag = 39007;

    private static readonly int[] FromClient =
        [Negotiate500.Id, Establish503.Id, Sequence506.Id, Terminate507.Id, RetransmitRequest508.Id];

    // Only a logon names its session, so the frames after it are taken to be that session's.
    private Participant? _loggedOn;

    public Explanation Judge(FoundMessage found)
    {
        var decoded = ILink3Adapter.Instance.Decode(found.Bytes);
        var message = Frame.Read(found.Bytes);
        if (message.Layout is not null && ClientTemplate.Find(message.TemplateId) is null
            && !FromClient.Contains(message.TemplateId))
        {
            var damage = FrameCheck.Of(found.Bytes)?.Reason ?? Refusal.OfGroups(message)?.Text;
            return Bench.Begin(found, Protocol.ILink3, Sender.Venue, decoded) with
            {
                Faults = damage is null ? [] : [new(damage)],
            };
        }

        var faults = new List<MessageFault>();
        if (message.TemplateId is Negotiate500.Id or Establish503.Id && FrameCheck.Of(found.Bytes) is null)
        {
            var (name, firm) = (Bench.ValueOf(decoded, SessionTag), Bench.ValueOf(decoded, FirmTag));
            _loggedOn = bench.Find(session => session.Name == name && session.Firm == firm);
            if (_loggedOn is null && bench.MindsStrangers)
            {
                faults.Add(new(
                    $"This market has no session '{name}' of firm '{firm}'. "
                    + $"Send one that it has, such as {bench.StandIn} of firm {bench.StandIn.Firm}.",
                    SessionTag));
            }
        }

        var sender = _loggedOn ?? bench.StandIn;
        faults.AddRange(ILink3Adapter.Check(found.Bytes, bench.Settings, sender, out var command) is { } refusal
            ? [new MessageFault(refusal.Reason, refusal.Tag)]
            : bench.Rehearse(command, Tag.SecurityID));
        return Bench.Begin(found, Protocol.ILink3, Sender.Client, decoded) with
        {
            Session = bench.Options.WireOnly ? null : sender.Name,
            Faults = faults,
        };
    }
}
