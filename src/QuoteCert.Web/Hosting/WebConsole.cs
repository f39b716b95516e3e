using System.Xml.Linq;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Microsoft.AspNetCore.DataProtection.XmlEncryption;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Net.Http.Headers;
using QuoteCert.Web.Api;
using QuoteCert.Web.Settings;
using QuoteCert.Web.Ui.Parts;

namespace QuoteCert.Web.Hosting;

/// <summary>Serves the console: its pages, its embedded assets and its sign-in form.</summary>
internal static class WebConsole
{

    private const string ContentPolicy =
        "default-src 'self'; style-src 'self' 'unsafe-inline'; "
        + "base-uri 'self'; form-action 'self'; frame-ancestors 'none'";

    private static readonly FileExtensionContentTypeProvider ContentTypes = new();
    private static readonly EntityTagHeaderValue Build = new($"\"{typeof(WebConsole).Module.ModuleVersionId:N}\"");

    public static void AddWebConsole(this IServiceCollection services)
    {
        services.AddScoped<Notices>().AddScoped<Selection>().AddSingleton<Drafts>();
        services.AddRazorComponents()
            .AddInteractiveServerComponents(circuits =>
            {
                // A page keeps sampling while its circuit is kept, and a reload loses nothing anyway.
                circuits.DisconnectedCircuitRetentionPeriod = TimeSpan.FromSeconds(20);
                circuits.DisconnectedCircuitMaxRetained = 8;
            })
            .AddHubOptions(hub => hub.MaximumReceiveMessageSize = 4 * WebOptions.MaxBodyBytes);

        // AccessGuard decides who may enter. With this, the host would add authorization too, and compile every route
        // before it listened, which takes longer than all the rest of a start.
        services.RemoveAll<IAuthorizationHandlerProvider>();

        // Blazor needs keys, which would otherwise be left in the user's home folder.
        services.Configure<KeyManagementOptions>(keys =>
            (keys.XmlRepository, keys.XmlEncryptor) = (new KeysInMemory(), new NullXmlEncryptor()));
    }

    public static void MapWebConsole(this WebApplication app)
    {
        app.Use((context, next) =>
        {
            context.Response.Headers.ContentSecurityPolicy = ContentPolicy;
            return next(context);
        });

        var open = app.MapGroup("").WithMetadata(new OpenToAll()).ExcludeFromDescription();
        open.MapGet("/assets/{name}", Asset);
        open.MapGet(WebOptions.SignInPath, () => new RazorComponentResult<Ui.SignIn>());
        open.MapPost(WebOptions.SignInPath, SignInAsync);

        // The pages post no forms, and the guard checks the origin of every request.
        app.MapRazorComponents<Ui.App>().DisableAntiforgery().AddInteractiveServerRenderMode(server =>
            (server.DisableWebSocketCompression, server.ContentSecurityFrameAncestorsPolicy) = (true, null));
    }

    private static IResult Asset(string name, HttpResponse response)
    {
        if (typeof(WebConsole).Assembly.GetManifestResourceStream(name) is not { } asset)
        {
            return Results.NotFound();
        }

        response.Headers.CacheControl = "no-cache";
        ContentTypes.TryGetContentType(name, out var type);
        return Results.Stream(asset, type, entityTag: Build);
    }

    private static async Task<IResult> SignInAsync(HttpRequest request, Credentials credentials)
    {
        var form = request.HasFormContentType ? await request.ReadFormAsync() : FormCollection.Empty;
        return credentials.TrySignIn(request.HttpContext, form["token"])
            ? Results.LocalRedirect("/")
            : new RazorComponentResult<Ui.SignIn>(new { Refused = true })
            {
                StatusCode = StatusCodes.Status403Forbidden,
            };
    }

    private sealed class KeysInMemory : IXmlRepository
    {
        private XElement[] _keys = [];

        public IReadOnlyCollection<XElement> GetAllElements() => _keys;

        public void StoreElement(XElement element, string friendlyName) => _keys = [.. _keys, element];
    }
}
