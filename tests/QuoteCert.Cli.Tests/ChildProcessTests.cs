using System.Net;
using System.Net.Sockets;
using QuoteCert.Cli.Hosting;

namespace QuoteCert.Cli.Tests;

/// <summary>With setsid, as on Linux, and without, as on macOS. <c>.ci/check-windows</c> covers Windows.</summary>
public sealed class ChildProcessTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task TheClientIsAskedToStopAndAnOrphanThatIgnoresThatIsKilled(bool hasSetsid)
    {
        var cancellation = TestContext.Current.CancellationToken;
        using var witness = new TcpListener(IPAddress.Loopback, 0);
        witness.Start();
        var connect = $"exec 3<>/dev/tcp/127.0.0.1/{((IPEndPoint)witness.LocalEndpoint).Port}";
        var child = Start(
            $"""
            (bash -c "trap '' TERM; {connect}; sleep 300" &)
            bash -c "trap 'echo asked >&3; exit' TERM; {connect}; read -r _ <&3"
            """,
            hasSetsid);
        using var first = await witness.AcceptSocketAsync(cancellation).AsTask().WaitAsync(Patience, cancellation);
        using var second = await witness.AcceptSocketAsync(cancellation).AsTask().WaitAsync(Patience, cancellation);

        await child.DisposeAsync();

        // A connection closes only when its process has gone.
        var said = await Task.WhenAll(ReadToEndAsync(first), ReadToEndAsync(second)).WaitAsync(Patience, cancellation);
        Assert.Equal(["", "asked\n"], said.Order());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task TheExitCodeAndTheOutputAreTheClientsOwn(bool hasSetsid)
    {
        await using var child = Start("""cat; echo "it's $WORD" >&2; exit 7""", hasSetsid);

        Assert.Equal(
            "The client exited with code 7 before the run was over. Its last output:\nit's over",
            await child.ExitReportAsync().WaitAsync(Patience, TestContext.Current.CancellationToken));
    }

    private static ChildProcess Start(string command, bool hasSetsid)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "These are Unix commands.");
        Assert.SkipWhen(hasSetsid && UnixProcessGroup.Setsid is null, "This system has no setsid.");
        var environment = new Dictionary<string, string> { ["WORD"] = "over" };
        return new(new UnixProcessGroup(command, environment, hasSetsid ? UnixProcessGroup.Setsid : null), echo: false);
    }

    private static async Task<string> ReadToEndAsync(Socket socket)
    {
        using var reader = new StreamReader(new NetworkStream(socket));
        return await reader.ReadToEndAsync();
    }
}
