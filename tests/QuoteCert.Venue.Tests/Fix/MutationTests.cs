using System.Globalization;
using QuoteCert.Gateways.Fix;
using QuoteCert.Inspection.Decoding;
using static QuoteCert.Venue.Tests.Fix.FixMarket;

namespace QuoteCert.Venue.Tests.Fix;

public abstract class MutationTests(Protocol protocol) : FixRig(protocol)
{
    public static TheoryData<int> Seeds => [1, 2, 3];

    private FixProtocol Fix => FixProtocol.Of(Protocol);

    [Fact]
    public void TheMessagesThatGetDamagedAreSoundToBeginWith() => Assert.All(
        FixMutator.Sound(Protocol).Select(fields => FixText.Frame(FixPeer.WithHeader(Protocol, fields))),
        frame => Assert.Null(Fix.Check(frame, Settings, Quoter, out _)));

    [Theory]
    [MemberData(nameof(Seeds))]
    public void TheReaderExplainsWhatItRejectsAndMisreadsNothing(int seed)
    {
        var mutator = new FixMutator(Protocol, seed);
        var (rejected, quotes) = (0, 0);
        for (var round = 0; round < 10_000; round++)
        {
            var frame = mutator.Damage(FixPeer.WithHeader(Protocol, mutator.Pick()));
            try
            {
                Assert.Equal(frame.Length == 0, Protocol.Decode(frame).Fields.Count == 0);
                if (Fix.Check(frame, Settings, Quoter, out var command) is { } fault)
                {
                    Assert.Matches("^[ -~]{20,400}$", fault.Text);
                    Assert.Null(command);
                    rejected++;
                }
                else if (command is MassQuote quote)
                {
                    AssertReadAsSent(FixText.Unframe(frame), quote);
                    quotes++;
                }
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"Seed {seed}, round {round}: {FixText.Show(frame)}", failure);
            }
        }

        Assert.True(rejected > 3_000 && quotes > 300, $"Only {rejected} were rejected, and {quotes} read as quotes.");
    }

    /// <summary>QuickFIX/n validates every answer, and the rig fails on any exception in the venue.</summary>
    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task TheGatewayAnswersInValidFixAndLeavesOthersAlone(int seed)
    {
        var bystander = await LogOnAsync("MM2");
        await bystander.AskAsync(Quote($"299=B|107={Spread}|132=24|134=10|133=26|135=10"));
        var mutator = new FixMutator(Protocol, seed);
        var answers = new HashSet<char>();
        for (var round = 0; round < 200; round++)
        {
            await StartNewWeekAsync();
            using var peer = await ConnectAsync();
            var logon = peer.Next(peer.Logon);
            await peer.SendAsync(
            [
                .. round % 5 == 0 ? mutator.Damage(logon) : FixText.Frame(logon),
                .. Enumerable.Range(0, 12).SelectMany(_ => mutator.Damage(peer.Next(mutator.Pick()))),
            ]);
            answers.UnionWith((await peer.HangUpAsync()).Select(answer => answer[3]));
        }

        Assert.Superset("0234589Abj".ToHashSet(), answers);
        Assert.Empty(await bystander.DrainAsync());
        Assert.Equal("10@24 x 10@26", await BookAsync(Spread));
    }

    /// <summary>Compares the command with a naive reading of the text, in which each 299 opens an entry.</summary>
    private static void AssertReadAsSent(string fields, MassQuote quote)
    {
        var entries = fields[fields.IndexOf("|295=", StringComparison.Ordinal)..].Split("|299=")[1..];
        Assert.Equal(entries.Length, quote.Entries.Count);
        foreach (var (text, entry) in entries.Zip(quote.Entries))
        {
            Assert.Equal(text.Split('|')[0], entry.EntryId.ToString());
            Assert.Equal(Number(text, 132), entry.Bid?.Price.ToDecimal() ?? 0);
            Assert.Equal(Number(text, 133), entry.Offer?.Price.ToDecimal() ?? 0);
            Assert.Equal(Number(text, 134), entry.Bid?.Size ?? 0);
            Assert.Equal(Number(text, 135), entry.Offer?.Size ?? 0);
        }

        static decimal Number(string text, int tag) =>
            decimal.Parse(FixText.Value(text, tag) ?? "0", CultureInfo.InvariantCulture);
    }
}

public sealed class ILink2MutationTests() : MutationTests(Protocol.ILink2);

public sealed class PlainMutationTests() : MutationTests(Protocol.Fix42);
