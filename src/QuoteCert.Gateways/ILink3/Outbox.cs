using QuoteCert.Sbe.ILink3;
using QuoteCert.Sbe.ILink3.Messages;
using QuoteCert.Sbe.ILink3.Sessions;
using QuoteCert.Sbe.Values;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Gateways.ILink3;

/// <summary>Sends a session's business messages, and the party details that must go before some of them.</summary>
internal sealed class Outbox(FixpSession fixp, VenueParticipant owner, CommandReader reader, FirmPartyDetails firm)
{
    private readonly byte[] _buffer = new byte[Frame.MaxLength];
    private readonly PartyDefinition _unpacked = new();

    public FixpTime Now => owner.Exchange.FixpNow();

    /// <summary>
    /// Every report needs one. The latest stands in where the venue's own cancel follows no quote, or where a quote or
    /// an order came over plain FIX.
    /// </summary>
    public Text<N5> LocationOf(in PartyInfo party)
    {
        var own = party.Location;
        return !own.IsEmpty ? new(own.Bytes) : reader.Latest.Location is { IsEmpty: false } latest ? latest : "US";
    }

    /// <inheritdoc cref="LocationOf"/>
    public Text<N20> SenderOf(in PartyInfo party) =>
        !party.Operator.IsEmpty ? party.SenderId()
        : reader.Latest.SenderID is { IsEmpty: false } latest ? Wire.Upper(latest.Bytes)
        : owner.Name;

    /// <param name="earlier">What an order carried before the request that this answers.</param>
    public void Send<T>(in T root, CarriedFields? carried, CarriedFields? earlier = null)
        where T : unmanaged
    {
        var frame = Frame.Write(_buffer, root);
        RepeatedFields.Write(earlier, frame);
        RepeatedFields.Write(carried, frame);
        fixp.Send(frame, Now);
    }

    public void Send<T, TEntry>(in T root, ReadOnlySpan<TEntry> entries, CarriedFields? carried)
        where T : unmanaged
        where TEntry : unmanaged
    {
        var frame = Frame.Write(_buffer, root, entries);
        RepeatedFields.Write(carried, frame);
        fixp.Send(frame, Now);
    }

    public void Acknowledge(PartyDefinition definition) => fixp.Send(definition.WriteAck(_buffer), Now);

    /// <summary>Sends the party details that a report needs before it, if they were not registered.</summary>
    public void SendPartyDetails(in PartyInfo party)
    {
        if (party.PartyDetailsId == 0)
        {
            RepeatPartyDetails(party);
        }
    }

    /// <summary>Sends the 518 that stands behind a quote or an order back, under ID 0.</summary>
    public void RepeatPartyDetails(in PartyInfo party)
    {
        var packed = party.PartyDetailsId == 0
            ? RepeatedFields.DefinitionOf(party.Carried)
            : firm.Find(party.PartyDetailsId)?.Packed;
        if (packed.IsEmpty)
        {
            Describe(party);
        }
        else
        {
            Acknowledge(_unpacked.Unpack(packed));
        }
    }

    /// <summary>A 518 names no sender, so its reject goes to the latest.</summary>
    public void Reject(int templateId, RequestHeader request, uint? seqNum, Rejection rejection)
    {
        if (templateId == PartyDetailsDefinitionRequest518.Id)
        {
            request = request with { SenderID = reader.Latest.SenderID, Location = reader.Latest.Location };
        }

        // Text that is not printable is not repeated, or the reject would break the client in its turn.
        var sender = request.SenderID;
        Send(
            new BusinessReject521
            {
                Text = rejection.Text,
                SenderID = sender.IsPrintable ? Wire.Upper(sender.Bytes) : default,
                PartyDetailsListReqID = request.PartyDetailsId,
                BusinessRejectRefID = request.Reference ?? request.PartyDetailsId,
                Location = request.Location.IsPrintable ? request.Location : default,
                RefSeqNum = seqNum,
                RefTagID = (ushort?)rejection.Tag,
                BusinessRejectReason = rejection.Reason,
                RefMsgType = ClientTemplate.Find(templateId)?.FixType,
                ManualOrderIndicator = request.Manual <= OrderEntry.Manual ? request.Manual : null,
            },
            carried: null);
    }

    public void Reject(PartyDefinition definition, Rejection rejection) => Reject(
        PartyDetailsDefinitionRequest518.Id, new() { PartyDetailsId = definition.Id }, definition.SeqNum, rejection);

    /// <summary>Party details for what had no 518, such as a quote that came over another protocol.</summary>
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
            parties[..known],
            carried: null);
    }
}
