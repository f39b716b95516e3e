using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace QuoteCert.Compatibility.Tests;

/// <summary>A folder that the release was killed in, against what the release itself made of it afterwards.</summary>
public sealed partial class DataFolderTests : ReleaseTests
{
    /// <summary>They count from the venue's start.</summary>
    private static readonly string[] Totals =
        ["messagesIn", "messagesOut", "quoteEntries", "fills", "rejects", "disconnects", "trips"];

    public static TheoryData<string, string> Stops => ReleasesWith("KILL", "TERM");

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task ItReplaysAsItIs(string name)
    {
        var release = Unpack(name);
        var released = release.Json("replay.json");

        var (exitCode, output) = await CliProcess.RunAsync(Folder.Path, "replay", "data");

        Assert.True(exitCode == (int)released["exitCode"]!, output);
        Assert.Equal(Counts((string)released["output"]!), Counts(output));
    }

    [Theory]
    [MemberData(nameof(Stops))]
    public async Task ItOpensWholeAndIsStillWholeAfterNewTrafficAndARestart(string name, string signal)
    {
        var release = Unpack(name);
        var sessions = release.Json("sessions.json").AsObject();
        var newTrades = new List<long>();
        await using (var venue = await ServeAsync())
        {
            await AssertSameAnswersAsync(release, venue);
            var securityId = 6051;
            foreach (var (session, stored) in sessions)
            {
                using var client = await ResumeAsync(venue, session, stored!, stored!);
                await client.QuoteAsync(await venue.GetOptionAsync(securityId));
                newTrades.Add(await venue.HitBidAsync(securityId++));
            }

            await venue.NewRunAsync("ilink2");
            await venue.StopAsync(signal);
        }

        await using (var venue = await ServeAsync())
        {
            await AssertSameAnswersAsync(release, venue, "nextInbound", "nextOutbound");
            foreach (var (session, stored) in sessions)
            {
                var numbers = await venue.GetAsync($"/api/sessions/{session}");
                Assert.True((int)numbers["nextInbound"]! > (int)stored!["nextInbound"]!);
                Assert.True((int)numbers["nextOutbound"]! > (int)stored["nextOutbound"]!);
                using var client = await ResumeAsync(venue, session, stored, numbers);
            }

            var oldTrades = TradeIds(release.Json("answers.json")["/api/trades"]!);
            Assert.Equal(oldTrades.Concat(newTrades), TradeIds(await venue.GetAsync("/api/trades")));
        }

        var (exitCode, output) = await CliProcess.RunAsync(Folder.Path, "replay", "data");
        Assert.True(exitCode == 0, output);
        var released = Counts((string)release.Json("replay.json")["output"]!);
        Assert.True(Counts(output) is var now && now.Commands > released.Commands && now.Messages > released.Messages);
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task ItsOrdersStillTradeItsTradesCanBeBustedAndItsOpenRunGoesOn(string name)
    {
        const int Ordered = 1053;
        var answers = Unpack(name).Json("answers.json");
        var (oldTrade, openRun) = (answers["/api/trades"]!.AsArray().First(IsOfTheOrder)!, answers["/api/runs"]![0]!);
        await using var venue = await ServeAsync();

        var newTrade = await venue.HitBidAsync(Ordered);
        await venue.PostAsync($"/api/trades/{oldTrade["tradeId"]}/bust");
        var step = await venue.PostAsync($"/api/runs/{openRun["id"]}/tests/submission/start");

        var trades = (await venue.GetAsync("/api/trades")).AsArray().ToDictionary(trade => (long)trade!["tradeId"]!);
        Assert.Equal("MM1", (string?)trades[newTrade]!["buyer"]);
        Assert.True((bool)trades[(long)oldTrade["tradeId"]!]!["busted"]!);
        Assert.Equal("act", (string?)step["kind"]);
        Assert.Equal(2, (int)(await venue.GetAsync($"/api/runs/{openRun["id"]}"))["tests"]![0]!["attempt"]!);
        foreach (var run in answers["/api/runs"]!.AsArray())
        {
            Assert.Contains("</html>", await venue.TextAsync($"/api/runs/{run!["id"]}/report.html"));
            Assert.Contains("<testcase", await venue.TextAsync($"/api/runs/{run["id"]}/junit.xml"));
        }

        static bool IsOfTheOrder(JsonNode? trade) => (int)trade!["securityId"]! == Ordered;
    }

    /// <summary>Logs on at the given numbers, and checks a resend of all that the release had stored.</summary>
    private static async Task<Client> ResumeAsync(RunningVenue venue, string session, JsonNode stored, JsonNode numbers)
    {
        var (protocol, next) = ((string)stored["protocol"]!, (int)numbers["nextInbound"]!);
        Client client = protocol == "ilink3"
            ? new ILink3Client(venue, session, ulong.Parse((string)stored["uuid"]!, CultureInfo.InvariantCulture), next)
            : new FixClient(venue, session, protocol, next);
        Assert.Equal((int)numbers["nextOutbound"]!, await client.LogOnAsync());

        var resent = await client.ResendAsync((int)stored["nextOutbound"]! - 1);

        var firstAfterKill = (int)stored["firstAfterKill"]!;
        Assert.Equal(
            stored["resent"]!.AsArray().Select(message => client.Lasting((string)message!, firstAfterKill)),
            resent.Select(message => client.Lasting(message, firstAfterKill)));
        return client;
    }

    private static async Task AssertSameAnswersAsync(Release release, RunningVenue venue, params string[] moved)
    {
        var losses = new List<string>();
        foreach (var (path, released) in release.Json("answers.json").AsObject())
        {
            // The steps of a test that was never tried are not history, but the present build's.
            foreach (var test in (released as JsonObject)?["tests"]?.AsArray() ?? [])
            {
                if ((int)test!["attempt"]! == 0)
                {
                    test.AsObject().Remove("steps");
                }
            }

            string[] varying = path == "/api/sessions" ? [.. Totals, .. moved]
                : path.Contains("/protections/") ? ["time", "samples"]
                : [];
            losses.AddRange(JsonLosses.OfValues(path, released, await venue.GetAsync(path), varying));
        }

        // The log is newest first, and an entry's ID is only a cursor.
        var log = release.Json("messages.json").AsArray();
        var today = await MessagesAsync(venue);
        Assert.True(today.Count >= log.Count, $"The message log had {log.Count} messages, and has {today.Count}.");
        losses.AddRange(log.Zip(today[^log.Count..]).SelectMany((pair, index) =>
            JsonLosses.OfValues($"messages[{index}]", pair.First, pair.Second, ["id"])));
        AssertNothingLost(losses);

        // A lock left by the test that was cut short would pass above for a new field.
        Assert.All((await venue.GetAsync("/api/groups")).AsArray(), group => Assert.Null(group!["lockedBy"]));
    }

    /// <summary>A slow machine gives short pages.</summary>
    private static async Task<List<JsonNode?>> MessagesAsync(RunningVenue venue)
    {
        var page = await venue.GetAsync("/api/messages?take=1000");
        var messages = page["messages"]!.AsArray().ToList();
        while ((string?)page["older"] is { } older)
        {
            page = await venue.GetAsync($"/api/messages?take=1000&before={Uri.EscapeDataString(older)}");
            messages.AddRange(page["messages"]!.AsArray());
        }

        return messages;
    }

    private static IEnumerable<long> TradeIds(JsonNode trades) =>
        trades.AsArray().Select(trade => (long)trade!["tradeId"]!).Reverse();

    private static (int Commands, int Messages) Counts(string replayOutput)
    {
        var counts = Count().Matches(replayOutput).ToLookup(
            match => match.Groups[2].Value,
            match => int.Parse(match.Groups[1].Value, NumberStyles.AllowThousands, CultureInfo.InvariantCulture));
        return (counts["commands"].Last(), counts["messages"].Last());
    }

    [GeneratedRegex(@"(\d[\d,]*) (commands|messages)")]
    private static partial Regex Count();

    private Release Unpack(string name)
    {
        var release = new Release(name);
        release.CopyData(Folder);
        return release;
    }

    private Task<RunningVenue> ServeAsync() =>
        RunningVenue.StartAsync(Folder, "--config", "data.yaml", "--data", "data", "--feeds", "off");
}
