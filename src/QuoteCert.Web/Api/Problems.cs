using System.Text.Json;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.Extensions.Logging;
using QuoteCert.Web.Settings;

namespace QuoteCert.Web.Api;

/// <summary>Turns every failure into RFC 9457 problem details that name the cause and the remedy.</summary>
internal sealed partial class Problems(RequestDelegate next, ILogger<Problems> logger)
{
    private const string SeeReference = "GET /openapi/v1.json describes every route.";

    public static Task WriteAsync(HttpContext context, int status, string detail) =>
        Results.Problem(detail, statusCode: status).ExecuteAsync(context);

    public async Task InvokeAsync(HttpContext context)
    {
        try
        {
            await next(context);
        }
        catch (OperationCanceledException) when (context.RequestAborted.IsCancellationRequested)
        {
            return;
        }
        catch (Exception fault) when (!context.Response.HasStarted)
        {
            var (status, detail) = Explain(fault, context);
            await WriteAsync(context, status, detail);
            return;
        }

        if (!context.Response.HasStarted && Explain(context.Response.StatusCode, context) is { } bare)
        {
            await WriteAsync(context, context.Response.StatusCode, bare);
        }
    }

    private static string? Explain(int status, HttpContext context) => status switch
    {
        StatusCodes.Status404NotFound => $"There is no route {context.Request.Path}. {SeeReference}",
        StatusCodes.Status405MethodNotAllowed =>
            $"{context.Request.Path} does not take {context.Request.Method}. Use {context.Response.Headers.Allow}.",
        StatusCodes.Status413PayloadTooLarge => $"The body is over {WebOptions.MaxBodyBytes:N0} bytes. Send less.",
        _ => null,
    };

    private (int Status, string Detail) Explain(Exception fault, HttpContext context)
    {
        var body = context.GetEndpoint()?.Metadata.GetMetadata<IAcceptsMetadata>()?.RequestType;
        switch (fault)
        {
            case NotFoundException:
                return (StatusCodes.Status404NotFound, fault.Message);
            case ConflictException:
                return (StatusCodes.Status409Conflict, fault.Message);
            case UserException:
                return (StatusCodes.Status400BadRequest, fault.Message);
            case BadHttpRequestException { InnerException: JsonException json } when body is not null:
                return (StatusCodes.Status400BadRequest, BodyFaults.Describe(json, body));
            case BadHttpRequestException { StatusCode: StatusCodes.Status400BadRequest } when body is not null:
                return (StatusCodes.Status400BadRequest, BodyFaults.Missing(body));
            case BadHttpRequestException { StatusCode: var status }:
                return (status, Explain(status, context) ?? $"{fault.Message} {SeeReference}");
            default:
                Failed(context.Request.Path.ToUriComponent(), fault);
                return (StatusCodes.Status500InternalServerError, $"Please report this fault: {fault.Message}");
        }
    }

    [LoggerMessage(LogLevel.Error, "A request for {Path} failed. Please report it.")]
    private partial void Failed(string path, Exception fault);
}
