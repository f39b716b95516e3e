using Prometheus;
using QuoteCert.Venue;
using QuoteCert.Web.Services;

namespace QuoteCert.Web.Api;

/// <summary>Prometheus metrics. They are read from the sessions' own counters at each scrape.</summary>
internal static class VenueMetrics
{
    private static readonly (string Name, string Help, Func<SessionView, long> Read)[] Totals =
    [
        ("messages_received", "Messages received from the session.", session => session.MessagesIn),
        ("messages_sent", "Messages sent to the session, or stored for it.", session => session.MessagesOut),
        ("quote_entries", "Quote entries passed to the engine.", session => session.QuoteEntries),
        ("fills", "Fills of the session's quotes and orders.", session => session.Fills),
        ("rejects", "Messages rejected in whole or in part.", session => session.Rejects),
        ("disconnects", "Links ended, by logout or otherwise.", session => session.Disconnects),
        ("protection_trips", "Protections that reached their threshold.", session => session.Trips),
    ];

    private static readonly (string Name, string Help, Func<SessionView, long> Read)[] Levels =
    [
        ("session_logged_on", "1 while the session is logged on.", session => session.LoggedOn ? 1 : 0),
        ("resting_quotes", "Instruments on which the session has a quote.", session => session.RestingQuotes),
        ("blocked_groups", "Groups in which a protection blocks the session.", session => session.BlockedGroups.Count),
    ];

    public static CollectorRegistry Create(VenueHost venue, SessionService service)
    {
        var registry = Metrics.NewCustomRegistry();
        var metrics = Metrics.WithCustomRegistry(registry);
        var totals = Totals
            .Select(m => (Counter: metrics.CreateCounter($"quotecert_{m.Name}_total", m.Help, "session"), m.Read))
            .ToList();
        var levels = Levels
            .Select(m => (Gauge: metrics.CreateGauge($"quotecert_{m.Name}", m.Help, "session"), m.Read))
            .ToList();
        var instruments = metrics.CreateGauge("quotecert_instruments", "Instruments in the market.");
        instruments.Set(venue.Market.Instruments.Count);
        var journal = metrics.CreateGauge("quotecert_journal_bytes", "The size of the journal on disk.");
        DotNetStats.Register(registry);
        registry.AddBeforeCollectCallback(async _ =>
        {
            journal.Set(venue.JournalBytes);
            foreach (var session in await service.ListAsync())
            {
                totals.ForEach(total => total.Counter.WithLabels(session.Name).IncTo(total.Read(session)));
                levels.ForEach(level => level.Gauge.WithLabels(session.Name).Set(level.Read(session)));
            }
        });
        return registry;
    }
}
