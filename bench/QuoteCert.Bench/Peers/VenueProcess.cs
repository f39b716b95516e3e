using System.Net;
using System.Net.Http.Json;
using System.Net.Sockets;
using System.Text.Json.Nodes;

namespace QuoteCert.Bench;

/// <summary>A running <c>quotecert serve</c>.</summary>
internal sealed class VenueProcess : IDisposable
{
    private readonly HttpClient _api;
    private readonly UdpClient[] _feedListeners;

    /// <param name="ready">The content of its ready file.</param>
    public VenueProcess(Child process, JsonNode ready, BenchMarket market)
    {
        Process = process;
        _feedListeners =
        [
            .. (ready["feeds"]?.AsObject() ?? [])
                .Select(feed => new UdpClient(new IPEndPoint(IPAddress.Loopback, (int)feed.Value!))),
        ];
        Address = new Uri((string)ready["http"]!);
        _api = new HttpClient { BaseAddress = new Uri(Address, "api/") };
        ILink2 = new Peer("QuoteCert, iLink 2", (int)ready["ilink2"]!, market, process)
        {
            StartNewWeek = StartNewWeek,
        };
        ILink3 = ILink2 with { Name = "QuoteCert, iLink 3", Port = (int)ready["ilink3"]!, SpeaksILink3 = true };
    }

    public Child Process { get; }

    public Uri Address { get; }

    public Peer ILink2 { get; }

    public Peer ILink3 { get; }

    public void Protect(int session, string group, object thresholds) =>
        Call(HttpMethod.Put, $"sessions/{BenchMarket.SessionName(session)}/protections/{group}", thresholds);

    public void Dispose()
    {
        _api.Dispose();
        Array.ForEach(_feedListeners, listener => listener.Dispose());
        Process.Dispose();
    }

    private void StartNewWeek(int session) =>
        Call(HttpMethod.Post, $"sessions/{BenchMarket.SessionName(session)}/reset", body: null);

    private void Call(HttpMethod method, string route, object? body)
    {
        using var request = new HttpRequestMessage(method, route);
        request.Content = body is null ? null : JsonContent.Create(body);
        using var response = _api.Send(request);
        response.EnsureSuccessStatusCode();
    }
}
