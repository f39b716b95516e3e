using QuoteCert.Venue.Settings;
using static QuoteCert.Venue.Tests.Fix.FixMarket;
using static QuoteCert.Venue.Tests.Fix.Samples;

namespace QuoteCert.Venue.Tests.Fix;

/// <summary>Execution reports, field by field, and whom they are addressed to.</summary>
public sealed class ILink2ReportTests() : FixRig(Protocol.ILink2)
{
    private const string Annotated = $"{ILinkOrder}|9717=FIRST|1031=W|5149=note";
    private const string Now = "1704724200000000000";

    [Fact]
    public async Task AFillHasACompoundExecIdWhoseEndItsBustRepeats()
    {
        var peer = await QuotingAsync(CallEntry);
        await HouseTradesAsync(Call, Side.Sell, 24, 4);
        await OperateAsync(new BustTrade(1));

        Assert.Equal(
            ["17=99001:M:3TN0000003", "17=99001:M:5TN0000003|19=TN0000003"],
            (await peer.DrainAsync()).Select(report => report.Only(17, 19)));
    }

    [Fact]
    public async Task FullReportsHaveAllOfCmesTagsEvenAfterARestart()
    {
        Settings = Settings with { ILink2 = new ILink2Rules { FullReports = true }, DataFolder = NewDataFolder() };
        var before = await LogOnAsync();
        var ack = await before.AskAsync(Annotated);
        Assert.Equal(
            "35=8|1=ACCT|6=0|11=O1|14=0|17=99001:1|20=0|37=1|38=10|39=0|40=2|41=0|44=24|48=10001|54=1|55=IA|59=0"
            + $"|107={Call}|150=0|151=10|167=OPT|432=20240108|1028=N|1031=W|5149=note|5979={Now}|9717=FIRST",
            ack);
        await StopVenueAsync();
        var peer = await ReconnectAsync(before);
        await peer.LogOnAsync();
        await HouseTradesAsync(Call, Side.Sell, 24, 4);
        await OperateAsync(new BustTrade(1));
        var reports = await peer.ExchangeAsync(Change(Protocol, 'F', ack));

        Assert.Equal(
            "35=8|1=ACCT|6=0|11=O1|14=4|17=99001:M:4TN0000004|20=0|31=24|32=4|37=1|38=10|39=1|40=2|41=0|44=24|48=10001"
            + $"|54=1|55=IA|59=0|107={Call}|150=1|151=6|167=OPT|337=TRADE|375=CME000A|432=20240108|442=1|527=1202401084"
            + $"|1028=N|1031=W|1057=N|1362=1|1363=1|1364=24|1365=4|1622=4|5149=note|5979={Now}|9717=FIRST|37711=1",
            reports[0]);
        AssertHas("39=H|527=1202401084|1031=W|9717=FIRST", reports[1]);
        AssertHas("39=4|432=20240108|1031=W|9717=FIRST", reports[2]);
    }

    [Fact]
    public async Task OtherwiseTheyHaveNoneOfThoseTags()
    {
        await HouseTradesAsync(Call, Side.Sell, 24, 4);
        var reports = await (await LogOnAsync()).ExchangeAsync(Annotated);

        Assert.Equal(["39=0", "39=1"], reports.Select(each => each.Only(39, 432, 527, 1031, 1362, 5149, 5979, 9717)));
    }

    [Fact]
    public async Task OnlyTheEndOfALongMemoComesBack()
    {
        Settings = Settings with { ILink2 = new ILink2Rules { FullReports = true } };
        var memo = new string('m', 75);

        AssertHas($"39=0|5149={memo}", await (await LogOnAsync()).AskAsync($"{ILinkOrder}|5149=lost{memo}"));
    }

