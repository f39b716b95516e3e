using QuoteCert.Configuration;
using QuoteCert.Gateways.Mdp3;
using QuoteCert.Venue;

namespace QuoteCert.Web.Api;

internal static class FeedRoutes
{
    public static void MapFeeds(this IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("/feeds").WithTags("Market data");
        routes.MapGet("", (MarketDataFeeds feeds) => feeds.StatusAsync())
            .WithSummary("List the feeds, with their addresses and counters");
        routes.MapGet("/config.xml", (MarketDataFeeds feeds) => Results.Text(feeds.ConfigXml(), "application/xml"))
            .WithSummary("Describe the channel and its connections, for a feed handler");
        routes.MapGet("/secdef.dat", (VenueHost venue) => Results.Text(SecurityDefinitions.Write(venue.Settings)))
            .WithSummary("List the instrument definitions as tag=value text");
        routes.MapPost("/drop", DropAsync)
            .WithSummary("Withhold the next packets on incremental feed A, B or both");
        routes.MapPost("/reset", ResetAsync)
            .WithSummary("Reset the channel, and resend its books");
    }

    private static async Task<FeedsStatus> DropAsync(MarketDataFeeds feeds, PacketDrop drop)
    {
        await feeds.DropAsync(drop.Feed, drop.Packets);
        return await feeds.StatusAsync();
    }

    private static async Task<FeedsStatus> ResetAsync(MarketDataFeeds feeds)
    {
        await feeds.ResetChannelAsync();
        return await feeds.StatusAsync();
    }

    internal sealed record PacketDrop(DropTarget Feed, int Packets);
}
