using System.Net;
using System.Net.Sockets;

namespace QuoteCert.Cli.Tests;

public sealed class CertifyTests : IDisposable
{
    private readonly TempFolder _folder = new();

    [Fact]
    public async Task RunsTheTestsThatTheInterviewMakesMandatory()
    {
        var interview = _folder.Write("interview.yaml", """
            products: [energy]
            protections: [buy-sell]
            cancelLevels: []
            orderEntry: manual
            """);

        var (exitCode, output) = await CliProcess.RunAsync(
            _folder.Path,
            ["certify", "--session", "MM2", "--interview", interview, "--client", $"{CliProcess.ShellCommand} client"]);

        Assert.True(exitCode == 0, output);
        Assert.Equal(
            [
                "submission", "modify", "cancel-all", "unsolicited-cancels", "protection-buy-sell",
                "manual-indicator-manual",
            ],
            Reports.TestsIn(_folder).WithStatus("complete"));
    }

    [Fact]
    public async Task AClientThatDiesIsReportedWithItsLastOutput()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The client is a POSIX shell command.");

        var (exitCode, output) = await CliProcess.RunAsync(
            _folder.Path,
            ["certify", "--client", "echo \"$QUOTECERT_SENDER_COMP_ID <lost> its way\" >&2; exit 3"]);

        Assert.True(exitCode == 1, output);
        Assert.Contains("The client exited with code 3", output);
        Assert.Contains("Not reached: modify,", output);
        Assert.EndsWith("MM1001N <lost> its way", (string?)Reports.TestsIn(_folder)["submission"]["reason"]);
    }

    [Fact]
    public async Task AClientThatNeverLogsOnCostsOneTimeoutAndNotOneForEachTest()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The client is a POSIX shell command.");

        var (exitCode, output) = await CliProcess.RunAsync(
            _folder.Path, "certify", "--connect-timeout", "2", "--client", "sleep 100");

        Assert.True(exitCode == 1, output);
        Assert.Contains("The client has never logged on", output);
        Assert.NotEmpty(Reports.TestsIn(_folder).WithStatus("notTested"));
    }

    [Theory]
    [InlineData("TERM", true)]
    [InlineData("HUP", true)]
    [InlineData("KILL", false)]
    public async Task TheClientAndItsChildrenEndHoweverTheRunDoes(string signal, bool reported)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The client is a Unix command.");
        var cancellation = TestContext.Current.CancellationToken;

        // A grandchild that ignores SIGTERM holds a connection, which closes only when it has gone.
        using var witness = new TcpListener(IPAddress.Loopback, 0);
        witness.Start();
        var port = ((IPEndPoint)witness.LocalEndpoint).Port;
        var client = $"bash -c \"trap '' TERM; exec 3<>/dev/tcp/127.0.0.1/{port}; sleep 100\" & wait";
        Directory.CreateDirectory(_folder["quotecert-report"]);
        _folder.Write("quotecert-report/report.html", "The last run's report must not pass for this one's.");
        await using var certify = new CliProcess(_folder.Path, "certify", "--client", client);
        using var held = await witness.AcceptSocketAsync(cancellation).AsTask()
            .WaitAsync(TimeSpan.FromMinutes(1), cancellation);

        await certify.SignalAsync(signal);

        Assert.Equal(0, await held.ReceiveAsync(new byte[1]).WaitAsync(TimeSpan.FromMinutes(1), cancellation));
        Assert.NotEqual(0, await certify.ExitAsync());
        Assert.Equal(reported, File.Exists(_folder["quotecert-report/report.html"]));
    }

    public void Dispose() => _folder.Dispose();
}
