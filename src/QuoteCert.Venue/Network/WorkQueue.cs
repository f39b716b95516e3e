using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;

namespace QuoteCert.Venue.Network;

/// <summary>
/// Work for the venue's thread. As that thread's synchronization context it also brings every <c>await</c> back there,
/// which lets a test be written as a plain async method that needs no lock.
/// </summary>
internal sealed class WorkQueue : SynchronizationContext, IDisposable
{
    private readonly ConcurrentQueue<(SendOrPostCallback Callback, object? State)> _work = new();
    private int _isWaking;

    public WorkQueue()
    {
        WakeSocket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        WakeSocket.Connect(WakeSocket.LocalEndPoint!);
    }

    /// <summary>Sends itself a byte, because the venue's thread waits on sockets and nothing else.</summary>
    public Socket WakeSocket { get; } =
        new(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp) { Blocking = false };

    public bool IsEmpty => _work.IsEmpty;

    public override void Post(SendOrPostCallback d, object? state)
    {
        _work.Enqueue((d, state));
        if (Current != this && Interlocked.Exchange(ref _isWaking, 1) == 0)
        {
            try
            {
                WakeSocket.Send([0], SocketFlags.None, out _);
            }
            catch (ObjectDisposedException)
            {
                // The venue has stopped, and whoever waits for this work learns that from the host.
            }
        }
    }

    public override SynchronizationContext CreateCopy() => this;

    public void ClearWake()
    {
        WakeSocket.Receive(stackalloc byte[1], SocketFlags.None, out _);
        Interlocked.Exchange(ref _isWaking, 0);
    }

    public bool TryRunOne()
    {
        if (!_work.TryDequeue(out var work))
        {
            return false;
        }

        work.Callback(work.State);
        return true;
    }

    public void Dispose() => WakeSocket.Dispose();
}
