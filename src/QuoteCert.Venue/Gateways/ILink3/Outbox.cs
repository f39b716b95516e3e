using QuoteCert.Engine;
using QuoteCert.Sbe;
using QuoteCert.Sbe.ILink3;

namespace QuoteCert.Venue.Gateways.ILink3;

/// <summary>Sends a session's business messages, and the party details that must go before some of them.</summary>
internal sealed class Outbox(FixpSession fixp, TradingSession session, RequestEcho echo)
{
    private readonly byte[] _buffer = new byte[Frame.MaxLength];

    public ulong Now => session.Exchange.Now.OnWire();

    /// <summary>The on-demand definition of the message that is being answered, if it had one.</summary>
    public PartyDefinition? Answering { get; set; }

    public void Send<T>(in T root)
        where T : unmanaged => fixp.Send(Frame.Write(_buffer, root), Now);

    public void Send<T, TEntry>(in T root, ReadOnlySpan<TEntry> entries)
        where T : unmanaged
        where TEntry : unmanaged => fixp.Send(Frame.Write(_buffer, root, entries), Now);

    public void Acknowledge(PartyDefinition definition) => fixp.Send(definition.WriteAck(_buffer), Now);

    /// <summary>Sends the party details that a report needs before it, if they were not registered.</summary>
    /// <param name="isAnswer">The report answers a request, rather than telling what became of an earlier one.</param>
    public void Introduce(in Origin origin, bool isAnswer)
    {
        if (isAnswer && Answering is { } definition)
        {
            Acknowledge(definition);
        }
        else if (origin.PartyDetailsId == 0)
        {
            Describe(origin);
        }
    }

    public void Reject(in SbeMessage message, uint? seqNum, Refusal refusal)
    {
        // Text that is not printable is not repeated, or the reject would break the client in its turn.
        var sender = message.Field<Text<N20>>(Tags.SenderID) is { IsPrintable: true } id ? id : default;
        var location = message.Field<Text<N5>>(Tags.Location) is { IsPrintable: true } place ? place : default;
        var manual = message.Field<OrderEntry>(Tags.ManualOrderIndicator);
        var partyDetailsId = message.Field<ulong>(Tags.PartyDetailsListReqID);
        Send(Rejection(message.TemplateId, seqNum, refusal) with
        {
            SenderID = new Origin { Operator = new ShortText(sender.Bytes) }.SenderId(),
            Location = location,
            PartyDetailsListReqID = partyDetailsId,
            BusinessRejectRefID = CommandReader.RequestIdOf(message) ?? partyDetailsId,
            ManualOrderIndicator = manual <= OrderEntry.Manual ? manual : null,
        });
    }

    public void Reject(PartyDefinition definition, Refusal refusal) =>
        Send(Rejection(PartyDetailsDefinitionRequest518.Id, definition.SeqNum, refusal) with
        {
            Location = echo.Location,
            PartyDetailsListReqID = definition.Id,
            BusinessRejectRefID = definition.Id,
        });

    private static BusinessReject521 Rejection(int templateId, uint? seqNum, Refusal refusal) => new()
    {
        Text = refusal.Text,
        RefSeqNum = seqNum,
        RefTagID = (ushort?)refusal.Tag,
        RefMsgType = ClientTemplate.Find(templateId)?.FixType,
        BusinessRejectReason = refusal.Reason,
    };

    /// <summary>Party details made from what the engine keeps with a quote or an order.</summary>
    private void Describe(in Origin origin)
    {
        Span<PartyDetail> parties =
        [
            new() { PartyDetailID = session.Participant.Firm, PartyDetailRole = PartyRole.ExecutingFirm },
            new() { PartyDetailID = origin.SenderId(), PartyDetailRole = PartyRole.Operator },
            new() { PartyDetailID = new(origin.Account.Bytes), PartyDetailRole = PartyRole.CustomerAccount },
        ];
        var known = origin.Operator.IsEmpty ? 1 : origin.Account.IsEmpty ? 2 : 3;
        Send<PartyDetailsDefinitionRequestAck519, PartyDetail>(
            new()
            {
                SelfMatchPreventionID = origin.SelfMatchId == 0 ? null : origin.SelfMatchId,
                ListUpdateAction = ListUpdateAction.Add,
            },
            parties[..known]);
    }
}
