using QuoteCert.Gateways;
using QuoteCert.Journal.Codecs;
using QuoteCert.Journal.Recovery;
using QuoteCert.Journal.Storage;
using QuoteCert.Venue;

namespace QuoteCert.Fuzz;

/// <summary>A few kilobytes of journal with every kind of record, command and event.</summary>
internal static class SampleJournal
{
    /// <summary>Two runs, so that the second begins with a checkpoint that has something in it.</summary>
    public static async Task WriteAsync(string dataFolder)
    {
        foreach (var run in new[] { ..5, 5.. })
        {
            var settings = SmallMarket.Create() with { DataFolder = dataFolder };
            await using var venue = VenueHost.Start(settings, AllGateways.Create);
            await venue.InvokeAsync(exchange => venue.Participants[0].StartNewWeek(Protocol.Fix42));
            await venue.InvokeAsync(exchange => venue.Participants[1].StartNewWeek(Protocol.Fix42));
            foreach (var command in Commands(settings.Market)[run])
            {
                await venue.InvokeAsync(exchange => exchange.Apply(command));
            }
        }
    }

    /// <summary>All its records, without the batches around them.</summary>
    public static byte[] Records(string dataFolder)
    {
        using var folder = JournalFolder.Inspect(dataFolder);
        var writer = new RecordWriter();
        JournalWalk.Visit(folder.Segments, (reader, _) =>
        {
            writer.Begin(reader.Kind, reader.Time).Rest(reader.Rest()).End();
            return true;
        });
        return [.. writer.Written];
    }

    public static MassQuote Quote(Participant quoter, IEnumerable<Instrument> options) => new()
    {
        Participant = quoter,
        QuoteId = "Q1",
        Entries =
        [
            .. options.Select(option => new QuoteEntry
            {
                Instrument = option,
                EntryId = ShortText.From((ulong)option.SecurityId),
                SetId = "1",
                Bid = new QuoteSide(Price.From(24), 10),
                Offer = new QuoteSide(Price.From(26), 10),
            }),
        ],
    };

    private static Command[] Commands(Market market)
    {
        var (quoter, taker) = (market.Participants[1], market.Participants[2]);
        var (group, option) = (market.Groups[0], market.Instruments[0]);
        var order = new NewOrder
        {
            Participant = taker,
            Instrument = option,
            Side = Side.Buy,
            Price = Price.From(26),
            Size = 3,
        };
        return
        [
            new AddInstrument(SmallMarket.Option(group, strike: 104)),
            new SetProtections(quoter, group, new ProtectionLimits { TradedQuantity = 6, WindowMs = 3_600_000 }),
            Quote(quoter, [option, market.Instruments[1], option]),
            order with { ClientOrderId = "A" },
            order with { ClientOrderId = "B", Price = Price.From(23) },
            new ReplaceOrder
            {
                Participant = taker,
                Instrument = option,
                ClientOrderId = "C",
                OriginalClientOrderId = "B",
                Side = Side.Buy,
                Price = Price.From(26),
                Size = 12,
            },
            new CancelOrder { Participant = taker, Instrument = option, OriginalClientOrderId = "C", Side = Side.Buy },
            new RequestForQuote { Participant = taker, Instrument = option, RequestId = "R" },
            new BustTrade(1),
            new SetBlock(quoter, group, Blocked: false),
            new QuoteCancel { Participant = quoter, Scope = CancelScope.Group, Targets = [new() { Group = group }] },
            new LockGroup(group, quoter),
            new PullQuotes(quoter, CancelCause.OperatorGroup, group),
            new ClearBooks(group),
            new SetMarketState(group, MarketState.Closed),
        ];
    }
}
