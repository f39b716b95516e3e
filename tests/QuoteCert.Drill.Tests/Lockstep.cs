using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.Time.Testing;
using QuoteCert.Certification.Contract;
using QuoteCert.Certification.Drills;
using QuoteCert.Configuration.Instruments;
using QuoteCert.Gateways;
using QuoteCert.Venue;
using QuoteCert.Venue.Settings;
using QuoteCert.Venue.Tests.Fix;

namespace QuoteCert.Drill.Tests;

/// <summary>The built-in venue and a scripted quoter, on a clock that moves only between their turns.</summary>
internal sealed class Lockstep(VenueHost venue, Driller driller, FakeTimeProvider clock) : IAsyncDisposable
{
    private const int StepMs = 100;
    private const int LongestMs = 300_000;

    private FixPeer? _peer;
    private ScriptedQuoter? _quoter;
    private int _now;

    /// <summary>Every test but those of the link, which the scripted quoter cannot mend.</summary>
    public static DrillRequest Request { get; } = new("MM1", Protocol.ILink2)
    {
        Seed = 1,
        Tests = [.. Driller.Tests.Except(["gap", "dropped-link"])],
    };

    public VenueHost Venue => venue;

    public Driller Driller => driller;

    public Participant Quoter => venue.Settings.Sessions[0].Participant;

    public InstrumentGroup Group => venue.Market.Groups[0];

    public static async Task<Lockstep> StartAsync(Manner? manner, string? dataFolder = null)
    {
        var clock = new FakeTimeProvider(new DateTimeOffset(2024, 1, 8, 14, 30, 0, TimeSpan.Zero));
        var settings = BuiltInMarket.Create() with { Ports = PortSettings.Auto, DataFolder = dataFolder };
        var venue = VenueHost.Start(settings, AllGateways.Create, clock);
        var rig = new Lockstep(venue, await Driller.StartAsync(venue), clock);
        if (manner is not null)
        {
            var socket = new TcpClient { NoDelay = true };
            await socket.ConnectAsync(IPAddress.Loopback, venue.PortOf(Protocol.ILink2));
            rig._peer = new FixPeer(Protocol.ILink2, "MM1", socket);
            rig._quoter = new ScriptedQuoter(rig._peer, [.. rig.Group.Instruments.Skip(48).Take(5)], manner);
            await rig._peer.LogOnAsync();
        }

        return rig;
    }

    public static async Task<DrillView> DrillAsync(Manner? manner, DrillRequest? request = null)
    {
        await using var rig = await StartAsync(manner);
        return await rig.RunAsync((await rig.Driller.StartDrillAsync(request ?? Request)).Id);
    }

    /// <summary>Steps until the drill has ended, or has come to something.</summary>
    public async Task<DrillView> RunAsync(string id, Func<DrillView, bool>? until = null)
    {
        while (true)
        {
            await StepAsync();
            var drill = await driller.GetDrillAsync(id);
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
        var now = await venue.InvokeAsync(_ =>
        {
            clock.Advance(TimeSpan.FromMilliseconds(StepMs));
            return Timestamp.From(clock.GetUtcNow());
        });
        while (await venue.InvokeAsync(exchange => exchange.Now != now))
        {
            await Task.Yield();
        }

        _now += StepMs;
        await (_quoter?.StepAsync(_now) ?? Task.CompletedTask);
    }

    public async ValueTask DisposeAsync()
    {
        await driller.DisposeAsync();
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
