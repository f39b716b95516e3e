using QuoteCert.Certification.State;
using QuoteCert.Cli.Hosting;
using QuoteCert.Configuration.Instruments;

namespace QuoteCert.Cli.Tests;

public sealed class StateTests : IDisposable
{
    private static readonly string Client = $"{CliProcess.ShellCommand} client --state-file state.json";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("--fault wrong-side", "test $QUOTECERT_SESSION = MM1 && cat state.json", 1, "on the wrong side.")]
    [InlineData("", "cat absent.json", 2, "The command of --state exited with code 1, saying: cat: absent.json")]
    public async Task TheExitCodeTellsWrongBooksFromAStateThatCannotBeRead(
        string fault, string state, int exitCode, string says)
    {
        var (code, output) = await CliProcess.RunAsync(
            _folder.Path,
            ["certify", "--tests=submission", "--timeout=90", "--client", $"{Client} {fault}", "--state", state]);

        Assert.True(code == exitCode && output.Contains(says, StringComparison.Ordinal), $"Exit {code}:\n{output}");
    }

    [Fact]
    public async Task WithoutAStateTheLastLinesSayThatPositionsWereNotChecked()
    {
        var (code, output) = await CliProcess.RunAsync(
            _folder.Path,
            ["certify", "--tests=submission", "--timeout=90", "--client", $"{Client} --fault wrong-side"]);

        Assert.Equal(0, code);
        var last = output.TrimEnd().Split('\n')[^3..];
        Assert.StartsWith("Positions were not checked", last[0]);
        Assert.StartsWith("QuoteCert's reference client took submission, with the fault wrong-side.", last[1]);
    }

    [Theory]
    [InlineData("echo oops", "printed something else. The state begins 'oops'")]
    [InlineData("true", "printed something else. The state is empty")]
    [InlineData("printf 'a\\033[2Jb' >&2; exit 3", "exited with code 3, saying: a [2Jb. It must")]
    [InlineData("yes", "printed over 32 MB")]
    public async Task ACommandThatGivesNoStateIsNamedAsTheCause(string command, string says) =>
        Assert.Contains(says, (await Assert.ThrowsAsync<UserException>(() => ReadAsync(command))).Message);

    [Fact]
    public async Task ACommandThatHangsIsStopped()
    {
        var error = await Assert.ThrowsAsync<UserException>(() => ReadAsync("tail -f /dev/null", seconds: 0.2));

        Assert.Contains("still running after 0.2 s", error.Message);
    }

    [Fact]
    public async Task AStateInUtf16IsRead()
    {
        File.WriteAllText(_folder["state.csv"], "securityId,net\r\n1051,-7\r\n", System.Text.Encoding.Unicode);

        var state = await ReadAsync($"cat '{_folder["state.csv"]}'");

        Assert.Equal(-7, Assert.Single(state.Positions!).Value);
    }

    private static Task<SystemState> ReadAsync(string command, double seconds = 120) =>
        new StateCommand(command, new Dictionary<string, string>(), BuiltInMarket.Create().Market)
        {
            Timeout = TimeSpan.FromSeconds(seconds),
        }.ReadAsync(TestContext.Current.CancellationToken);
}
