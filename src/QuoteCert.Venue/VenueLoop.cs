using System.Diagnostics;
using System.Net.Sockets;
using QuoteCert.Venue.Network;
using QuoteCert.Venue.Sessions;
using QuoteCert.Venue.Trading;

namespace QuoteCert.Venue;

/// <summary>The venue's one thread: wait, read, apply, journal, write. A quote never changes hands.</summary>
internal sealed class VenueLoop(Exchange exchange, WorkQueue workQueue, (Listener Listener, IGateway Gateway)[] ports)
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(20);

    // Waking a sleeping thread costs more than handling a quote, so the loop stays awake briefly after one.
    private static readonly TimeSpan StayAwake = TimeSpan.FromMicroseconds(100);

    // A socket closed with input unread is reset, which can cost the client its Logout. So a stop waits for quiet.
    private static readonly TimeSpan QuietBeforeStop = TimeSpan.FromMilliseconds(20);
    private static readonly TimeSpan LongestStop = TimeSpan.FromSeconds(2);

    private readonly Dictionary<Socket, Link> _links = [];
    private readonly Queue<Connection> _closing = [];
    private readonly List<Socket> _readable = [];
    private readonly List<Socket> _writable = [];
    private readonly Queue<Action> _afterCommit = [];
    private long? _stoppedAt;
    private TimeSpan _polledAt = -PollInterval;
    private long _busyAt;

    public List<IVenueTask> Tasks { get; } = [];

    private bool HasStopped => _stoppedAt is { } stoppedAt && (
        _links.Count == 0
        || Stopwatch.GetElapsedTime(stoppedAt) > LongestStop
        || (Stopwatch.GetElapsedTime(_busyAt) > QuietBeforeStop && !_links.Values.Any(l => l.Connection.HasOutput)));

    public void AfterCommit(Action action) => _afterCommit.Enqueue(action);

    /// <summary>Logs every client out and takes no more. The loop ends when they have had the news.</summary>
    public void Stop(string reason)
    {
        _busyAt = Stopwatch.GetTimestamp();
        _stoppedAt ??= _busyAt;
        foreach (var session in ports.SelectMany(port => port.Gateway.Sessions).Where(session => session.IsLoggedOn))
        {
            session.LogOut(reason);
        }

        foreach (var link in _links.Values)
        {
            link.Connection.Close(reason);
        }
    }

    /// <exception cref="UserException">The journal could not be written.</exception>
    public void Run()
    {
        SynchronizationContext.SetSynchronizationContext(workQueue);
        try
        {
            while (!HasStopped)
            {
                // Input is read before the clock, so that no message is newer than the venue's time.
                WaitAndRead();
                exchange.ReadClock();
                PollIfDue();
                Serve();
                Settle();
                Commit();
                Flush();
            }

            exchange.End();
            if (exchange.Journal.Failure is { } failure)
            {
                throw new UserException(failure);
            }
        }
        finally
        {
            foreach (var socket in _links.Keys)
            {
                socket.Dispose();
            }
        }
    }

    private void WaitAndRead()
    {
        _readable.Clear();
        _writable.Clear();
        _readable.Add(workQueue.WakeSocket);
        foreach (var (listener, _) in ports)
        {
            _readable.Add(listener.Socket);
        }

        foreach (var (socket, link) in _links)
        {
            if (link.Connection.IsReadable)
            {
                _readable.Add(socket);
            }

            if (link.Connection.HasOutput)
            {
                _writable.Add(socket);
            }
        }

        var hasWork = !workQueue.IsEmpty || _closing.Count > 0 || Stopwatch.GetElapsedTime(_busyAt) < StayAwake;
        Socket.Select(_readable, _writable, checkError: null, hasWork ? TimeSpan.Zero : PollInterval);
        foreach (var socket in _readable)
        {
            _links.GetValueOrDefault(socket)?.Connection.Read();
        }
    }

    private void PollIfDue()
    {
        if (exchange.Elapsed - _polledAt < PollInterval)
        {
            return;
        }

        _polledAt = exchange.Elapsed;
        exchange.Log.Poll();
        foreach (var task in Tasks)
        {
            task.Poll();
        }

        foreach (var link in _links.Values)
        {
            link.PollIsDue = true;
        }
    }

    private void Serve()
    {
        foreach (var socket in _readable)
        {
            if (_links.TryGetValue(socket, out var link))
            {
                Receive(link);
                _busyAt = Stopwatch.GetTimestamp();
            }
            else if (socket == workQueue.WakeSocket)
            {
                workQueue.ClearWake();
            }
        }

        // Timers come after input, so that a stall of the venue's own never looks like a silent client.
        foreach (var link in _links.Values)
        {
            if (link.PollIsDue && link.Connection.IsOpen)
            {
                link.PollIsDue = false;
                link.Handler.Poll();
            }
        }

        foreach (var (listener, gateway) in ports)
        {
            if (_readable.Contains(listener.Socket))
            {
                Accept(listener, gateway);
            }
        }
    }

    private void Receive(Link link)
    {
        var connection = link.Connection;
        while (connection.IsOpen && !connection.Input.IsEmpty && exchange.Journal.Failure is null
            && ReceiveOne(link) is > 0 and var used)
        {
            connection.Consume(used);
            Settle();
            if (exchange.Journal.IsBatchLarge)
            {
                exchange.Commit();
            }
        }
    }

    private int ReceiveOne(Link link)
    {
        try
        {
            return link.Handler.Receive(link.Connection.Input);
        }
        catch (Exception fault) when (fault is not UserException && !exchange.IsApplying)
        {
            // The books are intact, so a fault in a gateway need cost no more than its own connection.
            exchange.Log.ConnectionFault(link.Connection.Peer, fault);
            link.Connection.Close($"The venue failed on a message: {fault.Message}");
            return 0;
        }
    }

    private void Accept(Listener listener, IGateway gateway)
    {
        if (listener.Accept() is not { } socket)
        {
            return;
        }

        var limits = exchange.Settings.Limits;
        if (_stoppedAt is not null || _links.Count >= limits.MaxConnections)
        {
            exchange.Log.Write(_stoppedAt is null
                ? $"Refused a connection: {limits.MaxConnections} are open. Close some, or raise limits.maxConnections."
                : "Refused a connection: the venue is stopping.");
            socket.Dispose();
            return;
        }

        try
        {
            var connection = new Connection(socket, limits, exchange.Elapsed, _closing.Enqueue);
            _links.Add(socket, new Link(connection, gateway.Accept(connection)));
        }
        catch (SocketException)
        {
            // The client reset the connection before it could be set up.
            socket.Dispose();
        }
    }

    /// <summary>Lets what a message set off run its course, so that the next finds all up to date.</summary>
    private void Settle()
    {
        do
        {
            while (_closing.TryDequeue(out var connection))
            {
                connection.ClosedAt = exchange.Elapsed;
                _links[connection.Socket].Handler.OnClosed(connection.CloseReason!);
            }
        }
        while (workQueue.TryRunOne());
    }

    private void Commit()
    {
        exchange.Commit();
        if (exchange.Journal.Failure is not null && _stoppedAt is null)
        {
            Stop("The venue's disk is full or failing, so the venue is shutting down.");
            Settle();
            exchange.Commit();
        }

        while (_afterCommit.TryDequeue(out var action))
        {
            action();
        }
    }

    private void Flush()
    {
        // Whoever has just written is waiting for the answer, and so goes before those who only have news of fills.
        foreach (var socket in _readable)
        {
            if (_links.TryGetValue(socket, out var link))
            {
                Flush(link);
            }
        }

        foreach (var (socket, link) in _links)
        {
            Flush(link);
            if (_closing.Count == 0 && link.Connection.IsFinished(exchange.Elapsed))
            {
                _links.Remove(socket);
                socket.Dispose();
            }
        }

        foreach (var task in Tasks)
        {
            task.Flush();
        }
    }

    private void Flush(Link link)
    {
        var wasFull = !link.Connection.HasRoom;
        link.Connection.Flush();
        if (wasFull && link.Connection.HasRoom)
        {
            link.PollIsDue = true;
            _busyAt = Stopwatch.GetTimestamp();
        }
    }

    private sealed record Link(Connection Connection, IConnectionHandler Handler)
    {
        public bool PollIsDue { get; set; }
    }
}
