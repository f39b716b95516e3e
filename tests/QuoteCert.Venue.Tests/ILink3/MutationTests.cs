using QuoteCert.Gateways.ILink3;
using QuoteCert.Inspection.Decoding;
using static QuoteCert.Venue.Tests.Fix.FixMarket;
using static QuoteCert.Venue.Tests.ILink3.Frames;

namespace QuoteCert.Venue.Tests.ILink3;

public sealed class MutationTests : ILink3Rig
{
    public static TheoryData<int> Seeds => [1, 2, 3];

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task TheReaderExplainsWhatItRejectsAndMisreadsNothing(int seed)
    {
        var (peer, mutator) = (await OpenAsync(), new FrameMutator(seed));
        var sound = FrameMutator.Sound.Concat(["500", "503"]).Select(text => peer.Next(text)).ToArray();
        Assert.All(sound, frame => Assert.Null(ILink3Check.Of(frame, Settings, Quoter, out _)));

        var (rejected, quotes) = (0, 0);
        for (var round = 0; round < 10_000; round++)
        {
            var frame = mutator.Damage(sound[round % sound.Length]);
            try
            {
                Assert.NotEmpty(Protocol.Decode(frame).Fields);
                if (ILink3Check.Of(frame, Settings, Quoter, out var command) is { } rejection)
                {
                    Assert.Matches("^[ -~]{15,255}$", rejection.Reason);
                    Assert.Null(command);
                    rejected++;
                }
                else if (command is MassQuote quote)
                {
                    AssertReadAsSent(SbeText.Schema().Decode(frame.AsSpan(4)), quote);
                    quotes++;
                }
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"Seed {seed}: {Convert.ToHexString(frame)}", failure);
            }
        }

        Assert.True(rejected > 2_000 && quotes > 400, $"Only {rejected} were rejected, and {quotes} read as quotes.");
    }

    /// <summary>The peer checks every answer against CME's schema, and the rig fails on any exception.</summary>
    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task TheGatewayAnswersInSoundFramesAndLeavesOthersAlone(int seed)
    {
        var bystander = await RegisteredAsync("MM2");
        await bystander.ExchangeAsync($"{CallQuote}|SecurityID={Option(Spread).SecurityId}").Are(Accepted);
        var mutator = new FrameMutator(seed);
        var answers = new SortedSet<int>();
        for (var round = 0; round < 300; round++)
        {
            await StartNewWeekAsync();
            using var peer = await OpenAsync();
            peer.PartyId = 1;
            byte[][] logon = [peer.Next("500"), peer.Next("503"), peer.Next(Define)];
            await peer.SendAsync(
            [
                .. logon.SelectMany((frame, index) => round % 10 == index ? mutator.Damage(frame) : frame),
                .. Enumerable.Range(0, 12).SelectMany(_ => mutator.Damage(peer.Next(mutator.Pick()))),
            ]);

            var replies = await peer.HangUpAsync();
            var numbers = replies.Where(reply => reply.Values.Has("SeqNum") && reply["PossRetransFlag"] == "0")
                .Select(reply => (int)reply.Number("SeqNum"))
                .ToArray();
            Assert.Equal(Enumerable.Range(1, numbers.Length), numbers);
            answers.UnionWith(replies.Select(reply => reply.Template));
        }

        HashSet<int> reached = [502, 505, 507, 510, 513, 521, 522, 523, 525, 535, 536, 545, 563];
        Assert.Superset(reached, answers);
        await bystander.DrainAsync().Are();
        Assert.Equal(CallBook, await BookAsync(Spread));
    }

    private static void AssertReadAsSent(SchemaValues sent, MassQuote quote)
    {
        Assert.Equal(sent["QuoteID"], $"{quote.QuoteId}");
        Assert.Equal(
            sent.Groups[Entry].Select(e => (e["QuoteEntryID"], e["SecurityID"], Side(e, "Bid"), Side(e, "Offer"))),
            quote.Entries.Select(e =>
                ((string?)$"{e.EntryId}", (string?)$"{e.Instrument?.SecurityId}{e.UnknownName}", e.Bid, e.Offer)));

        static QuoteSide? Side(SchemaValues entry, string side) => entry.Number($"{side}Size") is { } size
            ? new QuoteSide(new Price(entry.Number($"{side}Px") ?? 0), (int)Math.Min(size, int.MaxValue))
            : null;
    }
}
