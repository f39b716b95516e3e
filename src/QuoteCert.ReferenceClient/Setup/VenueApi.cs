using System.Net;
using System.Net.Http.Headers;
using System.Text;
using System.Text.Json;

namespace QuoteCert.ReferenceClient.Setup;

/// <summary>The venue's HTTP API. Whatever goes wrong with it is a <see cref="ClientException"/>.</summary>
internal sealed class VenueApi(ClientOptions options) : IDisposable
{
    // A proxy that the environment names would know nothing of this machine's loopback.
    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false })
    {
        BaseAddress = options.Api,
        DefaultRequestHeaders =
        {
            Authorization = options.ApiToken is { } token ? new AuthenticationHeaderValue("Bearer", token) : null,
        },
    };

    public async Task<string> GetTextAsync(string route, CancellationToken cancellation) =>
        Succeeded(route, await SendAsync(HttpMethod.Get, route, null, cancellation));

    public async Task<T> GetAsync<T>(string route, CancellationToken cancellation) =>
        Parse<T>(route, await GetTextAsync(route, cancellation));

    /// <summary>Null if the venue has moved on, and no longer wants what was posted.</summary>
    public async Task<T?> PostAsync<T>(string route, object body, CancellationToken cancellation)
        where T : class
    {
        var json = JsonSerializer.Serialize(body, JsonSerializerOptions.Web);
        var reply = await SendAsync(HttpMethod.Post, route, json, cancellation);
        return reply.Status == HttpStatusCode.Conflict ? null : Parse<T>(route, Succeeded(route, reply));
    }

    public void Dispose() => _http.Dispose();

    private static string Succeeded(string route, ApiReply reply) =>
        reply.Status < HttpStatusCode.MultipleChoices
            ? reply.Body
            : throw new ClientException($"The venue answered {route} with {(int)reply.Status}: {reply.Body}");

    private static T Parse<T>(string route, string json)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(json, JsonSerializerOptions.Web) ?? throw new JsonException("null");
        }
        catch (JsonException e)
        {
            throw new ClientException($"The answer to {route} is not QuoteCert's. Check QUOTECERT_API.", e);
        }
    }

    private async Task<ApiReply> SendAsync(
        HttpMethod method, string route, string? json, CancellationToken cancellation)
    {
        if (options.Network is { } network)
        {
            return await network.CallAsync(method, route, json, cancellation);
        }

        using var request = new HttpRequestMessage(method, route);
        request.Content = json is null ? null : new StringContent(json, Encoding.UTF8, "application/json");
        try
        {
            using var response = await _http.SendAsync(request, cancellation);
            return new(response.StatusCode, await response.Content.ReadAsStringAsync(cancellation));
        }
        catch (HttpRequestException e)
        {
            throw new ClientException($"Cannot reach the API at {options.Api}: {e.Message} Is the venue running?", e);
        }
    }
}
