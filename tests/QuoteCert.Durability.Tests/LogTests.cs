using Microsoft.Extensions.Time.Testing;
using QuoteCert.Venue.Trading;

namespace QuoteCert.Durability.Tests;

public sealed class LogTests : VenueRig
{
    private readonly FakeTimeProvider _clock = new(DateTimeOffset.UtcNow);

    public LogTests() => Clock = _clock;

    [Fact]
    public async Task AFloodOfOneReasonIsCountedAndHidesNoOther()
    {
        var peer = LogOn();
        peer.Exchange([.. Enumerable.Range(0, 1_000).SelectMany(_ => peer.Quote(Options, 2, -2))]);
        peer.Exchange(peer.Quote([Options[0], Options[0], Market.Groups[1].Instruments[0]]));

        await StopAsync();

        var crossed = $"Rejected. {RejectReason.BidNotBelowOffer.Describe()}";
        string[] expected =
        [
            "MM1: Logged on over iLink 2.",
            .. Enumerable.Repeat($"MM1: {crossed}", VenueLog.LinesPerReason),
            $"MM1: Rejected. {RejectReason.RepeatedInstrument.Describe()}",
            $"MM1: Rejected. {RejectReason.OtherGroup.Describe()}",
            "MM1: Logged out. The venue is shutting down.",
            $"MM1: {1_000 - VenueLog.LinesPerReason} more like this: {crossed}",
        ];
        Assert.Equal(expected, Log);
    }

    [Fact]
    public void EndlessWordingsAreBoundedAndAllowancesRenew()
    {
        var log = new VenueLog(Log, Clock);
        for (var count = 0; count < 10_000; count++)
        {
            log.Write($"No session is called {new string('x', count % 500)}.");
        }

        Assert.InRange(Log.Count, VenueLog.ReasonsPerWindow, (VenueLog.ReasonsPerWindow + 1) * VenueLog.LinesPerReason);

        _clock.Advance(VenueLog.Window);
        log.Poll();
        log.Write("No session is called \u001b[2J.");

        Assert.Equal("venue: No session is called ?[2J.", Log.Last());
    }
}
