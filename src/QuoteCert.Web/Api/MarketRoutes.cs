using QuoteCert.Web.Services;

namespace QuoteCert.Web.Api;

internal static class MarketRoutes
{
    public static void MapMarket(this IEndpointRouteBuilder api)
    {
        var market = api.MapGroup("").WithTags("Market");
        market.MapGet("/instruments", (MarketService service, string? group) => service.Instruments(group))
            .WithSummary("List the instruments, of one group or of all");
        market.MapGet("/books/{securityId}", (MarketService service, int securityId) => service.BookAsync(securityId))
            .WithSummary("Show a book by level, best first");
        market.MapPost("/orders", (MarketService service, HouseOrder order) => service.PlaceAsync(order))
            .WithSummary("Place a limit order for the house");
        market.MapGet("/trades", (MarketService service, string? group) => service.TradesAsync(group))
            .WithSummary("List the latest trades, newest first");
        market.MapPost("/trades/{tradeId}/bust", (MarketService service, long tradeId) => service.BustAsync(tradeId))
            .WithSummary("Cancel a trade");
        market.MapGet("/groups", (MarketService service) => service.GroupsAsync())
            .WithSummary("List the instrument groups and their states");
        market.MapGet(
                "/groups/{group}/chain",
                (MarketService service, string group, string? session, int skip = 0,
                    int take = MarketService.MaxChainRows) =>
                    service.ChainAsync(group, session, skip, take))
            .WithSummary("Show best prices by strike, with one session's quotes");
        market.MapPut(
                "/groups/{group}/state",
                (MarketService service, string group, StateChange change) => service.SetStateAsync(group, change.State))
            .WithSummary("Open, pause or close a group");
        market.MapPost("/groups/{group}/clear", (MarketService service, string group) => service.ClearAsync(group))
            .WithSummary("Cancel every quote and order in a group");
    }

    internal sealed record StateChange(MarketState State);
}
