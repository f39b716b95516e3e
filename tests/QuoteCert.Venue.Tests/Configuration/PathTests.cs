using QuoteCert.Configuration.Reading;

namespace QuoteCert.Venue.Tests.Configuration;

public sealed class PathTests : IDisposable
{
    private static readonly string Home = Environment.GetFolderPath(
        Environment.SpecialFolder.UserProfile, Environment.SpecialFolderOption.DoNotVerify);

    private readonly ConfigurationRig _rig = new();

    static PathTests() => Environment.SetEnvironmentVariable("PATH_TESTS_DESK", "rates");

    [Theory]
    [InlineData("~/qc", "~/qc")]
    [InlineData(@"~\qc", "~/qc")]
    [InlineData("'~'", "~")]
    [InlineData("$HOME/qc", "~/qc")]
    [InlineData("${HOME}/$PATH_TESTS_DESK/qc", "~/rates/qc")]
    [InlineData(@"'%PATH_TESTS_DESK%\qc'", "rates/qc")]
    [InlineData(@"$env:PATH_TESTS_DESK\qc", "rates/qc")]
    [InlineData(@"my\ data/qc", "my data/qc")]
    [InlineData(@"R\&D/desk\(a\)", "R&D/desk(a)")]
    [InlineData(@"data\(old)", "data/(old)")]
    [InlineData("./off", "off")]
    [InlineData("~/\"my data\"/qc", "~/my data/qc")]
    [InlineData("~/'my data'", "~/my data")]
    [InlineData("\u201Cmy data\u201D", "my data")]
    [InlineData(@".\data\qc", "data/qc")]
    [InlineData("o'brien/a~1/c$/50%", "o'brien/a~1/c$/50%")]
    public void APathMeansWhatItWouldInAShell(string written, string meant)
    {
        var expected = meant.StartsWith('~') ? Home + meant[1..] : _rig[meant];

        Assert.Equal(Path.GetFullPath(expected), Path.GetFullPath(_rig.Load($"data: {written}").DataFolder!));
        Assert.Empty(_rig.Notices);
    }

    [Theory]
    [InlineData("$PATH_TESTS_UNSET/qc", "The environment variable PATH_TESTS_UNSET is not set.")]
    [InlineData("~bob/qc", "'~bob' is not expanded")]
    [InlineData("$(pwd)/qc", "'$(' is not expanded")]
    [InlineData("${DATA:-qc}", "'${' is not expanded")]
    [InlineData("data/*", "'*' is not expanded")]
    [InlineData("s3://bucket/qc", "'s3://' is not expanded")]
    [InlineData(@"""\temp""", "One with backslashes goes in single quotes.")]
    [InlineData(@"""data\Logs""", "One with backslashes goes in single quotes.")]
    [InlineData("off", "To have none, remove the key.")]
    [InlineData("~", "data has no value.")]
    public void AnythingElseIsAnError(string written, string complaint) =>
        Assert.Contains(complaint, _rig.Complaint(() => _rig.Load($"data: {written}")));

    [Theory]
    [InlineData(@"C:\data")]
    [InlineData(@"\\server\share")]
    public void AWindowsDriveIsAnErrorElsewhere(string written)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The path is good here.");
        Assert.Contains("That is a place on Windows.", _rig.Complaint(() => _rig.Load($"data: {written}")));
    }

    [Fact]
    public void AFolderThatAnOlderVersionMadeUnderTheLiteralNameIsStillUsed()
    {
        var made = Directory.CreateDirectory(_rig["~/qc"]).FullName;

        Assert.Equal(made, Path.GetFullPath(_rig.Load("data: ~/qc").DataFolder!));
        Assert.Contains("data is taken letter for letter", Assert.Single(_rig.Notices));
    }

    [Fact]
    public void AFlagExpandsOnlyTheHomeFolder() => Assert.Equal(
        (Home + "/qc", "$HOME", "~qc"),
        (UserPath.WithHome("~/qc"), UserPath.WithHome("$HOME"), UserPath.WithHome("~qc")));

    public void Dispose() => _rig.Dispose();
}
