using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace QuoteCert.Cli.Tests;

/// <summary><c>certify</c> with no client of its own: a person types, and their system connects.</summary>
public sealed partial class GuidedTests : IDisposable
{
    internal const string Modify = "certify --protocol fix42 --ports auto --feeds off --tests modify";

    private readonly TempFolder _folder = new();

    [Fact]
    public async Task PipedAnswersAreTakenInOrderAndWhatIsNotAnAnswerIsAskedAgain()
    {
        await using var certify = new CliProcess(_folder.Path, Modify.Split(' '));
        await certify.Input.WriteAsync("maybe\nY\nfirst\n\n0\nyes\nsecond\n0\n");
        certify.Input.Close();
        using var client = await ConnectAsync(certify);

        await client.QuoteAsync("first");
        await certify.WaitForAsync("  3. ");
        await client.QuoteAsync("second", entries: 1, size: 55, offer: 193);

        Assert.True(await certify.ExitAsync() == 0, certify.Output);
        Assert.Equal("proved", (string?)Reports.TestsIn(_folder)["modify"]["steps"]![3]!["basis"]);
    }

    [Fact]
    public async Task AStopDuringAQuestionStillReportsWhatTheQuestionWasAbout()
    {
        await using var certify = new CliProcess(_folder.Path, Modify.Split(' '));
        certify.Input.Close();
        using var client = await ConnectAsync(certify);
        await client.QuoteAsync("first");
        await certify.WaitForAsync("Input has ended. Answer in the console");

        await certify.SignalAsync("TERM");

        Assert.True(await certify.ExitAsync() == 1, certify.Output);
        var asked = Reports.TestsIn(_folder)["modify"]["steps"]![1]!;
        Assert.Contains("|117=first|", (string?)Assert.Single(asked["messages"]!.AsArray())!["raw"]);
        Assert.Single(XDocument.Load(_folder["quotecert-report/junit.xml"]).Descendants("error"));
    }

    [Fact]
    public async Task AtATerminalAFailedTestCanBeTriedAgain()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux() && File.Exists("/usr/bin/script"), "Needs util-linux's script.");
        await using var certify = CliProcess.Shell(
            _folder.Path,
            $"TERM=dumb exec script -qec '{CliProcess.ShellCommand} {Modify} --no-evidence' /dev/null");
        using var client = await ConnectAsync(certify);
        await client.QuoteAsync("too-few", entries: 1);
        await certify.WaitForAsync("Try modify again?");

        await certify.Input.WriteLineAsync("y");
        await certify.WaitForAsync("  1. ", times: 2);
        await client.QuoteAsync("first");
        await certify.WaitForAsync("Processed?");
        await certify.Input.WriteLineAsync("y");
        await certify.WaitForAsync("  3. ");
        await client.QuoteAsync("second", entries: 1, size: 55, offer: 193);
        await certify.WaitForAsync("Processed?", times: 2);
        await certify.Input.WriteLineAsync("y");

        Assert.True(await certify.ExitAsync() == 0, certify.Output);
        Assert.Equal(2, (int?)Reports.TestsIn(_folder)["modify"]["attempt"]);
    }

    public void Dispose() => _folder.Dispose();

    internal static async Task<PlainClient> ConnectAsync(CliProcess certify)
    {
        await certify.WaitForAsync("Waiting for your system");
        var client = new PlainClient(int.Parse(Port().Match(certify.Output).Value, CultureInfo.InvariantCulture));
        await client.LogOnAsync();
        return client;
    }

    [GeneratedRegex(@"(?<=127\.0\.0\.1:)\d+")]
    private static partial Regex Port();
}
