using System.Text.Json.Nodes;
using QuoteCert.ReferenceClient.Faults;
using QuoteCert.Verdict.Tests.Rig;

namespace QuoteCert.Verdict.Tests.State;

/// <summary>The reference client, with its state bent on the way to the venue.</summary>
public sealed class ReconcilingTests
{
    private static readonly Scenario Suite = new(Modes.Adapter, Protocol.ILink2, DelayMs: 50)
    {
        Tests = ["submission", "modify", "session-midweek"],
    };

    private static readonly Scenario Drill = new(Modes.Streaming, Protocol.ILink3, DelayMs: 50)
    {
        Tests = ["partial-fill", "bust", "gap"],
    };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task ASystemMayStartWithABookEvenInInstrumentsThatTheVenueLacks(bool streams)
    {
        var outcome = await PlayAsync(streams, (state, _) => WithBook(state, lots: 100));

        Assert.Empty(Failures(outcome));
        Assert.All(Taken(outcome), test => Assert.Contains("\"checked\":[\"positions\",\"quotes\"]", test.Json));
        Assert.DoesNotContain(Caveats(outcome), caveat => caveat.Contains("not checked", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task AStateLeftByTheSystemsLastRunIsNotItsStartingBook(bool streams)
    {
        var outcome = await PlayAsync(streams, (state, now) => WithBook(state, now.TotalSeconds < 2 ? 100 : 0));

        Assert.Empty(Failures(outcome));
    }

    [Theory]
    [InlineData(1.8, false)]
    [InlineData(2.5, true)]
    public async Task AStateMayLagByTheGraceAndBeyondThatTheRemedyNamesIt(double seconds, bool fails)
    {
        var outcome = await PlayAsync(streams: false, Lagging(seconds));

        Assert.Equal(fails, Failures(outcome).Count > 0);
        Assert.All(Failures(outcome), failure => Assert.Contains(
            "It was still so after 2 s: if your state can lag longer, raise --grace.", failure.Reason));
        Assert.Contains("Resting quotes were not checked: the state has no list of quotes.", Caveats(outcome));
    }

    [Theory]
    [InlineData(false, "submission")]
    [InlineData(true, "bust")]
    public async Task AWrongPositionFailsOnlyTheTestThatItWentWrongIn(bool streams, string test)
    {
        var outcome = await VerdictRig.PlayAsync(WithFault(streams ? Drill : Suite, "bust-ignored"));

        var failure = Assert.Single(Failures(outcome));
        Assert.Equal(test, failure.Id);
        Assert.Matches(
            @"^wrong-position\. .* you have [+-]\d+, the venue [+-]?\d+\. That is fill \d+, which was busted",
            failure.Reason);
    }

    [Fact]
    public async Task AStateFromBeforeABustedFillDoesNotPassForOneThatFollowedBoth()
    {
        var outcome = await VerdictRig.PlayAsync(
            WithFault(Drill, "bust-ignored") with { Tests = ["bust", "gap"], PrintState = Lagging(1.8) });

        var failure = Assert.Single(Failures(outcome));
        Assert.Equal("bust", failure.Id);
        Assert.Contains("the bust was ignored", failure.Reason);
    }

    [Theory]
    [InlineData(Protocol.ILink2)]
    [InlineData(Protocol.ILink3)]
    public async Task AFillThatIsLostWithTheLinkMustBeBooked(Protocol protocol)
    {
        var outcome = await VerdictRig.PlayAsync(
            WithFault(Drill, "resent-fill-dropped") with { Protocol = protocol, Tests = ["dropped-link"] });

        Assert.Matches("which was resent with .*: it was dropped", Assert.Single(Failures(outcome)).Reason);
    }

    [Fact]
    public async Task ASystemThatIsAwayIsNotBlamedForTheFillThatItMissed()
    {
        var outcome = await VerdictRig.PlayAsync(WithFault(Drill, "no-reconnect") with { Tests = ["dropped-link"] });

        Assert.Equal(["no-reconnect"], outcome.Findings.Select(found => found.Id));
    }

    [Fact]
    public async Task AQuoteThatIsWronglyBelievedThroughoutIsReportedOnce()
    {
        var outcome = await PlayAsync(streams: true, (state, _) =>
        {
            state["quotes"]!.AsArray().Add(new JsonObject { ["securityId"] = 9001, ["bidSize"] = 1 });
            return state.ToJsonString();
        });

        Assert.Equal([("wrong-quotes", "stream")], outcome.Findings.Select(found => (found.Id, found.Test)));
    }

    [Fact]
    public async Task AMistakeThatShowsLateInTheSuitesLastTestIsCaught()
    {
        TimeSpan? filledAt = null;

        var outcome = await VerdictRig.PlayAsync(Suite with
        {
            Tests = ["session-midweek"],
            PrintState = (state, now) =>
            {
                filledAt ??= state["positions"] is JsonArray { Count: > 0 } ? now : null;
                return WithBook(state, lots: (now - filledAt)?.TotalSeconds >= 1.5 ? 3 : 0);
            },
        });

        Assert.StartsWith("wrong-position", Assert.Single(Failures(outcome)).Reason);
    }

    [Fact]
    public async Task ADifferenceIsGivenInTheSystemsOwnFiguresThoughItBeganWithABook()
    {
        var outcome = await PlayAsync(
            streams: true,
            (state, _) => state["positions"] is JsonArray { Count: > 0 } ? state.ToJsonString() : WithBook(state, 100));

        Assert.Contains(
            "with the +100 that you began with. ",
            Failures(outcome)[0].Reason);
    }

    [Fact]
    public async Task ASystemThatPutsItsBooksRightIsNotBlamedForThat()
    {
        TimeSpan? firstFillAt = null;
        var outcome = await PlayAsync(streams: true, (state, now) =>
        {
            firstFillAt ??= state["positions"] is JsonArray { Count: > 0 } ? now : null;
            return (now - firstFillAt)?.TotalSeconds < 3 ? "securityId,net" : state.ToJsonString();
        });

        var failure = Assert.Single(Failures(outcome));
        Assert.Equal("partial-fill", failure.Id);
        Assert.Contains("it was never booked", failure.Reason);
    }

    [Fact]
    public async Task ABookThatIsLoadedAfterTheFirstReadingIsNoChange()
    {
        var readings = 0;

        var outcome = await PlayAsync(streams: false, (state, _) =>
            ++readings == 1 ? """{"quotes":[]}""" : WithBook(state, lots: 100));

        Assert.Empty(Failures(outcome));
        Assert.Contains("Positions were not checked after submission.", Caveats(outcome));
    }

    [Fact]
    public async Task ASystemMayStartItsBooksAfreshWithTheWeek()
    {
        var isNewWeek = false;
        var outcome = await VerdictRig.PlayAsync(Suite with
        {
            Tests = ["modify", "session-week-start", "submission"],
            PrintState = (state, _) =>
            {
                // In these tests, only the new week is read with no quote resting.
                isNewWeek |= state["quotes"] is JsonArray { Count: 0 };
                return WithBook(state, lots: isNewWeek ? 0 : 100);
            },
        });

        Assert.True(isNewWeek);
        Assert.Empty(Failures(outcome));
    }

    [Fact]
    public async Task AHedgeInAnUnlistedFutureIsNoDifferenceButIsNamedBesideOne()
    {
        static string Hedged(JsonNode state, TimeSpan now) =>
            WithBook(state, lots: 100).Replace("-100", $"-{(int)now.TotalSeconds}", StringComparison.Ordinal);

        var outcome = await VerdictRig.PlayAsync(WithFault(Suite, "wrong-side") with { PrintState = Hedged });

        Assert.Contains(
            "wrong side. Your security 5602 moved too, but the venue does not list it.",
            Assert.Single(Failures(outcome)).Reason);
    }

    [Fact]
    public async Task AStateThatNoTestGotAsFarAsIsNotAskedForAgain()
    {
        var outcome = await VerdictRig.PlayAsync(WithFault(Suite, "same-size") with { Tests = ["modify"] });

        Assert.StartsWith("Positions were not checked: no test got as far", Caveats(outcome)[0]);
    }

    [Fact]
    public async Task OnlyTheFirstFewDifferencesAreSpeltOut()
    {
        var believed = Enumerable.Range(2001, 8).Select(id => $"\n{id},1,0").Aggregate(string.Concat);

        var outcome = await PlayAsync(streams: false, (_, _) => $"securityId,bidSize,offerSize{believed}");

        var reason = Failures(outcome)[0].Reason.Split('\n')[0];
        Assert.Equal(5, reason.Split("you believe").Length - 1);
        Assert.Matches(@"^wrong-quotes\. Resting quotes: .* And \d+ more\. ", reason);
    }

    [Fact]
    public async Task AStateThatIsSometimesHalfWrittenIsReadAgain()
    {
        var readings = 0;

        var outcome = await PlayAsync(streams: true, (state, _) => state.ToJsonString()[..^(++readings % 3)]);

        Assert.Empty(Failures(outcome));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task AStateThatCannotBeReadStopsTheTestsAndIsNoVerdict(bool streams)
    {
        var outcome = await PlayAsync(streams, (state, _) => state["positions"] is JsonArray { Count: > 0 }
            ? "Segmentation fault"
            : state.ToJsonString());

        var failure = Assert.Single(Failures(outcome));
        Assert.Contains("\"interrupted\":true", failure.Json);
        Assert.DoesNotContain("wrong-", outcome.Report.ToJsonString());
        Assert.StartsWith(
            "The state could not be read, so the books were not judged. The state begins 'Segmentation fault'",
            Caveats(outcome)[0]);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task WithoutAStateWrongBooksPassAndTheReportOpensBySayingSo(bool streams)
    {
        using var folder = new TempFolder();

        var outcome = await VerdictRig.PlayAsync(
            WithFault(streams ? Drill : Suite, "bust-ignored") with { PrintState = null });

        Assert.Empty(Failures(outcome));
        var page = await File.ReadAllTextAsync(outcome.Save(folder.Path), TestContext.Current.CancellationToken);
        Assert.Contains("Positions were not checked", page[..page.IndexOf("<dl>", StringComparison.Ordinal)]);
        Assert.DoesNotMatch(@"\bproved\b", page[page.IndexOf("<body>", StringComparison.Ordinal)..]);
        Assert.Contains("Positions were not checked", File.ReadAllText(folder["junit.xml"]));
    }

    [Theory]
    [InlineData(Protocol.Fix42, null, "took all 2 tests, with no fault.")]
    [InlineData(Protocol.ILink2, "same-size", "took all 2 tests, with the fault same-size.")]
    [InlineData(Protocol.ILink3, "same-size", "took all 2 tests, with the fault same-size.")]
    public async Task TheReportSaysThatTheReferenceClientTookTheTests(Protocol protocol, string? fault, string says)
    {
        var outcome = await VerdictRig.PlayAsync(
            WithFault(Suite with { Protocol = protocol, Tests = ["modify", "cancel-all"] }, fault));

        Assert.Contains(says, Caveats(outcome)[^1]);
    }

    private static Scenario WithFault(Scenario scenario, string? fault) => scenario with
    {
        Fault = FaultCatalog.For(scenario.Mode, scenario.Protocol.Id()).SingleOrDefault(each => each.Name == fault),
    };

    private static Task<Outcome> PlayAsync(bool streams, Func<JsonNode, TimeSpan, string> print) =>
        VerdictRig.PlayAsync((streams ? Drill : Suite) with { PrintState = print });

    /// <summary>Shows a change of position only once it has been there to read for this long.</summary>
    private static Func<JsonNode, TimeSpan, string> Lagging(double seconds)
    {
        var (shown, changedAt) = ("[]", (TimeSpan?)null);
        return (state, now) =>
        {
            var positions = state["positions"]!.ToJsonString();
            changedAt = positions == shown ? null : changedAt ?? now;
            shown = (now - changedAt)?.TotalSeconds >= seconds ? positions : shown;
            return $$"""{"positions":{{shown}}}""";
        };
    }

    /// <summary>Adds lots to an option that the client trades, and to a future that the venue does not list.</summary>
    private static string WithBook(JsonNode state, int lots)
    {
        var positions = state["positions"]!.AsArray()
            .Select(position => (Id: (int)position!["securityId"]!, Net: (int)position["net"]!))
            .Concat([(Id: 1051, Net: lots), (Id: 5602, Net: -lots)])
            .GroupBy(position => position.Id, position => position.Net);
        state["positions"] = new JsonArray(
            [.. positions.Select(nets => new JsonObject { ["securityId"] = nets.Key, ["net"] = nets.Sum() })]);
        return state.ToJsonString();
    }

    private static IEnumerable<ReportedTest> Taken(Outcome outcome) =>
        outcome.Tests.Where(test => test is { Status: "complete", Id: not "habits" });

    private static List<ReportedTest> Failures(Outcome outcome) =>
        [.. outcome.Tests.Where(test => test.Status == "failed")];

    private static List<string> Caveats(Outcome outcome) =>
        [.. outcome.Report["caveats"]!.AsArray().GetValues<string>()];
}
