using QuoteCert.Certification.Contract;
using QuoteCert.Certification.Scripts;

namespace QuoteCert.Certification.Suite;

/// <summary>Entering and changing quotes.</summary>
internal static class QuoteTests
{
    public static void Submission(Script test)
    {
        FillsAndABust(test);
        AClosedMarket(test);
        ARejectedEntry(test);
    }

    public static void Modify(Script test)
    {
        var terms = test.Terms;
        var original = test.ClientQuotesAndVenueAccepts();

        var requirement = new QuoteRequirement(MinEntries: 1)
        {
            Also = $"one of those quotes again with the same {terms.Instrument} and {Field.EntryId}, "
                + "a new price and a new size",
        };
        var modified = test.Client(requirement.Describe(terms), async stage =>
        {
            var action = requirement.Action(stage, [Moved(original.Value.What.Entries[0])]) with { Replace = true };
            IReadOnlyList<QuoteEntry> resting = [];
            var quote = await stage.QuoteAsync(requirement, action, before: _ =>
                resting = stage.Exchange.View.QuotesOf(stage.Participant, stage.Group));
            MustModifyOne(quote, resting, terms);
            quote.MustBeAccepted(stage);
            return quote;
        });
        test.VenueAccepts(modified);
    }

    public static void ManualIndicator(Script test, bool[] values)
    {
        foreach (var manual in values[..^1])
        {
            test.ClientQuotes(new QuoteRequirement(MinEntries: 1) { Manual = manual });
            test.Venue($"The venue accepts it with a {test.Terms.QuoteAck}.", _ => { });
        }

        test.ClientQuotesAndVenueAccepts(new QuoteRequirement(MinEntries: 1) { Manual = values[^1] });
    }

    private static void FillsAndABust(Script test)
    {
        var terms = test.Terms;
        var quote = test.ClientQuotes(new QuoteRequirement(MinEntries: 3) { SizeOver = 10 });
        test.Venue(
            $"The venue accepts every entry, then sends a {terms.PartialFill} on the first, "
            + $"a {terms.CompleteFill} on the second, and a {terms.TradeCancel} of one of those fills.",
            stage =>
            {
                var entries = quote.Value.What.Entries;
                var partial = stage.TradePart(entries[0], Side.Buy);
                var complete = stage.Trade(entries[1], Side.Sell, entries[1].SideOf(Side.Sell).Side.Size);
                var busted = stage.Random.Next(2) == 0 ? partial : complete;
                var bust = stage.Apply(new BustTrade(busted.What.TradeId)).All<FillBusted>()[0];
                return stage.ConfirmAsync(
                [
                    .. Evidence.OfFill(partial, "partialFill", "the partial fill"),
                    .. Evidence.OfFill(complete, "completeFill", "the complete fill"),
                    Evidence.From(bust, "bustedSize", Field.LastSize, "the trade cancellation"),
                    Evidence.From(bust, "bustedPrice", Field.LastPrice, "the trade cancellation"),
                ]);
            });
    }

    private static void AClosedMarket(Script test)
    {
        var terms = test.Terms;
        var requirement = new QuoteRequirement(MinEntries: 2);
        var quote = test.Client(requirement.Describe(terms), stage => stage.QuoteAsync(requirement, before: _ =>
            stage.Exchange.Apply(new SetMarketState(stage.Group, MarketState.Closed))));
        test.Venue(
            $"The market has closed: the venue cancels your resting quotes and rejects the message with "
            + $"{terms.With(terms.AckStatus, 5)}.",
            async stage =>
            {
                await stage.ConfirmAsync(Evidence.OfRejection(quote.Value.Outcome.QuoteAck));
                stage.Apply(new SetMarketState(stage.Group, MarketState.Open));
            });
    }

    private static void ARejectedEntry(Script test)
    {
        var requirement = new QuoteRequirement(MinEntries: 2) { SizeOver = 10 };
        var spoiled = 0;
        var quote = test.Client($"The market is open again. {requirement.Describe(test.Terms)}", async stage =>
        {
            var arrival = await stage.QuoteAsync(requirement, before: arriving =>
                stage.Spoil(arriving, spoiled = stage.Random.Next(arriving.Entries.Count)));
            arrival.MustBeAccepted(stage, except: spoiled);
            return arrival;
        });
        test.Venue(
            $"The venue alters the price of one entry, lists it as rejected in the {test.Terms.QuoteAck}, and sends a "
            + $"{test.Terms.Fill} on another.",
            stage =>
            {
                var ack = quote.Value.Outcome.QuoteAck;
                var fill = stage.TradePart(quote.Value.What.Entries[spoiled == 0 ? 1 : 0], Side.Sell);
                return stage.ConfirmAsync(
                [
                    Evidence.From(ack, "refusedEntryId", Field.EntryId, "the rejected entry"),
                    Evidence.From(ack, "entryRejectReason", Field.EntryRejectReason, "the rejected entry"),
                    .. Evidence.OfFill(fill),
                ]);
            });
    }

    // Raising the offer is the one move that no tick, band or zero price can forbid.
    private static SuggestedInstrument Moved(QuoteEntry entry)
    {
        var (instrument, bid) = entry.SideOf(Side.Buy);
        var offer = entry.SideOf(Side.Sell).Side;
        var largest = Math.Max(bid.Size, offer.Size);
        return new SuggestedInstrument(
            instrument.SecurityId,
            instrument.Description,
            bid.Price.ToDecimal(),
            instrument.Ticks.Step(offer.Price, 1).ToDecimal(),
            largest + 5 <= instrument.MaxSize ? largest + 5 : largest - 1);
    }

    /// <summary>A system may resend its other quotes as they were, so one entry that is modified is enough.</summary>
    private static void MustModifyOne(Arrival<MassQuote> quote, IReadOnlyList<QuoteEntry> resting, Terms terms)
    {
        var faults = quote.What.Entries
            .Select((now, index) => (now, index, old: resting.FirstOrDefault(old => old.Instrument == now.Instrument)))
            .Where(pair => pair.old.Instrument is not null)
            .Select(pair => FindFault(quote, pair.index, pair.now, pair.old))
            .ToList();
        if (!faults.Contains(null))
        {
            throw faults.FirstOrDefault() ?? quote.Fault(
                terms.Instrument,
                "an instrument of step 1 that is still quoted",
                $"{quote.What.Entries[0].Instrument}",
                "Send one of those quotes again, and leave it resting until then.",
                entry: 0);
        }
    }

    private static StepFailedException? FindFault(Arrival<MassQuote> quote, int index, QuoteEntry entry, QuoteEntry old)
    {
        if (entry.EntryId != old.EntryId)
        {
            return quote.Fault(
                Field.EntryId, old.EntryId, entry.EntryId, "A replacement must repeat the resting quote's ID.", index);
        }

        if (entry.Bid?.Price == old.Bid?.Price && entry.Offer?.Price == old.Offer?.Price)
        {
            return quote.Fault(
                Field.BidPrice, "a new price", $"{entry.Bid?.Price} again", "Change the bid or the offer.", index);
        }

        return entry.Bid?.Size == old.Bid?.Size && entry.Offer?.Size == old.Offer?.Size
            ? quote.Fault(Field.BidSize, "a new size", $"{entry.Bid?.Size} again", "Change a size as well.", index)
            : null;
    }
}
