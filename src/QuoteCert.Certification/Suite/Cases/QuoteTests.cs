using QuoteCert.Certification.Api;
using QuoteCert.Certification.Harness;
using QuoteCert.Certification.Suite.Steps;

namespace QuoteCert.Certification.Suite.Cases;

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
        var modified = test.Client(requirement.Describe(terms), async context =>
        {
            for (var round = 1; ; round++)
            {
                await context.RestoreAsync(original);
                var action = requirement.Action(context, [Moved(original.Value.What.Entries[0])]);
                var pulls = context.Others.Pulls;
                IReadOnlyList<QuoteEntry> resting = [];
                var quote = await context.QuoteAsync(requirement, action with { Replace = true }, before: _ =>
                    resting = context.Exchange.View.QuotesOf(context.Quoter, context.Group));
                if (context.Others.Pulls == pulls || round == QuoteSteps.MaxRounds)
                {
                    MustModifyOne(quote, resting, terms);
                    quote.MustBeAccepted(context);
                    return quote;
                }

                // The client's own cancel came first, so this was a new quote. It is the one to modify now.
                quote.MustBeAccepted(context);
                original.Value = quote;
            }
        });
        test.VenueAccepts(modified);
    }

    public static void ManualIndicator(Script test, bool[] values)
    {
        foreach (var manual in values)
        {
            test.ClientQuotesAndVenueAccepts(new QuoteRequirement(MinEntries: 1) { Manual = manual });
        }
    }

    private static void FillsAndABust(Script test)
    {
        var terms = test.Terms;
        var quote = test.ClientQuotes(new QuoteRequirement(MinEntries: 3) { SizeOver = 10 });
        test.Venue(
            $"The venue accepts every entry, then sends a {terms.PartialFill} on the first, "
            + $"a {terms.CompleteFill} on the second, and a {terms.TradeCancel} of one of those fills.",
            context =>
            {
                var entries = quote.Value.What.Entries;
                var partial = context.TradePart(entries[0], Side.Buy);
                var complete = context.Trade(entries[1], Side.Sell, entries[1].SideOf(Side.Sell).Side.Size);
                var busted = context.Random.Next(2) == 0 ? partial : complete;
                var bust = context.Apply(new BustTrade(busted.What.TradeId)).All<FillBusted>()[0];
                return context.ConfirmAsync(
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
        var quote = test.Client(requirement.Describe(terms), context => context.QuoteAsync(requirement, before: _ =>
            context.Apply(new SetMarketState(context.Group, MarketState.Closed))));
        test.Venue(
            $"The market has closed: the venue cancels your resting quotes and rejects the message with "
            + $"{terms.With(terms.AckStatus, 5)}.",
            async context =>
            {
                await context.ConfirmAsync(Evidence.OfRejection(quote.Value.Outcome.QuoteAck));
                context.Apply(new SetMarketState(context.Group, MarketState.Open));
            });
    }

    private static void ARejectedEntry(Script test)
    {
        var requirement = new QuoteRequirement(MinEntries: 2) { SizeOver = 10 };
        var invalid = 0;
        var quote = test.Client($"The market is open again. {requirement.Describe(test.Terms)}", async context =>
        {
            var request = await context.QuoteAsync(requirement, before: arriving =>
                context.Invalidate(arriving, invalid = context.Random.Next(arriving.Entries.Count)));
            request.MustBeAccepted(context, except: invalid);
            return request;
        });
        test.Venue(
            $"The venue alters the price of one entry, lists it as rejected in the {test.Terms.QuoteAck}, and sends a "
            + $"{test.Terms.Fill} on another.",
            context =>
            {
                var ack = quote.Value.Outcome.QuoteAck;
                var fill = context.TradePart(quote.Value.What.Entries[invalid == 0 ? 1 : 0], Side.Sell);
                return context.ConfirmAsync(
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
    private static void MustModifyOne(
        ClientRequest<MassQuote> quote, IReadOnlyList<QuoteEntry> resting, ProtocolVocabulary terms)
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

    private static StepFailedException? FindFault(
        ClientRequest<MassQuote> quote, int index, QuoteEntry entry, QuoteEntry old)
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
