using QuoteCert.Engine;
using static QuoteCert.Venue.Tests.ILink3.Frames;

namespace QuoteCert.Venue.Tests.ILink3;

public sealed class AllocationTests : ILink3Rig
{
    private const int Entries = 15;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task NothingIsAllocatedForAQuoteOnceWarm(bool onDemand)
    {
        Settings = Fix.FixMarket.Create(AllocationMeter.Rules);
        var meter = new AllocationMeter();
        await OperateAsync(new SetProtections(Quoter, FirstGroup, new ProtectionLimits { TradedQuantity = 1_000_000 }));
        await Host.InvokeAsync(exchange => exchange.Subscribe(meter));
        ILink3Peer[] peers = [await RegisteredAsync("MM1"), await RegisteredAsync("MM2")];

        for (var round = 0; round < AllocationMeter.Quotes; round++)
        {
            var peer = peers[round % 2];
            peer.PartyId = onDemand ? 0 : peer.PartyId;
            await peer.SendAsync(onDemand ? [Define, MovingQuote(round)] : [MovingQuote(round)]);
            Reply? reply;
            while ((reply = await peer.ReceiveAsync())?.Template is 519 or 525)
            {
            }

            Assert.NotNull(reply);
            reply.Is($"{Accepted}|QuoteID={round}|NoProcessedEntries={Entries}");
        }

        meter.AssertNothingWasAllocated();
    }

    /// <summary>Every price moves every time, and now and then the first entry crosses the other session's.</summary>
    private static string MovingQuote(int round) => $"517|QuoteID={round}" + string.Concat(
        from row in Enumerable.Range(0, Entries)
        let bid = Price.From(24 + (0.25m * (round % (row == 0 ? 7 : 3))))
        select $"|{CallEntry}|SecurityID={10_001 + row}|BidPx={bid}|OfferPx={bid + Price.From(1)}");
}
