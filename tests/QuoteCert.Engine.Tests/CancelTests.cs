namespace QuoteCert.Engine.Tests;

public sealed class CancelTests
{
    private readonly Script _script = new Script()
        .Quote("MM1", "CALL 5@99 5@101", "PUT 5@99 5@101", "A3 5@99 - set=2")
        .Quote("MM1", "B1 5@99 5@101")
        .Quote("MM2", "CALL 7@98 -");

    [Theory]
    [InlineData("MM1", CancelScope.Instrument, "CALL,PUT", "2 Instrument A Z", "A3 B1")]
    [InlineData("MM1", CancelScope.Instrument, "CALL,NOPE,B1,A4",
        "1 Instrument A Z 1:UnknownInstrument 2:OtherGroup 3:NoSuchQuote", "PUT A3 B1")]
    [InlineData("MM1", CancelScope.Instrument, "NOPE,CALL", "0 Instrument UnknownInstrument Z", "CALL PUT A3 B1")]
    [InlineData("MM1", CancelScope.Instrument, "", "0 Instrument NoEntries Z", "CALL PUT A3 B1")]
    [InlineData("MM1", CancelScope.Group, "A", "3 Group A Z", "B1")]
    [InlineData("MM1", CancelScope.Group, "C", "0 Group C Z", "CALL PUT A3 B1")]
    [InlineData("MM1", CancelScope.Group, "A,B", "0 Group A SeveralGroups Z", "CALL PUT A3 B1")]
    [InlineData("MM1", CancelScope.Group, "NOPE", "0 Group UnknownGroup Z", "CALL PUT A3 B1")]
    [InlineData("MM1", CancelScope.Group, "X", "0 Group X NotPermitted Z", "CALL PUT A3 B1")]
    [InlineData("MM1", CancelScope.QuoteSet, "A set=1", "2 QuoteSet A Z", "A3 B1")]
    [InlineData("MM1", CancelScope.QuoteSet, "A set=1 bids,A set=1 offers", "2 QuoteSet A Z", "A3 B1")]
    [InlineData("MM1", CancelScope.QuoteSet, "A set=2 offers", "0 QuoteSet A Z 0:NoSuchQuote", "CALL PUT A3 B1")]
    [InlineData("MM1 plain", CancelScope.Instrument, "CALL,B1", "2 Instrument Z", "PUT A3")]
    [InlineData("MM1 plain", CancelScope.Group, "A,B", "4 Group Z", "")]
    [InlineData("MM1 plain", CancelScope.All, "", "4 All Z", "")]
    public void CancelTakesWhatItNamesAndOnlyItsSendersOwn(
        string sender, CancelScope scope, string targets, string answer, string left)
    {
        _script.Cancel(sender, scope, targets.Split(',', StringSplitOptions.RemoveEmptyEntries))
            .Gives($"MM1 cancelled {answer}");
        var quotes = _script.Market.Groups.SelectMany(group => _script.Engine.QuotesOf(_script.Who("MM1"), group));
        Assert.Equal(left, string.Join(' ', quotes.Select(quote => quote.Instrument)));
        Assert.Equal(1, _script.Engine.QuoteCount(_script.Who("MM2"), _script.Group("A")));
    }

    [Fact]
    public void QuoteSetCancelCanTakeOneSide() =>
        _script.Cancel("MM1", CancelScope.QuoteSet, "A set=1 bids").Gives("MM1 cancelled 2 QuoteSet A Z")
            .Shows("CALL", "7@98 | 5@101").Shows("A3", "5@99 | -");

    [Fact]
    public void CancelAllAnswersForEveryPermittedGroup() =>
        _script.Set("A", MarketState.Paused).Cancel("MM1", CancelScope.All)
            .Gives("MM1 cancelled 3 All A Z", "MM1 cancelled 1 All B Z", "MM1 cancelled 0 All C Z")
            .Cancel("TK1", CancelScope.All).Gives("TK1 cancelled 0 All NotPermitted Z");

    [Theory]
    [InlineData(CancelCause.Disconnect, "MM1 Cancelled a Disconnect")]
    [InlineData(CancelCause.Logout)]
    [InlineData(CancelCause.Throttle)]
    [InlineData(CancelCause.OperatorAll, "MM1 cancelled 0 All C OperatorAll")]
    public void VenueCancelRepeatsEachGroupsLastQuoteId(CancelCause cause, params string[] also) =>
        _script.Order("MM1 buy CALL 1@90 id=a").Do(new PullQuotes(_script.Who("MM1"), cause))
            .Gives([$"MM1 cancelled 3 All A {cause} Q1", $"MM1 cancelled 1 All B {cause} Q2", .. also]);

    [Fact]
    public void OperatorGroupCancelIsAlwaysAnswered() =>
        _script.Do(new PullQuotes(_script.Who("MM1"), CancelCause.OperatorGroup, _script.Group("C")))
            .Gives("MM1 cancelled 0 Group C OperatorGroup");

    [Fact]
    public void DisconnectSparesOrdersOfASessionThatIsNotEnrolled() =>
        _script.Order("MM3 buy A4 1@90").Do(new PullQuotes(_script.Who("MM3"), CancelCause.Disconnect))
            .Gives().Shows("A4", "1@90 | -");

    [Fact]
    public void CloseCancelsQuotesAndExpiresOrders() =>
        _script.Order("TK1 buy CALL 1@90 id=a").Set("A", MarketState.Closed)
            .Gives(
                "A Closed", "MM1 cancelled 3 Group A GroupClosed Q1", "MM2 cancelled 1 Group A GroupClosed Q3",
                "MM3 cancelled 0 Group A GroupClosed", "TK1 Expired a GroupClosed")
            .Set("A", MarketState.Closed).Gives().Shows("CALL", "- | -").Shows("B1", "5@99 | 5@101");

    [Fact]
    public void ClearingBooksIsAnOperatorCancel() =>
        _script.Order("HOUSE buy B1 1@90").Do(new ClearBooks(_script.Group("B")))
            .Gives("HOUSE Cancelled OperatorGroup", "MM1 cancelled 1 Group B OperatorGroup Q2").Shows("B1", "- | -");

    [Theory]
    [InlineData(false, "5@99 1@90 | -")]
    [InlineData(true, "1@90 | -", "MM1 cancelled 1 Group A GroupClosed Q1")]
    public void PauseCancelsQuotesOnlyIfSetTo(bool setting, string book, params string[] cancels) =>
        new Script(new() { Rules = new() { PauseCancelsQuotes = setting } })
            .Quote("MM1", "CALL 5@99 -").Order("TK1 buy CALL 1@90")
            .Set("A", MarketState.Paused).Gives(["A Paused", .. cancels]).Shows("CALL", book);
}
