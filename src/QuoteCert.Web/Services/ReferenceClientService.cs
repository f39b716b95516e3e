using System.Collections.Concurrent;
using QuoteCert.Certification;
using QuoteCert.Certification.Api;
using QuoteCert.Certification.Drills;
using QuoteCert.Web.Settings;

namespace QuoteCert.Web.Services;

/// <summary>Runs the reference client in the place of a user's system, for a run's tests or for a drill.</summary>
internal sealed class ReferenceClientService(
    Certifier suite, DrillRunner drills, ClientService clients, SessionService sessions, WebOptions options)
    : IDisposable
{
    private readonly SemaphoreSlim _starting = new(1);
    private readonly ConcurrentDictionary<string, Player> _playerBySession = [];

    /// <param name="id">Of a run or a drill.</param>
    public ReferenceClientView StateOf(string id) =>
        _playerBySession.Values.FirstOrDefault(player => player.Id == id) is { Playing: var playing } player
            ? new(!playing.IsCompleted, player.Fault, playing.Exception?.GetBaseException().Message)
            : new(Running: false);

    /// <summary>Asking again while it is taking the run's tests changes nothing.</summary>
    public async Task<ReferenceClientView> TakeTestsAsync(
        string id, IReadOnlyList<string> tests, int? securityId, string? fault)
    {
        var certify = options.RunReferenceClient ?? throw Absent();
        var run = await suite.GetRunAsync(id);
        var faults = options.Faults.Where(each => each.Protocols.Contains(run.Protocol.Id())).Select(each => each.Name);
        if (fault is not null && !faults.Contains(fault))
        {
            throw new UserException(
                $"There is no fault '{fault}' on {run.Protocol.Title()}. Choose from: {string.Join(", ", faults)}.");
        }

        return await OneAtATimeAsync(async () =>
        {
            if (!StateOf(id).Running || await suite.PeekStepAsync(id) is { Kind: StepKind.Done })
            {
                var session = await TakeOverAsync(run.Session);
                await suite.StartTestsAsync(id, tests, securityId);
                var variables = clients.EnvironmentOf(run.Session, run.Protocol, id);
                Play(session, id, fault, stop => certify(variables, fault, stop), why => suite.StopTestsAsync(id, why));
            }

            return StateOf(id);
        });
    }

    public Task<DrillView> TakeDrillAsync(DrillRequest request) => OneAtATimeAsync(async () =>
    {
        var stream = options.StreamReferenceClient ?? throw Absent();
        var session = await TakeOverAsync(request.Session);
        var drill = await drills.StartDrillAsync(request);
        Play(session, drill.Id, fault: null, StreamAsync, why => drills.StopDrillAsync(drill.Id, why));
        return drill;

        async Task StreamAsync(CancellationToken stop)
        {
            using var over = CancellationTokenSource.CreateLinkedTokenSource(stop);
            var streaming = stream(clients.EnvironmentOf(drill.Session, drill.Protocol, runId: null), over.Token);
            await await Task.WhenAny(streaming, drills.WaitAsync(drill.Id));
            await over.CancelAsync();
            await streaming.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    });

    public Task StopAllAsync() => Task.WhenAll(_playerBySession.Keys.Select(StopAsync));

    public void Dispose() => _starting.Dispose();

    private static ConflictException Absent() =>
        new("This venue cannot run the reference client. Start one with 'quotecert serve'.");

    private void Play(
        SessionView session, string id, string? fault, Func<CancellationToken, Task> play, Func<string, Task> giveUp)
    {
        var stop = new CancellationTokenSource();
        _playerBySession[session.Name] = new Player(id, fault, stop, Task.Run(async () =>
        {
            try
            {
                await play(stop.Token);
            }
            catch (Exception e) when (!stop.IsCancellationRequested)
            {
                await giveUp($"The reference client stopped: {e.Message}");
                throw;
            }
            finally
            {
                // A session that nobody had used is left unused, so that the user's own system can start at 1.
                await (session.Protocol is null
                    ? sessions.StartNewWeekAsync(session.Name)
                    : sessions.DisconnectAsync(session.Name));
            }
        }));
    }

    private async Task<SessionView> TakeOverAsync(string name)
    {
        await StopAsync(name);
        var session = await sessions.GetAsync(name);
        return session.LoggedOn
            ? throw new ConflictException($"Another client is logged on as {name}. Log it out, or use another session.")
            : session;
    }

    private async Task StopAsync(string session)
    {
        if (_playerBySession.TryRemove(session, out var player))
        {
            using var stop = player.Stop;
            await stop.CancelAsync();
            await player.Playing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task<T> OneAtATimeAsync<T>(Func<Task<T>> start)
    {
        await _starting.WaitAsync();
        try
        {
            return await start();
        }
        finally
        {
            _starting.Release();
        }
    }

    private sealed record Player(string Id, string? Fault, CancellationTokenSource Stop, Task Playing);
}

/// <param name="Error">Why it stopped, if not because it was done.</param>
public sealed record ReferenceClientView(bool Running, string? Fault = null, string? Error = null);
