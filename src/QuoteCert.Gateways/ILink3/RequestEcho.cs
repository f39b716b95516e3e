using QuoteCert.Sbe;
using QuoteCert.Sbe.ILink3;
using QuoteCert.Sbe.ILink3.Messages;
using QuoteCert.Sbe.Values;

namespace QuoteCert.Gateways.ILink3;

/// <summary>What a reply repeats from the message being answered, though the engine has no use for it.</summary>
internal readonly record struct RequestEcho
{
    public int TemplateId { get; private init; }

    /// <summary>The party details that came on demand, directly before the message.</summary>
    public PartyDefinition? OnDemand { get; private init; }

    public Optional<ulong> QuoteRequestId { get; private init; }

    /// <summary>As it came, since one that is rejected may have terms that the engine cannot hold.</summary>
    public NewOrderSingle514 NewOrder { get; private init; }

    /// <summary>Of a cancel or replace, which may name an order that the venue does not know.</summary>
    public ulong OrderId { get; private init; }

    public static RequestEcho Of(in SbeMessage message, PartyDefinition? onDemand) => new()
    {
        TemplateId = message.TemplateId,
        OnDemand = onDemand,
        QuoteRequestId = message.Field<ulong>(Tags.QuoteReqID),
        NewOrder = message.TemplateId == NewOrderSingle514.Id ? message.Root<NewOrderSingle514>() : default,
        OrderId = message.Field<Optional<ulong>>(Tags.OrderID)?.Value ?? 0,
    };
}
