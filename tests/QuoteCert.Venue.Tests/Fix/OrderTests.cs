using static QuoteCert.Venue.Tests.Fix.FixMarket;
using static QuoteCert.Venue.Tests.Fix.Samples;

namespace QuoteCert.Venue.Tests.Fix;

/// <summary>What orders do alike on both protocols.</summary>
public abstract class OrderTests(Protocol protocol) : FixRig(protocol)
{
    private string NewOrder => Order(Protocol);

    [Fact]
    public async Task AnOrderRestsIsReplacedAndIsCancelled()
    {
        var peer = await LogOnAsync("TK1");
        var ack = await peer.AskAsync(NewOrder);
        AssertHas("35=8|11=O1|39=0|150=0|38=10|44=24|151=10|14=0|48=10001", ack);
        Assert.Equal("10@24 x", await BookAsync(Call));

        var replace = Change('G', ack).With("38=10", "38=6").With("44=24", "44=23.5");
        AssertHas($"35=8|11=O2|41=O1|39=5|150=5|151=6|{ack.Only(37)}", await peer.AskAsync(replace));
        Assert.Equal("6@23.5 x", await BookAsync(Call));

        var cancel = Change('F', ack).With("11=O2", "11=O3").With("41=O1", "41=O2");
        AssertHas("35=8|11=O3|41=O2|39=4|150=4|151=0", await peer.AskAsync(cancel));
        Assert.Equal("x", await BookAsync(Call));
    }

    [Fact]
    public async Task AFillAndKillOrderTradesWhatItCanAndExpires()
    {
        await HouseTradesAsync(Call, Side.Sell, 23, 4);
        var peer = await LogOnAsync("TK1");

        Assert.Collection(
            await peer.ExchangeAsync($"{NewOrder}|59=3"),
            ack => AssertHas("39=0|59=3", ack),
            fill => AssertHas("39=1|31=23|32=4|14=4|151=6", fill),
            expiry => AssertHas("39=C|150=C|14=4|151=0", expiry));
        Assert.Equal("x", await BookAsync(Call));
    }

    [Theory]
    [InlineData("40=2|44=24", "40=1", "only limit orders are supported")]
    [InlineData("40=2", "40=4|99=24", "only limit orders are supported")]
    [InlineData("44=24", "44=24|59=1", "TimeInForce (59) 1 is not supported")]
    [InlineData("44=24", "44=24|110=5", "MinQty (110) is not supported")]
    [InlineData("44=24", "44=24|210=5", "MaxShow (210) is not supported")]
    public async Task OtherKindsOfOrderAreRejectedByName(string part, string replacement, string text)
    {
        var peer = await LogOnAsync("TK1");
        var reject = await peer.AskAsync(NewOrder.With(part, replacement));

        AssertHas("35=8|11=O1|39=8|150=8|103=0|151=0", reject);
        Assert.Contains(text, reject);
        Assert.Equal("x", await BookAsync(Call));
    }

    [Theory]
    [InlineData("|44=24", "", "380=5", "Price (44) is missing")]
    [InlineData("38=10", "38=1.5", "380=0", "Send whole lots", "371=38|373=5")]
    [InlineData("54=1", "54=8", "380=0", "Send 1 (buy) or 2 (sell)", "371=54|373=5")]
    public async Task AnOrderThatMakesNoSenseIsRejected(
        string part, string other, string code, string text, string? onILink = null)
    {
        var peer = await LogOnAsync("TK1");
        var reject = await peer.AskAsync(NewOrder.With(part, other));

        Assert.Equal(
            Protocol == Protocol.ILink2 && onILink is not null
                ? $"35=3|45=2|372=D|{onILink}|1028=N"
                : $"35=j|45=2|372=D|379=O1|{code}",
            reject.Codes());
        Assert.Contains(text, reject);
    }

