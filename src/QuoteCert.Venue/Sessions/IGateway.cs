using QuoteCert.Venue.Network;
using QuoteCert.Venue.Trading;

namespace QuoteCert.Venue.Sessions;

/// <summary>The venue's end of one wire protocol: its sessions, and the connections that come for them.</summary>
public interface IGateway
{
    Protocol Protocol { get; }

    IReadOnlyList<Session> Sessions { get; }

    /// <summary>Takes a new connection, which belongs to no session until it has logged on.</summary>
    IConnectionHandler Accept(Connection connection);
}

/// <summary>Makes the gateways of a venue that is starting.</summary>
public delegate IReadOnlyList<IGateway> GatewayFactory(Exchange exchange, Participants participants);
