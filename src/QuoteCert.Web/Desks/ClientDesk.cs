using System.Collections.Concurrent;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using QuoteCert.Certification;
using QuoteCert.Venue;

namespace QuoteCert.Web;

/// <summary>Tells a run's client how to connect, and runs the reference client in its place on request.</summary>
internal sealed class ClientDesk(VenueHost venue, Certifier suite, SessionDesk sessions, WebOptions options, IServer server)
    : IDisposable
{
    private readonly SemaphoreSlim _starting = new(1);
    private readonly ConcurrentDictionary<string, Player> _playerBySession = [];

    public Uri Api => field ??= new UriBuilder(
        Uri.UriSchemeHttp,
        ConnectionDetails.Reachable(venue.Settings.Host).ToString(),
        new Uri(server.Features.Get<IServerAddressesFeature>()!.Addresses.First()).Port).Uri;

    public ConnectionDetails ConnectionOf(RunView run) => ConnectionOf(run.Session, run.Protocol);

    public ConnectionDetails ConnectionOf(string session, Protocol protocol) => ConnectionDetails.For(
        venue,
        venue.Settings.Sessions.FirstOrDefault(settings => settings.Participant.Name == session)
            ?? throw new ConflictException($"Session {session} is no longer configured. Start a new run."),
        protocol);

    public IReadOnlyDictionary<string, string> EnvironmentOf(RunView run)
    {
        var variables = new Dictionary<string, string>(ConnectionOf(run).ToEnvironment())
        {
            ["QUOTECERT_API"] = Api.GetLeftPart(UriPartial.Authority),
            ["QUOTECERT_RUN_ID"] = run.Id,
        };
        if (options.AccessToken is { } token)
        {
            variables["QUOTECERT_API_TOKEN"] = token;
        }

        return variables;
    }

    public ReferenceClientView ReferenceOf(string id) =>
        _playerBySession.Values.FirstOrDefault(player => player.RunId == id) is { } player
            ? new(!player.Playing.IsCompleted, player.Fault, player.Playing.Exception?.GetBaseException().Message)
            : new(Running: false);

    /// <summary>Asking again while it runs changes nothing.</summary>
    public async Task<ReferenceClientView> StartReferenceAsync(
        string id, IReadOnlyList<string> tests, int? securityId, string? fault)
    {
        var play = options.RunReferenceClient ?? throw new ConflictException(
            "This venue cannot run the reference client. Start one with 'quotecert serve'.");
        if (fault is not null && !options.Faults.Contains(fault))
        {
            throw new UserException($"There is no fault '{fault}'. Choose from: {string.Join(", ", options.Faults)}.");
        }

        await _starting.WaitAsync();
        try
        {
            var run = await suite.GetRunAsync(id);
            if (!ReferenceOf(id).Running || (await suite.PeekStepAsync(id)).Kind == StepKind.Done)
            {
                await FreeSessionAsync(run.Session);
                await suite.StartTestsAsync(id, tests, securityId);
                var stop = new CancellationTokenSource();
                _playerBySession[run.Session] = new Player(id, fault, stop, Task.Run(() => PlayAsync(run, stop.Token)));
            }

            return ReferenceOf(id);
        }
        finally
        {
            _starting.Release();
        }

        async Task PlayAsync(RunView run, CancellationToken stop)
        {
            try
            {
                await play(EnvironmentOf(run), fault, stop);
            }
            catch (Exception e) when (!stop.IsCancellationRequested)
            {
                await suite.StopTestsAsync(id, $"The reference client stopped: {e.Message}");
                throw;
            }
        }
    }

    public Task StopAllAsync() => Task.WhenAll(_playerBySession.Keys.Select(StopAsync));

    public void Dispose() => _starting.Dispose();

    private async Task FreeSessionAsync(string session)
    {
        var wasOurs = _playerBySession.TryGetValue(session, out var player) && !player.Playing.IsCompleted;
        await StopAsync(session);
        if (wasOurs)
        {
            await sessions.DisconnectAsync(session);
        }
        else if ((await sessions.GetAsync(session)).LoggedOn)
        {
            throw new ConflictException(
                $"Another client is logged on as {session}. Log it out, or start a run with another session.");
        }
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

    private sealed record Player(string RunId, string? Fault, CancellationTokenSource Stop, Task Playing);
}

/// <param name="Error">Why it last stopped, if not because its tests were done.</param>
public sealed record ReferenceClientView(bool Running, string? Fault = null, string? Error = null);
