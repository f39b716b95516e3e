using static QuoteCert.Venue.Tests.Fix.Samples;

namespace QuoteCert.Venue.Tests.Fix;

public abstract class AllocationTests(Protocol protocol) : FixRig(protocol)
{
    private const int Entries = AllocationMeter.Entries;

    [Fact]
    public async Task NothingIsAllocatedForAQuoteOnceWarm()
    {
        Settings = FixMarket.Create(AllocationMeter.Rules);
        FixPeer[] peers = [await LogOnAsync("MM1"), await LogOnAsync("MM2")];

        await AllocationMeter.AssertNoneOnceWarmAsync(Host, async round =>
        {
            var peer = peers[round % peers.Length];
            await peer.SendAsync(MovingQuote(round));
            var reply = await peer.ReceiveAsync();
            while (reply.Only(35) == "35=8")
            {
                reply = await peer.ReceiveAsync();
            }

            Assert.Equal(Accepted(Protocol, Entries).With("Q1", $"Q{round}"), reply);
        });
    }

    private string MovingQuote(int round) => Quote([.. FirstGroup.Instruments.Take(Entries).Select((option, row) =>
    {
        var bid = AllocationMeter.BidOf(round, row);
        return $"299=E{row}|107={option.Description}|132={bid}|134=10|133={bid + Price.From(1)}|135=10";
    })]).With("Q1", $"Q{round}");
}

public sealed class ILink2AllocationTests() : AllocationTests(Protocol.ILink2);

public sealed class PlainAllocationTests() : AllocationTests(Protocol.Fix42);