    [Fact]
    public void TheDictionaryReadsAReportInCmesOwnShape() => QuickFixReader.Validate(Protocol.ILink2, FixText.Frame(
        $"35=8|34=9|369=7|52={FixPeer.Time}|49=CME|50=G|56=ABC123N|57=OP|143=US,IL|1=A|6=0|11=3|14=1"
        + "|17=82438:M:21010TN0000012|20=0|31=20|32=1|37=824|38=1|39=2|40=2|41=0|44=20|48=1474|54=1|55=ES|59=0"
        + $"|60={FixPeer.Time}|75=20240108|107=ESH4|150=2|151=0|167=FUT|337=TRADE|375=CME000A|432=20240108|442=1"
        + $"|527=8242024010812|1028=N|1031=Y|1057=N|1362=1|1363=1|1364=20|1365=1|1622=4|5979={Now}|9717=3|37711=5"));

    [Theory]
    [InlineData(Protocol.ILink2, true)]
    [InlineData(Protocol.ILink2, false)]
    [InlineData(Protocol.Fix42, true)]
    [InlineData(Protocol.Fix42, false)]
    public async Task FillsBustsAndCancelsGoToWhoeverEnteredIt(Protocol over, bool isOrder)
    {
        var peer = await LogOnAsync("MM1", over);
        var entered = isOrder ? Order(over) : MassQuote(over, CallEntry);
        await peer.SendAsync(FixText.Frame(From(peer.Next(entered), "50=OPER1|142=US,NY")));
        await peer.SendAsync(FixText.Frame(From(peer.Next("35=1|112=elsewhere"), "50=OPER2|142=GB")));
        await peer.ReceiveAsync();
        AssertHas("35=0|57=OPER2|143=GB", await peer.ReceiveWholeAsync());
        await HouseTradesAsync(Call, Side.Sell, 24, 4);
        await OperateAsync(new BustTrade(1));
        await OperateAsync(isOrder ? new ClearBooks(FirstGroup) : new PullQuotes(Quoter, CancelCause.Throttle));

        foreach (var expected in (string[])["20=0", "20=1", isOrder ? "39=4" : "297=4"])
        {
            AssertHas($"{expected}|57=OPER1|143=US,NY", await peer.ReceiveWholeAsync());
        }

        static string From(string message, string sender) =>
            FixText.Without(message, 50, 142).With("|56=", $"|{sender}|56=");
    }

    [Theory]
    [InlineData(true, "84", "G")]
    [InlineData(true, "G", "84")]
    [InlineData(false, "84", "52")]
    [InlineData(false, "G", "84")]
    public async Task AFillComesFromTheSegmentThatItsOrderWasSentTo(bool isOrder, string segment, string latest)
    {
        var peer = await LogOnAsync();
        await SendToAsync(peer, segment, isOrder ? ILinkOrder : Quote(CallEntry));
        AssertHas($"50={segment}", await peer.ReceiveWholeAsync());
        await SendToAsync(peer, latest, "35=1|112=elsewhere");
        AssertHas($"35=0|50={latest}", await peer.ReceiveWholeAsync());
        await HouseTradesAsync(Call, Side.Sell, 24, 4);

        AssertHas($"35=8|32=4|50={segment}", await peer.ReceiveWholeAsync());
    }

    [Fact]
    public async Task ABadSegmentIsNotRepeated()
    {
        var peer = await LogOnAsync();
        await SendToAsync(peer, "X", ILinkOrder);

        AssertHas("35=3|371=57|50=G", await peer.ReceiveWholeAsync());
    }

    [Theory]
    [InlineData("", "1=ACCT|7928=77")]
    [InlineData("|1=other|7928=78", "1=OTHER|7928=78")]
    public async Task AReplaceKeepsTheAccountAndSelfMatchIdThatItLeavesOut(string fields, string expected)
    {
        var peer = await LogOnAsync();
        var ack = await peer.AskAsync($"{ILinkOrder}|7928=77");

        AssertHas($"39=5|{expected}", await peer.AskAsync(FixText.Without(Change(Protocol, 'G', ack), 1) + fields));
        await HouseTradesAsync(Call, Side.Sell, 24, 4);
        AssertHas($"39=1|{expected}", Assert.Single(await peer.DrainAsync()));
        AssertHas($"39=4|{expected}", await peer.AskAsync(FixText.Without(Change(Protocol, 'F', ack), 1)));
    }

