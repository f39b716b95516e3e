using System.Text.Json;
using QuoteCert.Certification.Api;
using QuoteCert.ReferenceClient.Links;
using Answer = QuoteCert.Certification.Api.Answer;

namespace QuoteCert.Suite.Tests;

/// <summary>What fails a step, and what a test leaves behind. Instruments 1001 to 1100 are the run's group.</summary>
public sealed class JudgingTests
{
    [Theory]
    [InlineData(Protocol.ILink2)]
    [InlineData(Protocol.ILink3)]
    public async Task AnOmittedOfferIsMarkedInTheEntryThatLacksIt(Protocol protocol)
    {
        await using var rig = await SuiteRig.StartAsync(protocol);
        await using var tester = await Tester.BeginAsync(rig, "modify");
        var quote = tester.Quote([1001, 1002]);

        await tester.SendAsync(quote with { Entries = [quote.Entries[0], quote.Entries[1] with { Offer = null }] });

        var message = (await rig.ResultAsync("modify")).Steps[0].Messages.Single(message => message.Offending);
        var marked = Assert.Single(Flatten(message.Fields), field => field.Offending);
        Assert.Equal((135, "OfferSize", "absent"), (marked.Tag, marked.Name, marked.Meaning));
        Assert.Contains(marked, Flatten(message.Fields).Single(field => field.Tag == 295).Entries![1]);
    }

    [Fact]
    public async Task TooFewEntries() => await AssertFailsAsync(
        "submission", t => t.Quote([1001, 1002]), "NoQuoteEntries (295): expected 3 or more, got 2");

    [Fact]
    public async Task ASizeOfExactlyTen() =>
        await AssertFailsAsync("submission", t => t.Quote([1001, 1002, 1003], size: 10), "expected over 10, got 10");

    [Fact]
    public async Task AnEntryOfAnotherGroup() =>
        await AssertFailsAsync("modify", t => t.Quote([1001, 2001]), "of entry 2: expected an instrument of group IA");

    [Fact]
    public async Task AnEntryThatTheEngineRejects() => await AssertFailsAsync(
        "modify", t => t.Quote([1001, 1001]), "of entry 2: expected a value that the venue accepts");

    [Fact]
    public async Task AMessageThatTheGatewayRejects() =>
        await AssertFailsAsync("modify", t => t.Quote([.. Enumerable.Range(1001, 16)]), "max authorized 15");

    [Theory]
    [InlineData(Protocol.ILink2)]
    [InlineData(Protocol.ILink3)]
    public async Task AnOffTickOfferIsMarkedInItsMessage(Protocol protocol)
    {
        await using var rig = await SuiteRig.StartAsync(protocol);
        await using var tester = await Tester.BeginAsync(rig, "modify");
        var quote = tester.Quote([1001, 1002]);
        var offer = quote.Entries[1].Offer!.Value;

        await tester.SendAsync(quote with
        {
            Entries = [quote.Entries[0], quote.Entries[1] with { Offer = offer with { Price = offer.Price + 0.01m } }],
        });

        var message = (await rig.ResultAsync("modify")).Steps[0].Messages.Single(message => message.Offending);
        var marked = Assert.Single(Flatten(message.Fields), field => field.Offending);
        Assert.Equal((133, offer.Price + 0.01m), (marked.Tag, JsonSerializer.Deserialize<decimal>(marked.Value)));
    }

    [Fact]
    public async Task SilenceNamesWhatCameInstead()
    {
        await using var rig = await SuiteRig.StartAsync(Protocol.ILink2);
        await using var tester = await Tester.BeginAsync(rig, "modify");
        await tester.SendAsync(new QuoteCancel(CancelScope.All));
        await tester.SendAsync(tester.Quote([2001, 2002]));

        await rig.TimeOutAsync();

        Assert.Contains(
            "expected a Mass Quote (35=i) in group IA, got nothing in 10 s but a Quote Cancel (35=Z) and a Mass Quote "
            + "(35=i) in group IB.",
            (await rig.ResultAsync("modify")).Reason);
    }

    [Fact]
    public async Task AWrongCancelFailsAtOnceIfNothingExplainsIt()
    {
        await using var rig = await SuiteRig.StartAsync(Protocol.ILink2);
        await using var tester = await Tester.BeginAsync(rig, "cancel-instrument");
        await tester.FollowAsync(steps: 2);
        await rig.PassAsync(TimeSpan.FromSeconds(5));

        await tester.SendAsync(new QuoteCancel(CancelScope.All));

        Assert.Contains("(298): expected 1, got 4", (await rig.ResultAsync("cancel-instrument")).Reason);
    }

