using QuoteCert.Sbe;
using QuoteCert.Sbe.ILink3;
using QuoteCert.Sbe.ILink3.Messages;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Gateways.ILink3;

/// <summary>
/// Finds who stands behind each business message of one session: by an ID that any session of its firm has
/// registered, or, for ID 0, by the definition that came directly before it.
/// </summary>
internal sealed class PartyDetailsRegistry(FirmPartyDetails firm, Outbox outbox, Action<SessionEvent> report)
{
    public const int MostPerFirm = 2_500;

    private readonly PartyDefinition _latest = new();
    private readonly RepeatedFields _repeated = new();
    private bool _awaitsMessage;

    /// <summary>What this session has registered this week.</summary>
    public Dictionary<ulong, PartyTerms> Registered { get; } = firm.AddSession();

    public void Restore(Dictionary<ulong, PartyTerms> registered)
    {
        Registered.Clear();
        foreach (var (id, terms) in registered)
        {
            Registered.Add(id, terms);
        }
    }

    /// <summary>Takes a 518, and returns why it must be rejected, if it must.</summary>
    public Rejection? Define(in SbeMessage message)
    {
        Abandon(_awaitsMessage ? _latest : null, BusinessRejectReason.DefinitionInterrupted);
        var rejection = _latest.Read(message);
        _awaitsMessage = _latest.Id == 0;
        return rejection ?? (_awaitsMessage ? null : Register());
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
        if (definition is not { WasRejected: false })
        {
            return;
        }

        if (reason == BusinessRejectReason.BusinessMessageFailed)
        {
            outbox.Reject(definition, new(reason, null, "The message that these party details were for was rejected."));
            return;
        }

        var rejection = new Rejection(
            reason, null, "Party details with ID 0 had no business message after them. Send it under the next SeqNum.");
        outbox.Reject(definition, rejection);
        report(rejection.ToEvent());
    }

    /// <summary>Gives a command the terms of its party details, and all that its reports repeat.</summary>
    public Rejection? Attribute(ref ClientCommand command, in SbeMessage message, PartyDefinition? onDemand)
    {
        var id = command.Party.PartyDetailsId;
        var found = onDemand is null ? Find(id) : id == 0 && !onDemand.WasRejected ? onDemand.Terms : null;
        if (found is not { } terms)
        {
            return Unattributed(id, onDemand);
        }

        command.Party = command.Party with
        {
            Account = terms.Account,
            SelfMatchId = terms.SelfMatchId,
            Carried = _repeated.Read(message, onDemand),
        };
        command = command switch
        {
            NewOrder order => order with { SelfMatchCancelsThis = terms.CancelsNewest },
            ReplaceOrder replace => replace with { SelfMatchCancelsThis = terms.CancelsNewest },
            _ => command,
        };
        return null;
    }

    private static Rejection Unattributed(ulong id, PartyDefinition? onDemand)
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
        return new Rejection(reason, Tags.PartyDetailsListReqID, $"PartyDetailsListReqID (1505) is {id}, {cause}");
    }

    // Its own come first, or a firm of many sessions would search them all for each message.
    private PartyTerms? Find(ulong id) => Registered.TryGetValue(id, out var terms) ? terms : firm.Find(id);

    private Rejection? Register()
    {
        if (Find(_latest.Id) is not null)
        {
            return new Rejection(
                BusinessRejectReason.PartyDetailsIdInUse,
                Tags.PartyDetailsListReqID,
                $"The firm has registered PartyDetailsListReqID (1505) {_latest.Id} this week. "
                + "Use it as it is, or register another.");
        }

        if (firm.Count >= MostPerFirm)
        {
            return new Rejection(
                BusinessRejectReason.TooManyDefinitions,
                Tags.PartyDetailsListReqID,
                $"The firm has registered {MostPerFirm} party details this week. Use one, or send them on demand.");
        }

        var packed = new byte[PartyDefinition.MostPackedBytes];
        Registered.Add(_latest.Id, _latest.Terms with { Packed = packed[.._latest.Pack(packed)] });
        outbox.Acknowledge(_latest);
        return null;
    }
}
