using static QuoteCert.Venue.Tests.Fix.FixMarket;
using static QuoteCert.Venue.Tests.Fix.Samples;

namespace QuoteCert.Venue.Tests.Fix;

public sealed class PlainQuoteTests() : FixRig(Protocol.Fix42)
{
    private const string NamedPut = $"55=IA|48=10002|22=8|167=OPT|200=202912|201=0|202=100|107={Put}";

    [Theory]
    [InlineData("", null, null)]
    [InlineData("|301=0", null, null)]
    [InlineData("|301=1", null, "297=0|300=8|301=1")]
    [InlineData("|301=2", "297=0|301=2", "297=0|300=8|301=2")]
    public async Task TheResponseLevelDecidesWhatIsAcknowledged(string level, string? good, string? faulty)
    {
        var peer = await LogOnAsync();
        var quote = Quote(CallEntry, PutEntry).With("|301=2", level);

        Assert.Equal(good is null ? [] : [$"35=b|117=Q1|{good}"], await peer.ExchangeAsync(quote));
        Assert.Equal(
            faulty is null ? [] : [$"35=b|117=Q1|{faulty}|296=1|302=S1|311=IAZ9|304=1|295=1|299=E2|{NamedPut}|368=8"],
            (await peer.ExchangeAsync(quote.With("24.25", "24.2"))).Select(reply => reply.Codes()));
        await HouseTradesAsync(Call, Side.Sell, 24, 1);
        Assert.Equal("35=8|11=E1", Assert.Single(await peer.DrainAsync()).Only(35, 11));
    }

    [Theory]
    [InlineData("48=10002")]
    [InlineData($"107={Put}")]
    [InlineData($"55={Put}")]
    [InlineData("55=IA|200=202912|201=0|202=100")]
    [InlineData("55=IAZ9|200=202912|205=14|201=0|202=100.00")]
    [InlineData("200=202912|201=0|202=100")]
    public async Task AnEntryNamesItsInstrumentInAnyOfTheStandardWays(string name)
    {
        await QuotingAsync($"299=E1|{name}|132=24|134=3");

        Assert.Equal("3@24 x", await BookAsync(Put));
    }

    [Theory]
    [InlineData("48=777")]
    [InlineData("107=IAZ9 P777")]
    [InlineData("55=IA|201=0|202=777")]
    public async Task AnAddedInstrumentIsQuotedAndTraded(string name)
    {
        var peer = await QuotingAsync("299=E1|55=IA|200=202912|201=0|202=100|132=24|134=3");
        await OperateAsync(new AddInstrument(new Instrument
        {
            SecurityId = 777,
            Description = "IAZ9 P777",
            Group = FirstGroup,
            PutCall = PutCall.Put,
            Strike = Price.From(777),
            Ticks = TickTable.Fixed(Price.From(1)),
            ReferencePrice = Price.From(25),
        }));

        Assert.Equal(Accepted(Protocol, 1), await peer.AskAsync(Quote($"299=E2|{name}|132=24|134=3")));
        await HouseTradesAsync("IAZ9 P777", Side.Sell, 24, 1);

        Assert.Equal("35=8|11=E2|48=777", Assert.Single(await peer.DrainAsync()).Only(35, 11, 48));
    }

    [Theory]
    [InlineData("48=99")]
    [InlineData("55=IA")]
    [InlineData("55=IA|200=202911|201=0|202=100")]
    public async Task AnInstrumentThatIsNotListedIsUnknown(string name)
    {
        var peer = await LogOnAsync();

        Assert.Equal("297=5|300=1", (await peer.AskAsync(Quote($"299=E1|{name}|132=24|134=3"))).Only(297, 300));
    }

    [Fact]
    public async Task DefaultSizesFillInForSidesThatHaveAPrice()
    {
        var peer = await LogOnAsync();
        var quote = Quote($"299=E1|107={Call}|132=24|133=26|135=1", $"299=E2|107={Put}|133=26");
        await peer.AskAsync($"{quote}|293=7|294=8");

        Assert.Equal(("7@24 x 1@26", "x 8@26"), (await BookAsync(Call), await BookAsync(Put)));
        Assert.Equal("35=j|380=5", (await peer.AskAsync(quote)).Only(35, 380));
    }

