using System.Net;
using System.Net.Sockets;

namespace QuoteCert.Cli.Tests;

public sealed class UsageTests : IDisposable
{
    private readonly TempFolder _folder = new();

    [Theory]
    [InlineData("frobnicate", "See 'quotecert --help'")]
    [InlineData("demo --protocol fix44", "--protocol cannot be 'fix44'. Give one of ilink2, ilink3, fix42.")]
    [InlineData("demo --fault gremlins", "There is no fault 'gremlins' on iLink 2. Choose from: ")]
    [InlineData("demo --report taken/below", "Give --report another folder.")]
    [InlineData("certify --tests modify,nope", "iLink 2 has no test 'nope'.")]
    [InlineData("certify --session TK1", "There is no session 'TK1' that may quote. Choose from: MM1, MM2.")]
    [InlineData("certify --interview absent.yaml", "absent.yaml")]
    [InlineData("certify --interview taken", "taken")]
    [InlineData("demo --timeout 0", "A timeout of 0 seconds is not possible.")]
    [InlineData("certify --client true --timeout 0", "A timeout of 0 seconds is not possible.")]
    [InlineData("certify --client true --contract 7", "7")]
    [InlineData("serve --host 9002", "--host cannot be '9002'. Give an IP address")]
    [InlineData("serve --ports 9002", "--ports cannot be '9002'. Give auto")]
    [InlineData("serve --ports auto --ready-file taken/below", "Give --ready-file another path.")]
    [InlineData("serve --host 0.0.0.0", "Pass --token.")]
    [InlineData("serve --host 0.0.0.0 --token open-sesame-open-sesame", "or pass --allow-demo-credentials")]
    [InlineData("client", "QUOTECERT_")]
    public async Task BadInputExitsWith2AndNamesTheRemedy(string command, string message)
    {
        _folder.Write("taken", "products: [tulips]");

        var (exitCode, output) = await CliProcess.RunAsync(_folder.Path, command.Split(' '));

        Assert.True(exitCode == 2, output);
        Assert.Contains(message, output);
        Assert.DoesNotContain("   at ", output);
    }

    [Theory]
    [InlineData("ilink2", "ilink3: 0, fix42: 0, http: 0")]
    [InlineData("http", "ilink2: 0, ilink3: 0, fix42: 0")]
    public async Task APortInUseIsNamed(string key, string others)
    {
        using var squatter = new TcpListener(IPAddress.Loopback, 0);
        squatter.Start();
        var port = ((IPEndPoint)squatter.LocalEndpoint).Port;
        var config = _folder.Write("venue.yaml", $"ports: {{ {key}: {port}, {others} }}");

        var (exitCode, output) = await CliProcess.RunAsync(_folder.Path, "serve", "--config", config);

        Assert.True(exitCode == 2, output);
        Assert.Contains($"127.0.0.1:{port}: the port is in use. Stop what holds it, set ports.{key}", output);
    }

    [Fact]
    public async Task HelpGivesDefaultsAsTheyAreTyped()
    {
        var (_, output) = await CliProcess.RunAsync(_folder.Path, "demo", "--help");

        Assert.Matches(@"\[default:\s+ilink2\]", output);
        Assert.Matches(@"\[default:\s+registered\]", output);
    }

    [Fact]
    public async Task HelpNamesEveryCommand()
    {
        var (exitCode, output) = await CliProcess.RunAsync(_folder.Path);

        Assert.Equal(0, exitCode);
        Assert.All(
            ["demo", "certify", "serve", "init", "drill", "explain", "replay"],
            command => Assert.Contains($"\n  {command} ", output));
    }

    [Fact]
    public async Task VersionIsAloneOnItsLineAndFollowedByWhatABugReportNeeds()
    {
        var (exitCode, output) = await CliProcess.RunAsync(_folder.Path, "--version");

        Assert.Equal(0, exitCode);
        Assert.Matches(@"(?s)^\d+\.\d+\.\d+\n.*iLink 3.*\.NET \d+", output);
    }

    public void Dispose() => _folder.Dispose();
}
