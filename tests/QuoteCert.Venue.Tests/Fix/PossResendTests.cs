using QuoteCert.Venue.Sessions;
using static QuoteCert.Venue.Tests.Fix.FixMarket;
using static QuoteCert.Venue.Tests.Fix.Samples;

namespace QuoteCert.Venue.Tests.Fix;

public abstract class PossResendTests(Protocol protocol) : FixRig(protocol)
{
    [Fact]
    public async Task AFilledOrderThatIsSentAgainDoesNotTradeTwice()
    {
        var record = await WatchAsync();
        await HouseTradesAsync(Call, Side.Sell, 24, 30);
        var peer = await LogOnAsync();
        AssertHas("39=2", (await peer.ExchangeAsync(Order(Protocol)))[^1]);

        Assert.Empty(await peer.ExchangeAsync(Again(Order(Protocol))));
        Assert.Equal("x 20@24", await BookAsync(Call));
        Assert.Contains("earlier 35=D, so it was ignored", Assert.Single(record.Events.OfType<SessionWarning>()).Text);
    }

    [Fact]
    public async Task OneThatWasNeverSeenIsActedOnOnce()
    {
        var peer = await LogOnAsync();
        var other = await LogOnAsync("MM2");
        await other.AskAsync(Order(Protocol));

        AssertHas("39=0", await peer.AskAsync(Again(Order(Protocol))));
        Assert.Empty(await peer.ExchangeAsync(Again(Order(Protocol))));
        Assert.Equal("20@24 x", await BookAsync(Call));
    }

    [Fact]
    public async Task NoOtherRequestIsAppliedTwice()
    {
        var peer = await LogOnAsync();
        var ack = await peer.AskAsync(Order(Protocol));
        string[] requests =
        [
            Change(Protocol, 'G', ack).With("38=10", "38=7"),
            Change(Protocol, 'F', ack).With("41=O1", "41=O2"),
            Quote(CallEntry),
            (Protocol == Protocol.ILink2 ? ILinkCancel : "35=Z|117=C1") + "|298=3|295=1|55=IA",
            $"35=R|131=R1|146=1|55=IA|107={Call}",
        ];
        foreach (var request in requests)
        {
            Assert.Matches("^35=[8b]", await peer.AskAsync(Again(request)));
        }

        await peer.AskAsync(Quote(PutEntry).With("Q1", "Q2"));
        foreach (var request in requests)
        {
            Assert.Empty(await peer.ExchangeAsync(Again(request)));
        }

        Assert.Equal(("x", "20@24.25 x 20@25.75"), (await BookAsync(Call), await BookAsync(Put)));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task ItIsRememberedThroughARestart(bool killed)
    {
        Settings = Settings with { DataFolder = NewDataFolder() };
        await HouseTradesAsync(Call, Side.Sell, 24, 30);
        var before = await LogOnAsync();
        await before.ExchangeAsync(Order(Protocol));
        await (killed ? KillVenueAsync() : StopVenueAsync());
        var after = await ReconnectAsync(before);
        await after.LogOnAsync();

        Assert.Empty(await after.ExchangeAsync(Again(Order(Protocol))));
        Assert.Equal("x 20@24", await BookAsync(Call));
    }

    [Fact]
    public async Task ItIsRememberedThroughAResetOfTheNumbersButNotIntoANewWeek()
    {
        await HouseTradesAsync(Call, Side.Sell, 24, 30);
        var peer = await LogOnAsync();
        await peer.ExchangeAsync(Order(Protocol));
        peer.NextNumber = 1;
        await peer.LogOnAsync($"{FixText.Without(peer.Logon, 141)}|141=Y");
        Assert.Empty(await peer.ExchangeAsync(Again(Order(Protocol))));

        await StartNewWeekAsync();
        await (await LogOnAsync()).ExchangeAsync(Again(Order(Protocol)));
        Assert.Equal("x 10@24", await BookAsync(Call));
    }

    [Fact]
    public async Task AnOrderThatMayHaveBeenForgottenIsRejected()
    {
        await HouseTradesAsync(Call, Side.Sell, 24, 30);
        var peer = await LogOnAsync();
        await peer.ExchangeAsync(Order(Protocol));
        await peer.SendAsync("35=5");
        await peer.ReceiveToEndAsync();
        await Host.InvokeAsync(exchange =>
        {
            for (var count = 0; count < RequestMemory.Orders; count++)
            {
                exchange.Apply(new RequestForQuote { Participant = Quoter, Instrument = null });
            }
        });
        peer = await ReconnectAsync(peer);
        await peer.LogOnAsync();

        AssertHas("35=j|379=O1|380=0", await peer.AskAsync(Again(Order(Protocol))));
        Assert.Equal("x 20@24", await BookAsync(Call));
    }

    private static string Again(string message) => $"{message[..4]}|97=Y{message[4..]}";
}

public sealed class ILink2PossResendTests() : PossResendTests(Protocol.ILink2);

public sealed class PlainPossResendTests() : PossResendTests(Protocol.Fix42);
