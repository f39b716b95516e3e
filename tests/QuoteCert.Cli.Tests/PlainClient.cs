using System.Net.Sockets;

namespace QuoteCert.Cli.Tests;

/// <summary>MM1 over plain FIX, sending only what a test tells it to.</summary>
internal sealed class PlainClient(int port) : IDisposable
{
    private readonly TcpClient _socket = new("127.0.0.1", port);
    private readonly CancellationTokenSource _patience = new(TimeSpan.FromMinutes(2));
    private int _sent;

    /// <summary>Returns the venue's answer.</summary>
    public async Task<string> LogOnAsync()
    {
        await SendAsync("A", "98=0|108=60");
        return FixText.Unframe(await FixText.ReadAsync(_socket.GetStream(), _patience.Token));
    }

    /// <summary>Quotes both sides of some contracts, beginning with the one that a run selects.</summary>
    public Task QuoteAsync(string quoteId, int entries = 2, int size = 50, int offer = 192) => SendAsync(
        "i",
        $"117={quoteId}|301=2|296=1|302=1|311=IA|304={entries}|295={entries}" + string.Concat(
            Enumerable.Range(1051, entries)
                .Select(id => $"|299={id}|48={id}|132=191|133={offer}|134={size}|135={size}")));

    public void Dispose()
    {
        _socket.Dispose();
        _patience.Dispose();
    }

    private async Task SendAsync(string type, string body) => await _socket.GetStream().WriteAsync(
        FixText.Frame($"35={type}|34={++_sent}|49=MM1|56=VENUE|52={DateTime.UtcNow:yyyyMMdd-HH:mm:ss}|{body}"),
        _patience.Token);
}
