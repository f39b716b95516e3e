using System.Security.Cryptography;
using QuoteCert.Certification;
using QuoteCert.Certification.Api;
using QuoteCert.Configuration.Instruments;
using QuoteCert.Inspection.Decoding;
using QuoteCert.Journal.Codecs;
using QuoteCert.Journal.Messages;
using QuoteCert.Venue.Sessions;
using QuoteCert.Venue.Trading;

namespace QuoteCert.Durability.Tests;

/// <summary>
/// Fixtures holds a data folder for each stored format, as a killed venue left it, and beside it what that version
/// found on opening it. Every later version must find the same, so neither is ever edited or made again.
/// </summary>
public sealed class FixtureTests : VenueRig
{
    public FixtureTests() => Settings = BuiltInMarket.Create();

    public static TheoryData<int> Formats { get; } = [.. Enumerable.Range(1, RecordWriter.Format)];

    [Theory]
    [MemberData(nameof(Formats))]
    public async Task EveryReleasedFormatOpens(int format)
    {
        DataFolder.Copy(FolderOf(format), Data);

        Assert.Null(DataFolder.Replay(Data).Difference);
        Assert.Equal(File.ReadAllLines($"{FolderOf(format)}.txt"), await DescribeAsync());
        Assert.StartsWith("venue: Resumed", Assert.Single(Log));
    }

    /// <summary>Until a format is released, its fixture may be deleted and made again by this.</summary>
    [Fact(Explicit = true)]
    public async Task MakeTheFixtureOfANewFormat()
    {
        var fixture = FolderOf(RecordWriter.Format);
        Assert.SkipWhen(Directory.Exists(fixture), "This format has its fixture.");
        foreach (var protocol in Enum.GetValues<Protocol>())
        {
            var (exitCode, output) = await CliProcess.RunAsync(
                Scratch.Path, "certify", "--data", Served.Data, "--protocol", protocol.Id(),
                "--tests", "cancel-instrument", "--client", $"{CliProcess.ShellCommand} client");
            Assert.True(exitCode == 0, output);
        }

        await KillAmidTradingAsync();
        DataFolder.Copy(Scratch[Served.Data], fixture);
        File.Delete(Path.Combine(fixture, "history.db-shm"));
        DataFolder.Copy(fixture, Data);
        File.WriteAllLines($"{fixture}.txt", await DescribeAsync());
    }

    private static string FolderOf(int format) => DataFolder.Fixture($"format-{format}");

    private static IEnumerable<string> Describe(VenueParticipant session, byte[] stored)
    {
        var exchange = session.Exchange;
        foreach (var gateway in session.Sessions.Where(gateway => gateway == session.Current))
        {
            var (uuid, nextInbound, nextOutbound) = gateway.Numbers;
            yield return $"{session.Name} {gateway.Protocol.Id()} uuid {uuid} in {nextInbound} out {nextOutbound}";
            for (var number = 1; number < nextOutbound; number++)
            {
                Assert.True(gateway.TryFindSent(new MessageNumber(uuid, number), out var sent));
                var type = gateway.Protocol.Decode(sent).Type;
                var digest = stored.AsSpan().IndexOf(sent) < 0
                    ? "new"
                    : Convert.ToHexString(SHA256.HashData(sent))[..12];
                yield return $"  {number} {type} {digest}";
            }
        }

        foreach (var group in session.Participant.QuotableGroups)
        {
            if (exchange.ProtectionOf(session.Participant, group)
                is { Limits.TradedQuantity: > 0 } set)
            {
                yield return $"{session.Name} {group} threshold {set.Limits.TradedQuantity}"
                    + (set.Blocked ? " blocked" : "");
            }
        }
    }

    private static IEnumerable<string> DescribeMarket(Exchange exchange) =>
    [
        .. from option in exchange.Market.Instruments
           from side in Enum.GetValues<Side>()
           from level in exchange.View.Levels(option, side)
           select $"resting {side} {level.Size} {option} at {level.Price}",
        .. exchange.View.RecentTrades(10).Select(t => $"trade {t.Trade.TradeId} of {t.Trade.Size} at {t.Trade.Price}"),
        .. exchange.Market.Groups.Where(group => exchange.View.StateOf(group) != MarketState.Open)
            .Select(g => $"{g} is not open"),
    ];

    private async Task<List<string>> DescribeAsync()
    {
        var stored = File.ReadAllBytes(DataFolder.Segments(Data).Single());
        await using var certifier = await Certifier.StartAsync(Host);
        var lines = await Host.InvokeAsync(exchange =>
            Host.Participants.SelectMany(session => Describe(session, stored))
                .Concat(DescribeMarket(exchange)).ToList());
        foreach (var summary in await certifier.ListRunsAsync())
        {
            var run = await certifier.GetRunAsync(summary.Id);
            lines.AddRange(run.Tests.Where(test => test.Status != Status.NotTested).Select(test =>
                $"run {run.Id} {run.Protocol.Id()} {test.Id} {test.Status} {test.Reason?.Split(':')[0]}".TrimEnd()));
        }

        return lines;
    }

    /// <summary>Leaves a block, a trade, an order, a closed group, resting quotes and a running test.</summary>
    private async Task KillAmidTradingAsync()
    {
        using Peer first = Peer.For(Protocol.ILink2, "MM1"), second = Peer.For(Protocol.ILink3, "MM2");
        await using var venue = await Served.StartAsync(Scratch);
        await venue.SendAsync(HttpMethod.Post, "/api/sessions/MM1/reset");
        venue.LogOn(first).Exchange(first.Quote(Served.Chain(group: 4)));
        await venue.SendAsync(HttpMethod.Put, "/api/sessions/MM2/protections/NA", """{"tradedQuantity": 10}""");
        await venue.SendAsync(HttpMethod.Put, "/api/groups/FB/state", """{"state": "closed"}""");
        venue.LogOn(second).Exchange(second.Quote(Served.Chain(group: 2)));
        var option = Served.Chain(group: 2)[0];
        var order = $$"""
            {"securityId": {{option.SecurityId}}, "side": "buy", "size": 13,
             "price": {{option.Ticks.Step(option.ReferencePrice, 2)}}}
            """;
        await venue.SendAsync(HttpMethod.Post, "/api/orders", order);
        second.Exchange(second.Quote(Served.Chain(group: 3)));
        await venue.StartTestAsync();
    }
}
