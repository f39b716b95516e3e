namespace QuoteCert.Engine.Tests;

public sealed class OrderTests
{
    [Fact]
    public void FillAndKillExpiresWhatItCannotTrade() =>
        new Script().Quote("MM1", "CALL - 3@100").Order("TK1 buy CALL 5@101 fak")
            .Gives("TK1 Accepted leaves 5", "trade 1 CALL", "TK1 bought 3@100 leaves 2", "MM1 sold 3@100 leaves 0",
                "TK1 Expired")
            .Shows("CALL", "- | -");

    [Fact]
    public void OnlyTheHouseInALockedGroupMayLeaveTheBand()
    {
        var script = new Script().Order("HOUSE sell CALL 1@49").Gives("HOUSE Rejected OutsideBand");
        script.Do(new LockGroup(script.Group("A"), script.Who("MM1")))
            .Order("MM1 sell CALL 1@49 id=a").Gives("MM1 Rejected a OutsideBand")
            .Order("HOUSE sell CALL 1@49").Gives("HOUSE Accepted leaves 1");
    }

    [Fact]
    public void ChecksComeInOrder()
    {
        var script = new Script(new() { Rules = new() { MaxRestingOrders = 1 } })
            .Order("TK1 sell CALL 1@100 id=a").Set("A", MarketState.Paused);
        script.Do(new LockGroup(script.Group("A"), script.Who("MM1")))
            .Order("TK1 buy NOPE 0@100 id=a").Gives("TK1 Rejected a UnknownInstrument")
            .Order("TK1 buy CALL 0@100 id=a").Gives("TK1 Rejected a GroupLocked")
            .Order("HOUSE buy CALL 0@100").Gives("HOUSE Rejected MarketNotOpen")
            .Do(new LockGroup(script.Group("A"), null)).Set("A", MarketState.PreOpen)
            .Order("TK1 buy CALL 0@100 id=a").Gives("TK1 Rejected a SizeNotPositive")
            .Order("TK1 buy CALL 1@100 id=a").Gives("TK1 Rejected a WouldCrossBeforeOpen")
            .Order("TK1 buy CALL 1@99 id=a").Gives("TK1 Rejected a DuplicateOrderId")
            .Order("TK1 buy CALL 1@99 id=b").Gives("TK1 Rejected b TooManyOrders")
            .Order("TK1 sell CALL id=c was=a").Gives("TK1 Cancelled c")
            .Order("TK1 buy CALL 1@99 id=a").Gives("TK1 Accepted a leaves 1");
    }

    [Theory]
    [InlineData("TK1 buy CALL 6@99 id=b was=a", "TK1 Replaced b leaves 6", "TK1 1")]
    [InlineData("TK1 buy CALL 7@99 id=b was=a", "TK1 Replaced b leaves 7", "MM1 1")]
    [InlineData("TK1 buy CALL 10@99 id=b was=a deduct", "TK1 Replaced b leaves 6", "TK1 1")]
    [InlineData("TK1 buy CALL 4@99 id=b was=a deduct", "TK1 Cancelled b", "MM1 1")]
    [InlineData("TK1 buy CALL 6@99 id=a was=a account=NEW", "TK1 Replaced a leaves 6", "MM1 1")]
    [InlineData("TK1 buy CALL 6@99.5 id=b was=a", "TK1 ReplaceRejected b OffTick leaves 6", "TK1 1")]
    [InlineData("TK1 sell CALL 6@99 id=b was=a", "TK1 ReplaceRejected b SideChanged leaves 6", "TK1 1")]
    [InlineData("TK1 buy PUT id=b was=a", "TK1 CancelRejected b NoSuchOrder", "TK1 1")]
    [InlineData("MM1 buy CALL id=b was=a", "MM1 CancelRejected b NoSuchOrder", "TK1 1")]
    [InlineData("TK1 buy CALL id=b was=a", "TK1 Cancelled b", "MM1 1")]
    public void ChangeToAPartlyFilledOrder(string change, string answer, string nextFill) =>
        new Script().Order("TK1 buy CALL 10@99 id=a").Quote("MM1", "CALL 5@99 -").Order("HOUSE sell CALL 4@99")
            .Order(change).Gives(answer).Order("HOUSE sell CALL 1@99").Filled(nextFill);

    [Fact]
    public void ReplacementThatCrossesIsReportedBeforeItTrades() =>
        new Script().Quote("MM1", "CALL - 5@101").Order("TK1 buy CALL 2@99 id=a").Order("TK1 buy CALL 2@101 id=b was=a")
            .Gives("TK1 Replaced b leaves 2", "trade 1 CALL", "TK1 bought 2@101 leaves 0", "MM1 sold 2@101 leaves 3");

    [Theory]
    [InlineData("TK1", OrderOutcome.Cancelled)]
    [InlineData("MM1", OrderOutcome.CancelRejected)]
    public void VenueOrderIdWorksOnlyForItsOwner(string sender, OrderOutcome outcome)
    {
        var script = new Script().Order("TK1 buy CALL 2@99");
        script.Do(new CancelOrder
        {
            Participant = script.Who(sender),
            Instrument = script.Option("CALL"),
            Side = Side.Buy,
            OrderId = 1,
        });
        Assert.Equal(outcome, Assert.IsType<OrderReport>(Assert.Single(script.Events)).Outcome);
    }

    [Fact]
    public void PauseTakesOnlyCancels() =>
        new Script().Order("TK1 buy CALL 2@99 id=a").Set("A", MarketState.Paused)
            .Order("TK1 buy CALL 1@99 id=b was=a").Gives("TK1 ReplaceRejected b MarketNotOpen leaves 2")
            .Order("TK1 buy CALL id=b was=a").Gives("TK1 Cancelled b");

    [Theory]
    [InlineData("CALL", 0, "TK1 request 1")]
    [InlineData("NOPE", 5, "TK1 request 0 UnknownInstrument")]
    [InlineData("B1", 5, "TK1 request 0 MarketNotOpen")]
    [InlineData("CALL", -1, "TK1 request 0 SizeNotPositive")]
    [InlineData("CALL", 1_001, "TK1 request 0 SizeTooLarge")]
    public void RequestForQuoteGetsAnIdOrAReason(string option, int size, string answer)
    {
        var script = new Script().Set("B", MarketState.Closed);
        var instrument = script.Market.FindInstrument(option);
        script.Do(new RequestForQuote { Participant = script.Who("TK1"), Instrument = instrument, Size = size })
            .Gives(answer);
    }
}
