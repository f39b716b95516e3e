using System.Net;
using System.Net.Sockets;

namespace QuoteCert.Venue.Network;

/// <summary>The port of one protocol.</summary>
internal sealed class Listener : IDisposable
{
    public Listener(Protocol protocol, IPEndPoint address)
    {
        Socket = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp) { Blocking = false };
        try
        {
            Socket.Bind(address);
            Socket.Listen();
        }
        catch (SocketException e)
        {
            Socket.Dispose();
            throw ListenFailure.For(protocol.Title(), protocol.Id(), address, e);
        }

        Port = ((IPEndPoint)Socket.LocalEndPoint!).Port;
    }

    public Socket Socket { get; }

    public int Port { get; }

    /// <summary>Null if the client has given up already.</summary>
    public Socket? Accept()
    {
        try
        {
            return Socket.Accept();
        }
        catch (SocketException)
        {
            return null;
        }
    }

    public void Dispose() => Socket.Dispose();
}

public static class ListenFailure
{
    /// <param name="key">The port's key under <c>ports</c> in the configuration.</param>
    public static UserException For(string service, string key, IPEndPoint address, SocketException cause) => new(
        $"{service} cannot listen on {address}: " + cause.SocketErrorCode switch
        {
            SocketError.AddressAlreadyInUse =>
                $"the port is in use. Stop what holds it, set ports.{key} in quotecert.yaml, or pass --ports auto.",
            SocketError.AddressNotAvailable => "this machine has no such address. Check --host.",
            _ => $"{cause.Message}. Set another ports.{key} in quotecert.yaml, or pass --ports auto.",
        },
        cause);
}
