using System.Collections.Concurrent;
using Microsoft.Extensions.Time.Testing;
using QuoteCert.Certification;
using QuoteCert.Configuration.Instruments;
using QuoteCert.Gateways;
using QuoteCert.Venue;
using QuoteCert.Venue.Settings;
using QuoteCert.Web;
using QuoteCert.Web.Settings;

[assembly: AssemblyFixture(typeof(QuoteCert.Suite.Tests.VenuePool))]

namespace QuoteCert.Suite.Tests;

internal sealed record PooledVenue(FakeTimeProvider Clock, VenueHost Host, Certifier Suite, WebServer Web);

/// <summary>Starting a web server costs more than a whole test, so tests take turns at a few venues.</summary>
public sealed class VenuePool : IAsyncDisposable
{
    private static readonly ConcurrentBag<PooledVenue> Idle = [];

    public async ValueTask DisposeAsync()
    {
        while (Idle.TryTake(out var venue))
        {
            await venue.Web.DisposeAsync();
            await venue.Suite.DisposeAsync();
            await venue.Host.DisposeAsync();
        }
    }

    /// <summary>The built-in venue at the start of a week, with heartbeats of one second allowed.</summary>
    internal static async Task<PooledVenue> RentAsync()
    {
        if (Idle.TryTake(out var idle))
        {
            return idle;
        }

        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        var settings = BuiltInMarket.Create() with
        {
            Ports = PortSettings.Auto,
            Limits = new VenueLimits { MinHeartbeatSeconds = 1 },
        };
        var host = VenueHost.Start(settings, AllGateways.Create, clock);
        var suite = await Certifier.StartAsync(host);
        var web = await WebServer.StartAsync(host, suite, new WebOptions { Console = false });
        return new PooledVenue(clock, host, suite, web);
    }

    internal static async Task ReturnAsync(PooledVenue venue)
    {
        await venue.Host.InvokeAsync(exchange =>
        {
            foreach (var session in venue.Host.Participants)
            {
                session.Current?.Silent = false;
                session.StartNewWeek();
            }
        });

        // The next client's logon must be later than the last one's.
        venue.Clock.Advance(TimeSpan.FromMilliseconds(1));
        Idle.Add(venue);
    }
}
