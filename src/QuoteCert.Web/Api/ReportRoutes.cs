namespace QuoteCert.Web.Api;

internal static class ReportRoutes
{
    /// <summary>Serves the three files of a report folder, for a run or a drill.</summary>
    public static void MapReports<TSource, TView>(
        this RouteGroupBuilder subject,
        Func<TSource, string, Task<TView>> find,
        Func<TView, string> html,
        Func<TView, string> json,
        Func<TView, string> junit)
    {
        Map("report.html", "text/html", html);
        Map("report.json", "application/json", json);
        Map("junit.xml", "application/xml", junit);

        void Map(string name, string type, Func<TView, string> write) => subject
            .MapGet($"/{name}", async (TSource source, string id) =>
                Results.Text(write(await find(source, id)), $"{type}; charset=utf-8"))
            .Produces<string>(contentType: type)
            .WithSummary($"Its {name}");
    }
}
