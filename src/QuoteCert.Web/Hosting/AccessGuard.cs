using System.Net;
using System.Security.Cryptography;
using System.Text;
using QuoteCert.Venue;

namespace QuoteCert.Web;

/// <summary>Keeps other web sites, and whoever lacks the access token, from driving the venue.</summary>
internal sealed class AccessGuard(RequestDelegate next, VenueHost venue, WebOptions options)
{
    private const string Bearer = "Bearer ";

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

        if (options.AccessToken is null || request.Path == "/healthz" || IsToken(BearerOf(request)))
        {
            return next(context);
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

    private static string? BearerOf(HttpRequest request) =>
        request.Headers.Authorization is [{ } header] && header.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase)
            ? header[Bearer.Length..]
            : null;

    // Digests are compared so that the time taken does not depend on the token's length either.
    private bool IsToken(string? presented) =>
        presented is not null && CryptographicOperations.FixedTimeEquals(Digest(presented), Digest(options.AccessToken!));

    private static byte[] Digest(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));
}
