using System.Net.Http.Json;
using System.Net.Sockets;
using System.Text.Json.Nodes;

namespace QuoteCert.Cli.Tests;

public sealed class ServeTests : IDisposable
{
    private readonly TempFolder _folder = new();

    [Fact]
    public async Task EveryPortOfTheReadyFileListensUntilSigterm()
    {
        var cancellation = TestContext.Current.CancellationToken;
        var (venue, ready) = await CliProcess.ServeAsync(_folder.Path, "--feeds", "off");
        await using var _ = venue;

        foreach (var protocol in (string[])["fix42", "ilink2", "ilink3"])
        {
            using var client = new TcpClient();
            await client.ConnectAsync("127.0.0.1", (int)ready[protocol]!, cancellation);
        }

        using var http = new HttpClient();
        var instruments = await http.GetFromJsonAsync<JsonArray>($"{ready["http"]}/api/instruments", cancellation);
        Assert.Equal(1_100, instruments!.Count);
        Assert.Contains($"Open {ready["http"]}", venue.Output);

        await venue.SignalAsync("TERM");

        Assert.Equal(0, await venue.ExitAsync());
        Assert.Empty(Directory.GetFileSystemEntries(_folder.Path));
    }

    public void Dispose() => _folder.Dispose();
}
