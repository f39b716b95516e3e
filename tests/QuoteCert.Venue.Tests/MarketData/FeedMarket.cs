using QuoteCert.Venue.Settings;

namespace QuoteCert.Venue.Tests.MarketData;

/// <summary>A market of two groups whose options are all worth 100, and commands for it.</summary>
internal static class FeedMarket
{
    /// <summary>AA's options are numbered from 101, on future 100. BB has one, 90, with a variable tick.</summary>
    public static VenueSettings Create(int options)
    {
        var aa = new InstrumentGroup { Code = "AA", Product = "energy" };
        var bb = new InstrumentGroup { Code = "BB", Product = "other", InitialState = MarketState.PreOpen };
        var future = new Underlying(100, "AAZ9", Price.From(7500));
        var instruments = Enumerable.Range(101, options).Select(id => new Instrument
        {
            SecurityId = id,
            Description = $"AAZ9 C{id}",
            Group = aa,
            PutCall = PutCall.Call,
            Strike = Price.From(id),
            Ticks = TickTable.Fixed(Price.From(0.5m)),
            ReferencePrice = Price.From(100),
            Band = Price.From(25),
            Expiry = new DateOnly(2099, 12, 18),
            Underlying = future,
        });
        var bare = new Instrument
        {
            SecurityId = 90,
            Description = "BB P12.5",
            Group = bb,
            PutCall = PutCall.Put,
            Strike = Price.From(12.5m),
            Ticks = TickTable.Variable[0],
            ReferencePrice = Price.From(100),
        };
        var quoters = Enumerable.Range(1, 4)
            .Select(n => new Participant { Name = $"MM{n}", Firm = "001", QuotableGroups = [aa] });
        return new VenueSettings
        {
            Market = new Market([aa, bb], instruments.Append(bare), quoters),
            Sessions = [],
            Ports = PortSettings.Auto,
        };
    }

    public static NewOrder Order(this Market market, Side side, decimal price, int size, int securityId = 101) => new()
    {
        Participant = market.House,
        Instrument = market.FindInstrument(securityId),
        Side = side,
        Price = Price.From(price),
        Size = size,
    };

    /// <summary>The same prices, for ten lots, on each of the options.</summary>
    public static MassQuote Quote(this Market market, int quoter, decimal bid, decimal offer, params int[] ids) => new()
    {
        Participant = market.Participants[quoter],
        QuoteId = "1",
        Entries =
        [
            .. ids.Select(id => new QuoteEntry
            {
                Instrument = market.FindInstrument(id),
                EntryId = ShortText.From((ulong)id),
                SetId = "1",
                Bid = new QuoteSide(Price.From(bid), 10),
                Offer = new QuoteSide(Price.From(offer), 10),
            }),
        ],
    };
}
