using QuickFix.DataDictionary;
using QuoteCert.Certification.Api;
using QuoteCert.Configuration;
using QuoteCert.Configuration.Instruments;
using QuoteCert.Gateways.Fix;
using QuoteCert.Venue;

namespace QuoteCert.Cli.Tests;

public sealed class InitTests : IDisposable
{
    private readonly TempFolder _folder = new();

    [Fact]
    public async Task TheFilesWorkAsTheyAre()
    {
        Assert.Equal(0, (await CliProcess.RunAsync(_folder.Path, "init", "new/desk")).ExitCode);

        var (exitCode, output) = await CliProcess.RunAsync(
            _folder.Path,
            "certify", "--config", "new/desk/quotecert.yaml", "--interview", "new/desk/interview.yaml",
            "--ports", "auto", "--feeds", "off", "--tests", "modify", "--client", $"{CliProcess.ShellCommand} client");

        Assert.True(exitCode == 0, output);
        Assert.Equivalent(Interview.Default, InterviewFile.Load(_folder["new/desk/interview.yaml"]), strict: true);
    }

    [Theory]
    [InlineData(Protocol.ILink2)]
    [InlineData(Protocol.Fix42)]
    public void QuickFixReadsItsFilesAndTheyNameTheBuiltInSession(Protocol protocol)
    {
        StarterFiles.Create(FixProtocol.DictionaryOf).ToList().ForEach(file => _folder.Write(file.Name, file.Text));
        var venue = BuiltInMarket.Create();
        var expected = ConnectionDetails.For(venue.Host, venue.Ports[protocol], venue.Sessions[0], protocol);

        var settings = new QuickFix.SessionSettings(_folder[$"quickfix-{protocol.Id()}.cfg"]);
        var id = Assert.Single(settings.GetSessions());
        var session = settings.Get(id);

        Assert.Equal(
            (expected.Host, expected.Port, expected.SenderCompId, expected.TargetCompId, expected.TargetSubId ?? ""),
            (session.GetString("SocketConnectHost"), session.GetInt("SocketConnectPort"),
                id.SenderCompID, id.TargetCompID, id.TargetSubID));
        Assert.True(new DataDictionary(_folder[session.GetString("DataDictionary")]).IsGroup("i", 296));
    }

    [Theory]
    [InlineData("quickfix-ilink2.cfg")]
    [InlineData("quickfix-fix42.cfg")]
    public void QuickFixIsAlwaysInSessionAndResetsItsNumbersOnlyOnceAWeek(string name)
    {
        var text = StarterFiles.Create(FixProtocol.DictionaryOf).Single(file => file.Name == name).Text;
        var settings = new QuickFix.SessionSettings(new StringReader(text));
        var schedule = new QuickFix.SessionSchedule(settings.Get(settings.GetSessions().Single()));
        var monday = new DateTime(2027, 3, 8, 14, 30, 0, DateTimeKind.Utc);

        // Every half hour for a fortnight, with the store created anew at each reset.
        var (created, resets) = (monday, new List<DateTime>());
        for (var now = monday; now < monday.AddDays(14); now = now.AddMinutes(30))
        {
            Assert.True(schedule.IsSessionTime(now), $"{now:O}");
            if (schedule.IsNewSession(created, now))
            {
                resets.Add(created = now);
            }
        }

        Assert.Equal(["Sun 14 00", "Sun 21 00"], resets.Select(time => $"{time:ddd d HH}"));
    }

    [Fact]
    public async Task AFileThatIsThereIsKeptAndSaidToBe()
    {
        _folder.Write("quotecert.yaml", "# mine");

        var (exitCode, output) = await CliProcess.RunAsync(_folder.Path, "init");

        Assert.Equal((0, "# mine"), (exitCode, File.ReadAllText(_folder["quotecert.yaml"])));
        Assert.Matches("Kept +quotecert.yaml", output);
        Assert.Equal(StarterFiles.Create(FixProtocol.DictionaryOf).Count, Directory.GetFiles(_folder.Path).Length);
    }

    [Fact]
    public async Task AFolderThatCannotBeMadeIsBadInput()
    {
        _folder.Write("taken", "");

        var (exitCode, output) = await CliProcess.RunAsync(_folder.Path, "init", "taken");

        Assert.Equal(2, exitCode);
        Assert.Contains("Name another folder.", output);
    }

    [Theory]
    [InlineData("Products: Interest Rate, FX\norder_entry: ATS\nprotections: none")]
    [InlineData("""{"products": ["interest-rate", "fx"], "cancelLevels": [], "orderEntry": "ats"}""")]
    public void AnInterviewMayBeTypedLoosely(string text) => Assert.Equivalent(
        new Interview { Products = ["interest-rate", "fx"], OrderEntry = "ats" },
        InterviewFile.Load(_folder.Write("i.yaml", text)),
        strict: true);

    [Theory]
    [InlineData("products: [fx]\norderEntry: robot", "line 2: orderEntry cannot be 'robot'. Choose from: manual,")]
    [InlineData("products:\n- fx\n- enrgy", "line 3: products cannot be 'enrgy'. Did you mean 'energy'?")]
    [InlineData("products: []\norderEntry: ats", "line 1: products is empty.")]
    [InlineData("product: [fx]", "line 1: 'product' is not a key of the interview. Did you mean 'products'?")]
    [InlineData("products: [fx]", "line 1: the interview has no orderEntry. Add a line such as 'orderEntry: ats'.")]
    public void AWrongAnswerIsNamedWithItsLine(string text, string complaint) => Assert.Contains(
        $"i.yaml, {complaint}",
        Assert.ThrowsAny<UserException>(() => InterviewFile.Load(_folder.Write("i.yaml", text))).Message);

    public void Dispose() => _folder.Dispose();
}
