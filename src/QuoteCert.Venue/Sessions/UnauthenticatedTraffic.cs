using QuoteCert.Journal.Messages;
using QuoteCert.Venue.Network;
using QuoteCert.Venue.Trading;

namespace QuoteCert.Venue.Sessions;

/// <summary>Records connections that were never admitted to a session.</summary>
public static class UnauthenticatedTraffic
{
    /// <summary>Journals a logon and the venue's answer, and says why it was rejected.</summary>
    /// <param name="claimed">The session that it named, whose test is shown both messages.</param>
    /// <param name="logon">With its credentials masked. Empty if the client sent nothing.</param>
    /// <param name="answer">Empty if there was none.</param>
    public static void RecordRejectedLogon(
        this Exchange exchange,
        Connection connection,
        Protocol protocol,
        Session? claimed,
        byte[] logon,
        byte[] answer,
        string reason)
    {
        var cause = Record(Direction.Inbound, logon);
        Record(Direction.Outbound, answer);
        if (claimed is null)
        {
            exchange.Log.Write($"Rejected {connection.Peer} on {protocol.Title()}. {reason}");
        }

        claimed?.Report(new LogonRejected(reason), cause);

        WireMessage? Record(Direction direction, byte[] bytes)
        {
            if (bytes is [])
            {
                return null;
            }

            var message = new WireMessage(exchange.Now, Session: null, protocol, direction, bytes);
            exchange.Journal.AppendMessage(message.Time, session: null, protocol, direction, number: null, bytes);
            claimed?.Observer?.OnMessage(message);
            return message;
        }
    }
}
