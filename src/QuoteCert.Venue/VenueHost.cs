using System.Net;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using QuoteCert.Journal.Reading;
using QuoteCert.Venue.Network;
using QuoteCert.Venue.Sessions;
using QuoteCert.Venue.Settings;
using QuoteCert.Venue.Trading;

namespace QuoteCert.Venue;

/// <summary>A running venue, and the way to reach it from other threads.</summary>
public sealed class VenueHost : IAsyncDisposable
{
    private readonly Exchange _exchange;
    private readonly (Listener Listener, IGateway Gateway)[] _ports;
    private readonly WorkQueue _workQueue = new();
    private readonly VenueLoop _loop;
    private readonly TaskCompletionSource _stopped = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly CancellationTokenSource _stopping = new();
    private volatile string _stopCause = "The venue has stopped.";

    private VenueHost(Exchange exchange, Participants participants, (Listener, IGateway)[] ports, TimeProvider clock)
    {
        (_exchange, Participants, _ports, Clock) = (exchange, participants, ports, clock);
        _loop = new VenueLoop(exchange, _workQueue, ports);
    }

    public VenueSettings Settings => _exchange.Settings;

    public Market Market => _exchange.Market;

    public Participants Participants { get; }

    public TimeProvider Clock { get; }

    /// <summary>Has everything that a client has been sent, and all that a finished call on this host did.</summary>
    public MessageLog Messages => _exchange.Journal.Messages;

    /// <summary>What could not be resumed from the data folder, such as a torn tail. The log has these too.</summary>
    public IReadOnlyList<string> Notices => _exchange.Notices;

    /// <summary>Whether the data folder had a journal to carry on from.</summary>
    public bool HasResumed => _exchange.HasResumed;

    /// <summary>The journal's size on the disk.</summary>
    public long JournalBytes => _exchange.Journal.Bytes;

    public long MessagesIn => Participants.Sum(participant => participant.Counters.MessagesIn);

    /// <summary>Completes when the venue has stopped; with the cause, if it stopped by itself.</summary>
    public Task Stopped => _stopped.Task;

    /// <summary>Every port is listening by the time this returns.</summary>
    /// <exception cref="UserException">A port or the data folder cannot be used.</exception>
    public static VenueHost Start(
        VenueSettings settings, GatewayFactory createGateways, TimeProvider? clock = null, ILogger? logger = null)
    {
        clock ??= new AwakeClock(TimeProvider.System);
        var exchange = new Exchange(settings, clock, logger ?? NullLogger.Instance);
        var participants = new Participants(exchange);
        var ports = new List<(Listener Listener, IGateway Gateway)>();
        try
        {
            foreach (var gateway in createGateways(exchange, participants))
            {
                var address = new IPEndPoint(settings.Host, settings.Ports[gateway.Protocol]);
                ports.Add((new Listener(gateway.Protocol, address), gateway));
            }

            Resume(exchange, [.. ports.SelectMany(port => port.Gateway.Sessions)]);
        }
        catch
        {
            ports.ForEach(port => port.Listener.Dispose());
            exchange.Dispose();
            throw;
        }

        var host = new VenueHost(exchange, participants, [.. ports], clock);
        new Thread(host.Run) { Name = "venue", IsBackground = true }.Start();
        return host;
    }

    public int PortOf(Protocol protocol) => _ports.Single(port => port.Gateway.Protocol == protocol).Listener.Port;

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
            () => result.TrySetException(new ConflictException(_stopCause)));
        _workQueue.Post(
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
        _workQueue.Post(_ => _loop.Stop("The venue is shutting down."), null);
        await Stopped.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    /// <summary>Gives the sessions their numbers back. Links that a crash cut now end as any lost link does.</summary>
    private static void Resume(Exchange exchange, List<Session> sessions)
    {
        var interrupted = new HashSet<Participant>();
        foreach (var session in sessions)
        {
            if (session.Saved is { } saved)
            {
                session.Restore(saved.Numbers, saved.State);
            }

            if (session is TradingSession trading)
            {
                trading.Owner.Add(trading);
                interrupted.UnionWith(session.Saved is { IsLoggedOn: true } ? [trading.Owner.Participant] : []);
            }
        }

        exchange.Begin();
        foreach (var participant in exchange.Market.Participants.Where(interrupted.Contains))
        {
            exchange.Apply(new PullQuotes(participant, CancelCause.Disconnect));
        }

        foreach (var change in exchange.Changes)
        {
            exchange.Apply(change);
        }

        exchange.Commit();
        exchange.Journal.Reserve();
    }

    private void Run()
    {
        try
        {
            try
            {
                _loop.Run();
            }
            catch (Exception cause)
            {
                _stopCause = cause is UserException ? cause.Message : $"A fault in QuoteCert stopped it: {cause}";
                throw;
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
        var listeners = _ports.Select(port => port.Listener);
        foreach (var resource in _loop.Tasks.OfType<IDisposable>().Concat([.. listeners, _workQueue, _exchange]))
        {
            resource.Dispose();
        }
    }
}
