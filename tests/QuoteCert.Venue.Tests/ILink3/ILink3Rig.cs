using System.Net;
using System.Net.Sockets;
using QuoteCert.Venue.Sessions;
using QuoteCert.Venue.Tests.Fix;

namespace QuoteCert.Venue.Tests.ILink3;

/// <summary>The same venue as the FIX tests have, so that clients of every protocol can meet in it.</summary>
public abstract class ILink3Rig() : FixRig(Protocol.ILink3)
{
    private long _readings;

    protected long Now => Timestamp.From(Machine.GetUtcNow()).UnixNanos;

    protected async Task<ILink3Peer> OpenAsync(string session = "MM1")
    {
        var socket = new TcpClient { NoDelay = true };
        await socket.ConnectAsync(IPAddress.Loopback, Host.PortOf(Protocol.ILink3));

        // The venue's clock stands still, but each of a client's timestamps must exceed the last.
        return Own(new ILink3Peer(session, socket, () => Now + ++_readings));
    }

    /// <summary>Established under a new UUID, with party details to be sent on demand.</summary>
    protected async Task<ILink3Peer> EstablishAsync(string session = "MM1", long uuid = ILink3Peer.FirstUuid)
    {
        var peer = await OpenAsync(session);
        peer.Uuid = uuid;
        await peer.ExchangeAsync("500", "503").Are("501", "504|NextSeqNo=1");
        return peer;
    }

    /// <summary>Established, with party details registered by message 1 in each direction.</summary>
    protected async Task<ILink3Peer> RegisteredAsync(string session = "MM1", string terms = "")
    {
        var peer = await EstablishAsync(session);
        peer.PartyId = Settings.Market.Participants.Single(participant => participant.Name == session).Index;
        await peer.ExchangeAsync(Frames.Define + terms).Are("519|SeqNum=1");
        return peer;
    }

    /// <summary>MM1, with its quotes resting after message 2 in each direction.</summary>
    protected async Task<ILink3Peer> RestingAsync(params string[] entries)
    {
        var peer = await RegisteredAsync();
        await peer.ExchangeAsync($"{Frames.QuoteHead}|{string.Join('|', entries)}")
            .Are($"{Frames.Accepted}|NoProcessedEntries={entries.Length}");
        return peer;
    }

    /// <summary>A new connection of MM1's that remembers what an earlier one knew.</summary>
    protected async Task<ILink3Peer> ReopenAsync(ILink3Peer earlier)
    {
        var peer = await OpenAsync();
        (peer.Uuid, peer.NextSeqNo, peer.PartyId) = (earlier.Uuid, earlier.NextSeqNo, earlier.PartyId);
        return peer;
    }

    protected Task SteerAsync(Action<TradingSession> act) =>
        Host.InvokeAsync(exchange => act(Host.Participants[0].SessionOn(Protocol.ILink3)));
}
