using QuoteCert.Venue.Sessions;
using static QuoteCert.Venue.Tests.Fix.FixMarket;
using static QuoteCert.Venue.Tests.Fix.Samples;

namespace QuoteCert.Venue.Tests.Fix;

public sealed class ILink2QuoteTests() : FixRig(Protocol.ILink2)
{
    private const string NamedPut = $"55=IA|107={Put}|167=OPT|48=10002|22=8";

    [Fact]
    public async Task AMassQuoteRestsAndIsAcknowledgedUnderCmesHeader()
    {
        var peer = await LogOnAsync();
        await peer.SendAsync($"{Quote(CallEntry, PutEntry)}|131=R7|301=0");

        Assert.Equal(
            $"35=b|34=3|369=2|52={FixPeer.Time}|49=CME|50=G|56=MM1001N|57=OP1|143=US,IL"
            + "|131=R7|297=0|117=Q1|9771=ACCT|9772=2",
            await peer.ReceiveWholeAsync());
        Assert.Equal("10@24 x 10@26", await BookAsync(Call));
        Assert.Equal("20@24.25 x 20@25.75", await BookAsync(Put));
    }

    [Theory]
    [InlineData("132=23|134=5", "5@23 x 10@26")]
    [InlineData("132=0|134=0", "x 10@26")]
    [InlineData("135=0", "10@24 x")]
    [InlineData("132=0|134=0|133=0|135=0", "x")]
    public async Task AReplacementChangesOnlyTheSidesThatItHas(string sides, string book)
    {
        var peer = await QuotingAsync(CallEntry);

        Assert.Equal(Accepted(Protocol, 1), await peer.AskAsync(Quote($"299=E1|107={Call}|{sides}")));
        Assert.Equal(book, await BookAsync(Call));
    }

    [Theory]
    [InlineData("132=24|134=100000", 3)]
    [InlineData("132=26|134=1|133=26|135=1", 7)]
    [InlineData("132=24.1|134=1", 8)]
    [InlineData("132=35.25|134=1", 8)]
    [InlineData("132=0|134=1", 8)]
    [InlineData("132=24|134=-1", 99)]
    public async Task OnlyTheRejectedEntryIsListed(string sides, int code)
    {
        var peer = await LogOnAsync();
        var ack = await peer.AskAsync(Quote(CallEntry, $"299=E2|107={Put}|{sides}"));

        Assert.Equal($"{Accepted(Protocol, 1)}|296=1|302=S1|304=1|295=1|299=E2|{NamedPut}|368={code}", ack.Codes());
        Assert.Equal("10@24 x 10@26", await BookAsync(Call));
        Assert.Equal("x", await BookAsync(Put));
    }

    [Fact]
    public async Task RejectedEntriesAreListedUnderTheirOwnSets()
    {
        var peer = await QuotingAsync(PutEntry);
        var ack = await peer.AskAsync(
            $"{ILinkQuote}|296=2|302=A|295=3|{CallEntry}|{CallEntry}|{OtherEntry}"
            + $"|302=B|295=2|299=E4|107=NOPE|132=1|134=1|{PutEntry.With("E2", "NEW")}");

        Assert.Equal(
            "9772=1|296=2|302=A|295=2|299=E1|368=6|299=E3|368=1|302=B|295=2|299=E4|368=1|299=NEW|368=5",
            ack.Only(9772, 296, 302, 295, 299, 368));
        Assert.Equal("x", await BookAsync(Put));
    }

    [Theory]
    [InlineData(OtherCall, 2)]
    [InlineData(Forbidden, 9)]
    public async Task TheFirstEntryCanSinkTheMessage(string first, int code)
    {
        await OperateAsync(new SetMarketState(Option(OtherCall).Group, MarketState.Closed));
        var peer = await LogOnAsync();
        var ack = await peer.AskAsync(Quote(CallEntry.With(Call, first), PutEntry));

        Assert.Equal($"35=b|297=5|117=Q1|300={code}|9771=ACCT|9772=0", ack.Codes());
        Assert.NotEmpty(ack.Text());
        Assert.Equal("x", await BookAsync(Put));
    }

    [Fact]
    public async Task AFillCarriesTheEntryIdAndItsBustNamesTheFill()
    {
        var peer = await QuotingAsync(CallEntry);
        await HouseTradesAsync(Call, Side.Sell, 24, 4);
        var fill = Assert.Single(await peer.DrainAsync());
        await OperateAsync(new BustTrade(1));
        var bust = Assert.Single(await peer.DrainAsync());

        Assert.Equal(
            "35=8|1=ACCT|6=0|11=E1|14=4|20=0|31=24|32=4|38=10|39=1|40=2|41=0|44=24|48=10001|54=1|55=IA|59=0"
            + $"|107={Call}|150=1|151=6|167=OPT|337=TRADE|375=CME000A|442=1|1028=N|1057=N|37711=1",
            FixText.Without(fill, 17, 37));
        Assert.Equal(
            $"11=E1|19={FixText.Value(fill, 17)![^9..]}|20=1|31=24|32=4|39=H|150=H|37711=1",
            bust.Only(11, 19, 20, 31, 32, 39, 150, 151, 37711));
        Assert.NotEqual(fill.Only(17), bust.Only(17));
    }

