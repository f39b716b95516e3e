using QuoteCert.Certification.Api;
using QuoteCert.Certification.State;
using QuoteCert.Fix.Definitions;
using QuoteCert.Web.Services;

namespace QuoteCert.Web.Api;

internal static class SessionRoutes
{
    public static void MapSessions(this IEndpointRouteBuilder api)
    {
        var sessions = api.MapGroup("/sessions").WithTags("Sessions");
        sessions.MapGet("", (SessionService service) => service.ListAsync())
            .WithSummary("List the sessions, with their state, sequence numbers and totals");
        sessions.MapGet("/{session}", (SessionService service, string session) => service.GetAsync(session))
            .WithSummary("Show one session");
        sessions.MapGet("/{session}/connections/{protocol}", (ClientService service, string session, string protocol) =>
                service.ConnectionOf(session, Protocols.Parse(protocol) ?? throw new NotFoundException(
                    $"There is no protocol '{protocol}'. Choose from: ilink2, ilink3, fix42.")))
            .WithSummary("Show where and as whom a client logs on");
        sessions.MapPost(
                "/{session}/disconnect", (SessionService service, string session) => service.DisconnectAsync(session))
            .WithSummary("Drop the link without a logout");
        sessions.MapPost(
                "/{session}/cancel-quotes",
                (SessionService service, string session, QuoteCancellation? cancel) =>
                    service.CancelQuotesAsync(session, cancel?.Group))
            .WithSummary("Cancel the session's quotes as an operator, in one group or in all");
        sessions.MapPost(
                "/{session}/reset", (SessionService service, string session) => service.StartNewWeekAsync(session))
            .WithSummary("Start a new week: drop the link and forget the sequence numbers");
        sessions.MapGet(
                "/{session}/positions", (StateService service, string session) => service.PositionsAsync(session))
            .WithSummary("List the session's net lots in each instrument that is not flat");
        sessions.MapPost("/{session}/reconcile", ReconcileAsync)
            .Accepts<StateBody>("application/json")
            .WithSummary("Compare a system's positions and quotes, as JSON or CSV, with the venue's");

        var protections = sessions.MapGroup("/{session}/protections/{group}");
        protections.MapGet(
                "", (ProtectionService service, string session, string group) => service.GetAsync(session, group))
            .WithSummary("Show thresholds, tallies and trips");
        protections.MapPut(
                "",
                (ProtectionService service, string session, string group, ProtectionLimits limits) =>
                    service.SetAsync(session, group, limits))
            .WithSummary("Replace the thresholds; a counter that is left out is off");
        protections.MapPost(
                "/unblock",
                (ProtectionService service, string session, string group) => service.UnblockAsync(session, group))
            .WithSummary("Lift a protection's block without the client's reset");

        var dictionaries = api.MapGroup("/dictionaries").WithTags("Sessions");
        dictionaries.MapGet("/ilink2.xml", () => Dictionary(FixDefinitions.ILink2))
            .WithSummary("The QuickFIX dictionary for iLink 2");
        dictionaries.MapGet("/fix42.xml", () => Dictionary(FixDefinitions.Fix42))
            .WithSummary("The QuickFIX dictionary for plain FIX 4.2");
    }

    private static IResult Dictionary(FixDefinitions dialect) =>
        Results.Text(QuickFixXml.From(dialect), "application/xml");

    private static async Task<Reconciliation> ReconcileAsync(StateService service, string session, HttpRequest request)
    {
        using var body = new StreamReader(request.Body);
        return await service.ReconcileAsync(session, await body.ReadToEndAsync(request.HttpContext.RequestAborted));
    }

    /// <summary>Only describes the body. <see cref="StateDocument"/> reads it, as it does for --state.</summary>
    internal sealed record StateBody(StatePosition[]? Positions = null, StateQuote[]? Quotes = null);

    internal sealed record StatePosition(long Net, int? SecurityId = null, string? Description = null);

    internal sealed record StateQuote(long BidSize, long OfferSize, int? SecurityId = null, string? Description = null);

    internal sealed record QuoteCancellation(string? Group = null);
}
