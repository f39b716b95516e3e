using System.Text.Json.Nodes;

namespace QuoteCert.Durability.Tests;

/// <summary>The real process, with a disk of 10 MB in the folder <c>small</c>.</summary>
public sealed class FullDiskTests : IDisposable
{
    private const string Started = "Ctrl-C stops the venue.";
    private const string Fill = "cat /dev/zero >small/filler 2>/dev/null";

    private static readonly string Cli = CliProcess.ShellCommand;
    private static readonly string Serve = $"{Cli} serve --ports auto --feeds off --data small --ready-file ready.json";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task ClientsAreLoggedOutNothingIsLostAndTheAdvisedCapLetsItStart()
    {
        // The advice depends on how much was written, which varies by a batch or so.
        const string TakeAdvice = @"sed -n 's/.*maxMegabytes to \([0-9]*\),.*/journal: {maxMegabytes: \1}/p' said";
        await using var shell = await OnSmallDiskAsync(
            $"{Serve}; echo first $?; cp -r small {Served.Data}; {Fill}; truncate -s -1M small/filler; "
            + $"{Serve} 2>said; echo second $?; cat said; {TakeAdvice} >q.yaml; {Serve} --config q.yaml");
        await shell.WaitForAsync(Started);
        using var peer = Peer.For(Protocol.ILink2);
        peer.LogOn((int)JsonNode.Parse(File.ReadAllText(_folder["ready.json"]))!["ilink2"]!);

        var told = new List<Reply>();
        while (told.Count < 100_000 && peer.TrySend(peer.Quote(Served.Chain(group: 0))) && peer.Read() is { } reply)
        {
            told.Add(reply);
        }

        await shell.WaitForAsync(Started, times: 2);
        await shell.WaitForAsync("No space left on device");
        await shell.WaitForAsync("or lower journal.maxMegabytes to ", times: 2);
        Assert.Matches("(?s)first 2.*second 2", shell.Output);
        Assert.Contains("|58=The venue's disk is full", told[^1].Content);

        await using var copy = await Served.StartAsync(_folder);
        Assert.Equal(
            told.SkipLast(1).Select(reply => reply with { IsResent = true }),
            copy.LogOn(peer).Recover().Where(reply => reply.Kind == ReplyKind.QuoteAck));
    }

    [Theory]
    [InlineData(0, "The journal in")]
    [InlineData(4_000, "The journal in")]
    [InlineData(4_112, "The history in")]
    public async Task AStartWithoutRoomGivesItsCause(int freeKilobytes, string cause)
    {
        _folder.Write("i.csv", "id,symbol,group,product,type,strike,tick,referencePrice\n1,A,G,fx,call,1,1,1");
        _folder.Write("q.yaml", "instruments: i.csv");
        await using var shell = await OnSmallDiskAsync(
            $"{Fill}; truncate -s -{freeKilobytes}K small/filler; {Serve} --config q.yaml");

        Assert.Equal(2, await shell.ExitAsync());
        Assert.Matches($"{cause}.*[Ff]ree some", shell.Output);
    }

    [Fact]
    public async Task AVerdictIsGivenThoughItsReportCannotBeWrittenAndNoPartOfThatIsLeft()
    {
        await using var shell = await OnSmallDiskAsync(
            $"{Cli} certify --report small/report --client '{Fill}'; echo exit $?; echo left [$(ls small/report)]");

        await shell.ExitAsync();
        Assert.Contains("1 of 1 test failed.", shell.Output);
        Assert.Contains("The report cannot be written to 'small/report':", shell.Output);
        Assert.Contains("exit 2\nleft []", shell.Output);
    }

    [Fact]
    public async Task ARunWhoseLogCannotBeWrittenStillEndsWithItsReport()
    {
        await using var shell = await OnSmallDiskAsync(
            $"{Fill}; {Cli} certify --verbose --tests modify --client '{Cli} client' >small/log 2>&1");

        Assert.Equal(2, await shell.ExitAsync());
        Assert.Contains("failures=\"0\"", File.ReadAllText(_folder["quotecert-report/junit.xml"]));
    }

    // In a namespace of its own, the small disk needs no privilege and goes with the shell.
    private async Task<CliProcess> OnSmallDiskAsync(string script)
    {
        const string Mount = "mkdir -p small && mount -t tmpfs -o size=10m tmpfs small";
        await using var probe = OperatingSystem.IsLinux()
            ? CliProcess.Shell(_folder.Path, $"unshare -rm sh -c '{Mount}'")
            : null;
        Assert.SkipUnless(probe is not null && await probe.ExitAsync() == 0, "Needs Linux with user namespaces.");
        _folder.Write("script", $"{Mount} || exit\n{script}\n");
        return CliProcess.Shell(_folder.Path, "exec unshare -rm sh script");
    }
}
