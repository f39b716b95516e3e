using QuoteCert.Gateways.Fix;
using QuoteCert.Gateways.ILink3;
using QuoteCert.Venue.Sessions;
using QuoteCert.Venue.Trading;

namespace QuoteCert.Gateways;

public static class AllGateways
{
    /// <inheritdoc cref="GatewayFactory"/>
    public static IReadOnlyList<IGateway> Create(Exchange exchange, Participants participants) =>
    [
        new FixGateway(FixProtocol.Fix42, exchange, participants),
        new FixGateway(FixProtocol.ILink2, exchange, participants),
        new ILink3Gateway(exchange, participants),
    ];
}
