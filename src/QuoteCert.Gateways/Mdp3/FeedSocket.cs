using System.Net;
using System.Net.Sockets;
using QuoteCert.Venue.Settings;

namespace QuoteCert.Gateways.Mdp3;

/// <summary>The sending end of one feed. It never waits: a packet that cannot go at once is lost.</summary>
internal sealed class FeedSocket : IDisposable
{
    private readonly Socket _socket = NewSocket();

    /// <exception cref="UserException">The destination cannot be reached from this machine.</exception>
    public FeedSocket(Feed feed, IPEndPoint destination, FeedSettings settings)
    {
        var isMulticast = destination.Address.GetAddressBytes()[0] is >= 224 and <= 239;
        try
        {
            if (isMulticast)
            {
                LeaveBy(settings.MulticastInterface, settings.MulticastTtl);
            }

            _socket.Connect(destination);
            _socket.Blocking = false;
        }
        catch (SocketException e)
        {
            _socket.Dispose();
            var remedy = isMulticast
                ? $"Check that feeds.multicastInterface, {settings.MulticastInterface}, is this machine's address"
                : "Give --feeds another destination";
            throw new UserException(
                $"{feed.Title()} cannot be sent to {destination}: {e.Message}. {remedy}, or pass --feeds off.", e);
        }

        Source = (IPEndPoint)_socket.LocalEndPoint!;
        Address = new FeedAddress(feed, feed.Title(), destination.Address.ToString(), destination.Port, isMulticast);
    }

    public FeedAddress Address { get; }

    public IPEndPoint Source { get; }

    /// <summary>How many of the next packets are to be withheld.</summary>
    public int ToDrop { get; set; }

    public long Sent { get; private set; }

    public long Dropped { get; private set; }

    public long Failed { get; private set; }

    /// <summary>Opens a socket for each <see cref="Feed"/>, in that order.</summary>
    public static FeedSocket[] OpenAll(FeedSettings settings)
    {
        var feeds = Enum.GetValues<Feed>();
        var opened = new List<FeedSocket>();
        var placeholders = new List<Socket>();
        try
        {
            // Held while the senders take their own ports, so that none of them takes a listener's.
            var destinations = Array.ConvertAll(feeds, feed => Hold(settings[feed], placeholders));
            foreach (var feed in feeds)
            {
                opened.Add(new FeedSocket(feed, destinations[(int)feed], settings));
            }

            return [.. opened];
        }
        catch
        {
            opened.ForEach(socket => socket.Dispose());
            throw;
        }
        finally
        {
            placeholders.ForEach(socket => socket.Dispose());
        }
    }

    public void Send(ReadOnlySpan<byte> packet)
    {
        if (ToDrop > 0)
        {
            ToDrop--;
            Dropped++;
            return;
        }

        _socket.Send(packet, SocketFlags.None, out var error);
        if (error is SocketError.ConnectionRefused or SocketError.ConnectionReset)
        {
            // That was news of an earlier packet that nobody heard. Someone may be listening for this one.
            _socket.Send(packet, SocketFlags.None, out error);
        }

        if (error == SocketError.Success)
        {
            Sent++;
        }
        else
        {
            Failed++;
        }
    }

    public void Dispose() => _socket.Dispose();

    private static Socket NewSocket() => new(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);

    private static IPEndPoint Hold(IPEndPoint destination, List<Socket> placeholders)
    {
        if (destination.Port != 0)
        {
            return destination;
        }

        var placeholder = NewSocket();
        placeholders.Add(placeholder);
        placeholder.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        return new IPEndPoint(destination.Address, ((IPEndPoint)placeholder.LocalEndPoint!).Port);
    }

    private void LeaveBy(IPAddress local, int ttl)
    {
        _socket.Bind(new IPEndPoint(local, 0));
        _socket.SetSocketOption(SocketOptionLevel.IP, SocketOptionName.MulticastInterface, local.GetAddressBytes());
        _socket.SetSocketOption(SocketOptionLevel.IP, SocketOptionName.MulticastTimeToLive, ttl);
        _socket.MulticastLoopback = true;
    }
}