    [Theory]
    [InlineData(false, 2045)]
    [InlineData(true, 2048)]
    public async Task AnothersOrderHasItsOwnCodeInFullReports(bool full, int code)
    {
        Settings = Settings with { ILink2 = new ILink2Rules { FullReports = full } };
        var ack = await (await LogOnAsync("TK1")).AskAsync(ILinkOrder);
        var other = await LogOnAsync();

        AssertHas($"35=9|102={code}", await other.AskAsync(Change(Protocol, 'F', ack)));
        AssertHas($"35=9|102={code}", await other.AskAsync(Change(Protocol, 'G', ack)));
        AssertHas("35=9|102=2045", await other.AskAsync(Change(Protocol, 'F', "37=99")));
    }

    [Theory]
    [InlineData("40=2", "40=1")]
    [InlineData("44=24", "44=24.1")]
    [InlineData(Call, Put)]
    public async Task ACancelRejectNamesTheOrderWhateverWasWrong(string part, string wrong)
    {
        var peer = await LogOnAsync();
        var replace = FixText.Without(Change(Protocol, 'G', await peer.AskAsync(ILinkOrder)), 41);

        AssertHas("35=9|41=O1", await peer.AskAsync(replace.With(part, wrong)));
    }

    [Theory]
    [InlineData(false, "35=j")]
    [InlineData(true, "35=j|5149=note")]
    public async Task TheRejectOfAnUnknownFirstInstrumentRepeatsTheMemo(bool full, string expected)
    {
        Settings = Settings with { ILink2 = new ILink2Rules { FullReports = full } };
        var quote = Quote(CallEntry.With(Call, "NOPE")).With("|296", "|5149=note|296");

        Assert.Equal(expected, (await (await LogOnAsync()).AskAsync(quote)).Only(35, 5149));
    }

    [Theory]
    [InlineData(MarketState.Open)]
    [InlineData(MarketState.Paused)]
    [InlineData(MarketState.PreOpen)]
    public async Task ACloseIsToldWhateverStateItEnds(MarketState before)
    {
        var peer = await LogOnAsync();
        await OperateAsync(new SetMarketState(FirstGroup, before));
        await OperateAsync(new SetMarketState(FirstGroup, MarketState.Closed));

        AssertHas("35=b|9774=IA|9775=E|9772=0", Assert.Single(await peer.DrainAsync()));
    }

    [Fact]
    public async Task AListedFirmIsServedAndAnsweredUnderItsOwnCode()
    {
        Settings = Settings with { Sessions = [.. Settings.Sessions.Select(s => s with { OtherFirms = ["998"] })] };
        var peer = await LogOnAsync();

        await SendAsAsync("998", Quote(CallEntry));
        AssertHas("35=b|56=MM1998N|297=0", await peer.ReceiveWholeAsync());
        await SendAsAsync("998", "35=D");
        AssertHas("35=3|56=MM1998N", await peer.ReceiveWholeAsync());
        await SendAsAsync("001", Quote(PutEntry));
        AssertHas("35=b|56=MM1001N", await peer.ReceiveWholeAsync());
        await HouseTradesAsync(Call, Side.Sell, 24, 4);
        AssertHas("35=8|56=MM1998N", await peer.ReceiveWholeAsync());
        await SendAsAsync("997", Quote(CallEntry));
        Assert.Equal(["35=3|373=9", "35=5"], (await peer.ReceiveToEndAsync()).Select(reply => reply.Only(35, 373)));

        Task SendAsAsync(string firm, string fields) =>
            peer.SendAsync(FixText.Frame(peer.Next(fields).With("49=MM1001N", $"49=MM1{firm}N")));
    }

    private static Task SendToAsync(FixPeer peer, string segment, string fields) =>
        peer.SendAsync(FixText.Frame(peer.Next(fields).With("57=G", $"57={segment}")));
}
