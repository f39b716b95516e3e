using System.Net.Sockets;
using QuoteCert.Venue.Settings;

namespace QuoteCert.Venue.Network;

/// <summary>A client's socket with its two bounded buffers. It never blocks, so no client can stall another.</summary>
public sealed class Connection
{
    private const int ReadBytes = 64 * 1024;
    private const int ReplaySliceBytes = 64 * 1024;

    private static readonly TimeSpan Linger = TimeSpan.FromSeconds(5);

    private readonly VenueLimits _limits;
    private readonly ByteQueue _input;
    private readonly ByteQueue _output;
    private readonly Action<Connection> _onClosing;
    private bool _sendEnded;
    private bool _peerGone;

    internal Connection(Socket socket, VenueLimits limits, TimeSpan now, Action<Connection> onClosing)
    {
        socket.Blocking = false;
        socket.NoDelay = true;
        Socket = socket;
        Peer = socket.RemoteEndPoint?.ToString() ?? "an unknown address";
        OpenedAt = now;
        _limits = limits;
        _input = new ByteQueue(limits.MaxFrameBytes + ReadBytes);
        _output = new ByteQueue(limits.MaxBacklogBytes);
        _onClosing = onClosing;
    }

    public string Peer { get; }

    /// <summary>On the venue's monotonic clock.</summary>
    public TimeSpan OpenedAt { get; }

    public bool IsOpen => CloseReason is null;

    /// <summary>Whether a replay may go on. Live messages are sent regardless.</summary>
    public bool HasRoom => _output.Count < Math.Min(ReplaySliceBytes, _limits.MaxBacklogBytes / 2);

    internal Socket Socket { get; }

    internal string? CloseReason { get; private set; }

    internal TimeSpan ClosedAt { get; set; }

    internal ReadOnlySpan<byte> Input => _input.Bytes;

    internal long BytesRead { get; private set; }

    internal long BytesWritten { get; private set; }

    internal bool HasOutput => _output.Count > 0;

    internal bool IsReadable => !_peerGone;

    /// <summary>Queues bytes for the one write that follows each batch of input.</summary>
    public void Send(ReadOnlySpan<byte> bytes)
    {
        if (IsOpen && !_output.TryAdd(bytes))
        {
            Abandon($"The client left {_limits.MaxBacklogBytes:N0} bytes unread. It must read while it sends.");
        }
    }

    /// <summary>
    /// Ends the connection once what is queued has gone. The handler is told afterwards, never from inside this call,
    /// which is therefore safe in the middle of a command.
    /// </summary>
    public void Close(string reason)
    {
        if (IsOpen)
        {
            CloseReason = reason;
            _onClosing(this);
        }
    }

    internal void Read()
    {
        var space = _input.Reserve(ReadBytes);
        if (space.IsEmpty)
        {
            Abandon($"A message was longer than {_limits.MaxFrameBytes:N0} bytes.");
            return;
        }

        var count = Socket.Receive(space, SocketFlags.None, out var error);
        BytesRead += count;
        if (error == SocketError.Success && count == 0)
        {
            _peerGone = true;
            Close("The client closed the connection.");
        }
        else if (Succeeded(error) && IsOpen)
        {
            _input.Advance(count);
        }
    }

    internal void Consume(int count) => _input.Remove(count);

    internal void Flush()
    {
        if (HasOutput)
        {
            var count = Socket.Send(_output.Bytes, SocketFlags.None, out var error);
            if (Succeeded(error))
            {
                _output.Remove(count);
                BytesWritten += count;
            }
        }

        if (!IsOpen && !HasOutput && !_sendEnded && !_peerGone)
        {
            EndSending();
        }
    }

    /// <summary>
    /// Closing a socket with unread input resets it, and the client may then lose the Logout that gives the reason.
    /// So a closed connection lingers until the client has closed too.
    /// </summary>
    internal bool IsFinished(TimeSpan now) => !IsOpen && ((_peerGone && !HasOutput) || now - ClosedAt > Linger);

    private void EndSending()
    {
        _sendEnded = true;
        try
        {
            Socket.Shutdown(SocketShutdown.Send);
        }
        catch (SocketException)
        {
            _peerGone = true;
        }
    }

    private bool Succeeded(SocketError error)
    {
        if (error is not (SocketError.Success or SocketError.WouldBlock))
        {
            Abandon($"The connection was lost ({error}).");
        }

        return error == SocketError.Success;
    }

    private void Abandon(string reason)
    {
        _peerGone = true;
        _output.Remove(_output.Count);
        Close(reason);
    }
}
