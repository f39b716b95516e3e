using QuoteCert.Venue.Sessions;
using QuoteCert.Venue.Tests.Fix;
using static QuoteCert.Venue.Tests.ILink3.Frames;

namespace QuoteCert.Venue.Tests.ILink3;

/// <summary>What shipped clients do wrong, and the venue lets pass with a warning.</summary>
public sealed class SchemaWarningTests : ILink3Rig
{
    private const string NewDetails = $"{Define}|PartyDetailsListReqID=9";

    [Theory]
    [InlineData($"{Order}|ExecutionMode=0", "522|ExecutionMode=", "(5906) of NewOrderSingle is the digit 0")]
    [InlineData($"{NewDetails}|CmtaGiveupCD=0", "519|CmtaGiveupCD=", "CmtaGiveupCD (9708)")]
    [InlineData($"{CallQuote}|TotNoQuoteEntries=0", Accepted, "Make them equal")]
    public async Task AnOddValueIsAcceptedWithAWarning(string message, string answer, string warning)
    {
        var peer = await RegisteredAsync();
        var record = await WatchAsync();

        await peer.ExchangeAsync(message).Are(answer);
        Assert.Contains(warning, Assert.Single(Warnings(record)));
    }

    [Fact]
    public async Task ADefinitionMayLackItsLastGroupHeader()
    {
        var peer = await EstablishAsync();
        var record = await WatchAsync();

        await peer.ExchangeAsync([.. SbeText.Resized(peer.Next(Define)[..^3]), .. peer.Next(CallQuote)])
            .Are("519|NoPartyDetails=2|NoTrdRegPublications=0", Accepted);
        Assert.Contains("without NoTrdRegPublications", Assert.Single(Warnings(record)));
    }

    [Fact]
    public async Task SplitMsgMayBeZero()
    {
        var peer = await EstablishAsync();
        var record = await WatchAsync();

        await peer.EndWithAsync("507|SplitMsg=0").Are("507|ErrorCodes=0|SplitMsg=");
        Assert.Contains("SplitMsg (9553) of Terminate is 0", Assert.Single(Warnings(record)));
    }

    [Fact]
    public async Task EachTestIsWarnedOnce()
    {
        var peer = await RegisteredAsync();
        const string Odd = $"{CallQuote}|TotNoQuoteEntries=9";
        await peer.ExchangeAsync(Odd);

        for (var test = 0; test < 2; test++)
        {
            var record = await WatchAsync();
            await peer.ExchangeAsync(Odd, Odd).Are(Accepted, Accepted);
            Assert.Single(Warnings(record));
        }
    }

    [Theory]
    [InlineData(8)]
    [InlineData(9)]
    public async Task ASoundClientDrawsNone(int version)
    {
        var record = await WatchAsync();
        var peer = await RegisteredAsync();
        peer.Version = version;

        await peer
            .EndWithAsync(CallQuote, CancelAll, $"{Order}|TimeInForce=", Replace, Cancel, QuoteRequest, "506", "507")
            .Are(Accepted, "563", "563", "522", "531", "534", "546", "507");
        Assert.Empty(Warnings(record));
    }

    private static IEnumerable<string> Warnings(SessionLog record) =>
        record.Events.OfType<SessionWarning>().Select(warning => warning.Text);
}
