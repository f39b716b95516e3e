using Microsoft.Extensions.Time.Testing;
using QuoteCert.Gateways;
using QuoteCert.Venue;
using QuoteCert.Venue.Settings;

namespace QuoteCert.Durability.Tests;

/// <summary>A venue in this process, on a data folder, that can be stopped, crashed and started again.</summary>
public abstract class VenueRig : IAsyncDisposable
{
    private readonly List<Peer> _peers = [];
    private VenueHost? _venue;
    private int _crashes;

    /// <summary>The next start uses these.</summary>
    protected VenueSettings Settings { get; set; } = SmallMarket.Create();

    protected TimeProvider Clock { get; set; } = TimeProvider.System;

    protected string Data => Scratch[$"data{_crashes}"];

    protected VenueHost Host =>
        _venue ??= VenueHost.Start(
            Settings with { DataFolder = Data, Ports = PortSettings.Auto }, AllGateways.Create, Clock, Log);

    protected Market Market => Settings.Market;

    protected InstrumentGroup Group => Market.Groups[0];

    protected IReadOnlyList<Instrument> Options => Group.Instruments;

    protected Participant Quoter => Settings.Sessions[0].Participant;

    private protected TempFolder Scratch { get; } = new();

    private protected LogLines Log { get; } = new();

    public async ValueTask DisposeAsync()
    {
        _peers.ForEach(peer => peer.Dispose());
        await StopAsync();
        Scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    protected async Task StopAsync()
    {
        await (_venue?.DisposeAsync() ?? ValueTask.CompletedTask);
        _venue = null;
    }

    /// <summary>Goes on with a copy of the folder as it is at this moment, which is what a kill would leave.</summary>
    protected async Task CrashAsync()
    {
        var running = Host;
        var (from, to) = (Data, Scratch[$"data{++_crashes}"]);
        await running.InvokeAsync(_ => DataFolder.Copy(from, to));
        await StopAsync();
    }

    /// <summary>Moves the clock on, and waits for a turn of the venue's loop that has read it.</summary>
    protected async Task PassAsync(FakeTimeProvider clock, TimeSpan span)
    {
        var until = await Host.InvokeAsync(exchange =>
        {
            clock.Advance(span);
            return exchange.Elapsed + span;
        });
        while (await Host.InvokeAsync(exchange => exchange.Elapsed) < until)
        {
            await Task.Yield();
        }
    }

    protected Task OperateAsync(params Command[] commands) =>
        Host.InvokeAsync(exchange => Array.ForEach(commands, exchange.Apply));

    protected NewOrder HouseOrder(Side side, int ticks, int size, Instrument? option = null)
    {
        option ??= Options[0];
        var price = option.Ticks.Step(option.ReferencePrice, ticks);
        return new() { Participant = Market.House, Instrument = option, Side = side, Price = price, Size = size };
    }

    private protected Peer LogOn(Protocol protocol = Protocol.ILink2, string session = "MM1")
    {
        _peers.Add(Peer.For(protocol, session));
        return Resume(_peers[^1]);
    }

    private protected Peer Resume(Peer peer)
    {
        peer.LogOn(Host.PortOf(peer.Protocol));
        return peer;
    }

    /// <summary>Sends quotes, a few at a time, and returns what came of them.</summary>
    private protected List<Reply> Stream(Peer peer, int quotes) =>
    [
        .. Enumerable.Range(0, quotes).Chunk(50)
            .SelectMany(chunk => peer.Exchange([.. chunk.SelectMany(_ => peer.Quote(Options))])),
    ];
}