    [Fact]
    public async Task NoOtherInstrumentAfterTheReset()
    {
        await using var rig = await SuiteRig.StartAsync(Protocol.ILink2);
        await using var tester = await Tester.BeginAsync(rig, "protection-execution");
        await tester.FollowAsync(steps: 4);
        var reset = Assert.Single((await tester.StepAsync()).Action!.Instruments!).SecurityId;
        await tester.FollowAsync(steps: 2);
        Assert.DoesNotContain(reset, (await tester.StepAsync()).Action!.Instruments!.Select(each => each.SecurityId));

        await tester.SendAsync(tester.Quote([reset, reset]));

        Assert.Contains("expected an instrument not in step 5", (await rig.ResultAsync("protection-execution")).Reason);
    }

    [Fact]
    public async Task TheSemiAutomatedTestAsksAfterBothQuotes()
    {
        await using var rig = await SuiteRig.StartAsync(Protocol.ILink2);

        var test = (await rig.CertifyAsync(rig.Options, "manual-indicator-semi-automated"))[0];

        Assert.Equal([Basis.Observed, Basis.Proved, Basis.Observed, Basis.Proved], test.Steps.Select(s => s.Basis));
    }

    [Theory]
    [InlineData("cancel-group", "QuoteCancelType (298): expected 3, got 1")]
    [InlineData("cancel-instrument", "expected an option, got a whole symbol")]
    public async Task AWholeSymbolCancelledAsTypeOneOnPlainFix(string test, string cause)
    {
        await using var rig = await SuiteRig.StartAsync(Protocol.Fix42);
        await using var tester = await Tester.BeginAsync(rig, test);
        while ((await tester.StepAsync()).Action is { Type: ActionType.MassQuote, Instruments: { } suggested })
        {
            await tester.SendAsync(tester.Quote([.. suggested.Select(option => option.SecurityId)]));
            await tester.ConfirmAsync();
        }

        await tester.SendAsync(new QuoteCancel(CancelScope.Instrument, "IA"));
        await rig.TimeOutAsync();

        Assert.Contains(cause, (await rig.ResultAsync(test)).Reason);
    }

    [Fact]
    public async Task AModificationThatKeepsItsPrices()
    {
        await using var rig = await SuiteRig.StartAsync(Protocol.ILink2);
        await using var tester = await Tester.BeginAsync(rig, "modify");
        await tester.SendAsync(tester.Quote([1001, 1002]));
        await tester.ConfirmAsync();

        await tester.SendAsync(tester.Quote([1001], size: 7));

        Assert.Contains("BidPx (132) of entry 1: expected a new price", (await rig.ResultAsync("modify")).Reason);
    }

    [Fact]
    public async Task AnotherProtocolThanTheRuns()
    {
        await using var rig = await SuiteRig.StartAsync(Protocol.ILink2);
        await rig.Suite.StartTestsAsync(rig.RunId, ["modify"]);
        var options = rig.Options with { Protocol = "ilink3", Port = rig.Venue.PortOf(Protocol.ILink3) };
        await using var tester = await Tester.CreateAsync(rig, options);

        await tester.LogonAsync();

        Assert.Contains("Protocol: expected iLink 2, got iLink 3", (await rig.ResultAsync("modify")).Reason);
    }

    [Fact]
    public async Task YesWithoutTheValues()
    {
        await using var rig = await SuiteRig.StartAsync(Protocol.ILink2);
        await using var tester = await Tester.BeginAsync(rig, "modify");
        await tester.SendAsync(tester.Quote([1001, 1002]));

        await tester.ConfirmAsync([]);

        Assert.Contains("got no value. Answer 'quoteId'", (await rig.ResultAsync("modify")).Reason);
    }

    [Fact]
    public async Task AConfirmationThatIsNeverAnswered()
    {
        await using var rig = await SuiteRig.StartAsync(Protocol.ILink2);
        await using var tester = await Tester.BeginAsync(rig, "modify");
        await tester.SendAsync(tester.Quote([1001, 1002]));

        await rig.TimeOutAsync();

        Assert.StartsWith("Step 2. Silence: expected an answer", (await rig.ResultAsync("modify")).Reason);
    }

    [Fact]
    public async Task TheStepThatAsksShowsNoMessage()
    {
        await using var rig = await SuiteRig.StartAsync(Protocol.ILink2);
        await using var tester = await Tester.BeginAsync(rig, "submission");
        await tester.SendAsync(tester.Quote([1001, 1002, 1003]));

        var whileAsking = (await rig.ResultAsync("submission")).Steps;
        await tester.ConfirmAsync();
        var afterwards = (await rig.ResultAsync("submission")).Steps;

        Assert.DoesNotContain(whileAsking.SelectMany(step => step.Messages), message => message.Type is "8" or "b");
        Assert.Equal(3, afterwards[1].Messages.Count(message => message.Type == "8"));
        Assert.Equal([Basis.Observed, Basis.Proved], afterwards.Take(2).Select(step => step.Basis));
    }

