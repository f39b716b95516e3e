using QuoteCert.Journal.Codecs;
using QuoteCert.Journal.Messages;

namespace QuoteCert.Durability.Tests;

/// <summary>Journals hold these by their numbers. A new member takes the next one, and is added here.</summary>
public sealed class StoredCodeTests
{
    [Theory]
    [InlineData(typeof(CancelCause), "Disconnect Logout Throttle OperatorAll OperatorGroup GroupClosed Protection "
        + "SelfMatch TooManyRejects Expired")]
    [InlineData(typeof(CancelScope), "Instrument Group All QuoteSet")]
    [InlineData(typeof(MarketState), "Open PreOpen Paused Closed")]
    [InlineData(typeof(OrderOutcome), "Accepted Replaced Cancelled Expired Rejected CancelRejected ReplaceRejected")]
    [InlineData(typeof(ProtectionCounter), "NewQuoteFill Execution TradedQuantity BuySell Delta Vega FillPercent")]
    [InlineData(typeof(PutCall), "Put Call")]
    [InlineData(typeof(QuoteDialect), "Globex PlainFix")]
    [InlineData(typeof(ResponseLevel), "Never OnError Always")]
    [InlineData(typeof(RulesEdition), "First Second")]
    [InlineData(typeof(Side), "Buy Sell")]
    [InlineData(typeof(TimeInForce), "Day FillAndKill")]
    [InlineData(typeof(RejectReason), "UnknownInstrument UnknownGroup OtherGroup SeveralGroups NotPermitted "
        + "GroupLocked MarketNotOpen ProtectionBlock TooManyRejects RepeatedInstrument EntryIdChanged NoSuchQuote "
        + "SizeNotPositive SizeTooLarge PriceNotPositive OffTick OutsideBand BidNotBelowOffer NoSuchOrder SideChanged "
        + "DuplicateOrderId TooManyOrders WouldCrossBeforeOpen NoEntries PriceTooLarge UnregisteredSelfMatchId "
        + "AlreadyExpired")]
    [InlineData(typeof(Protocol), "Fix42 ILink2 ILink3")]
    [InlineData(typeof(Direction), "Inbound Outbound Withheld")]
    [InlineData(typeof(RecordKind), "Message Command Events Session Forget Checkpoint", 1)]
    [InlineData(typeof(CommandKind), "MassQuote QuoteCancel NewOrder CancelOrder ReplaceOrder RequestForQuote "
        + "SetMarketState SetProtections SetBlock PullQuotes ClearBooks LockGroup BustTrade AddInstrument "
        + "PullOrder ExpireDue ForgetRequests", 1)]
    [InlineData(typeof(EventKind), "QuoteAck CancelAck RejectedEntry ProtectionTripped Fill FillBusted OrderReport "
        + "QuoteRequestAck Trade TradeBusted MarketStateChanged InstrumentAdded", 1)]
    public void StoredCodesKeepTheirNumbers(Type code, string names, int first = 0) => Assert.Equal(
        names.Split(' ').Select((name, index) => $"{name}={first + index}"),
        Enum.GetValues(code).Cast<Enum>().Select(value => $"{value}={value:D}"));

    [Fact]
    public void AlgorithmsKeepTheirLetters() => Assert.Equal(
        "Allocation=A ProRata=C Fifo=F ThresholdProRata=O ThresholdProRataWithLmm=Q FifoWithTopAndLmm=S FifoWithLmm=T",
        string.Join(' ', Enum.GetValues<MatchingAlgorithm>().Select(value => $"{value}={(char)value}")));
}