    [Fact]
    public async Task TheAcknowledgmentComesBeforeTheFillsOfItsOwnMessage()
    {
        await HouseTradesAsync(Call, Side.Sell, 24, 10);
        var peer = await LogOnAsync();

        Assert.Equal(
            ["35=b", "35=8|39=2|1057=Y"],
            (await peer.ExchangeAsync(Quote(CallEntry))).Select(reply => reply.Only(35, 39, 1057)));
    }

    [Fact]
    public async Task AProtectionTripBlocksTheGroupUntilItIsReset()
    {
        await OperateAsync(new SetProtections(Quoter, FirstGroup, new ProtectionLimits { TradedQuantity = 10 }));
        await HouseTradesAsync(Call, Side.Sell, 24, 10);
        var peer = await LogOnAsync();
        var trip = await peer.ExchangeAsync(Quote(PutEntry, CallEntry));

        Assert.Equal(
            [
                "35=8",
                "35=b|297=3|9774=IA|9775=F|9773=Y",
                "35=b|297=5|300=98|58=Market Maker Protection|368=98|368=98",
            ],
            trip.Select(reply => reply.Only(35, 297, 300, 9773, 9774, 9775, 58, 368)));
        Assert.Equal("297=5|300=98|9772=0|368=98", (await peer.AskAsync(Quote(PutEntry))).Only(297, 300, 9772, 368));
        Assert.Equal($"{Accepted(Protocol, 1)}|9773=Y", await peer.AskAsync($"{Quote(PutEntry)}|9773=Y"));
        Assert.Equal(Accepted(Protocol, 1), await peer.AskAsync(Quote(PutEntry)));
    }

    [Theory]
    [InlineData($"298=1|295=1|55=IA|107={Call}", "297=1", 1, "x", "20@24.25 x 20@25.75")]
    [InlineData("298=3|295=1|55=IA", "297=3", 2, "x", "x")]
    [InlineData("298=100|295=1|55=IA|302=S1", "297=100", 2, "x", "x")]
    [InlineData("298=100|295=1|55=IA|302=S1|134=0", "297=100", 2, "x 10@26", "x 20@25.75")]
    [InlineData("298=100|295=1|55=IA|302=S1|135=0", "297=100", 2, "10@24 x", "20@24.25 x")]
    public async Task ACancelTakesWhatItNames(string cancel, string status, int count, string call, string put)
    {
        var peer = await QuotingAsync(CallEntry, PutEntry);

        Assert.Equal(
            $"35=b|{status}|117=C1|1028=N|9774=IA|9772={count}", await peer.AskAsync($"{ILinkCancel}|{cancel}"));
        Assert.Equal((call, put), (await BookAsync(Call), await BookAsync(Put)));
    }

    [Fact]
    public async Task CancelAllIsAcknowledgedForEachPermittedGroup()
    {
        var peer = await QuotingAsync(CallEntry, PutEntry);

        Assert.Equal(
            ["35=b|297=4|117=C1|1028=N|9774=IA|9772=2", "35=b|297=4|117=C1|1028=N|9774=IB|9772=0"],
            await peer.ExchangeAsync($"{ILinkCancel}|298=4|295=1|55=[N/A]"));
    }

    [Theory]
    [InlineData($"298=1|295=2|55=IA|107={Call}|55=IA|107={Put}",
        $"297=1|117=C1|1028=N|9774=IA|9772=1|304=1|295=1|299=CME|{NamedPut}|368=5")]
    [InlineData("298=1|295=1|55=IA|107=NOPE", "297=5|117=C1|300=1|1028=N|9774=IA|9772=0")]
    [InlineData("298=3|295=1|55=XX", "297=5|117=C1|300=9|1028=N|9774=XX|9772=0")]
    [InlineData("298=3|295=2|55=IA|55=IB", "297=5|117=C1|300=99|1028=N|9774=IA|9772=0")]
    [InlineData("298=100|295=1|55=IA|302=S9",
        "297=5|117=C1|1028=N|9774=IA|9772=0|304=1|295=1|299=CME|55=IA|48=0|368=5")]
    public async Task ACancelThatFailsSaysWhere(string cancel, string expected)
    {
        var peer = await QuotingAsync(CallEntry);

        Assert.Equal($"35=b|{expected}", (await peer.AskAsync($"{ILinkCancel}|{cancel}")).Codes());
    }

    [Theory]
    [InlineData(CancelCause.OperatorAll, 4, 'C')]
    [InlineData(CancelCause.OperatorGroup, 3, 'D')]
    [InlineData(CancelCause.GroupClosed, 3, 'E')]
    public async Task WhatTheExchangeCancelsIsAddressedToNoOperator(CancelCause cause, int status, char letter)
    {
        var peer = await QuotingAsync(CallEntry);
        await OperateAsync(cause == CancelCause.GroupClosed
            ? new SetMarketState(FirstGroup, MarketState.Closed)
            : new PullQuotes(Quoter, cause, cause == CancelCause.OperatorAll ? null : FirstGroup));

        Assert.Equal(
            $"35=b|34=5|369=3|52={FixPeer.Time}|49=CME|50=G|56=MM1001N"
            + $"|297={status}|117=Q1|9774=IA|9775={letter}|9772=1",
            await peer.ReceiveWholeAsync());
    }

