using System.IO.Compression;
using System.Text.Json.Nodes;

namespace QuoteCert.Cli.Tests;

public sealed class ExplainTests : IDisposable
{
    private readonly TempFolder _folder = new();

    [Fact]
    public async Task ALogLineGivenAsAnArgumentIsExplained()
    {
        var line = $"2024-01-08 14:30:00 OUT {Order("190")}";
        var (exitCode, output) = await CliProcess.RunAsync(_folder.Path, "explain", line);
        Assert.Equal(0, exitCode);
        Assert.Contains("1 message, 0 faulty.", output);
    }

    [Fact]
    public async Task AFaultExitsWith1AndJsonSaysWhere()
    {
        _folder.Write("log", $"{Order("190")}\n{Order("190.1")}\n");
        _folder.Write("sound", Order("190"));

        var (exitCode, output) = await CliProcess.RunAsync(
            _folder.Path, "explain", "sound", "log", "--json", "--faults-only");

        var message = Assert.Single(JsonNode.Parse(output)!.AsArray())!;
        Assert.Equal(1, exitCode);
        Assert.Equal("log 2 fix42 client D 44", $"{message["file"]} {message["line"]} {message["protocol"]} "
            + $"{message["from"]} {message["type"]} {message["faults"]![0]!["tag"]}");
    }

    [Fact]
    public async Task StandardInputIsAnsweredAsItComesAndByTheConfiguredMarket()
    {
        _folder.Write("q.yaml", "groups: {IA: {tick: 0.05}}");
        await using var explain = new CliProcess(_folder.Path, "explain", "--config", "q.yaml");

        await explain.Input.WriteLineAsync(Order("190.1"));
        await explain.WaitForAsync("  OK");
        explain.Input.Close();

        Assert.Equal(0, await explain.ExitAsync());
        Assert.EndsWith("1 message, 0 faulty.\n", explain.Output);
    }

    [Theory]
    [InlineData("prose", "No message was found.")]
    [InlineData("*.log", "No file matches '*.log'.")]
    [InlineData("absent", "There is no file 'absent'.")]
    public async Task NothingToExplainExitsWith2(string file, string message)
    {
        _folder.Write("prose", "nothing to see");

        var (exitCode, output) = await CliProcess.RunAsync(_folder.Path, "explain", file);

        Assert.Equal(2, exitCode);
        Assert.Contains(message, output);
    }

    [Fact]
    public async Task WildcardsThatTheShellLeftAreExpanded()
    {
        Directory.CreateDirectory(_folder["logs"]);
        foreach (var name in (string[])["b.log", "a.log", "a.txt"])
        {
            _folder.Write($"logs/{name}", Order("190"));
        }

        var (_, output) = await CliProcess.RunAsync(_folder.Path, "explain", "l?gs/*.log", "--json");

        Assert.Equal(
            [Path.Combine("logs", "a.log"), Path.Combine("logs", "b.log")],
            JsonNode.Parse(output)!.AsArray().Select(message => (string?)message!["file"]));
    }

    [Fact]
    public async Task GzipOnStandardInputIsRead()
    {
        await using var explain = new CliProcess(_folder.Path, "explain");

        await using (var gzip = new StreamWriter(new GZipStream(explain.Input.BaseStream, CompressionMode.Compress)))
        {
            await gzip.WriteAsync(Order("190"));
        }

        Assert.Equal(0, await explain.ExitAsync());
        Assert.EndsWith("1 message, 0 faulty.\n", explain.Output);
    }

    public void Dispose() => _folder.Dispose();

    private static string Order(string price) => FixText.Show(FixText.Frame(
        "35=D|34=2|49=MM1|56=VENUE|52=20270104-14:30:00|11=O1|21=1|55=IAZ9 C9600|60=20270104-14:30:00|54=1|38=1|40=2"
        + $"|44={price}"));
}