    [Fact]
    public async Task TheTallyIsNotShownWhileTheFillIsAskedFor()
    {
        const string Test = "protection-traded-quantity";
        await using var rig = await SuiteRig.StartAsync(Protocol.ILink2);
        await using var tester = await Tester.BeginAsync(rig, Test);
        await tester.SendAsync(tester.Quote([1001, 1002]));
        await tester.ConfirmAsync();
        await tester.SendAsync(tester.Quote([1003]));

        var whileAsking = (await rig.ResultAsync(Test)).Steps[3];
        var size = (await tester.EvidenceAsync())["fillSize"];
        await tester.ConfirmAsync();

        Assert.Empty(whileAsking.Notes);
        Assert.Contains($"tally {size}, threshold {size}", Assert.Single((await rig.ResultAsync(Test)).Steps[3].Notes));
    }

    [Fact]
    public async Task ATestThatFailsWithTheMarketClosedReopensIt()
    {
        await using var rig = await SuiteRig.StartAsync(Protocol.ILink2);
        await using var tester = await Tester.BeginAsync(rig, "submission");
        await tester.SendAsync(tester.Quote([1001, 1002, 1003]));
        await tester.ConfirmAsync();
        var rejection = Assert.IsType<QuoteAck>(await tester.SendAsync(tester.Quote([1004, 1005])));
        var atTheClose = await tester.ReadAsync(message => message is CancelAck);

        await rig.Suite.AnswerAsync(rig.RunId, new Answer(Processed: false));

        Assert.Equal((true, 2, "0"), (rejection.IsRejection, rejection.RejectReason, rejection[9772]));
        Assert.Equal("E", atTheClose[9775]);
        Assert.Equal("2", (await tester.SendAsync(tester.Quote([1004, 1005])))[9772]);
    }

    [Fact]
    public async Task ATestThatFailsWhileBlockedLiftsTheBlockAndTheThreshold()
    {
        await using var rig = await SuiteRig.StartAsync(Protocol.ILink2);
        await using var tester = await Tester.BeginAsync(rig, "protection-execution");
        await tester.SendAsync(tester.Quote([1001, 1002]));
        await tester.ConfirmAsync();
        tester.Link.Send(tester.Quote([1003]));
        var rejection = await tester.ReadAsync(message => message is QuoteAck { IsRejection: true });

        await rig.Suite.AnswerAsync(rig.RunId, new Answer(Processed: false));

        Assert.Equal(("98", "98", "Market Maker Protection"), (rejection[300], rejection[368], rejection.Text));
        var test = await rig.ResultAsync("protection-execution");
        Assert.Equal(["Execution tally 1, threshold 1."], test.Steps[3].Notes);
        var protection = await rig.Venue.InvokeAsync(exchange => exchange.ProtectionOf(
            rig.Venue.Participants.Find("MM1")!.Participant, exchange.Market.FindGroup("IA")!));
        Assert.Equal((false, Engine.Markets.ProtectionLimits.None), (protection.Blocked, protection.Limits));
    }

    [Fact]
    public async Task QuotesThatATestLeavesAreCancelledByTheOperator()
    {
        await using var rig = await SuiteRig.StartAsync(Protocol.ILink2);
        await using var tester = await Tester.BeginAsync(rig, "manual-indicator-ats");
        await tester.SendAsync(tester.Quote([1001, 1002]));

        await tester.ConfirmAsync();

        var cancel = (CancelAck)await tester.ReadAsync(message => message is CancelAck);
        Assert.Equal(('D', "IA", 2), (cancel.Cause, cancel.Group, cancel.Cancelled));
    }

    private static async Task AssertFailsAsync(string test, Func<Tester, MassQuote> quote, string cause)
    {
        await using var rig = await SuiteRig.StartAsync(Protocol.ILink2);
        await using var tester = await Tester.BeginAsync(rig, test);

        await tester.SendAsync(quote(tester));

        var reason = (await rig.ResultAsync(test)).Reason;
        Assert.StartsWith("Step 1. ", reason);
        Assert.Contains(cause, reason);
    }

    private static IEnumerable<FieldView> Flatten(IEnumerable<FieldView> fields) =>
        fields.SelectMany(field => Flatten(field.Entries?.SelectMany(entry => entry) ?? []).Prepend(field));
}
