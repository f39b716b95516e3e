using static QuoteCert.Venue.Tests.Fix.FixMarket;
using static QuoteCert.Venue.Tests.ILink3.Frames;

namespace QuoteCert.Venue.Tests.ILink3;

public sealed class OrderTests : ILink3Rig
{
    [Theory]
    [InlineData("|OrderID=1|ClOrdID=O2", "O2")]
    [InlineData("", "O1")]
    public async Task AnOrderIsReplacedAndCancelledByEitherId(string naming, string clientId)
    {
        var peer = await RegisteredAsync("TK1");
        const string Same = "OrderID=1|SecurityID=10001|Side=1|OrdType=2|TimeInForce=0|SenderID=OP1|Location=US,IL";

        await peer.ExchangeAsync(Order, $"{Replace}{naming}|Price=24.5|OrderQty=7").Are(
            $"522|{Same}|ClOrdID=O1|OrderRequestID=11|Price=24|OrderQty=10|PartyDetailsListReqID=3",
            $"531|{Same}|ClOrdID={clientId}|OrderRequestID=12|Price=24.5|OrderQty=7|LeavesQty=7");
        Assert.Equal("7@24.5 x", await BookAsync(Call));
        await peer.ExchangeAsync(Cancel + naming)
            .Are($"534|{Same}|ClOrdID={clientId}|OrderRequestID=13|ExecRestatementReason=");
        Assert.Equal("x", await BookAsync(Call));
    }

    [Theory]
    [InlineData(0, 10)]
    [InlineData(1, 6)]
    public async Task InFlightMitigationCountsFillsAgainstAReplace(int mitigation, int leaves)
    {
        var peer = await RegisteredAsync();
        await peer.ExchangeAsync(Order).Are("522");
        await HouseTradesAsync(Call, Side.Sell, 24, 4);

        await peer.ExchangeAsync($"{Replace}|OFMOverride={mitigation}")
            .Are("525|ClOrdID=O1", $"531|LeavesQty={leaves}");
    }

    [Fact]
    public async Task TheRestOfAFillAndKillIsEliminated()
    {
        await HouseTradesAsync(Call, Side.Sell, 24, 4);
        var peer = await RegisteredAsync();

        await peer.ExchangeAsync($"{Order}|TimeInForce=3")
            .Are("522|TimeInForce=3", "525|LastQty=4|AggressorIndicator=1", "524|CumQty=4|OrderQty=10|TimeInForce=3");
    }

    [Theory]
    [InlineData($"{Order}|SecurityID=99", "523|OrdRejReason=2047|SecurityID=99|ClOrdID=O1|OrderRequestID=11|Price=24")]
    [InlineData($"{Order}|Price=36", "523|OrdRejReason=2179|Text~outside the band")]
    [InlineData($"{Order}|OrdType=K|Price=", "523|Text~Only limit orders|ClOrdID=O1|Price=|OrdType=K")]
    [InlineData($"{Order}|TimeInForce=1", "523|Text~TimeInForce (59) 1 is not supported|TimeInForce=1|Price=24")]
    [InlineData($"{Order}|MinQty=2", "523|Text~MinQty|MinQty=2")]
    [InlineData($"{Order}|DisplayQty=2", "523|Text~DisplayQty")]
    [InlineData($"{Order}|ExecInst=1", "523|Text~All-or-none")]
    [InlineData($"{Order}|ExecutionMode=P", "523|Text~Passive")]
    [InlineData($"{Order}|DiscretionPrice=25", "523|Text~DiscretionPrice")]
    [InlineData($"{Cancel}|OrderID=99", "535|CxlRejReason=2045|OrderID=99|OrderRequestID=13|ClOrdID=O1")]
    [InlineData($"{Replace}|OrderID=99", "536|CxlRejReason=2045|OrderID=99|OrderRequestID=12")]
    [InlineData($"{Replace}|OrderID=99|TimeInForce=3", "536|OrderID=99|Text~on a new order")]
    public async Task ARejectedOrderGetsItsOwnReject(string request, string reject)
    {
        var peer = await RegisteredAsync();

        await peer.ExchangeAsync(request).Are(reject);
        Assert.Equal("x", await BookAsync(Call));
    }

    [Theory]
    [InlineData("MinQty=1|DisplayQty=10|ExecutionMode=A")]
    [InlineData("MinQty=0|DisplayQty=0|DiscretionPrice=0")]
    public async Task InstructionsThatAskForNothingPass(string instructions)
    {
        var peer = await RegisteredAsync();

        await peer.ExchangeAsync($"{Order}|{instructions}").Are("522");
        Assert.Equal("10@24 x", await BookAsync(Call));
    }

    [Fact]
    public async Task NoOneCanCancelAnOrderByAnIdThatIsNotItsOrTheirs()
    {
        var (owner, other) = (await RegisteredAsync(), await RegisteredAsync("MM2"));

        await owner.ExchangeAsync(Order, $"{Cancel}|OrderID=0").Are("522|OrderID=1", "535|CxlRejReason=2045");
        await other.ExchangeAsync($"{Cancel}|OrderID=1", Cancel).Are("535|CxlRejReason=2045", "535|CxlRejReason=2045");
        Assert.Equal("10@24 x", await BookAsync(Call));
    }
}
