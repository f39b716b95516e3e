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

    [Fact]
    public async Task TheReadyFileOfAKilledVenueGoesWithIt()
    {
        var (venue, ready) = await CliProcess.ServeAsync(_folder.Path, "--feeds", "off");
        await using var _ = venue;
        Assert.Equal(venue.Id, (int)ready["pid"]!);

        await venue.SignalAsync("KILL");

        await venue.ExitAsync();
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        while (File.Exists(_folder["ready.json"]))
        {
            await Task.Delay(10, patience.Token);
        }
    }

    [Fact]
    public async Task AStartThatFailsRemovesAStaleReadyFileButNotARunningVenues()
    {
        string[] failing = ["serve", "--ready-file", "ready.json", "--config", "missing.yaml"];
        _folder.Write("ready.json", $$"""{"ilink2": 9002, "pid": {{Environment.ProcessId}}}""");
        File.SetLastWriteTimeUtc(_folder["ready.json"], DateTime.UnixEpoch);

        Assert.Equal(2, (await CliProcess.RunAsync(_folder.Path, failing)).ExitCode);
        Assert.False(File.Exists(_folder["ready.json"]));

        await using var venue = (await CliProcess.ServeAsync(_folder.Path, "--feeds", "off")).Venue;
        Assert.Equal(2, (await CliProcess.RunAsync(_folder.Path, failing)).ExitCode);
        Assert.True(File.Exists(_folder["ready.json"]));
    }

    public void Dispose() => _folder.Dispose();
}
