using QuoteCert.Certification.Contract;
using QuoteCert.Gateways.Codes;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Certification.Scripts;

/// <summary>The steps that tests about quoting are made of.</summary>
internal static class QuoteSteps
{
    /// <summary>The client sends a Mass Quote that meets the requirement, and the engine accepts all of it.</summary>
    public static Later<Arrival<MassQuote>> ClientQuotes(this Script test, QuoteRequirement requirement) =>
        test.Client(requirement.Describe(test.Terms), async stage =>
        {
            var quote = await stage.QuoteAsync(requirement);
            quote.MustBeAccepted(stage);
            return quote;
        });

    public static void VenueAccepts(this Script test, Later<Arrival<MassQuote>> quote) => test.Venue(
        $"The venue accepts every entry with a {test.Terms.QuoteAck}.",
        stage => stage.ConfirmAsync(Evidence.OfAcceptance(quote.Value.Outcome.QuoteAck, stage.Terms)));

    /// <summary>The two steps that most tests open with.</summary>
    public static Later<Arrival<MassQuote>> ClientQuotesAndVenueAccepts(
        this Script test, QuoteRequirement? requirement = null)
    {
        var quote = test.ClientQuotes(requirement ?? new QuoteRequirement(MinEntries: 2));
        test.VenueAccepts(quote);
        return quote;
    }

    /// <summary>Waits for a Mass Quote and judges the message, but not yet the engine's answer.</summary>
    /// <param name="before">Runs before the engine does, on a message that meets the requirement.</param>
    public static async Task<Arrival<MassQuote>> QuoteAsync(
        this Stage stage,
        QuoteRequirement requirement,
        ClientAction? action = null,
        Action<MassQuote>? before = null)
    {
        action ??= requirement.Action(stage);
        var examples = action.Instruments?.Take(3).Select(i => $"{i.Description} at {i.Bid} / {i.Offer}") ?? [];
        stage.Prompt(action, $"Use group {action.Group}, for example {string.Join(", ", examples)}.");

        var quote = await stage.CommandAsync<MassQuote>(stage.Terms.MassQuote, arriving =>
        {
            if (requirement.FindFault(new Heard<MassQuote>(arriving, null), stage) is null)
            {
                before?.Invoke(arriving);
            }
        });
        return requirement.FindFault(quote, stage) is { } fault ? throw fault : quote;
    }

    /// <param name="except">An entry that the venue spoiled on purpose.</param>
    public static void MustBeAccepted(this Arrival<MassQuote> quote, Stage stage, int? except = null)
    {
        var ack = quote.Outcome.QuoteAck.What;
        if (ack.Reason is { } reason)
        {
            var actual = $"a rejection with {stage.Terms.With(Field.RejectReason, reason.QuoteRejectCode())}";
            throw quote.Fault(stage.Terms.MassQuote, "it to be accepted", actual, reason.Describe());
        }

        foreach (var rejected in ack.Rejected.Span)
        {
            if (rejected.Index != except)
            {
                var (field, actual) = Culprit(rejected, stage);
                throw quote.Fault(
                    field, "a value that the venue accepts", actual, rejected.Reason.Describe(), rejected.Index);
            }
        }
    }

    public static IEnumerable<Instrument> Instruments(this Arrival<MassQuote> quote) =>
        quote.What.Entries.Select(entry => entry.Instrument).OfType<Instrument>();

    /// <summary>An entry's instrument and one of its sides, for a message that has been judged already.</summary>
    public static (Instrument Instrument, QuoteSide Side) SideOf(this QuoteEntry entry, Side side) =>
        entry is { Instrument: { } instrument } && entry[side] is { } quoted
            ? (instrument, quoted)
            : throw new InvalidOperationException("The entry is not a two-sided quote on a known instrument.");

    /// <summary>The house trades against one side of a resting quote.</summary>
    public static Outbound<Fill> Trade(this Stage stage, QuoteEntry entry, Side side, int size)
    {
        var order = stage.HouseOrder(entry, side, size) with { TimeInForce = TimeInForce.FillAndKill };
        return stage.Apply(order).Last<Fill>(fill => fill.Order.IsQuote) ?? throw new StepFailedException(new Finding(
            $"The quote on {order.Instrument}",
            "it to be resting",
            "nothing to trade with",
            "Leave the quotes in place, stay logged on and send no orders until the test ends."));
    }

    /// <summary>Trades a seeded part of a side, leaving some of it where its size allows.</summary>
    public static Outbound<Fill> TradePart(this Stage stage, QuoteEntry entry, Side side, int atMost = int.MaxValue) =>
        stage.Trade(entry, side, 1 + stage.Random.Next(Math.Min(entry.SideOf(side).Side.Size - 1, atMost)));

    /// <summary>An order of the house's that meets one side of an entry.</summary>
    public static NewOrder HouseOrder(this Stage stage, QuoteEntry entry, Side side, int size)
    {
        var (instrument, quoted) = entry.SideOf(side);
        return new NewOrder
        {
            Participant = stage.Exchange.Market.House,
            Instrument = instrument,
            Side = side.Opposite(),
            Price = quoted.Price,
            Size = size,
        };
    }

    /// <summary>Alters an entry so that the engine rejects it, for one of two reasons.</summary>
    public static void Spoil(this Stage stage, MassQuote arriving, int index)
    {
        var entry = arriving.Entries[index];
        var (instrument, bid) = entry.SideOf(Side.Buy);
        var halfTick = new Price(instrument.Ticks.TickAt(bid.Price).Nanos / 2);
        var price = stage.Random.Next(2) == 0 && halfTick > Price.Zero
            ? bid.Price + halfTick
            : entry.SideOf(Side.Sell).Side.Price;
        arriving.Entries[index] = entry with { Bid = bid with { Price = price } };
    }

    private static (Field Field, object Actual) Culprit(RejectedEntry rejected, Stage stage)
    {
        var entry = rejected.Entry;
        var (instrument, bid) = entry.SideOf(Side.Buy);
        var offer = entry.SideOf(Side.Sell).Side;
        return rejected.Reason switch
        {
            RejectReason.EntryIdChanged => (Field.EntryId, entry.EntryId),
            RejectReason.SizeTooLarge when bid.Size > instrument.MaxSize => (Field.BidSize, bid.Size),
            RejectReason.SizeTooLarge => (Field.OfferSize, offer.Size),
            RejectReason.OffTick when instrument.Ticks.Allows(bid.Price) => (Field.OfferPrice, offer.Price),
            RejectReason.OutsideBand when bid.Price <= instrument.ReferencePrice => (Field.OfferPrice, offer.Price),
            RejectReason.PriceNotPositive when bid.Price > Price.Zero => (Field.OfferPrice, offer.Price),
            RejectReason.OffTick or RejectReason.OutsideBand or RejectReason.PriceNotPositive
                or RejectReason.BidNotBelowOffer => (Field.BidPrice, bid.Price),
            _ => (stage.Terms.Instrument, instrument),
        };
    }
}
