using System.Net.Sockets;
using QuoteCert.ReferenceClient.Faults;

namespace QuoteCert.ReferenceClient.Links;

// The life of one connection: reading, writing, keeping it alive and ending it.
internal abstract partial class Link
{
    private const int ReadSize = 64 * 1024;

    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(25);

    private readonly List<Report> _unpublished = [];
    private Socket? _socket;
    private HeartbeatTimer? _heartbeats;
    private Task _reading = Task.CompletedTask;

    /// <summary>Once set, the connection is only waiting for the venue to close its end.</summary>
    private string? _endReason;

    private bool _mayRetry;
    private bool _wasAccepted;

    /// <summary>
    /// Closes the connection without a logout. It waits for the venue to close its end as well, since until then the
    /// venue would take the next logon for a second connection.
    /// </summary>
    public async Task DropAsync(CancellationToken cancellation)
    {
        Socket? socket;
        lock (_gate)
        {
            socket = _socket;
            End("The client closed the connection.");
        }

        await _signal.UntilAsync(() => _socket is null, cancellation);
        socket?.Dispose();
        await _reading.WaitAsync(cancellation);
    }

    protected void LoggedOn()
    {
        (IsUp, _wasAccepted) = (true, true);
        Publish(new LinkUp());
    }

    protected void Publish(Report report) => _unpublished.Add(report);

    protected void Write(ReadOnlySpan<byte> bytes)
    {
        if (_endReason is null && _socket is { } socket)
        {
            _heartbeats?.Sent(Elapsed);
            socket.Send(bytes, SocketFlags.None, out _);
        }
    }

    /// <summary>Says no more on this connection, and heeds no more. The first reason given stands.</summary>
    /// <param name="mayRetry">The logon was rejected for a cause that the session has now put right.</param>
    protected void End(string reason, bool mayRetry = false)
    {
        if (_endReason is not null || _socket is null)
        {
            return;
        }

        (_endReason, _mayRetry) = (reason, mayRetry);
        try
        {
            _socket.Shutdown(SocketShutdown.Send);
        }
        catch (SocketException)
        {
            // The venue has reset the connection, which the reader is about to find.
        }
    }

    private async Task ReadAsync(Socket socket)
    {
        var buffer = new byte[ReadSize];
        try
        {
            await using var timer = Options.Clock.CreateTimer(_ => WhileUp(KeepAlive), null, Tick, Tick);
            while (await ReadSomeAsync(socket, buffer) is > 0 and var count)
            {
                await UpdateAsync(() =>
                {
                    _heartbeats?.Received(Elapsed);
                    if (_endReason is null)
                    {
                        Receive(buffer.AsSpan(0, count));
                    }
                });
            }
        }
        finally
        {
            await UpdateAsync(Release);
        }
    }

    private static async Task<int> ReadSomeAsync(Socket socket, byte[] buffer)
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

    private async Task UpdateAsync(Action change)
    {
        Report[] reports;
        lock (_gate)
        {
            change();
            reports = [.. _unpublished];
            _unpublished.Clear();
            _signal.Raise();
        }

        foreach (var report in reports)
        {
            if (await _reports.Writer.WaitToWriteAsync())
            {
                _reports.Writer.TryWrite(report);
            }
        }
    }

    private void Release()
    {
        _endReason ??= "The venue closed the connection.";
        _socket?.Dispose();
        _socket = null;
        Closed();
        if (IsUp)
        {
            IsUp = false;
            Publish(new LinkDown(_endReason));
        }
    }

    private void KeepAlive()
    {
        var now = Elapsed;
        if (_heartbeats is null || _endReason is not null)
        {
            return;
        }

        if (_heartbeats.HasStopped(now))
        {
            Abandon("The venue went silent, and did not answer a probe.");
        }
        else if (Fault != Fault.SilenceUnnoticed && _heartbeats.TakeProbe(now))
        {
            SendProbe();
        }
        else if (Fault != Fault.NoHeartbeats && _heartbeats.IsHeartbeatDue(now))
        {
            SendHeartbeat();
        }
    }

    /// <summary>Closes the connection without waiting for the venue.</summary>
    private void Abandon(string reason)
    {
        _endReason ??= reason;
        _socket?.Dispose();
    }
}