    [Theory]
    [InlineData("40=2|44=24", "40=1", "40=1|59=0")]
    [InlineData("40=2", "40=4|99=23", "40=4|44=24|59=0")]
    [InlineData("44=24", "44=24|59=4", "40=2|44=24|59=4")]
    [InlineData("44=24", "44=0|59=3", "40=2|44=0|59=3")]
    [InlineData(Call, "NOPE", "40=2|44=24|59=0")]
    public async Task ARejectRepeatsTheTermsAsTheyWereSent(string part, string replacement, string terms)
    {
        var peer = await LogOnAsync("TK1");

        Assert.Equal(terms, (await peer.AskAsync(NewOrder.With(part, replacement))).Only(40, 44, 59));
    }

    [Fact]
    public async Task TheRejectOfAChangeHasTheOrdersIdWhateverWasWrong()
    {
        var peer = await LogOnAsync("TK1");
        var ack = await peer.AskAsync(NewOrder);
        var replace = Protocol == Protocol.ILink2 ? Change('G', ack) : FixText.Without(Change('G', ack), 37);

        foreach (var (part, other) in ((string, string)[])[("40=2", "40=1"), (Call, "NOPE"), (Call, Put)])
        {
            AssertHas($"35=9|{ack.Only(37)}", await peer.AskAsync(replace.With(part, other)));
        }
    }

    [Fact]
    public async Task ACancelsAnswerHasTheOrdersAccount()
    {
        var peer = await LogOnAsync("TK1");
        var ack = await peer.AskAsync(NewOrder);

        AssertHas($"39=4|{ack.Only(1)}", await peer.AskAsync(FixText.Without(Change('F', ack), 1)));
    }

    [Fact]
    public async Task ARejectedReplaceLeavesTheOrderAsItWas()
    {
        var peer = await LogOnAsync("TK1");
        var replace = Change('G', await peer.AskAsync(NewOrder));

        foreach (var (part, other) in ((string, string)[])[("44=24", "44=24.1"), ("54=1", "54=2"), ("40=2", "40=1")])
        {
            AssertHas("35=9|11=O2|41=O1|434=2", await peer.AskAsync(replace.With(part, other)));
        }

        Assert.Equal("10@24 x", await BookAsync(Call));
    }

    [Fact]
    public async Task NoSessionCanCancelOrReplaceAnothersOrder()
    {
        var ack = await (await LogOnAsync("TK1")).AskAsync(NewOrder);
        var other = await LogOnAsync("MM2");

        AssertHas("35=9|434=1", await other.AskAsync(Change('F', ack)));
        AssertHas("35=9|434=2", await other.AskAsync(Change('G', ack).With("38=10", "38=1")));
        Assert.Equal("10@24 x", await BookAsync(Call));
    }

    [Fact]
    public async Task AnOrderSurvivesALogoutButNotALostLink()
    {
        var first = await LogOnAsync();
        await first.AskAsync(NewOrder);
        await first.SendAsync("35=5");
        await first.ReceiveToEndAsync();
        Assert.Equal("10@24 x", await BookAsync(Call));

        var second = await ReconnectAsync(first);
        await second.LogOnAsync();
        var missed = (await NumbersAsync()).NextOutbound;
        await second.HangUpAsync();
        Assert.Equal("x", await BookAsync(Call));

        var third = await ReconnectAsync(second);
        await third.LogOnAsync();
        AssertHas("35=8|43=Y|11=O1|39=4", await third.AskAsync($"35=2|7={missed}|16={missed}"));
    }

    [Fact]
    public async Task ARequestForQuoteIsAcknowledged()
    {
        var peer = await LogOnAsync("TK1");
        const string Request = $"35=R|131=R1|146=1|55=IA|107={Call}|54=1|38=5";

        var ack = await peer.AskAsync(Request);
        AssertHas("35=b|131=R1|297=0", ack);
        Assert.Equal(Protocol == Protocol.ILink2 ? "9770=1" : "", ack.Only(9770));
        AssertHas("35=b|131=R1|297=5|300=1", await peer.AskAsync(Request.With(Call, "NOPE")));
        AssertHas("35=j|379=R1", await peer.AskAsync(Request.With("146=1", $"146=2|55=IA|107={Put}")));
    }

    protected string Change(char type, string ack) => Samples.Change(Protocol, type, ack);
}

