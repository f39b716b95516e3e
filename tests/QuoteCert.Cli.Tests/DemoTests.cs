using System.Xml.Linq;

namespace QuoteCert.Cli.Tests;

public sealed class DemoTests : IDisposable
{
    private readonly TempFolder _folder = new();

    [Theory]
    [InlineData("demo", 22)]
    [InlineData("demo --protocol ilink3", 23)]
    [InlineData("demo --protocol ilink3 --party-details on-demand", 23)]
    [InlineData("demo --protocol fix42", 9)]
    public async Task PassesEveryTestAndWritesThreeReports(string command, int tests)
    {
        var (exitCode, output) = await CliProcess.RunAsync(_folder.Path, command.Split(' '));

        Assert.True(exitCode == 0, output);
        Assert.Contains($"{tests}/{tests}  pass", output);
        Assert.Contains($"{tests} tests passed. Every mandatory test is complete.", output);
        Assert.Contains(Path.Combine("quotecert-report", "report.html"), output);
        Assert.Equal(tests, Reports.TestsIn(_folder).WithStatus("complete").Length);
        Assert.Contains("not affiliated with CME Group", File.ReadAllText(_folder["quotecert-report/report.html"]));
        var cases = XDocument.Load(_folder["quotecert-report/junit.xml"]).Descendants("testcase").ToList();
        Assert.Equal(tests, cases.Count);
        Assert.DoesNotContain(cases.Elements(), element => element.Name.LocalName is "failure" or "error" or "skipped");
    }

    [Fact]
    public async Task AFaultFailsItsTestAndExitsWith1()
    {
        // This fault is never silent, and on a busy machine the client's start can outlast the usual wait.
        var (exitCode, output) = await CliProcess.RunAsync(
            _folder.Path, "demo", "--protocol", "fix42", "--fault", "one-sided-quote", "--timeout", "120");

        Assert.True(exitCode == 1, output);
        Assert.Contains("FAIL  submission", output);
        Assert.Equal(["submission"], Reports.TestsIn(_folder).WithStatus("failed"));
        Assert.Single(XDocument.Load(_folder["quotecert-report/junit.xml"]).Descendants("failure"));
    }

    public void Dispose() => _folder.Dispose();
}
