namespace QuoteCert.Engine.Tests;

public sealed class MarketTests
{
    // The hash adds a name's first and third words, so these two collide.
    private const string Name = "AAAAAAAA--------BBBBBBBB", Twin = "BBBBBBBB--------AAAAAAAA";

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(5_000)]
    public void EachEntryGetsItsOwnInstrumentOrKeepsItsUnknownName(int count)
    {
        var market = Listing([.. Enumerable.Range(0, count).Select(strike => $"ESZ9 C{strike}")]);

        var entries = Identify(market, [.. market.Instruments.Select(option => option.Description), "ESZ9 P1", ""]);

        Assert.Equal([.. market.Instruments, null, null], entries.Select(entry => entry.Instrument));
        Assert.Equal("ESZ9 P1", string.Concat(entries.Select(entry => entry.UnknownName)));
    }

    [Fact]
    public void NamesWithOneHashAreToldApart()
    {
        Assert.Equal(((ShortText)Name).GetHashCode(), ((ShortText)Twin).GetHashCode());

        Assert.Equal([Twin, Name], Identify(Listing(Name, Twin), Twin, Name).Select(e => e.Instrument?.Description));
        Assert.Equal(new QuoteEntry { UnknownName = Twin }, Assert.Single(Identify(Listing(Name), Twin)));
        Assert.Null(Listing(Name).FindInstrument(Twin));
    }

    [Fact]
    public void TwoInstrumentsMayNotShareADescription() =>
        Assert.Contains(Name, Assert.Throws<ArgumentException>(() => Listing(Name, Twin, Name)).Message);

    private static QuoteEntry[] Identify(Market market, params string[] names)
    {
        var entries = Array.ConvertAll(names, name => new QuoteEntry { UnknownName = name });
        market.Identify(entries);
        return entries;
    }

    private static Market Listing(params string[] descriptions)
    {
        var group = new InstrumentGroup { Code = "ES", Product = "equity" };
        var options = descriptions.Select((description, index) => new Instrument
        {
            SecurityId = index + 1,
            Description = description,
            Group = group,
            PutCall = PutCall.Call,
            Strike = Price.From(index),
            Ticks = TickTable.Fixed(Price.From(1)),
            ReferencePrice = Price.From(100),
        });
        return new Market([group], options, participants: []);
    }
}
