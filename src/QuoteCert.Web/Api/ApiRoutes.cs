using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using Prometheus;
using QuoteCert.Certification.Api;
using QuoteCert.Certification.Reports;
using QuoteCert.Venue;
using QuoteCert.Web.Services;

namespace QuoteCert.Web.Api;

/// <summary>The routes hold no logic: they call the services and the certifier, as the console does.</summary>
internal static class ApiRoutes
{
    private static readonly TimeSpan HealthPatience = TimeSpan.FromSeconds(10);

    public static IServiceCollection AddApi(this IServiceCollection services) => services
        .AddRouting()
        .Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true)
        .ConfigureHttpJsonOptions(json => Configure(json.SerializerOptions))
        .AddOpenApi(openApi => openApi.AddSchemaTransformer(Tighten).AddDocumentTransformer((document, _, _) =>
        {
            document.Info.Title = "QuoteCert";
            document.Info.Description = Report.Disclaimer;
            return Task.CompletedTask;
        }));

    /// <summary>A misspelt or missing field is refused, since a default in its place would go unnoticed.</summary>
    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        options.UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow;
        options.RespectRequiredConstructorParameters = true;
        options.RespectNullableAnnotations = true;
        options.Converters.Add(new NamedEnums());
        return ApiJson.Configure(options);
    }

    public static void MapApi(this WebApplication app)
    {
        var api = app.MapGroup("/api").ProducesProblem(StatusCodes.Status400BadRequest);
        api.MapMarket();
        api.MapSessions();
        api.MapRuns();
        api.MapDrills();
        api.MapMessages();
        api.MapFeeds();

        app.MapOpenApi();
        app.MapGet("/healthz", HealthAsync)
            .WithMetadata(new OpenToAll())
            .WithTags("Operations")
            .WithSummary("Whether the venue is answering");
        app.MapMetrics(registry: VenueMetrics.Create(
            app.Services.GetRequiredService<VenueHost>(), app.Services.GetRequiredService<SessionService>()));
    }

    /// <summary>Every body is JSON, whatever its label. <c>curl -d</c> calls it a form.</summary>
    public static Task AssumeJson(HttpContext context, RequestDelegate next)
    {
        if (context.Request.Path.StartsWithSegments("/api"))
        {
            context.Request.ContentType = "application/json";
        }

        return next(context);
    }

    /// <summary>
    /// Describes what is written: an enum by its names, a number without quotes, and nothing at all for a null.
    /// </summary>
    private static Task Tighten(OpenApiSchema schema, OpenApiSchemaTransformerContext context, CancellationToken _)
    {
        var type = Nullable.GetUnderlyingType(context.JsonTypeInfo.Type) ?? context.JsonTypeInfo.Type;
        if (type.IsEnum)
        {
            schema.Type = JsonSchemaType.String;
            schema.Enum = [.. NamedEnums.NamesOf(type).Select(name => (JsonNode)name)];
        }
        else if ((schema.Type & (JsonSchemaType.Integer | JsonSchemaType.Number)) > 0)
        {
            (schema.Type, schema.Pattern) = (schema.Type & ~JsonSchemaType.String, null);
        }

        foreach (var field in context.JsonTypeInfo.Properties.Where(field => field.IsGetNullable))
        {
            schema.Required?.Remove(field.Name);
        }

        return Task.CompletedTask;
    }

    private static async Task<IResult> HealthAsync(VenueHost venue)
    {
        try
        {
            await venue.InvokeAsync(_ => { }).WaitAsync(HealthPatience);
            return Results.Ok(new { Status = "ok" });
        }
        catch (Exception e) when (e is ConflictException or TimeoutException)
        {
            var detail = e is TimeoutException ? "The venue is not answering." : e.Message;
            return Results.Problem(detail, statusCode: StatusCodes.Status503ServiceUnavailable);
        }
    }
}
