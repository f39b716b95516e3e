using QuoteCert.Engine;
using static QuoteCert.Venue.Tests.Fix.Samples;

namespace QuoteCert.Venue.Tests.Fix;

/// <summary>One thread reads, matches, journals and writes, so its counter covers a quote's whole path.</summary>
public abstract class AllocationTests(Protocol protocol) : FixRig(protocol)
{
    private const int Entries = 15, WarmUp = 1_100, Measured = 1_000;

    [Fact]
    public async Task NothingIsAllocatedForAQuoteOnceWarm()
    {
        // The memory of trades grows to its limit once, so a small one is full by the time the path is warm.
        Settings = FixMarket.Create(new TradingRules { BustableTrades = 20 });
        var meter = new Meter();
        await OperateAsync(new SetProtections(Quoter, FirstGroup, new ProtectionLimits { TradedQuantity = 1_000_000 }));
        await Host.InvokeAsync(exchange => exchange.Subscribe(meter));
        FixPeer[] peers = [await LogOnAsync("MM1"), await LogOnAsync("MM2")];
        await QuoteInTurnAsync(peers, WarmUp);

        // So does the journal's index of what can be resent, to a size set by the disk cap. A reset empties it.
        foreach (var peer in peers)
        {
            await peer.DrainAsync();
            peer.NextNumber = 1;
            await peer.LogOnAsync($"{FixText.Without(peer.Logon, 141)}|141=Y");
        }

        await QuoteInTurnAsync(peers, Measured + 1);
        Assert.InRange(meter.Trades, Measured / 10, int.MaxValue);
        Assert.Equal(0, meter.BytesAtEnd - meter.BytesWhenWarm);
    }

    private async Task QuoteInTurnAsync(FixPeer[] peers, int rounds)
    {
        for (var round = 0; round < rounds; round++)
        {
            var peer = peers[round % peers.Length];
            await peer.SendAsync(MovingQuote(round));
            var reply = await peer.ReceiveAsync();
            while (reply.Only(35) == "35=8")
            {
                reply = await peer.ReceiveAsync();
            }

            Assert.Equal(Accepted(Protocol, Entries).With("Q1", $"Q{round}"), reply);
        }
    }

    /// <summary>Every price moves every time, and now and then the first entry crosses the other session's.</summary>
    private string MovingQuote(int round) => Quote([.. FirstGroup.Instruments.Take(Entries).Select((option, row) =>
    {
        var bid = Price.From(24 + (0.25m * (round % (row == 0 ? 7 : 3))));
        return $"299=E{row}|107={option.Description}|132={bid}|134=10|133={bid + Price.From(1)}|135=10";
    })]).With("Q1", $"Q{round}");

    private sealed class Meter : EngineListener
    {
        private int _quotes;

        public long BytesWhenWarm { get; private set; }

        public long BytesAtEnd { get; private set; }

        public int Trades { get; private set; }

        public override void OnTrade(in Trade trade) => Trades += _quotes > WarmUp ? 1 : 0;

        public override void OnQuoteAck(in QuoteAck ack)
        {
            BytesAtEnd = GC.GetAllocatedBytesForCurrentThread();
            BytesWhenWarm = _quotes++ == WarmUp ? BytesAtEnd : BytesWhenWarm;
        }
    }
}

public sealed class ILink2AllocationTests() : AllocationTests(Protocol.ILink2);

public sealed class PlainAllocationTests() : AllocationTests(Protocol.Fix42);
