namespace QuoteCert.Engine.Tests;

public sealed class MassQuoteTests
{
    [Theory]
    [InlineData("CALL 30@100 -", "MM1 accepted 1", "30@100 | 50@110")]
    [InlineData("CALL 80@100 -", "MM1 accepted 1", "80@100 | 50@110")]
    [InlineData("CALL 0@0 50@115", "MM1 accepted 1", "- | 50@115")]
    [InlineData("CALL 0@100 0@110", "MM1 accepted 1", "- | -")]
    [InlineData("CALL - -", "MM1 accepted 1", "- | -")]
    [InlineData("CALL 50@0 -", "MM1 accepted 0 0:PriceNotPositive", "- | -")]
    [InlineData("CALL 50@100 50@110 id=8", "MM1 accepted 0 0:EntryIdChanged", "- | -")]
    [InlineData("CALL 50@110 -", "MM1 accepted 0 0:BidNotBelowOffer", "- | -")]
    [InlineData("CALL 50@115 50@120", "MM1 accepted 1", "50@115 | 50@120")]
    public void EntryReplacesTheRestingQuote(string entry, string answer, string book) =>
        new Script().Quote("MM1", "CALL 50@100 50@110").Quote("MM1", entry).Gives(answer).Shows("CALL", book);

    [Theory]
    [InlineData("MM1", "30@100", "MM1 1")]
    [InlineData("MM1", "50@100", "MM1 1")]
    [InlineData("MM1", "80@100", "MM2 1")]
    [InlineData("MM1 account=NEW", "50@100", "MM2 1")]
    public void OnlyASameOrSmallerSizeForTheSameAccountKeepsItsPlace(string sender, string bid, string first) =>
        new Script().Quote("MM1", "CALL 50@100 50@110").Quote("MM2", "CALL 50@100 50@110")
            .Quote(sender, $"CALL {bid} -").Order("TK1 sell CALL 1@100").Filled(first)
            .Order("TK1 buy CALL 1@110").Filled("MM1 1");

    [Theory]
    [InlineData("CALL 50@110 -", "50@100 | 50@110")]
    [InlineData("CALL 50@99 50@110.5", "50@100 | 50@110")]
    [InlineData("CALL 50@0 -", "- | -")]
    [InlineData("CALL 50@99 - id=8", "- | -")]
    public void SettingSparesTheRestingQuoteExceptWhereCmeDocumentsTheCancel(string entry, string book) =>
        new Script(new() { Rules = new() { RejectedReplacementCancels = false } })
            .Quote("MM1", "CALL 50@100 50@110").Quote("MM1", entry).Shows("CALL", book);

    // Each row mends the fault that the row before it reported.
    [Theory]
    [InlineData("NOPE -1@0 -1@0 id=8", "UnknownInstrument")]
    [InlineData("B1 -1@0 -1@0 id=8", "OtherGroup")]
    [InlineData("PUT -1@0 -1@0 id=8", "RepeatedInstrument")]
    [InlineData("CALL -1@0 -1@0 id=8", "EntryIdChanged")]
    [InlineData("CALL -1@0 -1@0", "SizeNotPositive")]
    [InlineData("CALL 1001@0 -1@0", "SizeTooLarge")]
    [InlineData("CALL 1000@0 -1@0", "PriceNotPositive")]
    [InlineData("CALL 1000@1000000000.5 -1@0", "PriceTooLarge")]
    [InlineData("CALL 1000@151.5 -1@0", "OffTick")]
    [InlineData("CALL 1000@151 -1@0", "OutsideBand")]
    [InlineData("CALL 1000@150 -1@0", "SizeNotPositive")]
    [InlineData("CALL 1000@150 1@49", "OutsideBand")]
    [InlineData("CALL 1000@150 1@150", "BidNotBelowOffer")]
    [InlineData("A3 - -", "NoSuchQuote")]
    public void EntryChecksComeInOrder(string entry, string reason) =>
        new Script().Quote("MM1", "CALL 5@99 5@101").Quote("MM1", "PUT 5@99 5@101", entry)
            .Gives($"MM1 accepted 1 1:{reason}").Shows("PUT", "5@99 | 5@101");

    [Fact]
    public void MessageChecksComeInOrder()
    {
        var script = new Script().Set("B", MarketState.Closed);
        var (quoter, group) = (script.Who("MM1"), script.Group("B"));
        script.Do(new LockGroup(group, script.Who("MM2"))).Do(new SetBlock(quoter, group, true))
            .Quote("MM3").Gives("MM3 accepted 0 NoEntries")
            .Quote("MM3", "NOPE 5@99 -", "CALL 5@99 -").Gives("MM3 accepted 0 UnknownInstrument")
            .Quote("MM3", "B1 5@99 -", "CALL 5@99 -").Gives("MM3 accepted 0 NotPermitted")
            .Quote("MM1 reset", "B1 5@99 -").Gives("MM1 accepted 0 GroupLocked")
            .Do(new LockGroup(group, quoter))
            .Quote("MM1 reset", "B1 5@99 -").Gives("MM1 accepted 0 MarketNotOpen")
            .Set("B", MarketState.Open)
            .Quote("MM1", "B1 5@99 -").Gives("MM1 accepted 0 ProtectionBlock 0:ProtectionBlock")
            .Shows("B1", "- | -").Shows("CALL", "- | -")
            .Quote("MM1 reset", "B1 5@99 -").Gives("MM1 accepted 1 reset");
    }

