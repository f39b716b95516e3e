using System.Text.RegularExpressions;

namespace QuoteCert.Durability.Tests;

/// <summary>What only the real process can show: signals, exit codes, the history and system calls.</summary>
public sealed class ProcessTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("INT")]
    [InlineData("TERM")]
    [InlineData("HUP")]
    public async Task ASignalLogsClientsOutAndFlushes(string signal)
    {
        await using var venue = await Served.StartAsync(_folder);
        using var first = venue.LogOn(Peer.For(Protocol.ILink2));
        using var second = venue.LogOn(Peer.For(Protocol.ILink3, "MM2"));
        first.Exchange(first.Quote(Served.Chain(group: 0)));

        await venue.Process.SignalAsync(signal);

        Assert.Equal(ReplyKind.Logout, Assert.Single(first.ReadToEnd()).Kind);
        Assert.Equal(ReplyKind.Logout, Assert.Single(second.ReadToEnd()).Kind);
        Assert.Equal(0, await venue.Process.ExitAsync());
        Assert.Matches($"Stopped by .*SIG{signal}", venue.Process.Output);
        var replay = DataFolder.Replay(_folder[Served.Data]);
        Assert.Equal((3, null, 0), (replay.Commands, replay.Difference, replay.Notices.Count));
    }

    [Fact]
    public async Task AKillInterruptsTheRunningTestAndUndoesIt()
    {
        string run;
        await using (var venue = await Served.StartAsync(_folder))
        {
            await venue.SendAsync(HttpMethod.Put, "/api/sessions/MM1/protections/IA", """{"tradedQuantity": 77}""");
            run = await venue.StartTestAsync();
            Assert.Equal(0, await ThresholdAsync(venue));

            var (exitCode, output) =
                await CliProcess.RunAsync(_folder.Path, ["serve", "--ports", "auto", .. Served.Arguments]);
            Assert.Equal(2, exitCode);
            Assert.Contains("is in use by another QuoteCert", output);
        }

        await using var restarted = await Served.StartAsync(_folder);

        var test = (await restarted.GetAsync(run))["tests"]![0]!;
        Assert.Equal("failed", (string?)test["status"]);
        Assert.StartsWith("Interrupted", (string?)test["reason"]);
        Assert.Equal(77, await ThresholdAsync(restarted));
    }

    [Fact]
    public async Task UnderNohupAHangUpChangesNothing()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no signals.");
        await using var venue = CliProcess.Shell(
            _folder.Path, $"trap '' HUP; exec {CliProcess.ShellCommand} serve --ports auto --feeds off");
        await venue.WaitForAsync("Ctrl-C stops the venue.");

        await venue.SignalAsync("HUP");
        await venue.SignalAsync("TERM");

        Assert.Equal(0, await venue.ExitAsync());
        Assert.DoesNotContain("SIGHUP", venue.Output);
    }

    [Fact]
    public async Task ARunThatOutlivesItsContractCarriesOnWithAListedOne()
    {
        string run;
        await using (var venue = await Served.StartAsync(_folder))
        {
            run = await venue.StartTestAsync();
        }

        // The run's ID, 1051, now belongs to another option.
        _folder.Write("i.csv", """
            securityId,description,group,product,putCall,strike,tick,referencePrice
            1051,NAH0 C1,NA,energy,call,1,1,9
            7,IAH0 C1,IA,interest-rate,call,1,1,9
            8,IAH0 C2,IA,interest-rate,call,2,1,9
            9,IAH0 C3,IA,interest-rate,call,3,1,9
            """);
        await using var restarted =
            await Served.StartAsync(_folder, "--config", _folder.Write("q.yaml", "instruments: i.csv"));

        Assert.Equal("IAH0 C2", (string?)(await restarted.GetAsync(run))["contract"]!["description"]);
        Assert.Contains("IAH0", $"{await restarted.SendAsync(HttpMethod.Post, $"{run}/tests/modify/start")}");
    }

    [Fact]
    public async Task ACopyHasItsRunsInTheDatabaseAloneAndSaysIfThatIsMissing()
    {
        string run;
        await using (var venue = await Served.StartAsync(_folder))
        {
            run = await venue.StartTestAsync();
            await venue.SendAsync(HttpMethod.Post, $"{run}/stop");
        }

        File.Delete(_folder["data/history.db-wal"]);
        File.Delete(_folder["data/history.db-shm"]);
        await using (var copy = await Served.StartAsync(_folder))
        {
            Assert.Contains("The tester stopped it", (string?)(await copy.GetAsync(run))["tests"]![0]!["reason"]);
            Assert.DoesNotContain("history.db", copy.Process.Output);
        }

        Array.ForEach(Directory.GetFiles(_folder["data"]), File.Delete);
        await using var bare = await Served.StartAsync(_folder);
        await bare.Process.WaitForAsync("history.db was missing or empty");
    }

    [Fact]
    public async Task SyncAlwaysSyncsTheFolderAfterARenameAndEachSaveOfTheHistory()
    {
        const string Trace = "strace -f -y --seccomp-bpf -o calls -e 'trace=/sync$|^rename|^link'";
        await using var probe = OperatingSystem.IsLinux() ? CliProcess.Shell(_folder.Path, $"{Trace} true") : null;
        Assert.SkipUnless(probe is not null && await probe.ExitAsync() == 0, "Needs strace.");
        _folder.Write("q.yaml", "journal: {sync: always}");

        await using var certify = CliProcess.Shell(
            _folder.Path,
            $"{Trace} {CliProcess.ShellCommand} certify --config q.yaml --ports auto --data data --client 'exit 3'");

        Assert.Equal(1, await certify.ExitAsync());
        var calls = File.ReadAllText(_folder["calls"]);
        Assert.Matches(@"(?s)journal/00000001.qcj"".*sync\(\d+<[^>]*/data/journal>.*sync\(\d+<[^>]*/data>", calls);

        // A checkpoint syncs the log and then the database. A commit that is synced adds a sync of the log before them.
        var history = string.Concat(Regex.Matches(calls, @"history\.db(-wal)?>").Select(m => m.Groups[1].Length));
        Assert.Matches("(44+0){3}", history);
    }

    private static async Task<int?> ThresholdAsync(Served venue) =>
        (int?)(await venue.GetAsync("/api/sessions/MM1/protections/IA"))["limits"]!["tradedQuantity"];
}
