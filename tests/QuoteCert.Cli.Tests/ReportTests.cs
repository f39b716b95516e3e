using System.Text;
using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace QuoteCert.Cli.Tests;

public sealed class ReportTests : IDisposable
{
    private static readonly string[] Files = ["report.html", "report.json", "junit.xml"];

    private readonly TempFolder _folder = new();

    [Fact]
    public async Task TextFromAClientOrATesterStaysText()
    {
        const string Hostile = "<img src=x>]]>&\u001b[2J";
        const string Shown = "<img src=x>]]>&\uFFFD[2J";
        await using var certify = new CliProcess(_folder.Path, GuidedTests.Modify.Split(' '));
        await certify.Input.WriteAsync($"y\n{Hostile}\n0\n");
        using var client = await GuidedTests.ConnectAsync(certify);

        await client.QuoteAsync("<script>");

        Assert.True(await certify.ExitAsync() == 1, certify.Output);
        Assert.Contains(Shown, certify.Output);
        Assert.DoesNotContain('\u001b', certify.Output);
        Assert.Contains(Shown, XDocument.Parse(Read("junit.xml")).Descendants("failure").Single().Value);
        Assert.Contains("&lt;script&gt;", Read("report.html"));
        Assert.Contains("&lt;img src=x&gt;]]&gt;&amp;", Read("report.html"));
        Assert.DoesNotMatch("<script|<img|\u001b", Read("report.html"));
    }

    [Theory]
    [InlineData("ilink2", "modify", "RawData")]
    [InlineData("ilink2", "session-key-rotation", "EncryptedPassword")]
    [InlineData("ilink3", "modify", "HMACSignature")]
    public async Task CredentialsAreInNoReport(string protocol, string test, string field)
    {
        const string Password = "hunter2-hunter2";
        var secrets = (string[])["Zmlyc3Qtc2VjcmV0LWtleS1vZi1tbTEt", "c2Vjb25kLXNlY3JldC1rZXktb2YtbW0x"];
        var credentials = field == "RawData"
            ? $"password: {Password}"
            : $"keys: [{{ id: first, secret: {secrets[0]} }}, {{ id: second, secret: {secrets[1]} }}]";
        var config = _folder.Write("venue.yaml", $"sessions: {{ MM1: {{ {credentials} }} }}");

        var (exitCode, output) = await CliProcess.RunAsync(
            _folder.Path,
            "certify", "--config", config, "--ports", "auto", "--protocol", protocol, "--tests", test, "--verbose",
            "--client", $"{CliProcess.ShellCommand} client");

        Assert.True(exitCode == 0, output);
        var logons = Reports.TestsIn(_folder)[test]["steps"]!.AsArray()
            .SelectMany(step => step!["messages"]!.AsArray())
            .SelectMany(message => message!["fields"]!.AsArray().Select(one => (Field: one!, Message: message)))
            .Where(found => (string?)found.Field["name"] == field)
            .ToList();
        Assert.NotEmpty(logons);
        Assert.All(logons, logon => AssertMasked(logon.Field, logon.Message, protocol));
        Assert.All(
            [output, .. Files.Select(Read)],
            text => Assert.All([Password, .. secrets], secret => Assert.DoesNotContain(secret, text)));
    }

    public void Dispose() => _folder.Dispose();

    /// <summary>A signature cannot be searched for, as a password can, so its place is looked at instead.</summary>
    private static void AssertMasked(JsonNode field, JsonNode message, string protocol)
    {
        var raw = (string)message["raw"]!;
        Assert.Matches(@"^\*+$", (string?)field["value"]);
        Assert.Matches(
            protocol == "ilink3" ? @"(?s)^.{12}\*{32}" : $@"\|{field["tag"]}=\*+\|",
            protocol == "ilink3" ? Encoding.Latin1.GetString(Convert.FromHexString(raw)) : raw);
    }

    private string Read(string name) => File.ReadAllText(_folder[$"quotecert-report/{name}"]);
}
