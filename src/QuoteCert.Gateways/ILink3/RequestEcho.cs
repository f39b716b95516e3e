using QuoteCert.Sbe;
using QuoteCert.Sbe.ILink3.Messages;
using QuoteCert.Sbe.Values;

namespace QuoteCert.Gateways.ILink3;

/// <summary>What a reply repeats from the message being answered, though the engine has no use for it.</summary>
internal readonly record struct RequestEcho
{
    /// <summary>The party details that came on demand, directly before the message.</summary>
    public PartyDefinition? OnDemand { get; private init; }

    public Optional<ulong> QuoteRequestId { get; private init; }

    public BooleanFlag ProtectionReset { get; private init; }

    /// <summary>As it came, since one that is rejected may have terms that the engine cannot hold.</summary>
    public NewOrderSingle514 NewOrder { get; private init; }

    /// <summary>Of a cancel or replace, which may name an order that the venue does not know.</summary>
    public ulong OrderId { get; private init; }

    public static RequestEcho Of(in SbeMessage message, ClientCommand command, PartyDefinition? onDemand) =>
        command switch
        {
            MassQuote quote => new()
            {
                OnDemand = onDemand,
                QuoteRequestId = message.Root<MassQuote517>().QuoteReqID,
                ProtectionReset = quote.ResetProtection.OnWire(),
            },
            Engine.Commands.NewOrder => new() { OnDemand = onDemand, NewOrder = message.Root<NewOrderSingle514>() },
            ReplaceOrder => new()
            {
                OnDemand = onDemand,
                OrderId = message.Root<OrderCancelReplaceRequest515>().OrderID.Value.GetValueOrDefault(),
            },
            CancelOrder => new()
            {
                OnDemand = onDemand,
                OrderId = message.Root<OrderCancelRequest516>().OrderID.Value.GetValueOrDefault(),
            },
            _ => new() { OnDemand = onDemand },
        };
}