    [Fact]
    public async Task GroupsMayMixAndAnyEntryIdReplaces()
    {
        var peer = await QuotingAsync(CallEntry, OtherEntry);
        var replacement = Quote($"299=NEW|107={Call}|132=23|134=1|133=27|135=1");

        Assert.Equal(Accepted(Protocol, 1), await peer.AskAsync(replacement));
        Assert.Equal(("1@23 x 1@27", "30@24 x 30@26"), (await BookAsync(Call), await BookAsync(OtherCall)));
    }

    [Theory]
    [InlineData($"298=1|295=1|55={Call}", 1, false, true, true)]
    [InlineData("298=1|295=2|55=IA|48=10001|55=IB|201=1|202=100", 1, false, true, false)]
    [InlineData("298=1|295=1|55=IA", 1, false, false, true)]
    [InlineData("298=2|295=1|55=[N/A]|167=OPT", 2, false, false, false)]
    [InlineData("298=3|295=1|55=[N/A]|311=IBZ9", 3, true, true, false)]
    [InlineData("298=3|295=2|55=IA|55=IBZ9", 3, false, false, false)]
    [InlineData("298=4|295=1|55=[N/A]", 4, false, false, false)]
    [InlineData("298=4|295=0", 4, false, false, false)]
    public async Task ACancelIsAcknowledgedOnceUnderItsType(string cancel, int status, bool call, bool put, bool other)
    {
        var peer = await QuotingAsync(CallEntry, PutEntry, OtherEntry);

        Assert.Equal($"35=b|117=C1|297={status}", await peer.AskAsync($"35=Z|117=C1|{cancel}"));
        Assert.Equal(
            (call, put, other),
            (await BookAsync(Call) != "x", await BookAsync(Put) != "x", await BookAsync(OtherCall) != "x"));
    }

    [Theory]
    [InlineData($"298=1|295=1|55={Put}", "35=b|297=1|300=5|368=5")]
    [InlineData("298=1|295=1|55=IA|107=NOPE", "35=b|297=5|300=1")]
    [InlineData($"298=1|295=2|55=IB|55={Put}", "35=j|380=0")]
    [InlineData("298=2|295=1|55=[N/A]|167=FUT", "35=j|380=2")]
    [InlineData("298=3|295=2|55=IB|55=NOPE", "35=b|297=3|300=1|368=1")]
    [InlineData("298=5|295=1|55=IA", "35=3|371=298")]
    public async Task ACancelThatFailsTakesNothingElse(string cancel, string expected)
    {
        var peer = await QuotingAsync(CallEntry);

        Assert.Equal(expected, (await peer.AskAsync($"35=Z|117=C1|{cancel}")).Only(35, 297, 300, 368, 371, 380));
        Assert.Equal("10@24 x 10@26", await BookAsync(Call));
    }

    [Theory]
    [InlineData("55=[N/A]", "297=0|299=E1|299=E2|299=E3")]
    [InlineData("55=IA", "297=0|299=E1|299=E2")]
    [InlineData("55=IA|48=10003", "297=5|300=5")]
    [InlineData("55=NOPE", "297=5|300=1")]
    public async Task AStatusRequestListsTheQuotesThatRest(string name, string expected)
    {
        var peer = await QuotingAsync(CallEntry, PutEntry, OtherEntry);

        Assert.Equal(expected, (await peer.AskAsync($"35=a|{name}")).Only(297, 300, 299));
    }

    [Fact]
    public async Task TheStatusOfOneQuoteGivesWhatIsLeftOfIt()
    {
        var peer = await QuotingAsync(PutEntry);
        await HouseTradesAsync(Put, Side.Buy, 25.75m, 5);
        await peer.DrainAsync();

        Assert.Equal(
            $"35=b|117=S|297=0|58=Bid 20 at 24.25; offer 15 at 25.75|296=1|302=S1|311=IAZ9|304=1|295=1"
            + $"|299=E2|{NamedPut}",
            await peer.AskAsync($"35=a|117=S|55={Put}"));
    }