    [Fact]
    public async Task ASelfMatchCancelsTheRestingQuoteWithH()
    {
        var peer = await LogOnAsync();
        Assert.Equal($"{Accepted(Protocol, 1)}|7928=77", await peer.AskAsync($"{Quote(CallEntry)}|7928=77"));
        var colleague = await LogOnAsync("TK1");
        await colleague.AskAsync($"{ILinkOrder.With("44=24", "44=26")}|7928=77");

        Assert.Equal(["35=b|297=1|117=Q1|1028=N|9774=IA|9775=H|9772=1|7928=77"], await peer.DrainAsync());
        Assert.Equal("10@26 x", await BookAsync(Call));
    }

    [Fact]
    public async Task TooManyRejectsCancelTheGroupWithCode20()
    {
        Settings = Create(new TradingRules { TooManyRejects = 2 });
        var peer = await QuotingAsync(PutEntry);
        var replies = await peer.ExchangeAsync(Quote(CallEntry, CallEntry, CallEntry, PutEntry));

        Assert.Equal(
            ["297=5|300=20|9772=0|368=20|368=6|368=6|368=20", "297=3|300=20|9774=IA|9772=2"],
            replies.Select(reply => reply.Only(297, 300, 9772, 9774, 9775, 368)));
        Assert.Equal("x", await BookAsync(Put));
    }

    [Fact]
    public async Task TheThrottleRejectsAtSessionLevelAndCancelsWithB()
    {
        await OfSessionAsync(session => session.Throttle.PerSecond = 1);
        var peer = await QuotingAsync(CallEntry);
        await peer.AskAsync(Quote(CallEntry));
        await peer.AskAsync($"{ILinkCancel}|298=3|295=1|55=IB");
        var replies = await peer.ExchangeAsync(Quote(CallEntry));

        Assert.Equal(
            ["35=b|297=4|117=Q1|1028=N|9774=IA|9775=B|9772=1", "35=3|45=8|372=i|1028=N"],
            replies.Select(reply => reply.Codes()));
        Assert.Contains("limit of 1 quote messages a second", replies[1]);
        Assert.Equal("39=0", (await peer.AskAsync(ILinkOrder)).Only(39));
        Clock.Advance(TimeSpan.FromSeconds(3));
        Assert.Equal(Accepted(Protocol, 1), await peer.AskAsync(Quote(PutEntry)));
    }

    [Fact]
    public async Task AStrayTagIsIgnoredAndMentionedOnce()
    {
        var record = await WatchAsync();
        var peer = await LogOnAsync();
        var quote = Quote(CallEntry).With("117=Q1", "5555=x|132=99|117=Q1");

        Assert.Equal(Accepted(Protocol, 1), await peer.AskAsync(quote));
        Assert.Equal(Accepted(Protocol, 1), await peer.AskAsync(quote));
        Assert.Equal("10@24 x 10@26", await BookAsync(Call));
        Assert.Equal(
            ["Tag 5555 has no place in 35=i, and was ignored.", "Tag 132 has no place in 35=i, and was ignored."],
            record.Events.OfType<SessionWarning>().Select(warning => warning.Text));
    }

    [Theory]
    [InlineData("|9771=acct", "", "371=9771|373=1", "MMAccount (9771) is missing")]
    [InlineData("1028=N", "1028=A", "371=1028|373=6", "ManualOrderIndicator (1028) is 'A'. Send Y or N.")]
    [InlineData("204=1", "204=1|7928=abc", "371=7928|373=6", "SelfMatchPreventionID (7928) is 'abc'")]
    public async Task AFaultOutsideTheGroupsDrawsASessionReject(string part, string other, string codes, string text)
    {
        var peer = await LogOnAsync();
        var reject = await peer.AskAsync(Quote(CallEntry).With(part, other));

        AssertHas($"35=3|45=2|372=i|{codes}", reject);
        Assert.Contains(text, reject);
        Assert.Equal("x", await BookAsync(Call));
    }

    [Theory]
    [InlineData("302=S1", "302=SET1", "380=0", "QuoteSetID (302) is 'SET1'. Send at most 3 characters, not 4.")]
    [InlineData("299=E1", "299=12345678901", "380=0", "Send at most 10 characters, not 11.")]
    [InlineData("296=1", $"296=2|302=S1|295=1|{PutEntry}", "380=0", "'S1' opens two sets")]
    public async Task AFaultInAGroupDrawsABusinessReject(string part, string replacement, string code, string text)
    {
        var peer = await LogOnAsync();
        var reject = await peer.AskAsync(Quote(CallEntry).With(part, replacement));

        Assert.Equal($"35=j|45=2|372=i|379=Q1|{code}", reject.Codes());
        Assert.Contains(text, reject);
        Assert.Equal("x", await BookAsync(Call));
    }
}
