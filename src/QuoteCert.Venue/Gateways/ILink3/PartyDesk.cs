using QuoteCert.Engine;
using QuoteCert.Sbe;
using QuoteCert.Sbe.ILink3;

namespace QuoteCert.Venue.Gateways.ILink3;

/// <summary>
/// Finds who stands behind each business message of one session: by an ID that any session of its firm has
/// registered, or, for ID 0, by the definition that came directly before it.
/// </summary>
internal sealed class PartyDesk(ILink3Gateway gateway, Outbox outbox)
{
    public const int MostPerFirm = 2_500;

    private readonly PartyDefinition _latest = new();
    private bool _awaitsMessage;

    /// <summary>What this session has registered this week.</summary>
    public Dictionary<ulong, PartyTerms> Registered { get; set; } = [];

    // Found on first use, because sessions are still being made when a desk is.
    private PartyDesk[] Firm => field ??=
    [
        .. gateway.Session.Exchange.Sessions
            .Where(session => session.Participant.Firm == gateway.Session.Participant.Firm)
            .Select(session => ILink3Gateway.Of(session).Parties),
    ];

    public void Define(in SbeMessage message)
    {
        Abandon(_awaitsMessage ? _latest : null, BusinessRejectReason.DefinitionInterrupted);
        var refusal = _latest.Read(message);
        _awaitsMessage = _latest.Id == 0;
        if ((refusal ?? (_awaitsMessage ? null : Register())) is { } fault)
        {
            gateway.Refuse(message, _latest.SeqNum, fault);
        }
    }

    /// <summary>The on-demand definition that came directly before this business message. It serves no other.</summary>
    public PartyDefinition? TakeOnDemand(uint? seqNum)
    {
        var waiting = _awaitsMessage ? _latest : null;
        _awaitsMessage = false;
        if (waiting?.SeqNum + 1 == seqNum)
        {
            return waiting;
        }

        Abandon(waiting, BusinessRejectReason.DefinitionInterrupted);
        return null;
    }

    public void ForgetOnDemand() => _awaitsMessage = false;

    /// <summary>Rejects an on-demand definition that has come to nothing, unless it was rejected already.</summary>
    public void Abandon(PartyDefinition? definition, BusinessRejectReason reason)
    {
        if (definition is not { WasRefused: false })
        {
            return;
        }

        if (reason == BusinessRejectReason.BusinessMessageFailed)
        {
            outbox.Reject(definition, new(reason, null, "The message that these party details were for was rejected."));
            return;
        }

        var refusal = new Refusal(
            reason, null, "Party details with ID 0 had no business message after them. Send it under the next SeqNum.");
        outbox.Reject(definition, refusal);
        gateway.Session.Report(refusal.ToEvent());
    }

    /// <summary>Gives a command the account and self-match terms of the party details that it names.</summary>
    public Refusal? Attribute(ref ClientCommand command, PartyDefinition? onDemand)
    {
        var id = command.Origin.PartyDetailsId;
        var found = onDemand is null ? Find(id) : id == 0 && !onDemand.WasRefused ? onDemand.Terms : null;
        if (found is not { } terms)
        {
            return Unattributed(id, onDemand);
        }

        command.Origin = command.Origin with { Account = terms.Account, SelfMatchId = terms.SelfMatchId };
        if (terms.CancelsNewest && command is NewOrder order)
        {
            command = order with { SelfMatchCancelsThis = true };
        }

        return null;
    }

    private static Refusal Unattributed(ulong id, PartyDefinition? onDemand)
    {
        var (reason, cause) = (id, onDemand) switch
        {
            (0, null) => (
                BusinessRejectReason.DefinitionMissing,
                "but no definition came directly before. Send a 518 with ID 0 before each message, or register an ID."),
            (0, _) => (
                BusinessRejectReason.DefinitionFailed,
                "but the definition before it was rejected. Correct that, and send both again."),
            (_, null) => (
                BusinessRejectReason.UnknownPartyDetails,
                "which the firm has not registered this week. Send a 518 with that ID first, on this same port."),
            _ => (
                BusinessRejectReason.PartyDetailsMismatch,
                "but the definition before it has ID 0. Send 0 in both, or leave that definition out."),
        };
        return new Refusal(reason, Tags.PartyDetailsListReqID, $"PartyDetailsListReqID (1505) is {id}, {cause}");
    }

    private PartyTerms? Find(ulong id)
    {
        // Its own come first, or a firm of many sessions would search them all for each message.
        if (Registered.TryGetValue(id, out var terms))
        {
            return terms;
        }

        foreach (var desk in Firm)
        {
            if (desk.Registered.TryGetValue(id, out terms))
            {
                return terms;
            }
        }

        return null;
    }

    private Refusal? Register()
    {
        if (Find(_latest.Id) is not null)
        {
            return new Refusal(
                BusinessRejectReason.PartyDetailsIdInUse,
                Tags.PartyDetailsListReqID,
                $"The firm has registered PartyDetailsListReqID (1505) {_latest.Id} this week. "
                + "Use it as it is, or register another.");
        }

        if (Firm.Sum(desk => desk.Registered.Count) >= MostPerFirm)
        {
            return new Refusal(
                BusinessRejectReason.TooManyDefinitions,
                Tags.PartyDetailsListReqID,
                $"The firm has registered {MostPerFirm} party details this week. Use one, or send them on demand.");
        }

        Registered.Add(_latest.Id, _latest.Terms);
        gateway.Session.Exchange.Journal.NoteChange(gateway);
        outbox.Acknowledge(_latest);
        return null;
    }
}