    [Theory]
    [InlineData("1@495 -", "1")]
    [InlineData("1@500 -", "1")]
    [InlineData("1@525 -", "1")]
    [InlineData("1@505 -", "0 0:OffTick")]
    [InlineData("1@575 -", "0 0:OutsideBand")]
    [InlineData("- 1@345", "0 0:OutsideBand")]
    [InlineData("1@5 1@5000", "1")]
    public void VariableTicksAndTheBandApply(string sides, string answer) =>
        new Script(new() { Ticks = TickTable.Variable.Single(table => table.Code == 4), Reference = 450, Band = 100 })
            .Quote("MM1", $"CALL {sides}").Gives($"MM1 accepted {answer}");

    [Fact]
    public void AcknowledgmentPrecedesTheFillsOfItsOwnMessage() =>
        new Script().Order("HOUSE sell CALL 3@100").Order("HOUSE sell CALL 4@101")
            .Quote("MM1", "CALL 10@102 10@110", "NOPE 1@1 -")
            .Gives(
                "MM1 accepted 1 1:UnknownInstrument",
                "trade 1 CALL", "MM1 bought 3@100 leaves 7", "HOUSE sold 3@100 leaves 0",
                "trade 2 CALL", "MM1 bought 4@101 leaves 3", "HOUSE sold 4@101 leaves 0")
            .Shows("CALL", "3@102 | 10@110");

    [Fact]
    public void FillOnAQuoteCarriesItsEntryIdAndOrigin()
    {
        var script = new Script().Quote("MM1 account=ACC", "CALL 10@99 10@101 id=E1").Order("TK1 buy CALL 4@105");
        var expected = new OrderState
        {
            OrderId = 2,
            ClientOrderId = "E1",
            Party = new PartyInfo { Account = "ACC" },
            Side = Side.Sell,
            Price = Price.From(101),
            Size = 10,
            Filled = 4,
            Leaves = 6,
            AveragePrice = Price.From(101),
            IsQuote = true,
        };
        Assert.Equal(expected, script.Events.OfType<Fill>().Single(fill => !fill.IsAggressor).Order);
    }

    [Fact]
    public void EarlierFillsAreNotDeductedFromAReplacement() =>
        new Script().Quote("MM1", "CALL 50@100 -").Order("TK1 sell CALL 20@100")
            .Quote("MM1", "CALL 50@100 -").Shows("CALL", "50@100 | -");

    [Fact]
    public void SpentQuoteFreesItsEntryId() =>
        new Script().Quote("MM1", "CALL 5@100 -").Order("TK1 sell CALL 5@100")
            .Quote("MM1", "CALL 0@0 0@0 id=9").Gives("MM1 accepted 1")
            .Quote("MM1", "CALL 5@100 - id=8").Gives("MM1 accepted 1");

    [Fact]
    public void PlainFixMixesGroupsAndIgnoresEntryIds() =>
        new Script().Set("C", MarketState.Paused).Quote("MM1 plain", "CALL 5@99 5@101")
            .Quote("MM1 plain", "C1 5@99 -", "CALL 6@98 - id=8", "B1 5@99 -", "X1 5@99 -")
            .Gives("MM1 accepted 2 0:MarketNotOpen 3:NotPermitted").Shows("CALL", "6@98 | 5@101")
            .Quote("MM1 plain", "C1 5@99 -", "X1 5@99 -").Gives("MM1 accepted 0 MarketNotOpen");

    [Fact]
    public void TooManyRejectsCancelTheGroup() =>
        new Script(new() { Rules = new() { TooManyRejects = 2 } })
            .Quote("MM1", "B1 5@99 -").Quote("MM1", "A5 5@99 -", "NOPE 5@99 -")
            .Gives("MM1 accepted 1 1:UnknownInstrument")
            .Quote("MM1", "CALL 5@99 -", "PUT 5@99.5 -", "A3 5@0 -", "A4 5@99 -")
            .Gives(
                "MM1 accepted 0 TooManyRejects 0:TooManyRejects 1:OffTick 2:PriceNotPositive 3:TooManyRejects",
                "MM1 cancelled 2 Group A TooManyRejects Q3")
            .Shows("A4", "- | -").Shows("B1", "5@99 | -")
            .Quote("MM1", "CALL 5@99 -").Gives("MM1 accepted 1");

    [Fact]
    public void AThousandRepeatsAreEachRejected() =>
        new Script().Quote("MM1 plain", [.. Enumerable.Range(1, 1_000).Select(size => $"CALL {size}@99 -")])
            .Gives(string.Join(' ', Enumerable.Range(1, 999).Select(i => $"{i}:RepeatedInstrument")
                .Prepend("MM1 accepted 1")))
            .Shows("CALL", "1@99 | -");

    [Fact]
    public void EveryReasonHasItsOwnPlainAsciiDescription()
    {
        var descriptions = Enum.GetValues<RejectReason>().Select(reason => reason.Describe()).ToList();
        Assert.Distinct(descriptions);
        Assert.All(descriptions, text => Assert.Matches(@"^[ -~]+\. [ -~]+\.$", text));
    }

    [Fact]
    public void AFillRepeatsItsOwnQuotesOriginHoweverManyOthersCameSince()
    {
        var script = new Script();
        var first = new PartyInfo { Account = "FIRST", RequestId = 7 };
        Quote("CALL", first);
        for (var account = 0UL; account < 3_000; account++)
        {
            Quote("PUT", new PartyInfo { Account = ShortText.From(account), RequestId = account });
        }

        script.Order("TK1 sell CALL 1@99");

        Assert.Equal(first, script.Events.OfType<Fill>().Single(fill => !fill.IsAggressor).Order.Party);

        void Quote(string option, PartyInfo origin) => script.Do(new MassQuote
        {
            Participant = script.Who("MM1"),
            Party = origin,
            Entries = [new() { Instrument = script.Option(option), Bid = new QuoteSide(Price.From(99), 5) }],
        });
    }
}
