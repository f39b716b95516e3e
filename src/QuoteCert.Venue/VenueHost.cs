using System.Net;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using QuoteCert.Engine;

namespace QuoteCert.Venue;

/// <summary>A running venue, and the door to it from other threads.</summary>
public sealed class VenueHost : IAsyncDisposable
{
    private readonly Exchange _exchange;
    private readonly Listener[] _listeners;
    private readonly Mailbox _mailbox = new();
    private readonly VenueLoop _loop;
    private readonly TaskCompletionSource _stopped = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly CancellationTokenSource _stopping = new();

    private VenueHost(Exchange exchange, Listener[] listeners, TimeProvider clock)
    {
        _exchange = exchange;
        _listeners = listeners;
        _loop = new VenueLoop(exchange, _mailbox, listeners);
        Clock = clock;
        Messages = new MessageLog(exchange.Journal.Folder);
    }

    public VenueSettings Settings => _exchange.Settings;

    public Market Market => _exchange.Market;

    public TimeProvider Clock { get; }

    /// <summary>Has everything that a client has been sent, and all that a finished call on this host did.</summary>
    public MessageLog Messages { get; }

    /// <summary>What could not be resumed from the data folder, such as a torn tail. The log has these too.</summary>
    public IReadOnlyList<string> Notices => _exchange.Journal.Notices;

    /// <summary>The journal's size on the disk.</summary>
    public long JournalBytes => _exchange.Journal.Folder.Segments.Sum(segment => (long)segment.Length);

    public long MessagesIn => _exchange.Sessions.Sum(session => session.Counters.MessagesIn);

    /// <summary>Completes when the venue has stopped; with the cause, if it stopped by itself.</summary>
    public Task Stopped => _stopped.Task;

    /// <summary>Every port is listening by the time this returns.</summary>
    /// <exception cref="UserException">A port or the data folder cannot be used.</exception>
    public static VenueHost Start(VenueSettings settings, TimeProvider? clock = null, ILogger? logger = null)
    {
        clock ??= TimeProvider.System;
        var exchange = new Exchange(settings, clock, logger ?? NullLogger.Instance);
        var listeners = new List<Listener>();
        try
        {
            foreach (var adapter in ProtocolAdapters.All)
            {
                listeners.Add(new Listener(adapter, new IPEndPoint(settings.Host, settings.Ports[adapter.Protocol])));
            }

            exchange.Begin();
        }
        catch
        {
            listeners.ForEach(listener => listener.Dispose());
            exchange.Dispose();
            throw;
        }

        var host = new VenueHost(exchange, [.. listeners], clock);
        new Thread(host.Run) { Name = "venue", IsBackground = true }.Start();
        return host;
    }

    public int PortOf(Protocol protocol) => _listeners.Single(listener => listener.Adapter.Protocol == protocol).Port;

    /// <summary>Runs work on the venue's thread, between two messages. It holds up quoting, so keep it short.</summary>
    public Task<T> InvokeAsync<T>(Func<Exchange, T> work) => RunAsync(exchange => Task.FromResult(work(exchange)));

    public Task InvokeAsync(Action<Exchange> work) => InvokeAsync(exchange =>
    {
        work(exchange);
        return true;
    });

    /// <summary>Runs async work on the venue's thread, to which each of its awaits returns.</summary>
    /// <remarks>Like any reply, the result is given only once the journal has what the work did.</remarks>
    public async Task<T> RunAsync<T>(Func<Exchange, Task<T>> work)
    {
        var result = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        using var onStop = _stopping.Token.Register(
            () => result.TrySetException(new ConflictException("The venue has stopped.")));
        _mailbox.Post(
            async _ =>
            {
                try
                {
                    var value = await work(_exchange);
                    _loop.AfterCommit(() => result.TrySetResult(value));
                }
                catch (Exception e) when (!_exchange.IsApplying)
                {
                    result.TrySetException(e);
                }
            },
            null);
        return await result.Task.ConfigureAwait(false);
    }

    /// <summary>Makes a task on the venue's thread, and has the loop serve it from then on.</summary>
    public Task<T> AddTaskAsync<T>(Func<Exchange, T> create)
        where T : IVenueTask => InvokeAsync(exchange =>
        {
            var task = create(exchange);
            _loop.Tasks.Add(task);
            return task;
        });

    /// <summary>Logs every client out, flushes the journal and closes the ports.</summary>
    public async ValueTask DisposeAsync()
    {
        _mailbox.Post(_ => _loop.Stop("The venue is shutting down."), null);
        await Stopped.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private void Run()
    {
        try
        {
            try
            {
                _loop.Run();
            }
            finally
            {
                Release();
            }

            _stopped.SetResult();
        }
        catch (Exception fault)
        {
            _stopped.SetException(fault);
        }
    }

    private void Release()
    {
        _stopping.Cancel();
        _exchange.Log.EndWindow();
        foreach (var resource in _loop.Tasks.OfType<IDisposable>().Concat([.. _listeners, _mailbox, _exchange]))
        {
            resource.Dispose();
        }
    }
}
