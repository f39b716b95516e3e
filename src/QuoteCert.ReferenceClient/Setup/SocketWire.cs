using System.Net.Sockets;

namespace QuoteCert.ReferenceClient.Setup;

internal sealed class SocketWire(Socket socket) : IWire
{
    /// <exception cref="ClientException">The venue cannot be reached.</exception>
    public static async Task<IWire> ConnectAsync(string host, int port, CancellationToken cancellation)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(host, port, cancellation);
            return new SocketWire(socket);
        }
        catch (Exception e)
        {
            socket.Dispose();
            cancellation.ThrowIfCancellationRequested();
            throw new ClientException($"Cannot connect to {host}:{port}: {e.Message}. Is the venue running?", e);
        }
    }

    public async Task<int> ReadAsync(Memory<byte> buffer)
    {
        try
        {
            return await socket.ReceiveAsync(buffer);
        }
        catch (Exception e) when (e is SocketException or ObjectDisposedException)
        {
            return 0;
        }
    }

    public void Write(ReadOnlySpan<byte> bytes) => socket.Send(bytes, SocketFlags.None, out _);

    public void EndWriting()
    {
        try
        {
            socket.Shutdown(SocketShutdown.Send);
        }
        catch (SocketException)
        {
            // The venue has reset the connection, which the reader is about to find.
        }
    }

    public void Dispose() => socket.Dispose();
}
