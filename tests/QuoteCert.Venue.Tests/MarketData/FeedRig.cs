using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.Time.Testing;
using QuoteCert.Gateways;
using QuoteCert.Gateways.Mdp3;
using QuoteCert.Venue.Settings;

namespace QuoteCert.Venue.Tests.MarketData;

/// <summary>A venue on a fake clock, whose feeds go to loopback sockets that the rig has bound.</summary>
internal sealed class FeedRig : IAsyncDisposable
{
    public static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(20);

    private readonly Socket[] _sockets;
    private readonly List<Datagram>[] _heard = [[], [], [], []];
    private readonly long[] _received = new long[4];
    private readonly Turnstile _turnstile = new();

    /// <param name="group">A multicast group to join on loopback, in place of unicast.</param>
    public FeedRig(FeedSettings? feeds = null, int options = 4, IPAddress? group = null)
    {
        _sockets = [.. Enum.GetValues<Feed>().Select(_ => Listen(group))];
        var destinations = _sockets.Select(s => $"{group ?? IPAddress.Loopback}:{((IPEndPoint)s.LocalEndPoint!).Port}");
        Venue = VenueHost.Start(
            FeedMarket.Create(options) with { Feeds = (feeds ?? new()).With(string.Join(',', destinations)) },
            AllGateways.Create,
            Machine);
    }

    public FakeTimeProvider Clock { get; } = new(new DateTimeOffset(2026, 1, 5, 14, 30, 0, TimeSpan.Zero));

    public SettableClock Machine => field ??= new(Clock);

    public long Now => Timestamp.From(Machine.GetUtcNow()).UnixNanos;

    public VenueHost Venue { get; }

    public Market Market => Venue.Market;

    public MarketDataFeeds Feeds { get; private set; } = null!;

    /// <summary>A rig whose opening messages have come and gone.</summary>
    public static async Task<FeedRig> OpenedAsync(FeedSettings? feeds = null, int options = 4)
    {
        var rig = await new FeedRig(feeds, options).StartAsync();
        await rig.AdvanceAsync(Tick, times: 1 + (options / 12));
        Array.ForEach(rig._heard, packets => packets.Clear());
        return rig;
    }

    public async Task<FeedRig> StartAsync()
    {
        Feeds = await MarketDataFeeds.StartAsync(Venue);
        await Venue.AddTaskAsync(_ => _turnstile);
        await ApplyAsync();
        return this;
    }

    /// <summary>Applies commands as one batch of input, and collects all that has been sent.</summary>
    public async Task ApplyAsync(params Command[] commands)
    {
        await await Venue.InvokeAsync(exchange =>
        {
            Array.ForEach(commands, exchange.Apply);
            return _turnstile.NextFlush();
        });

        var buffer = new byte[ushort.MaxValue];
        foreach (var (index, feed) in (await Feeds.StatusAsync()).Feeds.Index())
        {
            for (; _received[index] < feed.Sent; _received[index]++)
            {
                var length = _sockets[index].Receive(buffer);
                Assert.InRange(length, 22, 1420);
                _heard[index].Add(new Datagram(buffer[..length]));
            }
        }
    }

    /// <summary>Applies commands, and returns what feed A has brought since it was last taken.</summary>
    public async Task<List<Datagram>> PublishAsync(params Command[] commands)
    {
        await ApplyAsync(commands);
        return Take(Feed.IncrementalA);
    }

    public async Task AdvanceAsync(TimeSpan span, int times = 1)
    {
        for (var turn = 0; turn < times; turn++)
        {
            Clock.Advance(span);

            // The turn that is under way may have read the clock already.
            await FlushAsync();
            await ApplyAsync();
        }
    }

    public async Task FlushAsync() => await await Venue.InvokeAsync(_ => _turnstile.NextFlush());

    public List<Datagram> Take(Feed feed)
    {
        List<Datagram> packets = [.. _heard[(int)feed]];
        _heard[(int)feed].Clear();
        return packets;
    }

    public void DeliverTo(FeedHandler handler)
    {
        handler.Hear([.. Take(Feed.IncrementalB), .. Take(Feed.IncrementalA)]);
        handler.HearSnapshots(Take(Feed.Snapshot));
    }

    public async Task AssertHasTheEnginesBooksAsync(FeedHandler handler)
    {
        var engines = await Venue.InvokeAsync(exchange => Market.Instruments
            .Select(i => Line(i, Top(exchange.View.Levels(i, Side.Buy)), Top(exchange.View.Levels(i, Side.Sell))))
            .ToList());
        Assert.True(handler.IsInStep);
        Assert.Equal(
            engines, Market.Instruments.Select(i => Line(i, handler[i.SecurityId].Bids, handler[i.SecurityId].Offers)));

        IEnumerable<string> Top(IEnumerable<BookLevel> levels) =>
            levels.Take(Venue.Settings.Feeds.Depth).Select(level => $"{level.Price} {level.Size} {level.Orders}");

        static string Line(Instrument instrument, IEnumerable<string> bids, IEnumerable<string> offers) =>
            $"{instrument}: {string.Join(", ", bids)} / {string.Join(", ", offers)}";
    }

    public async ValueTask DisposeAsync()
    {
        await Venue.DisposeAsync();
        Array.ForEach(_sockets, socket => socket.Dispose());
    }

    public static Socket Listen(IPAddress? group = null)
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp)
        {
            ReceiveBufferSize = 1024 * 1024,
            ReceiveTimeout = 30_000,
        };

        // Windows cannot bind to a group, and elsewhere a socket bound to loopback hears none.
        socket.Bind(new IPEndPoint(group is null || OperatingSystem.IsWindows() ? IPAddress.Loopback : group, 0));
        if (group is not null)
        {
            socket.SetSocketOption(
                SocketOptionLevel.IP, SocketOptionName.AddMembership, new MulticastOption(group, IPAddress.Loopback));
        }

        return socket;
    }

    /// <summary>Served after the feeds, so it knows when they have sent.</summary>
    private sealed class Turnstile : IVenueTask
    {
        private TaskCompletionSource? _flushed;

        public Task NextFlush() => (_flushed ??= new(TaskCreationOptions.RunContinuationsAsynchronously)).Task;

        public void Poll()
        {
        }

        public void Flush()
        {
            _flushed?.SetResult();
            _flushed = null;
        }
    }
}
