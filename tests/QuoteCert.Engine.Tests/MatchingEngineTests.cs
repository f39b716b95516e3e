using QuoteCert.Engine.Checkpoints;

namespace QuoteCert.Engine.Tests;

public sealed class MatchingEngineTests
{
    [Theory]
    [InlineData(MatchingAlgorithm.Fifo, QuoteDialect.Globex)]
    [InlineData(MatchingAlgorithm.ThresholdProRataWithLmm, QuoteDialect.PlainFix)]
    public void QuotesCancelsFillsAndTripsAllocateNothingOnceWarm(MatchingAlgorithm algorithm, QuoteDialect dialect)
    {
        var market = new MarketSketch
        {
            Matching = new(algorithm) { LeadMarketMakers = new Dictionary<string, int> { ["MM3"] = 40 } },
            Limits = new() { TradedQuantity = 12 },
            ProductLine = true,
            Linked = true,
            Rules = new() { BustableTrades = 50 },
        }.Build();
        var round = BusyRound(market, dialect);
        var counts = new Counts();
        var engine = new MatchingEngine(market, counts);
        long BytesFor(int rounds)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            for (var step = 0; step < rounds * round.Length; step++)
            {
                engine.Apply(round[step % round.Length], new EngineTime(default, TimeSpan.FromTicks(step)));
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        BytesFor(rounds: 100);
        (counts.Trips, counts.Fills) = (0, 0);
        Assert.Equal(0, BytesFor(rounds: 500));
        Assert.Equal(500, counts.Trips);
        Assert.InRange(counts.Fills, 2_000, int.MaxValue);
    }

    [Fact]
    public void IdleSessionsAndInstrumentsCostNextToNothing()
    {
        var sketch = new MarketSketch();
        var group = new InstrumentGroup { Code = "G", Product = "test" };
        var market = new Market(
            [group],
            Enumerable.Range(1, 100_000).Select(id => sketch.Option(id, $"O{id}", group, 0.5m)),
            Enumerable.Range(1, 50)
                .Select(n => new Participant { Name = $"S{n}", Firm = "001", QuotableGroups = [group] }));
        var before = GC.GetAllocatedBytesForCurrentThread();
        _ = new MatchingEngine(market, new Counts());
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 2_000_000);
    }

    [Fact]
    public void ListenerThatThrowsLeavesTheCommandAppliedAndNothingQueued()
    {
        var market = new MarketSketch().Build();
        List<string> heard = [];
        var engine = new MatchingEngine(market, new EventRecorder(happened => heard.Add(
            happened is MarketStateChanged { State: MarketState.Closed }
                ? throw new IOException()
                : EventText.Of(happened))));
        Assert.Throws<IOException>(() =>
            engine.Apply(new SetMarketState(market.Groups[0], MarketState.Closed), default));
        engine.Apply(new SetMarketState(market.Groups[1], MarketState.Paused), default);
        Assert.Equal(MarketState.Closed, engine.StateOf(market.Groups[0]));
        Assert.Equal(["B Paused"], heard);
    }

    [Fact]
    public void StateThatNamesSomethingTheMarketLacksIsRejectedByName()
    {
        var script = new Script().Quote("MM1", "CALL 5@99 -");
        var state = script.Engine.Capture();
        string Complaint(EngineState changed) =>
            Assert.Throws<InvalidDataException>(() => new MatchingEngine(script.Market, new Counts(), changed)).Message;
        Assert.Contains("group GONE", Complaint(state with { Groups = [state.Groups[0] with { Code = "GONE" }] }));
        var astray = state.Participants[1] with { Orders = [new SavedOrder(99, default, default, false, default)] };
        Assert.Contains("security ID 99", Complaint(state with { Participants = [astray] }));
        Assert.Contains(
            "session MM9", Complaint(state with { Participants = [state.Participants[1] with { Name = "MM9" }] }));
        Assert.Contains("TK1 to quote CALL",
            Complaint(state with { Participants = [state.Participants[1] with { Name = "TK1" }] }));
    }

    [Theory]
    [InlineData(MatchingAlgorithm.Allocation, true)]
    [InlineData(MatchingAlgorithm.ProRata, false)]
    public void TopIsRestoredOnlyUnderAnAlgorithmThatHasIt(MatchingAlgorithm now, bool isTop)
    {
        var before = new Script(new MarketSketch { Matching = new(MatchingAlgorithm.Allocation) });
        var market = new MarketSketch { Matching = new(now) }.Build();

        var after = new MatchingEngine(market, new Counts(), before.Quote("MM1", "CALL 5@99 -").Engine.Capture());

        Assert.Equal(isTop, after.Capture().Participants[1].Resting().Single().Order.TopAllowance > 0);
    }

    private static Command[] BusyRound(Market market, QuoteDialect dialect)
    {
        var (group, call) = (market.Groups[0], market.Instruments[0]);
        MassQuote Quote(int who, int bid) => new()
        {
            Participant = market.Participants[who],
            Dialect = dialect,
            ResetProtection = true,
            Entries =
            [
                .. group.Instruments.Append(call).Select(option => new QuoteEntry
                {
                    Instrument = option,
                    Bid = new(Price.From(bid), 10),
                    Offer = new(Price.From(bid + 4), 10),
                }),
            ],
        };
        QuoteCancel Cancel(CancelScope scope) => new()
        {
            Participant = market.Participants[3],
            Dialect = dialect,
            Scope = scope,
            Targets = [new() { Instrument = call, Group = group, Side = Side.Buy }, default],
        };
        var order = new NewOrder
        {
            Participant = market.House,
            Instrument = call,
            ClientOrderId = "taker",
            Side = Side.Sell,
            Price = Price.From(90),
            Size = 5,
        };
        return
        [
            Quote(1, 97), Quote(2, 98), Quote(3, 99), Quote(1, 99), Quote(2, 99), order, Quote(1, 103), Quote(2, 98),
            Cancel(CancelScope.Instrument), Cancel(CancelScope.QuoteSet),
            Cancel(CancelScope.Group), Cancel(CancelScope.All),
        ];
    }

    private sealed class Counts : EngineListener
    {
        public int Trips { get; set; }

        public int Fills { get; set; }

        public override void OnProtectionTripped(in ProtectionTripped trip) => Trips++;

        public override void OnFill(in Fill fill) => Fills++;
    }
}