    [Fact]
    public async Task ABustCancelsTheFillByItsExecId()
    {
        var peer = await QuotingAsync(PutEntry);
        await HouseTradesAsync(Put, Side.Buy, 26, 5);
        await OperateAsync(new BustTrade(1));
        var reports = await peer.DrainAsync();

        Assert.Equal(
            $"35=8|11=E2|{NamedPut}|54=2|38=20|40=2|44=25.75|59=0|151=15|14=5|6=25.75|20=0|150=1|39=1|32=5|31=25.75",
            FixText.Without(reports[0], 17, 37));
        Assert.Equal($"20=1|19={FixText.Value(reports[0], 17)}|32=5", reports[1].Only(19, 20, 32));
    }

    [Fact]
    public async Task AProtectionShowsInStandardTagsAndCmesFlagLiftsIt()
    {
        await OperateAsync(new SetProtections(Quoter, FirstGroup, new ProtectionLimits { Execution = 1 }));
        var peer = await QuotingAsync(CallEntry);
        await HouseTradesAsync(Call, Side.Sell, 24, 1);

        Assert.Equal("35=b|117=Q1|297=3|300=3|58=Market Maker Protection: group IA", (await peer.DrainAsync())[1]);
        Assert.Equal(
            "297=5|300=3|58=Market Maker Protection|368=3",
            (await peer.AskAsync(Quote(CallEntry))).Only(297, 300, 58, 368));
        Assert.Equal(Accepted(Protocol, 1), await peer.AskAsync($"{Quote(CallEntry)}|9773=Y"));
    }

    [Fact]
    public async Task EveryCancelByTheVenueIsStandardFix()
    {
        var peer = await LogOnAsync();
        foreach (var cause in Enum.GetValues<CancelCause>())
        {
            await peer.AskAsync(Quote(CallEntry));
            await OperateAsync(new PullQuotes(Quoter, cause, FirstGroup));

            Assert.EndsWith(": group IA", Assert.Single(await peer.DrainAsync()).Text());
        }
    }

    [Fact]
    public async Task TheThrottleAnswersWithABusinessReject()
    {
        await OfSessionAsync(session => session.Throttle.PerSecond = 1);
        var peer = await QuotingAsync(CallEntry);
        await peer.AskAsync(Quote(CallEntry));
        await peer.AskAsync(Quote(CallEntry));

        Assert.Equal(
            ["35=b|117=Q1|297=4|300=3", "35=j|45=8|372=i|379=Q1|380=0"],
            (await peer.ExchangeAsync(Quote(CallEntry))).Select(reply => reply.Codes()));
    }

    [Fact]
    public async Task TooManyRejectsShowAsALimit()
    {
        Settings = Create(new TradingRules { TooManyRejects = 1 });
        var peer = await LogOnAsync();

        Assert.Equal(
            ["297=5|300=3|368=3|368=6", "297=3|300=3"],
            (await peer.ExchangeAsync(Quote(CallEntry, CallEntry))).Select(reply => reply.Only(297, 300, 368)));
    }

    [Fact]
    public async Task ALogonWith141StartsBothDirectionsAgain()
    {
        var first = await QuotingAsync(CallEntry);
        await first.HangUpAsync();
        var peer = await ConnectAsync();

        Assert.Equal("34=1|141=Y", (await peer.LogOnAsync($"{peer.Logon}|141=Y")).Only(34, 141));
        Assert.Equal(Accepted(Protocol, 1), await peer.AskAsync(Quote(CallEntry)));
    }

    [Fact]
    public async Task ASessionCanBeDeniedPlainFix()
    {
        Settings = Settings with { Sessions = [.. Settings.Sessions.Select(s => s with { AllowPlainFix = false })] };
        var peer = await ConnectAsync();
        await peer.SendAsync(peer.Logon);

        Assert.Contains("may not use plain FIX", Assert.Single(await peer.ReceiveToEndAsync()));
    }
}
