using QuoteCert.Certification.Api;
using QuoteCert.Certification.Harness;
using QuoteCert.Gateways.Codes;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Certification.Suite.Steps;

/// <summary>The steps that tests about quoting are made of.</summary>
internal static class QuoteSteps
{
    /// <summary>How often a step is asked for, if the client's own cancels keep removing the quotes it needs.</summary>
    public const int MaxRounds = 3;

    /// <summary>The client sends a Mass Quote that meets the requirement, and the engine accepts all of it.</summary>
    public static StepResult<ClientRequest<MassQuote>> ClientQuotes(this Script test, QuoteRequirement requirement) =>
        test.Client(requirement.Describe(test.Terms), async context =>
        {
            var quote = await context.QuoteAsync(requirement);
            quote.MustBeAccepted(context);
            return quote;
        });

    public static void VenueAccepts(this Script test, StepResult<ClientRequest<MassQuote>> quote) => test.Venue(
        $"The venue accepts every entry with a {test.Terms.QuoteAck}.",
        context => context.ConfirmAsync(Evidence.OfAcceptance(quote.Value.Outcome.QuoteAck, context.Terms)));

    /// <summary>The two steps that most tests open with.</summary>
    public static StepResult<ClientRequest<MassQuote>> ClientQuotesAndVenueAccepts(
        this Script test, QuoteRequirement? requirement = null)
    {
        var quote = test.ClientQuotes(requirement ?? new QuoteRequirement(MinEntries: 2));
        test.VenueAccepts(quote);
        return quote;
    }

    /// <summary>Waits for a Mass Quote and judges the message, but not yet the engine's answer.</summary>
    /// <param name="before">Runs before the engine does, on a message that meets the requirement.</param>
    /// <param name="instead">What to ask for, if that is not the step's own text.</param>
    public static async Task<ClientRequest<MassQuote>> QuoteAsync(
        this SuiteContext context,
        QuoteRequirement requirement,
        ClientAction? action = null,
        Action<MassQuote>? before = null,
        string? instead = null)
    {
        action ??= requirement.Action(context);
        var examples = action.Instruments?.Take(3).Select(i => $"{i.Description} at {i.Bid} / {i.Offer}") ?? [];
        var details = $"Use group {action.Group}, for example {string.Join(", ", examples)}.";
        for (var round = 1; ; round++)
        {
            var pulls = 0;
            context.Prompt(action, details, instead: instead);
            context.ListenForRequest(
                command =>
                {
                    var arriving = (MassQuote)command;
                    pulls = context.Others.Pulls;
                    context.Others.AddTested(
                        arriving.Entries.Select(entry => entry.Instrument?.Group).OfType<InstrumentGroup>());
                    if (requirement.FindFault(new Inbound<MassQuote>(arriving, null), context) is null)
                    {
                        before?.Invoke(arriving);
                    }
                },
                command => command is MassQuote arriving && requirement.Concerns(arriving, context));
            var quote = await context.CommandAsync<MassQuote>($"a {context.Terms.MassQuote} in group {action.Group}");
            if (requirement.FindFault(quote, context) is { } fault)
            {
                throw fault;
            }

            await (context.Reconciler?.StartAsync(context) ?? Task.CompletedTask);

            // A cancel may be right behind the quote, and take it away before the next step can trade with it.
            if (context.Others.Pulls == pulls || quote.Rests(context) || round == MaxRounds)
            {
                context.QuoteWarnings.Compare(context.StepNumber, action, quote.What);
                return quote;
            }
        }
    }

    /// <summary>Asks for these quotes again, if the client has taken them away on business of its own.</summary>
    public static async Task RestoreAsync(
        this SuiteContext context, params StepResult<ClientRequest<MassQuote>>[] needed)
    {
        for (var round = 0; round < MaxRounds && context.Others.Pulls > 0; round++)
        {
            foreach (var quote in needed.Where(quote => !quote.Value.Rests(context)))
            {
                var requirement = new QuoteRequirement(Math.Min(quote.Value.What.Entries.Count, 2))
                {
                    InSecondGroup = quote.Value.Instruments().First().Group != context.Group,
                };
                const string Why = "Your system has cancelled quotes that this step needs.";
                context.Note($"{Why} They were asked for again.");
                quote.Value = await context.QuoteAsync(
                    requirement, instead: $"{Why} {requirement.Describe(context.Terms)}");
                quote.Value.MustBeAccepted(context);
            }
        }
    }

