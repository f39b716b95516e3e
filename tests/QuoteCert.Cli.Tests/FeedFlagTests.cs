using System.Net;
using System.Net.Sockets;

namespace QuoteCert.Cli.Tests;

public sealed class FeedFlagTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly UdpClient[] _listeners =
        [.. Enumerable.Range(0, 4).Select(_ => new UdpClient(new IPEndPoint(IPAddress.Loopback, 0)))];

    [Fact]
    public async Task TheFourPortsGetIncrementalAAndBThenSnapshotsThenInstruments()
    {
        var ports = _listeners.Select(listener => ((IPEndPoint)listener.Client.LocalEndPoint!).Port);
        var (venue, _) = await CliProcess.ServeAsync(_folder.Path, "--feeds", string.Join(',', ports));
        await using var _ = venue;
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(60));

        var first = await Task.WhenAll(_listeners.Select(listener => listener.ReceiveAsync(patience.Token).AsTask()));

        // A channel reset on each incremental feed, a heartbeat for want of books, and a future's definition.
        Assert.Equal([4, 4, 12, 54], first.Select(packet => (int)BitConverter.ToUInt16(packet.Buffer, 16)));
        Assert.Equal(first[0].Buffer, first[1].Buffer);
    }

    [Fact]
    public async Task TooFewPortsAreBadUsage()
    {
        var (exitCode, output) = await CliProcess.RunAsync(_folder.Path, "serve", "--ports", "auto", "--feeds", "1,2");

        Assert.Equal(2, exitCode);
        Assert.Contains("Give four ports", output);
    }

    public void Dispose()
    {
        Array.ForEach(_listeners, listener => listener.Dispose());
        _folder.Dispose();
    }
}
