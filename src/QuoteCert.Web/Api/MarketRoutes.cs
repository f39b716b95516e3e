using QuoteCert.Engine;

namespace QuoteCert.Web;

internal static class MarketRoutes
{
    public static void MapMarket(this IEndpointRouteBuilder api)
    {
        var market = api.MapGroup("").WithTags("Market");
        market.MapGet("/instruments", (MarketDesk desk, string? group) => desk.Instruments(group))
            .WithSummary("List the instruments, of one group or of all");
        market.MapGet("/books/{securityId}", (MarketDesk desk, int securityId) => desk.BookAsync(securityId))
            .WithSummary("Show a book by level, best first");
        market.MapPost("/orders", (MarketDesk desk, HouseOrder order) => desk.PlaceAsync(order))
            .WithSummary("Place a limit order for the house");
        market.MapGet("/trades", (MarketDesk desk, string? group) => desk.TradesAsync(group))
            .WithSummary("List the latest trades, newest first");
        market.MapPost("/trades/{tradeId}/bust", (MarketDesk desk, long tradeId) => desk.BustAsync(tradeId))
            .WithSummary("Cancel a trade");
        market.MapGet("/groups", (MarketDesk desk) => desk.GroupsAsync())
            .WithSummary("List the instrument groups and their states");
        market.MapGet(
                "/groups/{group}/chain",
                (MarketDesk desk, string group, string? session, int skip = 0, int take = MarketDesk.MaxChainRows) =>
                    desk.ChainAsync(group, session, skip, take))
            .WithSummary("Show best prices by strike, with one session's quotes");
        market.MapPut(
                "/groups/{group}/state",
                (MarketDesk desk, string group, StateChange change) => desk.SetStateAsync(group, change.State))
            .WithSummary("Open, pause or close a group");
        market.MapPost("/groups/{group}/clear", (MarketDesk desk, string group) => desk.ClearAsync(group))
            .WithSummary("Cancel every quote and order in a group");
    }

    internal sealed record StateChange(MarketState State);
}