    /// <summary>Both sides of every entry that the engine accepted are still in the book.</summary>
    public static bool Rests(this ClientRequest<MassQuote> quote, SuiteContext context) =>
        quote.Outcome.QuoteAck.What.Accepted <= quote.Instruments().Count(instrument =>
            context.Exchange.View.QuoteOf(context.Quoter, instrument) is { Bid.Size: > 0, Offer.Size: > 0 });

    /// <param name="except">An entry that the venue made invalid on purpose.</param>
    public static void MustBeAccepted(this ClientRequest<MassQuote> quote, SuiteContext context, int? except = null)
    {
        var ack = quote.Outcome.QuoteAck.What;
        if (ack.Reason is { } reason)
        {
            var actual = $"a rejection with {context.Terms.With(Field.RejectReason, reason.QuoteRejectCode())}";
            throw quote.Fault(context.Terms.MassQuote, "it to be accepted", actual, reason.Describe());
        }

        foreach (var rejected in ack.Rejected.Span)
        {
            if (rejected.Index != except)
            {
                var (field, actual) = FieldAtFault(rejected, context);
                throw quote.Fault(
                    field, "a value that the venue accepts", actual, rejected.Reason.Describe(), rejected.Index);
            }
        }
    }

    public static IEnumerable<Instrument> Instruments(this ClientRequest<MassQuote> quote) =>
        quote.What.Entries.Select(entry => entry.Instrument).OfType<Instrument>();

    /// <summary>An entry's instrument and one of its sides, for a message that has been judged already.</summary>
    public static (Instrument Instrument, QuoteSide Side) SideOf(this QuoteEntry entry, Side side) =>
        entry is { Instrument: { } instrument } && entry[side] is { } quoted
            ? (instrument, quoted)
            : throw new InvalidOperationException("The entry is not a two-sided quote on a known instrument.");

    /// <summary>One side of an entry. The group is locked, so only the client's own orders can be ahead.</summary>
    public static Target Target(this SuiteContext context, QuoteEntry entry, Side side)
    {
        var (instrument, quoted) = entry.SideOf(side);
        var view = context.Exchange.View;
        var lots = view.Levels(instrument, side)
            .Where(level => side == Side.Buy ? level.Price >= quoted.Price : level.Price <= quoted.Price)
            .Sum(level => level.Size);
        return new(instrument, side, quoted, lots - (view.QuoteOf(context.Quoter, instrument)?[side]?.Size ?? 0));
    }

    /// <summary>The house trades against one side of a resting quote.</summary>
    public static Outbound<Fill> Trade(this SuiteContext context, QuoteEntry entry, Side side, int size) =>
        context.Take(context.Target(entry, side), size) is [.., var fill]
        ? fill
        : throw new StepFailedException(new Finding(
            $"The quote on {entry.Instrument}",
            "it to be resting",
            "nothing to trade with",
            "Leave the quotes in place, and stay logged on until the test ends."));

    public static Outbound<Fill> TradePart(
        this SuiteContext context, QuoteEntry entry, Side side, int atMost = int.MaxValue) =>
        context.Trade(entry, side, context.PartOf(context.Target(entry, side), atMost));

    /// <summary>Alters an entry so that the engine rejects it, for one of two reasons.</summary>
    public static void Invalidate(this SuiteContext context, MassQuote arriving, int index)
    {
        var entry = arriving.Entries[index];
        var (instrument, bid) = entry.SideOf(Side.Buy);
        var halfTick = new Price(instrument.Ticks.TickAt(bid.Price).Nanos / 2);
        var price = context.Random.Next(2) == 0 && halfTick > Price.Zero
            ? bid.Price + halfTick
            : entry.SideOf(Side.Sell).Side.Price;
        arriving.Entries[index] = entry with { Bid = bid with { Price = price } };
    }

    private static (Field Field, object Actual) FieldAtFault(RejectedEntry rejected, SuiteContext context)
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
            _ => (context.Terms.Instrument, instrument),
        };
    }
}
