using QuoteCert.Venue.Tests.Fix;
using static QuoteCert.Venue.Tests.ILink3.Frames;

namespace QuoteCert.Venue.Tests.ILink3;

public sealed class AllocationTests : ILink3Rig
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task NothingIsAllocatedForAQuoteOnceWarm(bool onDemand)
    {
        Settings = FixMarket.Create(AllocationMeter.Rules);
        ILink3Peer[] peers = onDemand
            ? [await EstablishAsync("MM1"), await EstablishAsync("MM2")]
            : [await RegisteredAsync("MM1"), await RegisteredAsync("MM2")];

        await AllocationMeter.AssertNoneOnceWarmAsync(Host, async round =>
        {
            var peer = peers[round % peers.Length];
            await peer.SendAsync(onDemand ? [Define, MovingQuote(round)] : [MovingQuote(round)]);
            var reply = await peer.ReceiveAsync();
            while (reply?.Template is 519 or 525)
            {
                reply = await peer.ReceiveAsync();
            }

            Assert.NotNull(reply);
            reply.Is($"{Accepted}|QuoteID={round}|NoProcessedEntries={AllocationMeter.Entries}");
        });
    }

    private static string MovingQuote(int round) => $"517|QuoteID={round}" + string.Concat(
        from row in Enumerable.Range(0, AllocationMeter.Entries)
        let bid = AllocationMeter.BidOf(round, row)
        select $"|{CallEntry}|SecurityID={10_001 + row}|BidPx={bid}|OfferPx={bid + Price.From(1)}");
}
