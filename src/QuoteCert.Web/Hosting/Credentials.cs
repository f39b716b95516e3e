using System.Security.Cryptography;
using System.Text;
using QuoteCert.Web.Settings;

namespace QuoteCert.Web.Hosting;

/// <summary>The access token, and the cookie that a browser is given in exchange for it.</summary>
internal sealed class Credentials(WebOptions options)
{
    private const string Bearer = "Bearer ";

    // A browser sends a cookie to every port of a host, so it is not the token, and it ends with the process.
    private readonly string _pass = RandomNumberGenerator.GetHexString(64);

    public bool Admit(HttpRequest request) =>
        options.AccessToken is not { } token
        || Same(BearerOf(request), token)
        || Same(request.Cookies[CookieName(request)], _pass);

    public bool TrySignIn(HttpContext context, string? presented)
    {
        if (options.AccessToken is { } token && !Same(presented?.Trim(), token))
        {
            return false;
        }

        var cookie = new CookieOptions { HttpOnly = true, SameSite = SameSiteMode.Strict };
        context.Response.Cookies.Append(CookieName(context.Request), _pass, cookie);
        return true;
    }

    private static string CookieName(HttpRequest request) => $"quotecert-{request.HttpContext.Connection.LocalPort}";

    private static string? BearerOf(HttpRequest request) =>
        request.Headers.Authorization is [{ } header] && header.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase)
            ? header[Bearer.Length..]
            : null;

    // Digests are compared so that the time taken does not depend on the secret's length either.
    private static bool Same(string? presented, string secret) =>
        presented is not null && CryptographicOperations.FixedTimeEquals(Digest(presented), Digest(secret));

    private static byte[] Digest(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));
}
