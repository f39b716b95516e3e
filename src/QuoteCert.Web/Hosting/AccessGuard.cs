using System.Net;
using QuoteCert.Venue;
using QuoteCert.Web.Api;
using QuoteCert.Web.Settings;

namespace QuoteCert.Web.Hosting;

/// <summary>Keeps other web sites, and whoever lacks the access token, from driving the venue.</summary>
internal sealed class AccessGuard(RequestDelegate next, VenueHost venue, WebOptions options, Credentials credentials)
{
    private readonly bool _onLoopback = IPAddress.IsLoopback(venue.Settings.Host);

    public Task InvokeAsync(HttpContext context)
    {
        var request = context.Request;
        context.Response.Headers.XContentTypeOptions = "nosniff";
        context.Response.Headers.XFrameOptions = "DENY";

        // A site that points its own name at this machine is its own origin, so only the Host gives it away.
        if (_onLoopback && !IsLoopbackName(request.Host.Host))
        {
            return Problems.WriteAsync(
                context,
                StatusCodes.Status403Forbidden,
                $"This venue does not answer to the host '{request.Host}'. Use localhost or {venue.Settings.Host}.");
        }

        if (request.Headers.Origin is [var origin, ..] && !IsOwnOrigin(origin, request.Host))
        {
            return Problems.WriteAsync(
                context,
                StatusCodes.Status403Forbidden,
                $"A page from '{origin}' may not use this venue. Use its own console, or call it from a program.");
        }

        if (credentials.Admit(request) || context.GetEndpoint()?.Metadata.GetMetadata<OpenToAll>() is not null)
        {
            return next(context);
        }

        if (options.Console && request.Headers.Accept.ToString().StartsWith("text/html", StringComparison.Ordinal))
        {
            context.Response.Redirect(WebOptions.SignInPath);
            return Task.CompletedTask;
        }

        context.Response.Headers.WWWAuthenticate = "Bearer";
        return Problems.WriteAsync(
            context,
            StatusCodes.Status401Unauthorized,
            "The access token is missing or wrong. Send the header 'Authorization: Bearer TOKEN'.");
    }

    private static bool IsLoopbackName(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    private static bool IsOwnOrigin(string? origin, HostString host) =>
        Uri.TryCreate(origin, UriKind.Absolute, out var uri)
        && uri.Authority.Equals(host.Value, StringComparison.OrdinalIgnoreCase);
}
