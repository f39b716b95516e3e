using System.Diagnostics;

namespace QuoteCert.Durability.Tests;

/// <summary>
/// A million Mass Quotes through the real process, with trades, refusals, resends and reconnects, and then a kill. It
/// measures memory and time, so it runs only when asked for: docs/durability.md has the command.
/// </summary>
public sealed class Soak
{
    private const int Rounds = 100, QuotesPerRound = 10_000, QuotesInFlight = 100;

    private readonly ITestOutputHelper _output = TestContext.Current.TestOutputHelper!;

    [Fact(Explicit = true)]
    public async Task MemoryIsFlatAndARestartIsQuick()
    {
        using var folder = new TempFolder();
        using Peer first = Peer.For(Protocol.ILink2, "MM1"), second = Peer.For(Protocol.ILink3, "MM2");
        var megabytes = new List<long>();
        var clock = Stopwatch.StartNew();
        await using (var venue = await Served.StartAsync(folder))
        {
            _output.WriteLine($"Start on an empty folder: {clock.Elapsed.TotalSeconds:F1} s");
            using var process = Process.GetProcessById(venue.Process.Id);
            for (var round = 0; round < Rounds; round++)
            {
                await Task.WhenAll(ChurnAsync(venue, first, round), ChurnAsync(venue, second, round));
                process.Refresh();
                megabytes.Add(process.WorkingSet64 >> 20);
            }
        }

        var stored = DataFolder.Segments(folder[Served.Data]).Sum(file => new FileInfo(file).Length);
        clock.Restart();
        await using var restarted = await Served.StartAsync(folder);
        var restart = clock.Elapsed;
        var peaks = megabytes.Chunk(Rounds / 10).Select(tenth => tenth.Max());
        _output.WriteLine($"Peak resident MB in each tenth of the run: {string.Join(' ', peaks)}");
        _output.WriteLine($"Restart on {stored >> 20} MB: {restart.TotalSeconds:F1} s");
        await TimeTheMessageLogAsync(restarted);

        Assert.NotEmpty(restarted.LogOn(first).Recover(first.Expected - 1_000));
        Assert.InRange(megabytes[(Rounds / 2)..].Max(), 0, megabytes[..(Rounds / 2)].Max() * 1.1);
        Assert.InRange(restart, TimeSpan.Zero, TimeSpan.FromSeconds(5));
    }

    private async Task TimeTheMessageLogAsync(Served venue)
    {
        await venue.GetAsync("/api/messages");
        foreach (var query in (string[])["take=100", "session=MM1&type=8", "text=nowhere"])
        {
            var clock = Stopwatch.StartNew();
            await venue.GetAsync($"/api/messages?{query}");
            _output.WriteLine($"Message log, {query}: {clock.ElapsedMilliseconds} ms");
        }
    }

    private static async Task ChurnAsync(Served venue, Peer peer, int round)
    {
        var random = new Random(round + (Rounds * (int)peer.Protocol));
        if (round % 10 == 5 && peer is ILink3Peer binary)
        {
            binary.StartAfresh();
        }

        await venue.SendAsync(HttpMethod.Post, $"/api/sessions/{peer.Session}/disconnect").ConfigureAwait(false);
        venue.LogOn(peer);
        for (var sent = 0; sent < QuotesPerRound / 2; sent += QuotesInFlight)
        {
            var replies =
                peer.Exchange([.. Enumerable.Range(0, QuotesInFlight).SelectMany(_ => NextQuote(peer, random))]);
            Assert.Equal(QuotesInFlight, replies.Count(reply => reply.Kind == ReplyKind.QuoteAck));
        }

        peer.Recover(peer.Expected - 200);
    }

    /// <summary>Prices move on every quote. One in a hundred trades, and as many are refused as crossed.</summary>
    private static byte[] NextQuote(Peer peer, Random random)
    {
        var options = Served.Chain(group: random.Next(10), first: random.Next(85));
        return random.Next(100) switch
        {
            0 => peer.Quote(options, bidTicks: 6, offerTicks: 8),
            1 => peer.Quote(options, bidTicks: 1, offerTicks: -1),
            _ => peer.Quote(options, -random.Next(1, 6), random.Next(1, 6)),
        };
    }
}
