using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;

namespace QuoteCert.Venue;

/// <summary>
/// Work for the venue's thread. As that thread's synchronization context it also brings every <c>await</c> back there,
/// which lets a test be written as a plain async method that needs no lock.
/// </summary>
internal sealed class Mailbox : SynchronizationContext, IDisposable
{
    private readonly ConcurrentQueue<(SendOrPostCallback Callback, object? State)> _work = new();
    private int _rung;

    public Mailbox()
    {
        Doorbell.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        Doorbell.Connect(Doorbell.LocalEndPoint!);
    }

    /// <summary>Sends itself a byte, because the venue's thread waits on sockets and nothing else.</summary>
    public Socket Doorbell { get; } =
        new(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp) { Blocking = false };

    public bool IsEmpty => _work.IsEmpty;

    public override void Post(SendOrPostCallback d, object? state)
    {
        _work.Enqueue((d, state));
        if (Current != this && Interlocked.Exchange(ref _rung, 1) == 0)
        {
            try
            {
                Doorbell.Send([0], SocketFlags.None, out _);
            }
            catch (ObjectDisposedException)
            {
                // The venue has stopped, and whoever waits for this work learns that from the host.
            }
        }
    }

    public override SynchronizationContext CreateCopy() => this;

    public void AnswerDoorbell()
    {
        Doorbell.Receive(stackalloc byte[1], SocketFlags.None, out _);
        Interlocked.Exchange(ref _rung, 0);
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

    public void Dispose() => Doorbell.Dispose();
}
