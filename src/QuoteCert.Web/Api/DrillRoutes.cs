using QuoteCert.Certification.Api;
using QuoteCert.Certification.Drills;
using QuoteCert.Certification.Reports;
using QuoteCert.Web.Services;

namespace QuoteCert.Web.Api;

internal static class DrillRoutes
{
    public static void MapDrills(this IEndpointRouteBuilder api)
    {
        var drills = api.MapGroup("/drills").WithTags("Drills");
        drills.MapPost(
                "",
                (DrillRunner runner, ReferenceClientService client, DrillRequest request,
                    bool referenceClient = false) =>
                    referenceClient ? client.TakeDrillAsync(request) : runner.StartDrillAsync(request))
            .WithSummary("Start a drill, of the user's quoter or of the reference client");
        drills.MapGet("", async (DrillRunner runner) => (await runner.ListDrillsAsync()).Select(DrillSummary.Of))
            .WithSummary("List the latest drills, newest first");

        var drill = drills.MapGroup("/{id}");
        drill.MapGet("", (DrillRunner runner, string id) => runner.GetDrillAsync(id))
            .WithSummary("Show a drill's tests, findings and timeline");
        drill.MapPost("/stop", (DrillRunner runner, string id) => runner.StopDrillAsync(id))
            .WithSummary("Interrupt a drill");
        drill.MapReports<DrillRunner, DrillView>(
            (runner, id) => runner.GetDrillAsync(id), DrillReport.Html, DrillReport.Json, DrillReport.JUnit);
    }

    internal sealed record DrillSummary(
        string Id, string Session, Protocol Protocol, DateTimeOffset CreatedAt, Status Status, string Verdict)
    {
        public static DrillSummary Of(DrillView drill) =>
            new(drill.Id, drill.Session, drill.Protocol, drill.CreatedAt, drill.Status, DrillReport.Verdict(drill));
    }
}
