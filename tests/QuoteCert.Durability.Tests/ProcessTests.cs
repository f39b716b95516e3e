using System.Text.Json.Nodes;

namespace QuoteCert.Durability.Tests;

/// <summary>What only the real process can show: signals, exit codes, the history and a disk that fills.</summary>
public sealed class ProcessTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("INT")]
    [InlineData("TERM")]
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
    public async Task AFullDiskLogsClientsOutAndLosesNothing()
    {
        // In a namespace of its own, the small disk needs no privilege and goes with the shell.
        const string Mount = "mkdir -p small && mount -t tmpfs -o size=8m tmpfs small";
        await using var probe = OperatingSystem.IsLinux()
            ? CliProcess.Shell(_folder.Path, $"unshare -rm sh -c '{Mount}'")
            : null;
        Assert.SkipUnless(probe is not null && await probe.ExitAsync() == 0, "Needs Linux with user namespaces.");
        var serve = $"{CliProcess.ShellCommand} serve --ports auto --feeds off --data small --ready-file ready.json";
        await using var shell = CliProcess.Shell(
            _folder.Path,
            $"exec unshare -rm sh -c '{Mount} && {serve}; code=$?; cp -r small {Served.Data}; exit $code'");
        await shell.WaitForAsync("Ctrl-C stops the venue.");
        using var peer = Peer.For(Protocol.ILink2);
        peer.LogOn((int)JsonNode.Parse(File.ReadAllText(_folder["ready.json"]))!["ilink2"]!);

        var told = new List<Reply>();
        while (told.Count < 100_000 && peer.TrySend(peer.Quote(Served.Chain(group: 0))) && peer.Read() is { } reply)
        {
            told.Add(reply);
        }

        Assert.Equal(2, await shell.ExitAsync());
        Assert.Contains("No space left on device", shell.Output);
        Assert.Contains("|58=The venue's disk is full", told[^1].Content);
        await using var restarted = await Served.StartAsync(_folder);
        Assert.Equal(
            told.SkipLast(1).Select(reply => reply with { IsResent = true }),
            restarted.LogOn(peer).Recover().Where(reply => reply.Kind == ReplyKind.QuoteAck));
    }

    private static async Task<int?> ThresholdAsync(Served venue) =>
        (int?)(await venue.GetAsync("/api/sessions/MM1/protections/IA"))["limits"]!["tradedQuantity"];
}
