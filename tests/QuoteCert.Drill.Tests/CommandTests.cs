using System.Net.Http.Json;
using System.Text.Json.Nodes;

namespace QuoteCert.Drill.Tests;

public sealed class CommandTests : IDisposable
{
    private static readonly string Streamer = $"{CliProcess.ShellCommand} client --stream";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("", 0, "3 tests passed.")]
    [InlineData("--fault quotes-while-blocked", 1, "quotes-while-blocked. Quoting while blocked")]
    [InlineData("--fault nope", 1, "There is no fault 'nope'")]
    public async Task ExitCodeAndReportsFollowTheClient(string fault, int exitCode, string says)
    {
        var (code, output) = await DrillAsync(
            "--protocol=ilink3", "--tests=protection", "--connect-timeout=90", "--timeout=90", "--grace=3000",
            "--client", $"{Streamer} {fault}");
        Assert.True(code == exitCode && output.Contains(says, StringComparison.Ordinal), $"Exit {code}:\n{output}");
        Assert.Equal(
            ["junit.xml", "report.html", "report.json"],
            Directory.GetFiles(_folder["quotecert-report"]).Select(Path.GetFileName).Order());
    }

    [Theory]
    [InlineData("--allow", "off-tick,stays-out", "no finding 'stays-out'")]
    [InlineData("--grace", "1s", "a whole number of milliseconds")]
    public async Task BadOptionIsRejectedBeforeAnythingIsWritten(string option, string value, string says)
    {
        var (code, output) = await DrillAsync(option, value);
        Assert.Equal(2, code);
        Assert.Contains(says, output);
        Assert.Empty(Directory.GetFileSystemEntries(_folder.Path));
    }

    [Fact]
    public async Task FlowTradesWithWhatRests()
    {
        var (venue, ready) = await CliProcess.ServeAsync(_folder.Path, "--flow", "--seed", "7", "--feeds", "off");
        await using var stopping = venue;
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        http.BaseAddress = new Uri((string)ready["http"]!);
        var option = (await http.GetFromJsonAsync<JsonArray>("/api/instruments", patience.Token))![50]!;
        var (securityId, price) = (option["securityId"], option["referencePrice"]);
        await http.PostAsJsonAsync("/api/orders", new { securityId, side = "buy", price, size = 999 }, patience.Token);

        using var timer = new PeriodicTimer(TimeSpan.FromMilliseconds(100));
        while (await http.GetStringAsync("/api/trades", patience.Token) == "[]")
        {
            await timer.WaitForNextTickAsync(patience.Token);
        }

        Assert.Contains("seed 7", venue.Output);
    }

    private Task<(int ExitCode, string Output)> DrillAsync(params string[] arguments) =>
        CliProcess.RunAsync(_folder.Path, ["drill", "--feeds", "off", .. arguments]);
}
