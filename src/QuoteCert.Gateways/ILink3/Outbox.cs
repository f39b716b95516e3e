using QuoteCert.Sbe;
using QuoteCert.Sbe.ILink3;
using QuoteCert.Sbe.ILink3.Messages;
using QuoteCert.Sbe.ILink3.Sessions;
using QuoteCert.Sbe.Values;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Gateways.ILink3;

/// <summary>Sends a session's business messages, and the party details that must go before some of them.</summary>
internal sealed class Outbox(FixpSession fixp, VenueParticipant owner, CommandReader reader)
{
    private readonly byte[] _buffer = new byte[Frame.MaxLength];

    public FixpTime Now => owner.Exchange.FixpNow();

    public Text<N5> Location => reader.Location;

    public void Send<T>(in T root)
        where T : unmanaged => fixp.Send(Frame.Write(_buffer, root), Now);

    public void Send<T, TEntry>(in T root, ReadOnlySpan<TEntry> entries)
        where T : unmanaged
        where TEntry : unmanaged => fixp.Send(Frame.Write(_buffer, root, entries), Now);

    public void Acknowledge(PartyDefinition definition) => fixp.Send(definition.WriteAck(_buffer), Now);

    /// <summary>Sends the party details that a report needs before it, if they were not registered.</summary>
    /// <param name="onDemand">Those of the request that the report answers, if it answers one.</param>
    public void SendPartyDetails(in PartyInfo party, PartyDefinition? onDemand)
    {
        if (onDemand is not null)
        {
            Acknowledge(onDemand);
        }
        else if (party.PartyDetailsId == 0)
        {
            Describe(party);
        }
    }

    public void Reject(in SbeMessage message, uint? seqNum, Rejection rejection)
    {
        // Text that is not printable is not repeated, or the reject would break the client in its turn.
        var sender = message.Field<Text<N20>>(Tags.SenderID) is { IsPrintable: true } id ? id : default;
        var location = message.Field<Text<N5>>(Tags.Location) is { IsPrintable: true } place ? place : default;
        var manual = message.Field<OrderEntry>(Tags.ManualOrderIndicator);
        var partyDetailsId = message.Field<ulong>(Tags.PartyDetailsListReqID);
        Send(RejectOf(message.TemplateId, seqNum, rejection) with
        {
            SenderID = new PartyInfo { Operator = new ShortText(sender.Bytes) }.SenderId(),
            Location = location,
            PartyDetailsListReqID = partyDetailsId,
            BusinessRejectRefID = CommandReader.RequestIdOf(message) ?? partyDetailsId,
            ManualOrderIndicator = manual <= OrderEntry.Manual ? manual : null,
        });
    }

    public void Reject(PartyDefinition definition, Rejection rejection) =>
        Send(RejectOf(PartyDetailsDefinitionRequest518.Id, definition.SeqNum, rejection) with
        {
            Location = Location,
            PartyDetailsListReqID = definition.Id,
            BusinessRejectRefID = definition.Id,
        });

    private static BusinessReject521 RejectOf(int templateId, uint? seqNum, Rejection rejection) => new()
    {
        Text = rejection.Text,
        RefSeqNum = seqNum,
        RefTagID = (ushort?)rejection.Tag,
        RefMsgType = ClientTemplate.Find(templateId)?.FixType,
        BusinessRejectReason = rejection.Reason,
    };

    /// <summary>Party details made from what the engine keeps with a quote or an order.</summary>
    private void Describe(in PartyInfo party)
    {
        Span<PartyDetail> parties =
        [
            new() { PartyDetailID = owner.Participant.Firm, PartyDetailRole = PartyRole.ExecutingFirm },
            new() { PartyDetailID = party.SenderId(), PartyDetailRole = PartyRole.Operator },
            new() { PartyDetailID = new(party.Account.Bytes), PartyDetailRole = PartyRole.CustomerAccount },
        ];
        var known = party.Operator.IsEmpty ? 1 : party.Account.IsEmpty ? 2 : 3;
        Send<PartyDetailsDefinitionRequestAck519, PartyDetail>(
            new()
            {
                SelfMatchPreventionID = party.SelfMatchId == 0 ? null : party.SelfMatchId,
                ListUpdateAction = ListUpdateAction.Add,
            },
            parties[..known]);
    }
}
