using System.Net;
using System.Net.Sockets;
using System.Runtime.InteropServices;
using QuoteCert.ReferenceClient.Setup;
using QuoteCert.Venue.Network;

namespace QuoteCert.Verdict.Tests.Rig;

/// <summary>
/// A proxy for one connection. It has a real socket to the venue, and holds the bytes of each direction for the delay.
/// An empty parcel is the end of its direction.
/// </summary>
internal sealed class DelayedWire : IWire
{
    private readonly Socket _socket = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
    private readonly byte[] _buffer = new byte[64 * 1024];
    private readonly Queue<Parcel> _toVenue = [];
    private readonly Queue<Parcel> _toClient = [];
    private readonly List<byte> _arrived = [];
    private readonly VirtualClock _clock;
    private readonly TimeSpan _delay;
    private (Memory<byte> Buffer, TaskCompletionSource<int> Count)? _reading;
    private long _written;
    private long _read;
    private bool _clientHasEnded;
    private bool _endWasWritten;
    private bool _endWasRead;
    private bool _endHasArrived;

    public DelayedWire(int port, VirtualClock clock, TimeSpan delay)
    {
        (_clock, _delay, _socket.NoDelay) = (clock, delay, true);
        _socket.Connect(IPAddress.Loopback, port);
        _socket.Blocking = false;
        Address = _socket.LocalEndPoint!.ToString()!;
    }

    /// <summary>What the venue knows this connection by.</summary>
    public string Address { get; }

    public TimeSpan? NextDue => new[] { DueOf(_toVenue), DueOf(_toClient) }.Min();

    public bool IsFinished => _endWasWritten && _endWasRead && _toClient.Count == 0 && _reading is null;

    public Task<int> ReadAsync(Memory<byte> buffer)
    {
        if (_endHasArrived && _arrived.Count == 0)
        {
            return Task.FromResult(0);
        }

        _reading = (buffer, new TaskCompletionSource<int>(TaskCreationOptions.RunContinuationsAsynchronously));
        return _reading.Value.Count.Task;
    }

    public void Write(ReadOnlySpan<byte> bytes) => Post(_toVenue, bytes);

    public void EndWriting()
    {
        if (!_clientHasEnded)
        {
            _clientHasEnded = true;
            Post(_toVenue, []);
        }
    }

    /// <summary>The client closes its end. The venue finds out after the delay.</summary>
    public void Dispose()
    {
        EndWriting();
        _arrived.Clear();
        _endHasArrived = true;
    }

    public void CloseSocket() => _socket.Dispose();

    /// <summary>
    /// Takes what the venue has written. True once nothing more came and the kernel holds nothing either way, which
    /// only the two ends' counts can show.
    /// </summary>
    public bool IsLevelWith(Connection venue)
    {
        var endIsDue = !venue.IsOpen && !venue.HasOutput;
        if (!_endWasRead && (_read < venue.BytesWritten || endIsDue))
        {
            ReadFromVenue();
            return false;
        }

        var venueIsDeaf = !venue.IsReadable || venue.Socket.SafeHandle.IsClosed;
        return (_endWasRead || !venue.HasOutput) && (venueIsDeaf || (venue.BytesRead == _written && !_endWasWritten));
    }

    /// <summary>Passes on one write of the client's, if one is due.</summary>
    public bool DeliverToVenue()
    {
        if (!(DueOf(_toVenue) <= _clock.Elapsed))
        {
            return false;
        }

        var bytes = _toVenue.Dequeue().Bytes;
        _endWasWritten |= bytes is [];
        try
        {
            if (bytes is [])
            {
                _socket.Shutdown(SocketShutdown.Send);
            }
            else
            {
                // The socket is empty by now, so it has room for a whole message.
                Assert.Equal(bytes.Length, _socket.Send(bytes));
                _written += bytes.Length;
            }
        }
        catch (SocketException) when (_endWasRead)
        {
            // The venue has closed its socket.
        }

        return true;
    }

    /// <summary>Gives the client all that is due, if it is reading.</summary>
    public bool DeliverToClient()
    {
        while (DueOf(_toClient) <= _clock.Elapsed)
        {
            var bytes = _toClient.Dequeue().Bytes;
            _endHasArrived |= bytes is [];
            _arrived.AddRange(_endHasArrived ? [] : bytes);
        }

        if (_reading is not var (buffer, result) || (_arrived.Count == 0 && !_endHasArrived))
        {
            return false;
        }

        var count = Math.Min(buffer.Length, _arrived.Count);
        CollectionsMarshal.AsSpan(_arrived)[..count].CopyTo(buffer.Span);
        _arrived.RemoveRange(0, count);
        _reading = null;
        result.SetResult(count);
        return true;
    }

    private static TimeSpan? DueOf(Queue<Parcel> parcels) => parcels.TryPeek(out var first) ? first.Due : null;

    private void ReadFromVenue()
    {
        var count = _socket.Receive(_buffer, SocketFlags.None, out var error);
        if (error != SocketError.WouldBlock)
        {
            (_read, _endWasRead) = (_read + count, count == 0);
            Post(_toClient, _buffer.AsSpan(0, count));
        }
    }

    private void Post(Queue<Parcel> parcels, ReadOnlySpan<byte> bytes) =>
        parcels.Enqueue(new Parcel(_clock.Elapsed + _delay, bytes.ToArray()));

    private readonly record struct Parcel(TimeSpan Due, byte[] Bytes);
}
