using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Time.Testing;
using QuoteCert.Gateways;
using QuoteCert.Journal.Sessions;
using QuoteCert.Venue.Sessions;
using QuoteCert.Venue.Settings;

namespace QuoteCert.Venue.Tests.Fix;

/// <summary>
/// A venue on free ports, with a clock that stands still until a test moves it. The venue survives an exception in a
/// gateway, so the rig fails any test during which one was logged.
/// </summary>
public abstract class FixRig(Protocol protocol) : IAsyncLifetime
{
    private readonly List<IDisposable> _peers = [];
    private readonly List<TempFolder> _folders = [];
    private readonly FaultLog _log = new();
    private VenueHost? _venue;

    protected Protocol Protocol => protocol;

    protected FakeTimeProvider Clock { get; } = new(new DateTimeOffset(2024, 1, 8, 14, 30, 0, TimeSpan.Zero));

    /// <summary>The machine's clock: <see cref="Clock"/>, with a wall time that can be set.</summary>
    private protected SettableClock Machine => field ??= new(Clock);

    /// <summary>What the venue reads. May be changed until the venue is first used.</summary>
    protected TimeProvider VenueClock { get => field ?? Machine; set; }

    /// <summary>May be changed until the venue is first used.</summary>
    protected VenueSettings Settings { get; set; } = FixMarket.Create();

    protected VenueHost Host => _venue ??= VenueHost.Start(Settings, AllGateways.Create, VenueClock, _log);

    /// <summary>MM1.</summary>
    protected Participant Quoter => Settings.Sessions[0].Participant;

    protected InstrumentGroup FirstGroup => Settings.Market.Groups[0];

    public ValueTask InitializeAsync() => ValueTask.CompletedTask;

    public async ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        _peers.ForEach(peer => peer.Dispose());
        await StopVenueAsync();
        _folders.ForEach(folder => folder.Dispose());
        Assert.Empty(_log.Faults);
    }

    /// <summary>Stops the venue. The next use of it starts another.</summary>
    protected async Task StopVenueAsync()
    {
        if (_venue is not null)
        {
            await _venue.DisposeAsync();
            await _venue.Stopped;
            _venue = null;
        }
    }

    /// <summary>Moves to a copy of the data folder as it stands, which is what a killed venue would leave.</summary>
    protected async Task KillVenueAsync()
    {
        var (folder, copy) = (Settings.DataFolder!, NewDataFolder());
        await Host.InvokeAsync(_ =>
        {
            var files = Directory.GetFiles(Path.Combine(folder, "journal"));
            foreach (var file in files.Where(file => Path.GetFileName(file) != "lock"))
            {
                var target = Path.Combine(copy, Path.GetRelativePath(folder, file));
                Directory.CreateDirectory(Path.GetDirectoryName(target)!);
                File.Copy(file, target);
            }
        });
        await StopVenueAsync();
        Settings = Settings with { DataFolder = copy };
    }

    /// <summary>Is removed once the venue has stopped.</summary>
    protected string NewDataFolder()
    {
        _folders.Add(new TempFolder());
        return _folders[^1].Path;
    }

    /// <summary>Closes the peer when the test ends.</summary>
    protected T Own<T>(T peer)
        where T : IDisposable
    {
        _peers.Add(peer);
        return peer;
    }

    protected string Quote(params string[] entries) => Samples.MassQuote(protocol, entries);

    protected Instrument Option(string description) =>
        Settings.Market.Instruments.Single(instrument => instrument.Description == description);

    protected Task OperateAsync(Command command) => Host.InvokeAsync(exchange => exchange.Apply(command));

    /// <summary>Works on MM1's session, on the venue's thread.</summary>
    protected Task<T> OfSessionAsync<T>(Func<VenueParticipant, T> work) =>
        Host.InvokeAsync(exchange => work(Host.Participants[0]));

    protected Task<SequenceNumbers> NumbersAsync() => OfSessionAsync(session => session.SessionOn(protocol).Numbers);

    protected Task StartNewWeekAsync() => Host.InvokeAsync(exchange => Host.Participants[0].StartNewWeek(protocol));

    /// <summary>Records what happens to MM1 from now on.</summary>
    protected async Task<SessionLog> WatchAsync()
    {
        var record = new SessionLog(protocol);
        await OfSessionAsync(session => session.Observer = record);
        return record;
    }

    protected Task HouseTradesAsync(string description, Side side, decimal price, int size) => OperateAsync(new NewOrder
    {
        Participant = Settings.Market.House,
        Instrument = Option(description),
        Side = side,
        Price = Price.From(price),
        Size = size,
    });

    /// <summary>Such as <c>10@24 x 10@26</c>, or <c>x</c> when it is empty.</summary>
    protected Task<string> BookAsync(string description) => Host.InvokeAsync(exchange =>
    {
        var sides = Enum.GetValues<Side>().Select(side => exchange.View.Levels(Option(description), side));
        var shown = sides.Select(levels => string.Join(' ', levels.Select(level => $"{level.Size}@{level.Price}")));
        return string.Join(" x ", shown).Trim();
    });

    protected async Task<FixPeer> ConnectAsync(string session = "MM1", Protocol? other = null)
    {
        var socket = new TcpClient { NoDelay = true };
        await socket.ConnectAsync(IPAddress.Loopback, Host.PortOf(other ?? protocol));
        return Own(new FixPeer(other ?? protocol, session, socket) { FullReports = Settings.ILink2.FullReports });
    }

    protected async Task<FixPeer> LogOnAsync(string session = "MM1", Protocol? other = null)
    {
        var peer = await ConnectAsync(session, other);
        await peer.LogOnAsync();
        return peer;
    }

    /// <summary>MM1, with its quotes resting and acknowledged.</summary>
    protected async Task<FixPeer> QuotingAsync(params string[] entries)
    {
        var peer = await LogOnAsync();
        Assert.Equal(Samples.Accepted(protocol, entries.Length), await peer.AskAsync(Quote(entries)));
        return peer;
    }

    /// <summary>A new connection of MM1's that carries on from the numbers of an earlier one.</summary>
    protected async Task<FixPeer> ReconnectAsync(FixPeer earlier)
    {
        var peer = await ConnectAsync();
        peer.NextNumber = earlier.NextNumber;
        return peer;
    }

    private sealed class FaultLog : ILogger
    {
        public ConcurrentQueue<string> Faults { get; } = [];

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Error;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter)
        {
            if (exception is not null)
            {
                Faults.Enqueue(exception.ToString());
            }
        }
    }
}