public sealed class ILink2OrderTests() : OrderTests(Protocol.ILink2)
{
    [Theory]
    [InlineData(Call, "NOPE", 2047)]
    [InlineData(Call, OtherCall, 1003)]
    [InlineData("44=24", "44=0", 1012)]
    [InlineData("44=24", "44=40", 2179)]
    [InlineData("38=10", "38=100000", 2115)]
    public async Task ARejectionHasCmesCode(string part, string replacement, int code)
    {
        await OperateAsync(new SetMarketState(Option(OtherCall).Group, MarketState.Closed));
        var peer = await LogOnAsync("TK1");

        AssertHas($"35=8|39=8|103={code}", await peer.AskAsync(ILinkOrder.With(part, replacement)));
    }

    [Fact]
    public async Task AnOrderIdThatTheVenueNeverIssuedMatchesNothing()
    {
        var peer = await LogOnAsync("TK1");
        await peer.AskAsync(ILinkOrder);

        AssertHas("35=9|39=U|102=2045", await peer.AskAsync(Change('F', "37=abc")));
    }

    [Theory]
    [InlineData("", "8@24 x")]
    [InlineData("|9768=Y", "4@24 x")]
    public async Task EarlierFillsCountAgainstAReplaceOnlyIfItAsks(string flag, string book)
    {
        var peer = await LogOnAsync("TK1");
        var ack = await peer.AskAsync(ILinkOrder);
        await HouseTradesAsync(Call, Side.Sell, 24, 4);
        await peer.ExchangeAsync(Change('G', ack).With("38=10", "38=8") + flag);

        Assert.Equal(book, await BookAsync(Call));
    }
}

public sealed class PlainOrderTests() : OrderTests(Protocol.Fix42)
{
    [Theory]
    [InlineData(Call, "NOPE", 1)]
    [InlineData(Call, OtherCall, 2)]
    [InlineData("38=10", "38=100000", 3)]
    [InlineData("44=24", "44=40", 0)]
    [InlineData("44=24", "44=24|18=G", 0)]
    public async Task ARejectionHasTheStandardsCode(string part, string replacement, int code)
    {
        await OperateAsync(new SetMarketState(Option(OtherCall).Group, MarketState.Closed));
        var peer = await LogOnAsync("TK1");

        AssertHas($"35=8|37=NONE|39=8|103={code}", await peer.AskAsync(PlainOrder.With(part, replacement)));
    }

    [Fact]
    public async Task AReplaceNeedsNoOrderIdAndCountsEarlierFills()
    {
        var peer = await LogOnAsync("TK1");
        var ack = await peer.AskAsync(PlainOrder);
        await HouseTradesAsync(Call, Side.Sell, 24, 4);
        var replies = await peer.ExchangeAsync(FixText.Without(Change('G', ack), 37).With("38=10", "38=8"));

        AssertHas("150=5|39=1|38=8|14=4|151=4", replies[^1]);
    }

    [Fact]
    public async Task AChangeWhoseTwoIdsNameDifferentOrdersIsRejected()
    {
        var peer = await LogOnAsync("TK1");
        var ack = await peer.AskAsync(PlainOrder);
        await peer.AskAsync(PlainOrder.With("O1", "O9"));
        var reject = await peer.AskAsync(Change('F', ack).With("41=O1", "41=O9"));

        AssertHas($"35=9|{ack.Only(37)}|41=O9|39=0|102=2", reject);
        Assert.Contains("but order 1 is 'O1'", reject);
        Assert.Equal("20@24 x", await BookAsync(Call));
    }

    [Fact]
    public async Task AnOrderTradesWithAQuoteOnILink2()
    {
        var quoter = await LogOnAsync("MM1", Protocol.ILink2);
        await quoter.AskAsync(MassQuote(Protocol.ILink2, CallEntry));
        var taker = await LogOnAsync("TK1");

        AssertHas("39=2|31=26|6=26", (await taker.ExchangeAsync(PlainOrder.With("44=24", "44=27")))[^1]);
        AssertHas("11=E1|39=2|54=2|31=26", Assert.Single(await quoter.DrainAsync()));
    }
}
