using System.Diagnostics;
using System.Net.Sockets;
using QuoteCert.Engine;

namespace QuoteCert.Venue;

/// <summary>Work that the venue's thread does besides serving connections, such as publishing a feed.</summary>
public interface IVenueTask
{
    /// <summary>Called every few milliseconds, between commands.</summary>
    void Poll();

    /// <summary>Called after each commit of the journal: what the commands produced may now leave the process.</summary>
    void Flush();
}

/// <summary>The venue's one thread: wait, read, apply, journal, write. A quote never changes hands on its way.</summary>
internal sealed class VenueLoop(Exchange exchange, Mailbox mailbox, Listener[] listeners)
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(20);

    // Waking a sleeping thread costs more than handling a quote, so the loop stays awake briefly after one.
    private static readonly TimeSpan StayAwake = TimeSpan.FromMicroseconds(100);

    private readonly Dictionary<Socket, Link> _links = [];
    private readonly Queue<Connection> _closing = [];
    private readonly List<Socket> _readable = [];
    private readonly List<Socket> _writable = [];
    private Timestamp _polledAt;
    private long _busyAt;

    public List<IVenueTask> Tasks { get; } = [];

    public bool IsStopping { get; set; }

    public void Run()
    {
        SynchronizationContext.SetSynchronizationContext(mailbox);
        try
        {
            while (!IsStopping)
            {
                Wait();
                exchange.ReadClock();
                PollIfDue();
                Serve();
                Settle();
                Flush();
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

    private void Wait()
    {
        _readable.Clear();
        _writable.Clear();
        _readable.Add(mailbox.Doorbell);
        foreach (var listener in listeners)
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

        var hasWork = !mailbox.IsEmpty || _closing.Count > 0 || Stopwatch.GetElapsedTime(_busyAt) < StayAwake;
        Socket.Select(_readable, _writable, checkError: null, hasWork ? TimeSpan.Zero : PollInterval);
    }

    private void PollIfDue()
    {
        if (exchange.Now - _polledAt < PollInterval)
        {
            return;
        }

        _polledAt = exchange.Now;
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
                link.Connection.Read();
                Receive(link);
                _busyAt = Stopwatch.GetTimestamp();
            }
            else if (socket == mailbox.Doorbell)
            {
                mailbox.AnswerDoorbell();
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

        foreach (var listener in listeners)
        {
            if (_readable.Contains(listener.Socket))
            {
                Accept(listener);
            }
        }
    }

    private void Receive(Link link)
    {
        var connection = link.Connection;
        while (connection.IsOpen && !connection.Input.IsEmpty && ReceiveOne(link) is > 0 and var used)
        {
            connection.Consume(used);
            Settle();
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

    private void Accept(Listener listener)
    {
        if (listener.Accept() is not { } socket)
        {
            return;
        }

        var limits = exchange.Settings.Limits;
        if (_links.Count >= limits.MaxConnections)
        {
            exchange.Log.Write($"Refused a connection: {limits.MaxConnections} are open. Close some, or raise limits.maxConnections.");
            socket.Dispose();
            return;
        }

        try
        {
            var connection = new Connection(socket, limits, exchange.Now, _closing.Enqueue);
            _links.Add(socket, new Link(connection, listener.Adapter.Accept(connection, exchange)));
        }
        catch (SocketException)
        {
            // The client reset the connection before it could be set up.
            socket.Dispose();
        }
    }

    /// <summary>Lets what a message set off run its course, so that the next message finds tests and links up to date.</summary>
    private void Settle()
    {
        do
        {
            while (_closing.TryDequeue(out var connection))
            {
                connection.ClosedAt = exchange.Now;
                _links[connection.Socket].Handler.OnClosed(connection.CloseReason!);
            }
        }
        while (mailbox.TryRunOne());
    }

    private void Flush()
    {
        exchange.Journal.Commit();
        foreach (var (socket, link) in _links)
        {
            var connection = link.Connection;
            var wasFull = !connection.HasRoom;
            connection.Flush();
            if (wasFull && connection.HasRoom)
            {
                link.PollIsDue = true;
                _busyAt = Stopwatch.GetTimestamp();
            }

            if (_closing.Count == 0 && connection.IsFinished(exchange.Now))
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

    private sealed record Link(Connection Connection, IConnectionHandler Handler)
    {
        public bool PollIsDue { get; set; }
    }
}
