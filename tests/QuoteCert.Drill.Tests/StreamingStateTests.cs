using QuoteCert.Certification.State;

namespace QuoteCert.Drill.Tests;

/// <summary>A quoter whose sizes never stand still, so that its state is never the venue's of that moment.</summary>
public sealed class StreamingStateTests
{
    [Theory]
    [InlineData(0, "Complete:")]
    [InlineData(1, "Failed: wrong-quotes in stream wrong-quotes in partial-reject")]
    public async Task ASizeAgreesIfTheVenueHadItDuringTheWait(int error, string outline)
    {
        const int Lag = 5;
        var sent = 0;
        static int SizeOf(int message) => 400 + (2 * (message % 2 == 0 ? message : -message));
        await using var rig = await Lockstep.StartAsync(new()
        {
            Shape = (past, quote) => quote with { BidSize = SizeOf(sent = past.Messages), OfferSize = SizeOf(sent) },
        });
        SystemState Read() => StateDocument.Read(
            "securityId,bidSize,offerSize" + string.Concat(rig.Group.Instruments.Skip(48).Take(5).Select(option =>
                $"\n{option.SecurityId},{SizeOf(sent - Lag) + error},{SizeOf(sent - Lag)}")),
            rig.Venue.Market);
        await rig.Certifier.ReadStateFromAsync("MM1", new StateSource(_ => Task.FromResult(Read()), TimeSpan.Zero));

        var id = (await rig.Drills.StartDrillAsync(Lockstep.Request with { Tests = ["partial-reject"] })).Id;

        Assert.Equal(outline, (await rig.RunAsync(id)).Outline());
    }
}
