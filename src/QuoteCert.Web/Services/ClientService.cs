using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using QuoteCert.Venue;
using QuoteCert.Web.Settings;

namespace QuoteCert.Web.Services;

/// <summary>Tells a client how to connect.</summary>
internal sealed class ClientService(VenueHost venue, WebOptions options, IServer server)
{
    public Uri Api => field ??= new UriBuilder(
        Uri.UriSchemeHttp,
        ConnectionDetails.Reachable(venue.Settings.Host).ToString(),
        new Uri(server.Features.Get<IServerAddressesFeature>()!.Addresses.First()).Port).Uri;

    public ConnectionDetails ConnectionOf(string session, Protocol protocol) => ConnectionDetails.For(
        venue,
        venue.Settings.Sessions.FirstOrDefault(settings => settings.Participant.Name == session)
            ?? throw Lookups.NoSession(session),
        protocol);

    public IReadOnlyDictionary<string, string> EnvironmentOf(string session, Protocol protocol, string? runId)
    {
        (string Name, string? Value)[] own =
        [
            ("QUOTECERT_API", Api.GetLeftPart(UriPartial.Authority)),
            ("QUOTECERT_RUN_ID", runId),
            ("QUOTECERT_API_TOKEN", options.AccessToken),
        ];
        var variables = own.Where(each => each.Value is not null).ToDictionary(each => each.Name, each => each.Value!);
        return ConnectionOf(session, protocol).ToEnvironment().Concat(variables).ToDictionary();
    }
}
