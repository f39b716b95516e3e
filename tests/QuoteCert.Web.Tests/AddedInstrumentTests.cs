using QuoteCert.Engine.Commands;
using QuoteCert.Engine.Markets;
using QuoteCert.Engine.Values;

namespace QuoteCert.Web.Tests;

public sealed class AddedInstrumentTests
{
    [Theory]
    [InlineData("GET /api/instruments")]
    [InlineData("GET /api/instruments?group=IA")]
    [InlineData("GET /api/groups/IA/chain")]
    [InlineData("GET /api/feeds/secdef.dat")]
    public async Task ItIsListed(string request)
    {
        await using var rig = await WebRig.StartAsync();
        Assert.DoesNotContain("IAZ9 P77", await rig.TextAsync(request));

        await rig.Venue.InvokeAsync(exchange => exchange.Apply(new AddInstrument(new Instrument
        {
            SecurityId = 77,
            Description = "IAZ9 P77",
            Group = exchange.Market.FindGroup("IA")!,
            PutCall = PutCall.Put,
            Strike = Price.From(77),
            Ticks = TickTable.Fixed(Price.From(1)),
            ReferencePrice = Price.From(25),
        })));

        Assert.Contains("IAZ9 P77", await rig.TextAsync(request));
    }
}
