using QuoteCert.Venue.Settings;
using static QuoteCert.Venue.Tests.Fix.FixMarket;
using static QuoteCert.Venue.Tests.Fix.Samples;

namespace QuoteCert.Venue.Tests.Fix;

/// <summary>Which kind of reject each fault draws, and the tags that CME requires of it.</summary>
public sealed class ILink2RejectTests() : FixRig(Protocol.ILink2)
{
    private const string Cancel = $"35=F|11=O2|37=1|1028=Y|107={Call}|54=1";
    private const string Replace = $"35=G|11=O2|37=1|1028=Y|107={Call}|54=1|38=10|40=2|44=24";
    private const string Request = $"35=R|131=R1|146=1|55=IA|107={Call}";

    [Theory]
    [InlineData(Cancel, "|37=1", "", "35=3|372=F|371=37|373=1|1028=Y")]
    [InlineData(Replace, "|37=1", "", "35=3|372=G|371=37|373=1|1028=Y")]
    [InlineData(Replace, "38=10", "38=100000", "35=3|372=G|371=38|373=5|1028=Y")]
    [InlineData(ILinkOrder, "|11=O1", "", "35=3|372=D|371=11|373=1|1028=N")]
    [InlineData(ILinkOrder, "1028=N", "1028=2", "35=3|372=D|371=1028|373=6")]
    [InlineData(ILinkOrder, "54=1", "54=1|1031=Q", "35=3|372=D|371=1031|373=5|1028=N")]
    [InlineData(ILinkOrder, "54=1", "54=1|167=BOO", "35=3|372=D|371=167|373=5|1028=N")]
    [InlineData(ILinkOrder, "|44=24", "", "35=j|372=D|380=5")]
    [InlineData(Request, "|131=R1", "", "35=j|372=R|380=5")]
    [InlineData(Request, "55=IA", "55=IA|54=1", "35=j|372=R|380=5")]
    public async Task EachFaultDrawsCmesKindOfReject(string message, string part, string other, string expected)
    {
        var reject = await (await LogOnAsync()).AskAsync(message.With(part, other));

        Assert.Equal(expected, reject.Only(35, 371, 372, 373, 380, 1028));
    }

    [Theory]
    [InlineData("CA", "35=j|380=3")]
    [InlineData("AF", "35=j|380=3")]
    [InlineData("s", "35=j|380=3")]
    [InlineData("c", "35=j|380=3")]
    [InlineData("H", "35=j|380=3")]
    [InlineData("8", "35=j|380=3")]
    [InlineData("U1", "35=j|380=3")]
    [InlineData("ZZ", "35=3|373=11")]
    public async Task ATypeThatCmeHasIsUnsupportedAndNotInvalid(string type, string expected)
    {
        var peer = await LogOnAsync();
        await peer.SendAsync(FixText.Frame(peer.Next("35=?|11=X").With("35=?", $"35={type}")));

        AssertHas($"{expected}|372={type}", await peer.ReceiveAsync());
    }

    [Theory]
    [InlineData("", "55=[N/A]")]
    [InlineData("|55=ZZ|167=FUT", "55=ZZ|167=FUT")]
    public async Task AnOrderForAnUnknownContractIsRejectedWithEveryRequiredTag(string sent, string repeated) =>
        AssertHas(
            $"35=8|11=O1|37=0|39=8|40=2|48=0|54=1|103=2047|107=NOPE|1028=N|{repeated}",
            await (await LogOnAsync()).AskAsync(ILinkOrder.With(Call, "NOPE") + sent));

    [Fact]
    public async Task TheCancelOfAFilledOrderIsRejectedUnderItsOrderId()
    {
        var peer = await LogOnAsync();
        await peer.AskAsync(ILinkOrder);
        await HouseTradesAsync(Call, Side.Sell, 24, 10);

        AssertHas("35=9|37=1|48=10001|102=2045", (await peer.ExchangeAsync(Cancel))[^1]);
    }

    [Fact]
    public async Task AWorkingOrdersClOrdIdDrawsASessionReject()
    {
        var peer = await LogOnAsync();
        await peer.AskAsync(ILinkOrder);
        await peer.AskAsync(ILinkOrder.With("O1", "O2"));

        Assert.StartsWith("35=3|45=6|372=D|58=Duplicate ClOrdID: O1 not allowed.", await peer.AskAsync(ILinkOrder));
        Assert.StartsWith("35=3|45=8|372=G|58=Duplicate ClOrdID: O2 not allowed.", await peer.AskAsync(Replace));
        Assert.Equal("20@24 x", await BookAsync(Call));
    }

    [Theory]
    [InlineData(false, "")]
    [InlineData(true, "|1028=N|1031=Y")]
    public async Task AnUnknownFirstInstrumentDrawsABusinessReject(bool full, string more)
    {
        Settings = Settings with { ILink2 = new ILink2Rules { FullReports = full } };
        var peer = await LogOnAsync();

        Assert.Equal(
            $"35=j|45=2|372=i|379=Q1|380=2{more}",
            (await peer.AskAsync($"{Quote(CallEntry.With(Call, "NOPE"), PutEntry)}|1031=Y")).Codes());
        Assert.Equal(
            $"35=j|45=4|372=i|379=Q1|380=0{more}",
            (await peer.AskAsync($"{Quote(CallEntry).With("295=1", "295=2")}|1031=Y")).Codes());
        Assert.Equal("x", await BookAsync(Put));
    }

    [Fact]
    public async Task InFullTheThrottlesRejectNamesTheQuote()
    {
        Settings = Settings with { ILink2 = new ILink2Rules { FullReports = true } };
        await OfSessionAsync(session => session.Throttle.Rejecting = true);

        AssertHas("35=3|371=Q1|373=70|1028=N", await (await LogOnAsync()).AskAsync(Quote(CallEntry)));
    }

    [Fact]
    public async Task Tag1031CanBeRequired()
    {
        Settings = Settings with { ILink2 = new ILink2Rules { RequireHandlingInstruction = true } };
        var peer = await LogOnAsync();
        foreach (var message in (string[])[ILinkOrder, Replace, Quote(PutEntry)])
        {
            AssertHas("35=3|371=1031|373=1", await peer.AskAsync(message));
            Assert.Matches("^35=[8b]", await peer.AskAsync($"{message}|1031=Y"));
        }

        AssertHas("39=4", await peer.AskAsync(Cancel));
    }
}
