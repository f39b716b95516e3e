using System.Globalization;

namespace QuoteCert.Durability.Tests;

/// <summary>
/// Kills the real process at random moments while an iLink 2 and an iLink 3 session trade with each other as fast as
/// they can. QUOTECERT_KILL_ROUNDS sets how often, and QUOTECERT_KILL_SEED repeats a run's choices.
/// </summary>
public sealed class KillTests
{
    private const int MostQuotesPerRound = 4_000;

    private static readonly string[] Configured = ["--config", "quotecert.yaml"];

    [Fact]
    public async Task NoAcknowledgedMessageIsMissingOrDifferent()
    {
        var rounds = Setting("QUOTECERT_KILL_ROUNDS") ?? 3;
        var seed = Setting("QUOTECERT_KILL_SEED") ?? Random.Shared.Next();
        var output = TestContext.Current.TestOutputHelper!;
        output.WriteLine($"Seed {seed}.");
        var random = new Random(seed);
        using var folder = new TempFolder();

        // The cap is small so that kills also land while segments are being made and removed.
        folder.Write("quotecert.yaml", "journal: { maxMegabytes: 64 }");
        using Peer first = Peer.For(Protocol.ILink2, "MM1"), second = Peer.For(Protocol.ILink3, "MM2");
        Witness[] witnesses = [new(first), new(second)];
        var tornTails = 0;
        for (var round = 0; round <= rounds; round++)
        {
            await (round % 4 == 2 ? KillWhileStartingAsync(folder, random) : Task.CompletedTask);
            Task[] load = [];
            await using (var venue = await Served.StartAsync(folder, Configured))
            {
                Array.ForEach(witnesses, witness => witness.Verify(venue));
                await AssertNothingRestsAsync(venue);
                tornTails += venue.Process.Output.Contains("torn tail", StringComparison.Ordinal) ? 1 : 0;
                if (round < rounds)
                {
                    load = [.. witnesses.Select(witness => witness.QuoteUntilKilledAsync(random.Next()))];
                    await Task.WhenAll(witnesses.Select(witness => witness.HasSeenEnough));
                }
            }

            await Task.WhenAll(load);
        }

        Assert.Equal(0, (await CliProcess.RunAsync(folder.Path, "replay", Served.Data)).ExitCode);
        Assert.All(witnesses, witness => Assert.InRange(witness.Verified, rounds, int.MaxValue));
        output.WriteLine($"{rounds} kills under load, {tornTails} torn tails; resent unchanged: "
            + $"{witnesses[0].Verified} on iLink 2 and {witnesses[1].Verified} on iLink 3.");
    }

    private static int? Setting(string name) =>
        Environment.GetEnvironmentVariable(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : null;

    private static async Task KillWhileStartingAsync(TempFolder folder, Random random)
    {
        await using var venue =
            new CliProcess(folder.Path, ["serve", "--ports", "auto", .. Served.Arguments, .. Configured]);
        await Task.Delay(random.Next(100, 900));
    }

    private static async Task AssertNothingRestsAsync(Served venue)
    {
        var book = await venue.GetAsync($"/api/books/{Served.Chain(group: 0)[0].SecurityId}");
        Assert.Empty(book["bids"]!.AsArray().Concat(book["offers"]!.AsArray()));
    }

    /// <summary>A client that remembers what it was told, and holds the restarted venue to it.</summary>
    private sealed class Witness(Peer peer)
    {
        private readonly List<Reply> _told = [];
        private int _numberAfterQuotes;

        public int Verified { get; private set; }

        public Task HasSeenEnough { get; private set; } = Task.CompletedTask;

        public Task QuoteUntilKilledAsync(int seed)
        {
            var random = new Random(seed);
            var enough = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            HasSeenEnough = enough.Task;

            // The group of the first quote is never crossed, so something is sure to be resting at the kill.
            _told.AddRange(peer.Exchange(peer.Quote(Served.Chain(group: 1))));
            var wanted = random.Next(1, MostQuotesPerRound / 4);
            return Task.WhenAll(OnThread(() => Send(random)), OnThread(() => Listen(wanted, enough)));
        }

        public void Verify(Served venue)
        {
            var expected = peer.Expected;
            venue.LogOn(peer);
            if (_told.Count == 0)
            {
                return;
            }

            var resent = peer.Recover(_told[0].Number!.Value).ToDictionary(reply => reply.Number!.Value);
            Assert.All(_told, told =>
                Assert.Equal(told with { IsResent = true }, resent.GetValueOrDefault(told.Number!.Value)));
            Assert.Contains(resent.Values, reply =>
                reply.Kind == ReplyKind.CancelOnDisconnect && reply.Number >= expected);

            // The venue has each quote together with its answer, or neither.
            var answered = resent.Values.Where(reply => reply.Kind == ReplyKind.QuoteAck)
                .Select(ack => ack.QuoteId).ToList();
            Assert.Equal(Enumerable.Range(answered[1], answered.Count - 1), answered.Skip(1));
            Assert.Equal(answered[^1] + 1, peer.MissingFrom ?? _numberAfterQuotes);
            Verified += _told.Count;
            _told.Clear();
        }

        private static Task OnThread(Action work) =>
            Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

        private void Send(Random random)
        {
            var options = Served.Chain(group: 0);
            for (var sent = 0; sent < MostQuotesPerRound; sent++)
            {
                var shift = random.Next(20) == 0 ? random.Next(-5, 6) : 0;
                if (!peer.TrySend(peer.Quote(options, shift - 2, shift + 2)))
                {
                    break;
                }
            }

            _numberAfterQuotes = peer.NextNumber;
        }

        private void Listen(int wanted, TaskCompletionSource enough)
        {
            try
            {
                foreach (var reply in peer.ReadToEnd().Where(r => r.Kind is ReplyKind.QuoteAck or ReplyKind.Fill))
                {
                    _told.Add(reply);
                    if (reply.Kind == ReplyKind.QuoteAck && --wanted == 0)
                    {
                        enough.SetResult();
                    }
                }
            }
            finally
            {
                enough.TrySetException(new IOException($"{peer.Session} was cut off before the kill."));
            }
        }
    }
}
