using QuoteCert.Venue.Settings;
using static QuoteCert.Venue.Tests.Fix.FixMarket;
using static QuoteCert.Venue.Tests.Fix.Samples;

namespace QuoteCert.Venue.Tests.Fix;

/// <summary>FIX 4.2's validity times. The clock starts at 14:30:00 UTC on Monday 8 January 2024.</summary>
public sealed class ValidityTests() : FixRig(Protocol.Fix42)
{
    private const string In5 = "20240108-14:30:05", In9 = "20240108-14:30:09.000";

    [Theory]
    [InlineData("20200101-00:00:00")]
    [InlineData("00010101-00:00:00")]
    [InlineData("19700101-00:00:00")]
    [InlineData(FixPeer.Time)]
    public async Task AnEntryWhoseTimeHasPassedIsRejectedAsTooLate(string time)
    {
        await HouseTradesAsync(Call, Side.Sell, 24, 1);
        var peer = await LogOnAsync();
        var ack = await peer.AskAsync(Quote($"{CallEntry}|62={time}", PutEntry));

        Assert.Equal("297=0|300=4|299=E1|368=4", ack.Only(297, 300, 299, 368));
        Assert.Equal(("x 1@24", "20@24.25 x 20@25.75"), (await BookAsync(Call), await BookAsync(Put)));
    }

    [Fact]
    public async Task ASetWhoseTimeHasPassedIsRejectedWhole()
    {
        var peer = await LogOnAsync();
        var quote = Quote($"{CallEntry}|62={In9}", PutEntry).With("|304", "|367=20200101-00:00:00|304");

        Assert.Equal("297=5|368=4|368=4", (await peer.AskAsync(quote)).Only(297, 368));
    }

    [Fact]
    public async Task AQuoteExpiresAtTheEarlierOfItsOwnTimeAndItsSets()
    {
        var peer = await LogOnAsync();
        await peer.AskAsync(Quote($"{CallEntry}|62={In5}", PutEntry).With("|304", $"|367={In9}|304"));

        Assert.Empty(await AfterAsync(peer, milliseconds: 4_999));
        Assert.Equal(
            "35=b|117=Q1|297=1|58=Cancelled because its validity time has come: group IA|296=1|302=S1|311=IAZ9|304=1"
            + $"|295=1|299=E1|55=IA|48=10001|22=8|167=OPT|200=202912|201=1|202=100|107={Call}",
            Assert.Single(await AfterAsync(peer, milliseconds: 1)));
        Assert.Equal(("x", "20@24.25 x 20@25.75"), (await BookAsync(Call), await BookAsync(Put)));
        AssertHas("297=1|299=E2", Assert.Single(await AfterAsync(peer, milliseconds: 4_000)));
        Assert.Equal("x", await BookAsync(Put));
    }

    [Theory]
    [InlineData("")]
    [InlineData("|62=99991231-23:59:59")]
    public async Task AReplacementBringsItsOwnTime(string validity)
    {
        var peer = await QuotingAsync($"{CallEntry}|62={In5}");
        await peer.AskAsync(Quote(CallEntry + validity));

        Assert.Empty(await AfterAsync(peer, milliseconds: 9_000));
        Assert.Equal("10@24 x 10@26", await BookAsync(Call));
    }

    [Theory]
    [InlineData("133=26|135=10", "x")]
    [InlineData($"133=26|135=10|62={In9}", "x")]
    [InlineData("132=23|134=10", "10@23 x")]
    [InlineData("134=0|133=26|135=10", "x 10@26")]
    public async Task ASideThatIsLeftRestingKeepsItsTime(string next, string book)
    {
        var peer = await QuotingAsync($"299=E1|107={Call}|132=24|134=10|62={In5}");
        await peer.AskAsync(Quote($"299=E1|107={Call}|{next}"));
        await AfterAsync(peer, milliseconds: 5_000);

        Assert.Equal(book, await BookAsync(Call));
    }

    [Theory]
    [InlineData("126=20240108-14:29:59", "validity time has passed")]
    [InlineData("432=20240105", "validity time has passed")]
    [InlineData($"168={In5}", "EffectiveTime (168) is not supported")]
    public async Task AnOrderThatIsNotValidNowIsRejected(string field, string text)
    {
        var reject = await (await LogOnAsync()).AskAsync($"{PlainOrder}|{field}");

        AssertHas("35=8|39=8", reject);
        Assert.Contains(text, reject);
    }

    [Fact]
    public async Task ARequestForQuoteWhoseTimeHasPassedIsRejected() => AssertHas(
        "297=5|300=4", await (await LogOnAsync()).AskAsync($"35=R|131=R1|146=1|55={Call}|126=20200101-00:00:00"));

    [Fact]
    public async Task AnOrderExpiresAtTheTimeOfItsLatestReplace()
    {
        var peer = await LogOnAsync();
        var ack = await peer.AskAsync($"{PlainOrder}|126={In9}");
        await peer.AskAsync($"{Change(Protocol, 'G', ack)}|126={In5}");

        AssertHas("11=O2|39=C|150=C|151=0", Assert.Single(await AfterAsync(peer, milliseconds: 5_000)));
    }

    [Theory]
    [InlineData(Protocol.Fix42, "126=20240108-22:00:00", true)]
    [InlineData(Protocol.Fix42, "432=20240108", false)]
    [InlineData(Protocol.ILink2, "432=20240108", true)]
    public async Task AnOrderExpiresOnTimeAfterARestart(Protocol over, string validity, bool killed)
    {
        Settings = Settings with { DataFolder = NewDataFolder() };
        var peer = await LogOnAsync("MM1", over);
        await peer.AskAsync($"{Order(over)}|{validity}");
        await peer.SendAsync("35=5");
        await peer.ReceiveToEndAsync();
        await (killed ? KillVenueAsync() : StopVenueAsync());

        Clock.SetUtcNow(new DateTimeOffset(2024, 1, 8, 21, 59, 59, TimeSpan.Zero));
        Assert.Equal("10@24 x", await BookAsync(Call));
        Clock.Advance(TimeSpan.FromSeconds(1));

        // The first call may share a turn of the venue's loop with the old time.
        await BookAsync(Call);
        Assert.Equal("x", await BookAsync(Call));
    }

    [Theory]
    [InlineData("", "432=20240109", "x")]
    [InlineData("|432=20240110", "432=20240110", "10@24 x")]
    public async Task OnILink2AReplaceKeepsTheDateUnlessItHasOne(string date, string reported, string book)
    {
        Settings = Settings with { ILink2 = new ILink2Rules { FullReports = true } };
        var peer = await LogOnAsync("MM1", Protocol.ILink2);
        var ack = await peer.AskAsync($"{ILinkOrder}|432=20240109");
        AssertHas($"39=5|{reported}", await peer.AskAsync(Change(Protocol.ILink2, 'G', ack) + date));
        await peer.SendAsync("35=5");
        await peer.ReceiveToEndAsync();
        Clock.SetUtcNow(new DateTimeOffset(2024, 1, 9, 22, 0, 0, TimeSpan.Zero));

        await BookAsync(Call);
        Assert.Equal(book, await BookAsync(Call));
    }

    private Task<string[]> AfterAsync(FixPeer peer, int milliseconds)
    {
        Clock.Advance(TimeSpan.FromMilliseconds(milliseconds));
        return peer.DrainAsync();
    }
}
