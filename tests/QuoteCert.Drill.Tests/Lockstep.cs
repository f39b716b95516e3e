using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Time.Testing;
using QuoteCert.Certification;
using QuoteCert.Certification.Api;
using QuoteCert.Certification.Drills;
using QuoteCert.Certification.Reports;
using QuoteCert.Configuration.Instruments;
using QuoteCert.Gateways;
using QuoteCert.Venue;
using QuoteCert.Venue.Settings;
using QuoteCert.Venue.Tests.Fix;

namespace QuoteCert.Drill.Tests;

/// <summary>The built-in venue and a scripted quoter, on a clock that moves only between their turns.</summary>
internal sealed class Lockstep(VenueHost venue, Certifier certifier, FakeTimeProvider clock, SettableClock wallClock)
    : IAsyncDisposable
{
    private const int StepMs = 100;
    private const int LongestMs = 300_000;

    private FixPeer? _peer;
    private ScriptedQuoter? _quoter;
    private int _now;

    /// <summary>Every test but those of the link, which the scripted quoter cannot recover from.</summary>
    public static DrillRequest Request { get; } = new("MM1", Protocol.ILink2)
    {
        Seed = 1,
        Tests = [.. DrillRunner.Tests.Except(["gap", "client-gap", "dropped-link", "silence"])],
    };

    public VenueHost Venue => venue;

    public Certifier Certifier => certifier;

    public DrillRunner Drills => certifier.Drills;

    public SettableClock WallClock => wallClock;

    public Participant Quoter => venue.Settings.Sessions[0].Participant;

    public InstrumentGroup Group => venue.Market.Groups[0];

    public static async Task<Lockstep> StartAsync(Manner? manner, string? dataFolder = null, ILogger? log = null)
    {
        var clock = new FakeTimeProvider(new DateTimeOffset(2024, 1, 8, 14, 30, 0, TimeSpan.Zero));
        var settings = BuiltInMarket.Create() with { Ports = PortSettings.Auto, DataFolder = dataFolder };
        var wallClock = new SettableClock(clock);
        var venue = VenueHost.Start(settings, AllGateways.Create, wallClock, log);
        var rig = new Lockstep(venue, await Certifier.StartAsync(venue), clock, wallClock);
        if (manner is not null)
        {
            var peer = await rig.LogOnAsync();
            rig._quoter = new ScriptedQuoter(peer, [.. rig.Group.Instruments.Skip(48).Take(5)], manner);
        }

        return rig;
    }

    public static async Task<DrillView> DrillAsync(Manner? manner, DrillRequest? request = null)
    {
        await using var rig = await StartAsync(manner);
        return await rig.RunAsync((await rig.Drills.StartDrillAsync(request ?? Request)).Id);
    }

    /// <summary>A two-sided Mass Quote on so many options of a group.</summary>
    public static string Quote(string id, InstrumentGroup group, int skip = 48, int take = 2)
    {
        var entries = group.Instruments.Skip(skip).Take(take).Select(option =>
            $"299={option.SecurityId}|107={option.Description}|132={option.Ticks.Step(option.ReferencePrice, -2)}"
            + $"|134=200|133={option.Ticks.Step(option.ReferencePrice, 2)}|135=200");
        return $"35=i|117={id}|9771=A|1028=N|204=1|9702=1|296=1|302=1|295={take}|{string.Join('|', entries)}";
    }

    public async Task<FixPeer> ConnectAsync()
    {
        var socket = new TcpClient { NoDelay = true };
        await socket.ConnectAsync(IPAddress.Loopback, venue.PortOf(Protocol.ILink2));
        return _peer = new FixPeer(Protocol.ILink2, "MM1", socket);
    }

    public async Task<FixPeer> LogOnAsync()
    {
        var peer = await ConnectAsync();
        await peer.LogOnAsync();
        return peer;
    }

    /// <summary>Starts a test in a new run that asks only Yes or No, and returns the run's ID.</summary>
    public async Task<string> StartTestAsync(string test)
    {
        var request = new RunRequest("MM1", Protocol.ILink2, Interview.Default);
        var run = await certifier.CreateRunAsync(request with { Evidence = false, TimeoutSeconds = 2 });
        await certifier.StartTestsAsync(run.Id, [test]);
        return run.Id;
    }

    public async Task<TestView> ResultAsync(string run, string test) =>
        (await certifier.GetRunAsync(run)).Tests.Single(view => view.Id == test);

    public Task ApplyAsync(Command command) => venue.InvokeAsync(exchange => exchange.Apply(command));

    /// <summary>Steps until the drill has ended, or has come to something.</summary>
    public async Task<DrillView> RunAsync(string id, Func<DrillView, bool>? until = null)
    {
        while (true)
        {
            await StepAsync();
            var drill = await Drills.GetDrillAsync(id);
            if (drill.Status != Status.Pending || until?.Invoke(drill) == true)
            {
                return drill;
            }

            Assert.True(_now < LongestMs, $"The drill never ended: {DrillReport.Json(drill)}");
        }
    }

    public async Task StepAsync()
    {
        // On the venue's thread, so that the loop never finds the clock moved in the middle of its turn.
        var before = await venue.InvokeAsync(exchange =>
        {
            clock.Advance(TimeSpan.FromMilliseconds(StepMs));
            return exchange.Elapsed;
        });
        while (await venue.InvokeAsync(exchange => exchange.Elapsed == before))
        {
            await Task.Yield();
        }

        _now += StepMs;
        await (_quoter?.StepAsync(_now) ?? Task.CompletedTask);
    }

    public async ValueTask DisposeAsync()
    {
        await certifier.DisposeAsync();
        await venue.DisposeAsync();
        _peer?.Dispose();
        await venue.Stopped;
    }
}

internal static class DrillText
{
    /// <summary>Such as <c>Failed: off-tick in habits; not run: bust</c>.</summary>
    public static string Outline(this DrillView drill)
    {
        var notRun = drill.Tests.Where(test => test.Status == Status.NotTested).Select(test => test.Id).ToList();
        return $"{drill.Status}:{string.Concat(drill.Findings.Select(found => $" {found.Id} in {found.Test}"))}"
            + (notRun.Count > 0 ? $"; not run: {string.Join(' ', notRun)}" : "");
    }

    public static double Took(this DrillView drill, string test, Reaction reaction) =>
        drill.Measurements.Single(measured => measured.Test == test && measured.Name == reaction).Milliseconds;
}
